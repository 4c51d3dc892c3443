import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { oxygenTracer, readTable } from "../../../node/index.js";
import { seededRandom } from "../../../src/numerics/random.js";
import { o2cascade, root, temporaryFolder } from "../../support/environment.js";
import { expectClose } from "../../support/expect.js";

const folder = join(root, "notebooks/lessons/data");
const read = (name) => readTable(join(folder, name));
const estimates = (settings) => oxygenTracer.run("pet", settings).tables.estimates.rows();

const truths = [
  ...readFileSync(join(folder, "synthetic-heart.tac"), "utf8").matchAll(/MRO2 (\S+) .* flow (\S+)/g),
].map(([, mro2, flow]) => ({ mro2: Number(mro2), bloodFlow: Number(flow) }));

describe("the synthetic scan", () => {
  test.each([
    ["PMOD", { tissue: "synthetic-heart.tac", blood: "synthetic-blood.bld" }, {}],
    [
      "Turku, in minutes and not corrected for decay",
      { tissue: "synthetic-heart.dft", blood: "synthetic-blood.bld" },
      {},
    ],
    [
      "PET-BIDS",
      {
        tissue: "sub-synthetic_tacs.tsv",
        frames: "sub-synthetic_pet.json",
        blood: "sub-synthetic_blood.tsv",
      },
      { bloodDecayCorrected: 1 },
    ],
  ])("as %s gives each region's known MRO₂, and says that it is synthetic", async (_, files, settings) => {
    const inputs = {};
    for (const [key, name] of Object.entries(files)) inputs[key] = await read(name);
    const run = oxygenTracer.run("pet", { ...inputs, ...settings, arterialO2: 8.5 });
    expect(run.tables.estimates.rowCount).toBe(3);
    run.tables.estimates.rows().forEach((row, at) => {
      expectClose(row, { mro2: truths[at].mro2 }, 0.01);
      expectClose(row, { bloodFlow: truths[at].bloodFlow, timeShift: 6 }, 0.04);
      expect([row.mro2Low < truths[at].mro2, truths[at].mro2 < row.mro2High]).toEqual([true, true]);
    });
    expect(run.warnings).toEqual([]);
    for (const view of ["frames", "estimates"]) expect(run.view(view).figure.note).toMatch(/SYNTHETIC/);
  });

  test("is fitted from the command line", () => {
    const fit = [
      "fit",
      "oxygen-tracer",
      "pet",
      "--data",
      join(folder, "synthetic-heart.tac"),
      "--set",
      `blood=@${join(folder, "synthetic-blood.bld")}`,
    ];
    const chart = join(temporaryFolder(), "scan.svg");
    const done = o2cascade([...fit, "--set", "arterialO2=8.5", "--format", "json", "--chart", chart]);
    expect(done.status, done.stderr).toBe(0);
    const { apex } = JSON.parse(done.stdout).estimates;
    expectClose(apex, { value: truths[2].mro2, lower: apex.value - 2.045 * apex.standardError }, 0.01);
    expect(readFileSync(chart, "utf8")).toMatch(/SYNTHETIC/);
    expect(o2cascade(fit)).toMatchObject({ status: 2, stderr: expect.stringMatching(/Set arterialO2/) });
    expect(o2cascade([...fit, "--free", "bloodFlow"])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/takes no --free/),
    });
  });
});

