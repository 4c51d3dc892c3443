import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { temporaryFolder } from "../support/environment.js";
import { sharedKernel } from "./client.js";

// An awkward place to work: no PATH, and a parent folder whose settings and packages must all be ignored.
const parent = temporaryFolder();
const folder = join(parent, "mes cahiers #1");

function write(files) {
  for (const [name, text] of Object.entries<string>(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
}

write({
  "notes.txt": "O₂",
  "../tsconfig.json": '{ "compilerOptions": { "strict": false, "target": "es5", "types": [] } }',
  "../package.json": '{ "type": "commonjs" }',
  "../node_modules/tslab/index.js": "throw new Error('another tslab')",
  "../node_modules/o2cascade/index.js": "throw new Error('another o2cascade')",
  "../node_modules/o2cascade/index.d.ts": "export {};",
  "../node_modules/@types/node/index.d.ts": "declare const process: 1;",
  "../node_modules/@types/node/package.json": "{}",
});
const kernel = sharedKernel(folder, { PATH: "" });

// This comes first, because Node's types stay once a cell has needed them.
test("Node's types arrive when a cell needs them, and earlier values then have them too", async () => {
  expect((await kernel.run("const terminal = console; terminal.log(1)")).stdout).toBe("1\n");
  expect(await kernel.value("Buffer.from('ab').length")).toBe("2");
  expect(await kernel.traceback("terminal.time(1)")).toContain(
    "not assignable to parameter of type 'string'",
  );
});

describe("the language", () => {
  test.each(["const a = 1", "function f() {}", "undefined", "type T = 1", "// nothing", "  "])(
    "%j shows nothing",
    async (code) => {
      expect((await kernel.run(code)).outputs).toEqual([]);
    },
  );

  test.each([
    ["null", "null"],
    ["0; // a comment", "0"],
    ["'text'", "'text'"],
    ["const a = 1, b = 2\n{ a, b }", "{ a: 1, b: 2 }"],
    ["await Promise.resolve(4)", "4"],
    ["Promise.resolve(5)", "5"],
    ["const sizes = { a: 1 }; Object.keys(sizes).map((key) => sizes[key])", "[ 1 ]"],
    ["function same(x: 1): 1; function same(x: 2): 2; function same(x: number) { return x }\nsame(2)", "2"],
    ["const twice = (x) => 2 * x; twice(3)", "6"],
    ["let text = ''; try { throw new Error('m') } catch (error) { text = error.message }\ntext", "'m'"],
    ["export const shared = 1; export function g() { return 2 }\nshared + g()", "3"],
    ["let total = 0; for await (const x of [Promise.resolve(1), 2]) total += x;\ntotal", "3"],
    ["[] instanceof Array && models instanceof Array", "true"],
  ])("%j gives %s", async (code, text) => {
    expect(await kernel.value(code)).toBe(text);
  });

  test("every kind of declaration reaches later cells, with its type", async () => {
    await kernel.value(`
      const { first, rest: [second] } = { first: 1, rest: [2] };
      let unset: string | undefined;
      var old = 3;
      const list = [];
      function identity<T>(value: T): T { return value }
      class Box<T> { #content: T; constructor(content: T) { this.#content = content } open() { return this.#content } }
      enum Side { left, right }
      namespace Units { export const kPa = 7.5 }
      interface Point { x: number }
      type Pair<T> = [T, T];`);
    const code =
      "list.push(1); const point: Point = { x: Side.right }; const pair: Pair<number> = [first, second];";
    expect(
      await kernel.value(`${code} [identity(new Box(old).open()), Units.kPa, point, pair, { unset, list }]`),
    ).toBe("[ 3, 7.5, { x: 1 }, [ 1, 2 ], { unset: undefined, list: [ 1 ] } ]");
    expect(await kernel.traceback("new Box(1).open().length")).toContain(
      "'length' does not exist on type 'number'",
    );
    expect(await kernel.traceback("unset.length")).toContain("possibly 'undefined'");
    expect(await kernel.traceback("first = 2")).toContain(
      "Cannot assign to 'first' because it is a constant",
    );
  });

  test("cells and their functions share one variable", async () => {
    await kernel.value("let count = 0; const bump = () => ++count;");
    await kernel.value("count += 10; bump();");
    expect(await kernel.value("[count] = [count + 100]; bump()")).toBe("112");
  });

  test("a function that is defined again is the one that earlier functions call", async () => {
    await kernel.value(
      "const early = rate(); function rate() { return 1 }\nfunction flow() { return 10 * rate() }",
    );
    expect(await kernel.value("function rate() { return 2 }\n[early, flow(), rate.name]")).toBe(
      "[ 1, 20, 'rate' ]",
    );
  });

  test("a name can be declared again as anything, and old values keep their types", async () => {
    await kernel.value("class Thing { size = 1 }\nconst kept = new Thing();");
    for (const code of ["let Thing = 'a'", "function Thing() {}", "class Thing { other = 2 }", "let Thing;"])
      await kernel.value(code);
    expect(await kernel.value("[Thing, kept.size]")).toBe("[ undefined, 1 ]");
  });

  test("our names and Node's can be declared again, without harm to the library", async () => {
    await kernel.value("const table = 1, Map = 2, exports = 3, performance = 4;");
    expect(await kernel.value("table + Map + exports + performance")).toBe("10");
    expect(await kernel.value("breathingControl.run('step')")).toContain("Arterial PO₂");
    expect(await kernel.value("import { table } from 'o2cascade'; table([{ a: 1 }]).rowCount")).toBe("1");
  });
});

describe("errors", () => {
  test("a traceback has the cells' own lines, and none of ours", async () => {
    const { reply } = await kernel.run(
      "interface Skipped {\n  x: 1;\n}\n\nfunction fail(): never {\n  throw new RangeError('too far');\n}",
    );
    const { outputs, reply: failed } = await kernel.run(
      "import {\n  sep,\n} from 'node:path';\nawait 1;\n[1].map(() => sep) && fail();",
    );
    expect(failed.traceback).toEqual([
      "RangeError: too far",
      `  at fail in In[${reply.execution_count}], line 6`,
      "    throw new RangeError('too far');",
      `  at In[${failed.execution_count}], line 5`,
      "    [1].map(() => sep) && fail();",
    ]);
    expect(outputs).toEqual([
      { type: "error", ename: "RangeError", evalue: "too far", traceback: failed.traceback },
    ]);
  });

  test("the library's error names its cause and the cell's line", async () => {
    expect(await kernel.traceback("\nbreathingControl.run('step', { inspiredO2: 9 })")).toMatch(
      /^ParameterError: inspiredO2 must be.*\n {2}at In\[\d+\], line 2\n.*$/,
    );
  });

  test("a type error fails the cell before any of it runs, and marks the place", async () => {
    const { reply, stdout } = await kernel.run(
      "console.log(1);\nbreathingControl.run('step', { inspiredO: 1 })",
    );
    expect([reply.ename, stdout]).toEqual(["TypeError", ""]);
    expect(reply.evalue).toContain("Did you mean to write 'inspiredO2'?");
    expect(reply.traceback.slice(1)).toEqual([
      `  at In[${reply.execution_count}], line 2`,
      "    breathingControl.run('step', { inspiredO: 1 })",
      `${" ".repeat(35)}^^^^^^^^^^^^`,
    ]);
  });

  test.each([
    ["const x = (1", /^SyntaxError: '\)' expected/],
    ["sensitivity(hemoglobin, 'point').table", /Is an await missing\?/],
    ["%time 1", /without IPython's/],
    ["throw 'text'", /^Error: text$/],
    ["throw null", /^Error: null$/],
    ["throw new Error('outer', { cause: new Error('inner') })", /Caused by Error: inner/],
    ["const nothing: any = 1; nothing()", /^TypeError: nothing is not a function/],
    [
      "function deep(): number { return deep() + 1 }\ndeep()",
      /^RangeError: Maximum call stack(.*\n){1,6}.*$/,
    ],
    ["await Promise.reject(new Error('refused'))", /^Error: refused\n.*line 1/],
    ["process.exit(1)", /cannot call process.exit/],
    ["process.chdir('..')", /cannot change the working folder/],
  ])("%j fails clearly", async (code, traceback) => {
    expect(await kernel.traceback(code)).toMatch(traceback);
  });

  test("an error that is caught and printed has the cell's line too", async () => {
    const { stderr } = await kernel.run(
      "type T = 1;\n\ntry { getModel('none') } catch (error) { console.error(error) }",
    );
    expect(stderr).toMatch(/^UnknownNameError: .*\n {4}at In\[\d+\], line 3\n$/);
  });

  test("a failed cell defines only the names that it reached", async () => {
    await kernel.traceback("const reached = 1; JSON.parse('{'); const unreached = 2;");
    expect(await kernel.value("reached")).toBe("1");
    expect(await kernel.traceback("unreached")).toContain("Cannot find name 'unreached'");
  });

  test("a rejected promise is reported in its cell", async () => {
    const { stderr, data } = await kernel.run("Promise.reject(new Error('stray'));\n1");
    expect(stderr).toMatch(/^Uncaught Error: stray\n.*line 1/);
    expect(data["text/plain"]).toBe("1");
  });

  test("a timer that throws is reported, and the kernel lives", async () => {
    const id = await kernel.submit(
      "const alive = true; void setTimeout(() => { throw new Error('tick' + 'tock') }, 100)",
    );
    expect((await kernel.until(id, "ticktock")).at(-1).text).toMatch(/^Uncaught Error: ticktock\n.*line 1/);
    expect(await kernel.value("alive")).toBe("true");
  });
});

describe("imports", () => {
  beforeAll(() =>
    write({
      "helper.ts": `import { getModel } from "o2cascade";\nimport { base } from "./lib/base.js";\nexport interface Options { x: number }\nexport const found = getModel("breathing-control");\nexport default (x: number): number => x + base;\nexport function fail(): never {\n  throw new Error("in helper");\n}`,
      "lib/base.ts": "export const base: number = await Promise.resolve(10);",
      "../above.ts": "export const above = 'up';",
      "wrong.ts": "\nexport const wrong: number = 'text';",
      "settings.json": '{ "depth": 3 }',
      "node_modules/modern/package.json":
        '{ "type": "module", "exports": { "types": "./m.d.ts", "import": "./m.js" } }',
      "node_modules/modern/m.js": "export const modern = await Promise.resolve('esm');",
      "node_modules/modern/m.d.ts": "export const modern: string;",
      "node_modules/classic/index.js": "module.exports = Object.assign(() => 'called', { named: 'cjs' });",
    }),
  );

  test("o2cascade gives the globals' own instances, with types", async () => {
    const code = `import * as all from "o2cascade"; import { plot as draw, type Table, Result } from "o2cascade";
      [draw === plot, all.models === models, (await import("o2cascade")).models === models, require("o2cascade").plot === plot]`;
    expect(await kernel.value(code)).toBe("[ true, true, true, true ]");
    expect(await kernel.traceback("all.breathingControl.run('stp')")).toContain('"hyperventilation"');
    expect(await kernel.value("const none: Table[] = []; none")).toBe("[]");
  });

  test("Node's modules", async () => {
    await kernel.value('import { readFile } from "node:fs/promises"; import path from "path";');
    expect(await kernel.value('await readFile(path.join(__dirname, "notes.txt"), "utf8")')).toBe("'O₂'");
  });

  test.each(["./helper", "./helper.ts", "./helper.js"])("a TypeScript file, as %s", async (name) => {
    const code = `import add, { found, Options } from "${name}"; const options: Options = { x: 1 };`;
    expect(await kernel.value(`${code} [add(options.x), found === breathingControl]`)).toBe("[ 11, true ]");
  });

  test("a file in another folder, and JSON", async () => {
    const code =
      'import { above } from "../above"; import settings from "./settings.json"; above.repeat(settings.depth)';
    expect(await kernel.value(code)).toBe("'upupup'");
  });

  test("an error in a file points at that file's line", async () => {
    expect(await kernel.traceback('import { fail } from "./helper"; fail()')).toContain(
      'helper.ts, line 7\n    throw new Error("in helper");',
    );
    expect(await kernel.traceback('import { wrong } from "./wrong"')).toMatch(
      /not assignable.*\n {2}at wrong.ts, line 2/,
    );
  });

  test("importing again sees an edit, even to a file imported indirectly", async () => {
    write({ "lib/base.ts": "export const base = 20, extra = 1;" });
    expect(
      await kernel.value('import add from "./helper"; import { extra } from "./lib/base"; add(extra)'),
    ).toBe("21");
  });

  test("npm packages: ESM-only with types, and CommonJS without", async () => {
    const code =
      'import { modern } from "modern"; import call, { named } from "classic"; [modern, named, call()]';
    expect(await kernel.value(code)).toBe("[ 'esm', 'cjs', 'called' ]");
    expect(await kernel.traceback("modern.toFixed()")).toContain("does not exist on type 'string'");
  });

  test("a missing package says what to do, and is found once installed", async () => {
    const code = 'import late from "late"; late';
    expect(await kernel.traceback(code)).toMatch(/Cannot find module 'late'.*npm install/);
    write({ "node_modules/late/index.js": "module.exports = 7;" });
    expect(await kernel.value(code)).toBe("7");
  });

  test.each([
    ['import "./absent"', /Cannot find module '.*absent'/],
    ['import { x } from "./absent"', /starts from the notebook's folder/],
    ['import { absent } from "o2cascade"', /has no exported member 'absent'/],
    ['require("./helper.ts")', /require cannot load TypeScript/],
  ])("%j says why it cannot work", async (code, message) => {
    expect(await kernel.traceback(code)).toMatch(message);
  });
});
