import { expect, test } from "vitest";
import { models } from "../../src/index.js";
import { notebooks } from "../support/notebooks.js";
import { proseOf } from "./prose.js";

const LESSONS = ["1-start-here", "2-oxygen-cascade", "3-periodic-breathing", "4-bohr-and-haldane"];

test("the first lesson links to every other lesson and every paper", () => {
  const others = notebooks.filter((path) => path.startsWith("lessons") && !path.includes(LESSONS[0]));
  const links = [
    ...others.map((path) => path.slice("lessons/".length)),
    ...models.flatMap(({ paper }) => (paper ? [`../${paper.notebook}.ipynb`] : [])),
  ];
  expect(links.length).toBeGreaterThanOrEqual(10);
  expect(links.filter((link) => !proseOf(LESSONS[0]).includes(`](${link})`))).toEqual([]);
});

test.each(LESSONS)("in %s, each prediction has a check and then a hidden answer", (name) => {
  const parts = proseOf(name).match(/\*\*(Predict|Check)\.\*\*|<details>|<\/details>/g);
  expect(parts.join(" ")).toMatch(/^(\*\*Predict\.\*\* \*\*Check\.\*\* <details> <\/details> ?)+$/);
});

test("the checks call the sliders by their labels", () => {
  const labels = models
    .flatMap(({ experiments }) => Object.values(experiments))
    .flatMap(({ parameters }) => Object.values(parameters).map(({ label }) => label));
  const checks = LESSONS.flatMap((name) => proseOf(name).match(/^\*\*Check.*/gm)).join("\n");
  const named = [...checks.matchAll(/ \*([^*]+)\* /g)].map(([, label]) => label);
  expect(named.length).toBeGreaterThan(0);
  expect(named.filter((label) => !labels.includes(label))).toEqual([]);
});