describe("a noiseless scan", () => {
  const DECAY = Math.LN2 / 122.24;
  const organ = { diffusionScale: 0, arterialO2: 8, bloodFlow: 0.8, oxygenClearance: 3 };
  const { mro2 } = oxygenTracer.run("steady", organ).summary;
  const time = Array.from({ length: 141 }, (_, second) => second);
  const blood = time.map((at) => 100 * (at / 10) ** 3 * Math.exp(-at / 5));
  const rows = oxygenTracer.run("bolus", { ...organ, inputCurve: { time, blood } }).tables.curves.rows();
  const scale = ((1.063 * 0.8) / 60) * blood.reduce((sum, value) => sum + value);
  const framesOf = (length) => {
    const start = Array.from({ length: 120 / length }, (_, at) => at * length);
    const region = start.map((from) => {
      const inside = rows
        .filter((row) => row.time >= from && row.time <= from + length)
        .map((row) => scale * row.residue);
      return (
        (inside.reduce((sum, value) => sum + value) - (inside[0] + inside.at(-1)) / 2) / (inside.length - 1)
      );
    });
    return { "start [s]": start, "end [s]": start.map((from) => from + length), "heart [kBq/ml]": region };
  };
  const tissue = framesOf(5);
  const heart = tissue["heart [kBq/ml]"];
  const samples = { "time [s]": time, "blood [kBq/ml]": blood };
  const settings = {
    diffusionScale: 0,
    arterialO2: 8,
    tissueDecayCorrected: 1,
    bloodDecayCorrected: 1,
    tissue,
    blood: samples,
  };
  const sidecar = {
    FrameTimesStart: tissue["start [s]"],
    FrameDuration: heart.map(() => 5),
    Units: "Bq/mL",
    ImageDecayCorrected: true,
  };

  test.each([
    ["as it is", {}, 0],
    ["in frames too long for their mid values to serve", { tissue: framesOf(15) }, 0],
    ["with late blood", { blood: { ...samples, "time [s]": time.map((at) => at + 23.4) } }, 23.4],
    ["with early blood", { blood: { ...samples, "time [s]": time.map((at) => at - 11) } }, -11],
    [
      "with flow and delay given",
      {
        fitFlow: 0,
        bloodFlow: 0.8,
        fitTimeShift: 0,
        timeShift: 4,
        blood: { ...samples, "time [s]": time.map((at) => at + 4) },
      },
      4,
    ],
    [
      "with uncorrected blood in other units",
      {
        bloodDecayCorrected: 0,
        blood: {
          "time [min]": time.map((at) => at / 60),
          "blood [nCi/cc]": blood.map((value, at) => (value * Math.exp(-DECAY * at)) / 0.037),
        },
      },
      0,
    ],
    [
      "corrected to a later time",
      {
        tissue: { heart: heart.map((value) => 1000 * value * Math.exp(-30 * DECAY)) },
        frames: { ...sidecar, ImageDecayCorrectionTime: 30 },
      },
      0,
    ],
    [
      "with a missing frame, and a bad one of no weight",
      {
        tissue: {
          ...tissue,
          "heart [kBq/ml]": heart.with(3, null).with(9, 500),
          weight: heart.map((_, at) => Number(at !== 9)),
        },
      },
      0,
    ],
  ])("%s gives the true MRO₂, flow and delay", (_, changes, shift) => {
    const [row] = estimates({ ...settings, ...changes });
    expectClose(row, { mro2, bloodFlow: 0.8 }, 1e-3);
    expect(Math.abs(row.timeShift - shift)).toBeLessThan(0.02);
  });

  test("with counting noise, the limits cover the truth about 95 % of the time", () => {
    const random = seededRandom(1);
    const floor = Math.max(...heart) / 10;
    const noisy = () =>
      heart.map(
        (value, at) =>
          value + 0.08 * Math.sqrt(Math.max(value, floor) * Math.exp(5 * DECAY * at)) * random.normal(),
      );
    const regions = Object.fromEntries(
      Array.from({ length: 60 }, (_, at) => [`region ${at} [kBq/ml]`, noisy()]),
    );
    const found = estimates({ ...settings, tissue: { ...tissue, ...regions } }).slice(1);
    const scores = found.map((row) => (row.mro2 - mro2) / row.mro2Error);
    expect(found.filter((row) => row.mro2Low < mro2 && mro2 < row.mro2High).length).toBeGreaterThanOrEqual(
      53,
    );
    expect(Math.abs(Math.hypot(...scores) / Math.sqrt(60) - 1)).toBeLessThan(0.25);
  });

  test("a region that cannot be fitted spoils no other", () => {
    const run = oxygenTracer.run("pet", {
      ...settings,
      tissue: { ...tissue, "air [kBq/ml]": heart.map(() => 0) },
    });
    expect(run.tables.estimates.column("mro2").values).toEqual([expect.closeTo(mro2, 2), null]);
    expect(run.warnings).toContainEqual(expect.stringMatching(/Region "air" cannot be fitted/));
    for (const view of ["frames", "estimates"]) expect(run.view(view).spec).toBeTruthy();
  });

  test("what was assumed is said", () => {
    const { warnings } = oxygenTracer.run("pet", {
      ...settings,
      blood: { time: time.slice(0, 100), "blood [kBq/ml]": blood.slice(0, 100) },
    });
    expect(warnings).toEqual(
      [/taken to be in seconds/, /No recirculating/, /blood ends at 99 s/].map((pattern) =>
        expect.stringMatching(pattern),
      ),
    );
    expect(oxygenTracer.run("pet", { diffusionScale: 0 }).warnings).toEqual([
      expect.stringMatching(/SYNTHETIC/),
    ]);
  });

  test.each([
    [{ tissueDecayCorrected: undefined }, /tissue does not say whether it is corrected for decay/],
    [{ bloodDecayCorrected: undefined }, /Set bloodDecayCorrected/],
    [{ frames: sidecar, tissueDecayCorrected: 0 }, /the file of tissue says that it is corrected/],
    [{ frames: { ...sidecar, TracerRadionuclide: "C11" } }, /measured with C11/],
    [
      { frames: { ...sidecar, FrameTimesStart: sidecar.FrameTimesStart.map((at) => at + 10) } },
      /not those of frame 1/,
    ],
    [{ frames: sidecar, tissue: { heart: heart.slice(1) } }, /23 rows, but there are 24 frames/],
    [{ arterialO2: undefined }, /Set arterialO2/],
    [{ blood: undefined }, /blood is missing/],
    [{ blood: { "time [s]": time, blood } }, /the activities have no unit/],
    [{ blood: { "time [s]": time, "blood [SUV]": blood } }, /"SUV" is not an activity per volume/],
    [{ blood: { "time [s]": time, "blood [Bq/ml]": blood } }, /times the blood's. Check the units/],
    [{ blood: { "time [s]": time, "plasma [kBq/ml]": blood } }, /Plasma will not do/],
    [
      { blood: { time: time.map((at) => at / 60), "blood [kBq/ml]": blood } },
      /Check the unit and the origin of its times/,
    ],
    [
      { blood: { "time [s]": time.slice(0, 50), "blood [kBq/ml]": blood.slice(0, 50) } },
      /blood ends at 49 s/,
    ],
    [{ water: samples }, /leaves no oxygen/],
    [{ tissue: framesOf(30) }, /4 usable frames/],
    [{ tissue: { ...tissue, "heart [kBq/ml]": heart.with(2, "high") } }, /row 3, column "heart"/],
  ])("doubtful data are refused (%#)", (changes, message) => {
    expect(() => estimates({ ...settings, ...changes })).toThrow(message);
  });
});
