import { cpSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { breathingControl, models } from "../../src/index.js";
import { cliPath, o2cascade, root, temporaryFolder } from "../support/environment.js";

const words = (line) => line.split(" ");

test("run prints the library's numbers as JSON, and nothing else", () => {
  const { status, stdout, stderr } = o2cascade(
    words("run breathing-control step --set inspiredO2=0.12 --set transportDelay=8 --format json"),
  );
  const { parameters, summary } = breathingControl.run("step", { inspiredO2: 0.12, transportDelay: 8 });
  expect([status, stderr]).toEqual([0, ""]);
  expect(JSON.parse(stdout)).toMatchObject({
    model: "breathing-control",
    experiment: "step",
    parameters,
    summary,
    units: { arterialPO2: "mmHg" },
  });
});

test("run prints the summary or a whole table, as text or CSV", () => {
  const { summary, tables } = breathingControl.run("pattern");
  const run = (options) => o2cascade(words(`run breathing-control pattern ${options}`)).stdout;
  expect(run("--format text")).toMatch(/Breathing frequency +frequency +12\.62 +breaths\/min/);
  expect(Papa.parse(run("--format csv"), { header: true }).data[0]["frequency [breaths/min]"]).toBe(
    String(summary.frequency),
  );
  expect(run("--table curve --format csv")).toBe(tables.curve.toCsv());
  expect(run("--table curve").trim().split("\n")).toHaveLength(tables.curve.rowCount + 1);
});

test("a warning goes to stderr, and leaves the JSON clean", () => {
  const { stdout, stderr } = o2cascade(
    words("run breathing-control step --set metabolicRatio=6 --format json"),
  );
  expect(stderr).toMatch(/^Warning: The blood flows are extrapolated/);
  expect(JSON.parse(stdout).warnings).toHaveLength(1);
});

test.each([
  ["runn", 2, /Did you mean run/],
  ["run breathing-control", 2, /missing required argument 'experiment'/],
  ["run breathing step", 2, /Did you mean "breathing-control"/],
  ["run breathing-control step --set inspiredO=0.1", 2, /Did you mean "inspiredO2"/],
  ["run breathing-control step --set inspiredO2=21", 2, /inspiredO2 .* 0\.06 to 1 \(fraction\), but got 21/],
  ["run breathing-control step --set inspiredCO2=", 2, /inspiredCO2 .* but got the text ""/],
  ["run breathing-control step --set inspiredO2=0,1", 2, /but got the text "0,1"/],
  ["run breathing-control step --set transportDelay=0x10", 2, /but got the text "0x10"/],
  ["run breathing-control step --set inspiredO2", 2, /--set takes key=value/],
  ["run breathing-control step --set inspiredO2=@absent.json", 2, /Could not read absent.json/],
  ["run breathing-control step --format xml", 2, /text, json, csv/],
  ["run breathing-control step --table breath", 2, /Did you mean "breaths"/],
  ["sbml breathing-control", 2, /not a reaction network/],
  ["install --user --prefix x", 2, /cannot be used with/],
  [
    "run breathing-control step --set inspiredO2=0.06 --set metabolicRatio=8 --set stimulusDuration=3000",
    1,
    /ImpossibleStateError: .* ran out of O₂ at t =/,
  ],
])("%s exits %d with the cause", (line, code, message) => {
  const { status, stdout, stderr } = o2cascade(words(line));
  expect([status, stdout]).toEqual([code, ""]);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/\n +at /);
});

test("help goes to stdout when asked for, and to stderr when no command is given", () => {
  expect(o2cascade(["--help"])).toMatchObject({ status: 0, stdout: expect.stringContaining("verify") });
  expect(o2cascade([])).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining("Usage") });
});

test("list names every model, and a model's parameters with their units and ranges", () => {
  expect(JSON.parse(o2cascade(words("list --format json")).stdout).map(({ id }) => id)).toEqual(
    models.map(({ id }) => id),
  );
  expect(o2cascade(words("list breathing-control")).stdout).toMatch(/transportDelay .* 10 +s +2 to 30/);
  expect(o2cascade(words("list breathing-control hyperventilation")).stdout).toMatch(
    /stimulusDuration .* 120 [^]*apnoeaCount/,
  );
});

test("a reader that leaves early causes no error", () => {
  const line = `"${process.execPath}" "${cliPath}" run breathing-control step --table traces | "${process.execPath}" -e ""`;
  expect(spawnSync(line, { shell: true, encoding: "utf8" }).stderr).toBe("");
});

test("verify exits 0 with known misses, and 1 once a default has been changed", () => {
  const intact = o2cascade(words("verify breathing-control"));
  expect([intact.status, intact.stderr]).toEqual([0, ""]);
  expect(intact.stdout).toMatch(/First apnoea .* 145 +130 .* differs/);

  const copy = temporaryFolder();
  for (const path of ["dist/src", "dist/node", "dist/kernel", "dist/cli", "package.json"]) {
    cpSync(join(root, path), join(copy, path), { recursive: true });
  }
  symlinkSync(join(root, "node_modules"), join(copy, "node_modules"), "junction");
  const parameters = join(copy, "dist/src/models/breathing-control/parameters.js");
  writeFileSync(parameters, readFileSync(parameters, "utf8").replace('"K", 17.4', '"K", 17.3'));
  const changed = spawnSync(
    process.execPath,
    [join(copy, "dist/cli/main.js"), "verify", "breathing-control"],
    { encoding: "utf8" },
  );
  expect(changed.status).toBe(1);
  expect(changed.stderr).toContain("Moved: breathing-control, Table 1: Rest, Arterial PCO₂");
});
