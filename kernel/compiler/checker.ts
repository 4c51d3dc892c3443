import { statSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname } from "node:path";
import { fileURLToPath } from "node:url";
import type TypeScript from "@tslab/typescript-for-tslab";
import type { CompletionInfo, Converter, Diagnostic } from "tslab/dist/converter.js";
import { isForgiven, MODULE_NOT_FOUND } from "./diagnostics.js";
import { CELL_FILE, createConverter, DECLARATIONS_FILE, ts, type Host } from "./tslab.js";

/** The module that declares the names that every cell starts with. */
export const GLOBALS_MODULE = "o2cascade:globals";

const slashed = (path: string): string => path.replaceAll("\\", "/");
const ours = (path: string): string => slashed(fileURLToPath(new URL(path, import.meta.url)));
const nodeTypes = dirname(createRequire(import.meta.url).resolve("@types/node/package.json"));

// Nothing here depends on a tsconfig.json or a package.json near the notebook.
const OPTIONS: TypeScript.CompilerOptions = {
  strict: true,
  useUnknownInCatchVariables: false,
  noImplicitUseStrict: false,
  disableTopLevelAwait: false,
  experimentalDecorators: false,
  declaration: false,
  noEmit: true,
  rootDir: undefined,
  outDir: undefined,
  checkJs: false,
  allowImportingTsExtensions: true,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  customConditions: ["node"],
  lib: ["lib.es2023.d.ts"],
  types: [],
  typeRoots: [slashed(dirname(nodeTypes))],
  paths: { o2cascade: [ours("../../node/index.d.ts")], [GLOBALS_MODULE]: [ours("../globals.d.ts")] },
};

// Node's declarations take as long to load as all the rest, and most cells need no more of them than this.
const LITTLE_OF_NODE = `declare global {
  interface Console { log(...data: any[]): void }
  interface URL { href: string }
  var console: Console;
}`;
const ALL_OF_NODE = '/// <reference types="node" />';

const changedAt = (path: string): number | undefined => statSync(path, { throwIfNoEntry: false })?.mtimeMs;

/** Node's declarations hold its whole manual, which is slow to parse. */
function withShortComments(text: string): string {
  return text.replace(/^[ \t]*\/\*\*([^]*?)\*\//gm, (_, comment: string) => {
    const [summary] = comment.split(/\n\s*\*\s*(?:\n|@|```)/, 1);
    return /\w/.test(summary) ? `/**${summary} */` : "";
  });
}

/** tslab's converter, set up for strict cells that see the library from any folder. */
export class Checker {
  readonly #folder = slashed(process.cwd()).replace(/\/$/, "");
  readonly #modules = new Map<string, string>();
  /** When each of the user's own files had last changed, as it was read. */
  readonly #userFiles = new Map<string, number | undefined>();
  #nodeModule = this.addModule("__console__", LITTLE_OF_NODE);
  #hasAllOfNode = false;
  #program!: TypeScript.Program;
  #converter = this.#start();
  #revision = 0;

  /** The program of the latest call. */
  get program(): TypeScript.Program {
    return this.#program;
  }

  /** The cell of the latest call. */
  get cellFile(): TypeScript.SourceFile {
    return this.#program.getSourceFile(`${this.#folder}/${CELL_FILE}`)!;
  }

  /** Keeps a module in memory, as if beside the notebook, and returns the name to import it by. */
  addModule(name: string, text: string): string {
    this.#modules.set(`${this.#folder}/${name}.mts`, text);
    return `./${name}.mjs`;
  }

  check(declarations: string, code: string): Diagnostic[] {
    // The converter edits the syntax tree of the declarations, so each call needs a new one.
    const convert = (): Diagnostic[] =>
      this.#current.convert(`${this.#withNode(declarations)}// ${++this.#revision}`, code).diagnostics;
    let diagnostics = convert();
    if (!this.#hasAllOfNode && !diagnostics.every(isForgiven)) {
      this.#loadAllOfNode();
      diagnostics = convert();
    }
    if (!diagnostics.some(({ code }) => code === MODULE_NOT_FOUND)) return diagnostics;
    // The converter remembers that a module was missing, but it may have been installed since.
    this.#restart();
    return convert();
  }

  complete(declarations: string, code: string, cursor: number): CompletionInfo {
    this.#loadAllOfNode();
    return this.#current.complete(this.#withNode(declarations), code, cursor);
  }

  inspect(declarations: string, code: string, cursor: number): TypeScript.QuickInfo | undefined {
    this.#loadAllOfNode();
    return this.#current.inspect(this.#withNode(declarations), code, cursor);
  }

  #loadAllOfNode(): void {
    this.#nodeModule = this.addModule("__node__", ALL_OF_NODE);
    this.#hasAllOfNode = true;
  }

  #withNode(declarations: string): string {
    return `import "${this.#nodeModule}";\n${declarations}`;
  }

  get #current(): Converter {
    if ([...this.#userFiles].some(([path, time]) => changedAt(path) !== time)) this.#restart();
    return this.#converter;
  }

  #restart(): void {
    this.#converter.close();
    this.#userFiles.clear();
    this.#converter = this.#start();
  }

  #start(): Converter {
    return createConverter((host) => this.#adjusted(host));
  }

  #adjusted(host: Host): Host {
    const inConverter = (path: string): boolean => [CELL_FILE, DECLARATIONS_FILE].includes(basename(path));
    const unwatched = { close(): void {} };
    return {
      ...host,
      options: { ...host.options, ...OPTIONS },
      readFile: (path) =>
        inConverter(path) ? host.readFile(path) : (this.#modules.get(path) ?? this.#read(path)),
      fileExists: (path) => this.#modules.has(path) || ts.sys.fileExists(path),
      directoryExists: ts.sys.directoryExists,
      // A watcher can report a change after the next cell has run, so #current looks for itself.
      watchFile: (path, ...rest) => (inConverter(path) ? host.watchFile(path, ...rest) : unwatched),
      watchDirectory: () => unwatched,
      createProgram: (...parameters) => {
        const builder = ts.createAbstractBuilder(...parameters);
        this.#program = builder.getProgram();
        // This binds the files, which the converter takes to have been done.
        this.#program.getTypeChecker();
        return { ...builder, getAllDependencies: (file) => this.#filesToCheck(file) };
      },
    };
  }

  #read(path: string): string | undefined {
    if (!path.includes("/node_modules/") && !path.startsWith(ours("../../")))
      this.#userFiles.set(path, changedAt(path));
    const text = ts.sys.readFile(path);
    return text && path.includes("/@types/node/") ? withShortComments(text) : text;
  }

  /** The cell and the files that it imports itself, so that a fault in a file stops only the cells that ask for it. */
  #filesToCheck(cell: TypeScript.SourceFile): string[] {
    const types = this.#program.getTypeChecker();
    const imported = cell.statements
      .filter(ts.isImportDeclaration)
      .flatMap(({ moduleSpecifier }) => types.getSymbolAtLocation(moduleSpecifier)?.declarations ?? []);
    return [cell, ...imported.filter(ts.isSourceFile)].map(({ fileName }) => fileName);
  }
}
