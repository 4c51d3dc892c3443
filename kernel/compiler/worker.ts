// The compiler's thread: it checks cells, turns them into JavaScript, and helps to write them.

import type { Failure } from "../failure.js";
import type { CompiledCell } from "../runtime/messages.js";
import { complete, completeness, inspect } from "./assist.js";
import { parseCell, type Cell } from "./cell.js";
import { Checker } from "./checker.js";
import { describeDiagnostics } from "./diagnostics.js";
import { emit } from "./emit.js";
import { Scope } from "./scope.js";

const checker = new Checker();
let scope = new Scope(checker);
let cellCount = 0;
let latest: { id: number; cell: Cell } | undefined;

const services = {
  compile(code: string, label: string): CompiledCell | { failure: Failure } {
    const cell = parseCell(code);
    const diagnostics = checker.check(scope.declarationsFor(cell), cell.file.text);
    const failure = describeDiagnostics(diagnostics, cell, label);
    if (failure) return { failure };
    latest = { id: ++cellCount, cell };
    const inherited = scope.valuesFor(cell);
    return { id: latest.id, label, source: code, names: [...cell.declared.keys()], ...emit(cell, inherited) };
  },

  /** Lets later cells see the names that a cell defined before it finished or failed. */
  commit(id: number, defined: readonly string[]): void {
    if (latest?.id === id) scope.add(id, latest.cell, defined);
  },

  forget(): void {
    scope = new Scope(checker);
  },

  complete: (code: string, cursor: number) => complete(checker, scope.declarations(), code, cursor),
  inspect: (code: string, cursor: number) => inspect(checker, scope.declarations(), code, cursor),
  completeness,
};

export type Services = typeof services;

export default function call({ name, parameters }: { name: keyof Services; parameters: unknown[] }): unknown {
  return Reflect.apply(services[name], undefined, parameters);
}
