// The parts of the viewer that need no browser.

import { describe, expect, test } from "vitest";
import { drawingToCsv } from "../../extension/viewer/chart/csv.js";
import { Choices } from "../../extension/viewer/chart/scene.js";
import { replacementOf, withValue } from "../../extension/viewer/explorer/settings.js";
import { sliderScale } from "../../extension/viewer/explorer/slider-scale.js";
import { jobs } from "../../extension/viewer/jobs.js";
import { disarm } from "../../extension/viewer/raw/disarm.js";
import { readDescriptor, readDrawing, readSpec } from "../../extension/viewer/read.js";
import { plot } from "../../src/charts/plot.js";
import { prepare } from "../../src/charts/prepare.js";
import { THEMES } from "../../src/charts/theme.js";
import { isInRange } from "../../src/model/parameter.js";
import { models } from "../../src/registry.js";
import { gallery, range } from "./gallery.js";

const experiments = models.flatMap((model) =>
  Object.entries(model.experiments).map(([experiment, declaration]) => [model.id, experiment, declaration]),
);

describe("reading an output", () => {
  const reversed = (_, value) =>
    value?.constructor === Object ? Object.fromEntries(Object.entries(value).reverse()) : value;

  test.each(Object.keys(gallery))(
    "the chart '%s' comes back from its spec, with its keys in any order",
    (name) => {
      const chart = gallery[name]();
      expect(readDrawing(JSON.parse(JSON.stringify(chart.spec), reversed))).toEqual(prepare(chart.figure));
    },
  );

  test.each(experiments)(
    "the views of %s %s can be read back and downloaded",
    (model, experiment, { views }) => {
      const run = models.find(({ id }) => id === model).run(experiment);
      for (const view of Object.keys(views)) expect(readDrawing(run.view(view).spec)).toBeDefined();
      expect(jobs.table({ model, experiment, set: {} }).csv).toMatch(/\n.*\d/);
    },
  );

  test("an edited spec is not taken for the chart that it came from", () => {
    expect(readDrawing({ ...gallery.many().spec, background: "ivory" })).toBeUndefined();
  });

  test.each([
    [(drawing) => (drawing.height = 1e9), /height must be/],
    [(drawing) => (drawing.panels = []), /panels must be a list/],
    [(drawing) => (drawing.panels[0].x.label = { signal: "1" }), /label must be text/],
    [(drawing) => (drawing.panels[0].series[0].y = "other"), /lack the column "other"/],
    [(_, columns) => columns[1].values.pop(), /differ in length/],
    [(_, columns) => (columns[1].values[0] = "1"), /values must be numbers/],
    [(_, columns) => columns.forEach((column) => (column.values = range(30_000))), /too large/],
  ])("damage %# is found", (damage, message) => {
    const { spec } = gallery.many();
    damage(spec.usermeta.o2cascade.drawing, spec.datasets.columns);
    expect(() => readDrawing(spec)).toThrow(message);
  });

  test.each([
    [{ version: 2, kind: "hologram" }, /newer version/],
    [null, /damaged/],
    [{ version: "1", kind: "chart" }, /damaged/],
    [{ version: 1, kind: "script" }, /Unknown kind/],
    [{ version: 1, kind: "explorer", model: "a" }, /experiment must be text/],
  ])("the descriptor %j is refused", (descriptor, message) => {
    expect(() => readDescriptor(descriptor)).toThrow(message);
  });

  test("a spec has a size limit", () => {
    expect(() => readSpec({ description: "x".repeat(1e7) })).toThrow(/too large/);
  });
});

