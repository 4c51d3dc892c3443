import { describe, expect, test } from "vitest";
import { models, replicationReport } from "../../src/index.js";
import { isInRange } from "../../src/model/parameter.js";

describe.each(models.map((model) => [model.id, model]))("%s", (_, model) => {
  describe.each(Object.entries(model.experiments))("%s", (name, experiment) => {
    test("its defaults lie in their ranges, and a default that is not printed says why", () => {
      for (const [key, parameter] of Object.entries(experiment.parameters)) {
        expect(isInRange(parameter, parameter.default ?? parameter.typical), key).toBe(true);
        if (["corrected", "recovered", "calibrated"].includes(parameter.provenance))
          expect(parameter.note, key).toBeTruthy();
      }
    });

    test("it returns the tables that it declares, draws every view, and repeats from its own parameters", () => {
      const run = model.run(name);
      expect(Object.keys(run.tables).sort()).toEqual(Object.keys(experiment.tables).sort());
      for (const table of Object.values(run.tables)) expect(table.rowCount).toBeGreaterThan(0);
      expect(Object.keys(experiment.views)).not.toEqual([]);
      for (const view of Object.keys(experiment.views)) expect(run.view(view).figure.panels).not.toEqual([]);
      expect(model.run(name, run.parameters).summary).toEqual(run.summary);
    });
  });

  if (model.paper) {
    test("every published value holds its pin, and every miss has a note", () => {
      const { findings, moved } = replicationReport(model);
      expect(moved).toEqual([]);
      expect(findings.map(({ id }) => id)).toEqual(Object.keys(model.paper.pins));
      expect(findings.filter(({ verdict, note }) => verdict === "differs" && !note)).toEqual([]);
    });
  }
});