describe("a stranger's spec", () => {
  const spec = { data: { values: [{ url: "a column may have any name" }] }, mark: "point" };

  test("loses its links, its timers and its hold on the page", () => {
    const params = [
      { name: "a", value: 1, bind: { input: "range", max: 5, onfocus: "alert(1)" } },
      { name: "b", value: 1, bind: { element: "#other" } },
    ];
    const disarmed = disarm({ ...spec, params, encoding: { href: { value: "javascript:alert(1)" } } });
    expect(disarmed.signals.map(({ bind }) => bind)).toEqual([{ input: "range", max: 5 }, undefined]);
    expect(JSON.stringify(disarmed.marks)).not.toContain("alert");
    expect(disarmed.config.events).toMatchObject({ timer: false, selector: false });
  });

  test.each([
    [{ data: { url: "data.csv" } }, /names a URL/],
    [{ mark: "image", encoding: { url: { field: "url" } } }, /names a URL/],
    [{ transform: [{ calculate: "sequence(1e9)", as: "all" }] }, /calls sequence/],
    [{ width: 1e5, height: 1e5 }, /too large a picture/],
    [{ transform: [{ calculate: "datum.missing.field", as: "a" }] }, /undefined/],
  ])("fails its rehearsal with %j", async (change, message) => {
    await expect(jobs.rehearse({ ...spec, ...change })).rejects.toThrow(message);
  });
});

describe("a chart's CSV", () => {
  const csvOf = (...chart) => drawingToCsv(prepare(plot(...chart).figure));
  const rows = [
    { x: 1, a: 2, b: -3 },
    { x: 2, a: null, b: 5 },
  ];

  test("has a column for each quantity", () => {
    expect(csvOf(rows)).toBe("x,a,b\n1,2,-3\n2,,5\n");
    expect(csvOf(rows, { y: [["a", "b"]] })).toBe("x,a,b\n1,2,-3\n2,,5\n");
  });

  test("names each case, and never as a formula", () => {
    expect(csvOf({ "=1+1": rows, B: rows }, { y: "b" })).toBe(
      `series,x,b\n"'=1+1",1,-3\n"'=1+1",2,5\nB,1,-3\nB,2,5\n`,
    );
  });

  test("has a row for each cell of a heat map", () => {
    const cells = range(4).map((z) => ({ x: z % 2, y: z > 1 ? "high" : "low", z }));
    expect(csvOf(cells, { x: "x", y: "y", fill: "z" })).toBe("x,y,z\n0,low,0\n1,low,1\n0,high,2\n1,high,3\n");
  });
});

test("zooming out goes past a chart's domain, as far as its data", () => {
  const [choices, drawing] = [new Choices(), prepare(gallery.many().figure)];
  const scene = () => choices.sceneFor(drawing, THEMES.light, 800);
  choices.zoom(scene(), 0, [0.25, 0.5]);
  expect(scene().layouts[0].x.domain).toEqual([3, 4]);
  choices.zoom(scene(), 0, [-100, 100]);
  expect(scene().layouts[0].x.domain).toEqual([0, 8]);
});

test.each(experiments)("every slider of %s %s gives allowed values, in order", (_, __, { parameters }) => {
  for (const [key, parameter] of Object.entries(parameters)) {
    const { min, max, toValue } = sliderScale(parameter);
    const values = range(201).map((at) => toValue(min + ((max - min) * at) / 200));
    expect({ key, refused: values.filter((value) => !isInRange(parameter, value)) }).toEqual({
      key,
      refused: [],
    });
    expect(values, key).toEqual(values.toSorted((a, b) => a - b));
  }
});

test("a wide range leaves room for its usual values", () => {
  const { max, toPosition, toValue } = sliderScale({ range: [0, 1000], default: 40 });
  expect(toPosition(40) / max).toBeCloseTo(0.2);
  expect([0, toPosition(41.2), max].map(toValue)).toEqual([0, 41, 1000]);
});

test("setting a parameter unsets any that says the same thing", () => {
  const declarations = { flow: {}, velocity: { replaces: ["flow"] }, other: {} };
  expect(withValue(declarations, { flow: 1, other: 2 }, "velocity", 3)).toEqual({ other: 2, velocity: 3 });
  expect(withValue(declarations, { velocity: 3 }, "flow", 1)).toEqual({ flow: 1 });
  expect(withValue(declarations, { velocity: 3 }, "velocity")).toEqual({});
  expect(replacementOf(declarations, { velocity: 3 }, "flow")).toBe("velocity");
});
