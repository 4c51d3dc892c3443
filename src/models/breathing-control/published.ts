import type { Table } from "../../data/table.js";
import type { ModelOf } from "../../model/model.js";
import type { PublishedValue } from "../../model/paper.js";
import type { experiments } from "./experiments.js";
import { summaryQuantities } from "./outputs.js";

type BreathingControl = ModelOf<typeof experiments>;
type Breath = Record<
  "start" | "end" | "apnoea" | "arterialPO2" | "arterialPCO2" | "alveolarVentilation",
  number
>;

const TABLE_TOLERANCE = { relative: 0.03 };

// prettier-ignore
const TABLE_COLUMNS = [
  "arterialPCO2", "tissueVenousPCO2", "brainVenousPCO2", "csfPCO2", "arterialPO2", "tissueVenousPO2", "brainVenousPO2",
  "cardiacOutput", "brainBloodFlow", "frequency", "minuteVentilation", "arteriovenousO2", "o2Consumption",
] as const;

/** The model rows of Tables 1 and 2, in the order of the columns above. The rest row heads both tables. */
// prettier-ignore
const TABLE_ROWS = [
  ["Table 1", "Rest", { stimulusDuration: 1800 }, [39.3, 42.0, 43.7, 43.6, 99, 42.1, 33.0, 5.0, 0.75, 12.7, 6.2, 5.0, 267]],
  ["Table 1", "15 % O₂", { inspiredO2: 0.15 }, [38.9, 41.2, 42.4, 42.7, 63.1, 39.1, 32.1, 5.5, 0.93, 12.9, 6.4]],
  ["Table 1", "10 % O₂", { inspiredO2: 0.1 }, [34.6, 36.7, 38.0, 39.9, 43.7, 34.5, 25.1, 6.8, 0.98, 15.0, 8.1]],
  ["Table 1", "8 % O₂", { inspiredO2: 0.08 }, [31.2, 33.3, 34.5, 37.7, 36.9, 31.4, 21.6, 7.5, 1.02, 16.6, 9.7]],
  ["Table 1", "2 % CO₂", { inspiredCO2: 0.02, stimulusDuration: 1080 }, [40.5, 42.9, 44.7, 44.7, 114, 42.6, 33.6, 5.0, 0.75, 15.9, 8.9]],
  ["Table 1", "3 % CO₂", { inspiredCO2: 0.03, stimulusDuration: 1080 }, [41.5, 43.9, 45.8, 45.7, 122, 42.9, 33.8, 5.0, 0.75, 18.1, 11.3]],
  ["Table 1", "5 % CO₂", { inspiredCO2: 0.05, stimulusDuration: 1080 }, [46.0, 48.0, 49.5, 49.0, 132, 46.2, 39.3, 6.2, 0.93, 23.6, 20.2]],
  ["Table 2", "MRR 2", { metabolicRatio: 2 }, [39.3, 42.8, 43.6, 43.6, 102, 35.9, 33.2, 7.6, 0.75, 18.0, 11.6, 6.5, 544]],
  ["Table 2", "MRR 3", { metabolicRatio: 3 }, [39.2, 43.5, 43.5, 43.6, 101, 30.5, 33.0, 9.5, 0.75, 21.8, 16.4, 8.2, 822]],
  ["Table 2", "MRR 4", { metabolicRatio: 4 }, [39.2, 44.2, 43.5, 43.6, 100, 25.8, 32.9, 10.8, 0.74, 24.0, 21.3, 9.9, 1100]],
  ["Table 2", "MRR 5", { metabolicRatio: 5 }, [39.2, 45.0, 43.5, 43.7, 99, 21.7, 32.7, 11.8, 0.74, 25.8, 26.0, 11.5, 1377]],
] as const;

const LOW_DRIVE =
  "Within 3 % with driveOffset 17.1, which the paper's tables imply in place of its printed 17.4.";
const STORE_EMPTYING = "The tissue's O₂ store is still emptying at 600 s; the value is met at about 780 s.";
const CAUSES: Record<string, string | undefined> = {
  "8 % O₂ minuteVentilation": LOW_DRIVE,
  "5 % CO₂ minuteVentilation": LOW_DRIVE,
  "MRR 4 tissueVenousPO2": STORE_EMPTYING,
  "MRR 4 arteriovenousO2": STORE_EMPTYING,
  "MRR 5 tissueVenousPO2": STORE_EMPTYING,
  "MRR 5 arteriovenousO2": STORE_EMPTYING,
};

function tableValues(model: BreathingControl): PublishedValue[] {
  return TABLE_ROWS.flatMap(([where, name, settings, row]) => {
    const { summary } = model.run("step", settings);
    return row.map((published, at): PublishedValue => {
      const key = TABLE_COLUMNS[at];
      return {
        where,
        quantity: `${name}, ${summaryQuantities[key].label}`,
        unit: summaryQuantities[key].unit,
        published,
        ours: summary[key],
        tolerance: key === "o2Consumption" ? { relative: 0.002 } : TABLE_TOLERANCE,
        calibrated: key === "cardiacOutput" || key === "brainBloodFlow",
        note: CAUSES[`${name} ${key}`],
      };
    });
  });
}

/** Each row's printed frequency against its printed minute ventilation, by Eqs. 15 and 16 alone. */
function patternValues(model: BreathingControl): PublishedValue[] {
  return TABLE_ROWS.map(([, name, , row]) => {
    const minuteVentilation = row[TABLE_COLUMNS.indexOf("minuteVentilation")];
    let alveolarVentilation: number = minuteVentilation;
    let pattern = model.run("pattern", { alveolarVentilation }).summary;
    while (Math.abs(pattern.minuteVentilation / minuteVentilation - 1) > 1e-9) {
      alveolarVentilation *= minuteVentilation / pattern.minuteVentilation;
      pattern = model.run("pattern", { alveolarVentilation }).summary;
    }
    return {
      where: "Eqs. 15, 16",
      quantity: `${name}, frequency from the printed ventilation`,
      unit: "breaths/min",
      published: row[TABLE_COLUMNS.indexOf("frequency")],
      ours: pattern.frequency,
      tolerance: TABLE_TOLERANCE,
    };
  });
}

function constantValues(model: BreathingControl): PublishedValue[] {
  const p = model.run("step").parameters;
  // Eqs. A2 to A4: each gain is a direct effect of CO₂ plus one through H⁺.
  const [co2Effect, acidEffect] = [0.131, 0.11];
  const gain = { where: "Appendix 1", unit: "1/mmHg", tolerance: { relative: 0.001 } };
  return [
    {
      where: "Text",
      quantity: "Resting CO₂ output",
      unit: "ml/min",
      published: 226,
      ours: 60_000 * (p.tissueCO2Output + p.brainCO2Output),
      tolerance: { relative: 0.002 },
    },
    { ...gain, quantity: "Peripheral CO₂ gain", published: 0.2025, ours: co2Effect + acidEffect * 0.65 },
    {
      ...gain,
      quantity: "Central CO₂ gain",
      published: 0.2332,
      ours: co2Effect + (acidEffect * 795 * 6.783e-4) / 0.58,
    },
  ];
}

/** Reads a run's breaths as the text reads the figures. */
class Course {
  readonly breaths: Breath[];
  readonly rest: Breath;

  constructor({ tables }: { tables: { breaths: Table } }) {
    [this.rest, ...this.breaths] = tables.breaths.rows<Breath>();
  }

  /** The breath under way at a time. */
  at(time: number): Breath {
    return this.breaths.findLast(({ start }) => start <= time) ?? this.rest;
  }

  between(from: number, to: number, key: keyof Breath): number[] {
    return this.breaths.filter(({ start }) => start >= from && start < to).map((breath) => breath[key]);
  }

  percentOverRest(ventilation: number): number {
    return 100 * (ventilation / this.rest.alveolarVentilation - 1);
  }

  /** Arterial PCO₂ in the last tick of each apnoea. */
  restartPCO2s(): number[] {
    return this.breaths
      .filter(({ apnoea }, at) => apnoea && this.breaths[at + 1]?.apnoea === 0)
      .map((tick) => tick.arterialPCO2);
  }
}

const POSITIVE = [0.01, Infinity] as const;

function restartValue(figure: string, course: Course): PublishedValue {
  const restarts = course.restartPCO2s();
  return {
    where: "Text",
    quantity: `Restarts at a PaCO₂ of 33 to 35 mmHg, in ${figure}`,
    unit: "%",
    published: "most",
    ours: (100 * restarts.filter((pco2) => pco2 >= 33 && pco2 <= 35).length) / restarts.length,
    accept: [50, 100],
    note: "Most of ours come later, at up to 40 mmHg. The cause is not known.",
  };
}

function hypoxiaValues(model: BreathingControl): PublishedValue[] {
  const run = model.run("step", { inspiredO2: 0.09, recoveryDuration: 1200 });
  const course = new Course(run);
  const where = "Fig. 2";
  const peak = Math.max(...course.between(0, 600, "alveolarVentilation"));
  return [
    {
      where,
      quantity: "Dip in ventilation in the first 30 s",
      unit: "%",
      published: 6,
      ours: -course.percentOverRest(Math.min(...course.between(0, 30, "alveolarVentilation"))),
      tolerance: { absolute: 0.5 },
      note: "It depends on brain blood flow, whose relation had to be replaced.",
    },
    {
      where,
      quantity: "Peak ventilation above that at 10 min",
      unit: "l/min",
      published: "overshoots",
      ours: peak - run.summary.alveolarVentilation,
      accept: POSITIVE,
    },
    {
      where,
      quantity: "Apnoeas after the return to air",
      unit: "",
      published: "periodic",
      ours: run.summary.apnoeaCount,
      accept: [2, Infinity],
    },
    {
      where,
      quantity: "Length of the periodic breathing",
      unit: "s",
      published: "several minutes",
      ours: run.summary.lastApnoeaEnd - run.summary.firstApnoeaStart,
      accept: [120, 600],
    },
    restartValue(where, course),
  ];
}

function hypercapniaValues(model: BreathingControl): PublishedValue[] {
  const course = new Course(
    model.run("step", { inspiredCO2: 0.04, stimulusDuration: 1080, recoveryDuration: 1420 }),
  );
  const halfTimes = [0.02, 0.03, 0.04, 0.05].map((inspiredCO2) => {
    const run = model.run("step", { inspiredCO2, stimulusDuration: 1080 });
    const halfway = (run.summary.restAlveolarVentilation + run.summary.alveolarVentilation) / 2;
    return new Course(run).breaths.filter(({ alveolarVentilation }) => alveolarVentilation >= halfway)[0]
      .start;
  });
  const where = "Fig. 3";
  const { rest } = course;
  return [
    {
      where,
      quantity: "Rise of PaCO₂ in the first minute",
      unit: "mmHg",
      published: 2,
      ours: course.at(60).arterialPCO2 - rest.arterialPCO2,
      tolerance: { absolute: 0.5 },
    },
    {
      where,
      quantity: "Rise of ventilation in the first minute",
      unit: "%",
      published: "almost 100",
      ours: course.percentOverRest(course.at(60).alveolarVentilation),
      accept: [85, 100],
      note: "The cause is not known.",
    },
    {
      where,
      quantity: "Undershoot of PaCO₂ in recovery",
      unit: "mmHg",
      published: "slight",
      ours: rest.arterialPCO2 - Math.min(...course.between(1080, 2500, "arterialPCO2")),
      accept: [0.01, 2],
    },
    {
      where,
      quantity: "Undershoot of ventilation in recovery",
      unit: "%",
      published: "slight",
      ours: -course.percentOverRest(Math.min(...course.between(1080, 2500, "alveolarVentilation"))),
      accept: [0.01, 10],
      drift: 0.005,
    },
    {
      where: "Text",
      quantity: "Least gain in half-time for each 1 % more CO₂, 2 to 5 %",
      unit: "s",
      published: "slower with more CO₂",
      ours: Math.min(...halfTimes.slice(1).map((time, at) => time - halfTimes[at])),
      accept: POSITIVE,
    },
  ];
}

function hyperventilationValues(model: BreathingControl): PublishedValue[] {
  const run = model.run("hyperventilation");
  const { summary } = run;
  const course = new Course(run);
  const later = course.between(summary.lastApnoeaEnd, Infinity, "alveolarVentilation");
  // A cycle counts while its trough lies at least 5 % under resting ventilation.
  const troughs = later.filter(
    (value, at) => value < later[at - 1] && value <= later[at + 1] && course.percentOverRest(value) < -5,
  );
  const where = "Fig. 4";
  return [
    {
      where,
      quantity: "Lowest PaCO₂",
      unit: "mmHg",
      published: 19,
      ours: summary.minArterialPCO2,
      tolerance: { absolute: 0.5 },
      calibrated: true,
    },
    {
      where,
      quantity: "Highest PaO₂",
      unit: "mmHg",
      published: 139,
      ours: summary.maxArterialPO2,
      tolerance: { relative: 0.01 },
    },
    {
      where,
      quantity: "First apnoea",
      unit: "s",
      published: 145,
      ours: summary.firstApnoeaDuration,
      tolerance: TABLE_TOLERANCE,
      note: "Our apnoeas are whole ticks of 10 s. With driveOffset 17.1 it lasts 140 s.",
    },
    {
      where,
      quantity: "Later apnoeas",
      unit: "",
      published: "periodic",
      ours: summary.apnoeaCount - 1,
      accept: [2, Infinity],
    },
    {
      where,
      quantity: "Cycles after the last apnoea",
      unit: "",
      published: "a few",
      ours: troughs.length,
      accept: [2, 6],
    },
    {
      where,
      quantity: "Final ventilation over rest",
      unit: "%",
      published: "back to normal",
      ours: course.percentOverRest(summary.finalAlveolarVentilation),
      accept: [-5, 5],
      drift: 0.05,
    },
    restartValue(where, course),
  ];
}

function exerciseValues(model: BreathingControl): PublishedValue[] {
  const run = model.run("step", { metabolicRatio: 3, recoveryDuration: 1900 });
  const course = new Course(run);
  const { rest } = course;
  const where = "Fig. 5";
  const offRest = (time: number): number => course.at(time).arterialPO2 - rest.arterialPO2;
  return [
    {
      where,
      quantity: "Ventilation over rest",
      unit: "",
      published: 3,
      ours: run.summary.alveolarVentilation / rest.alveolarVentilation,
      tolerance: { relative: 0.01 },
    },
    {
      where,
      quantity: "Early fall of PaO₂",
      unit: "mmHg",
      published: "slight",
      ours: rest.arterialPO2 - Math.min(...course.between(0, 150, "arterialPO2")),
      accept: [0.01, 5],
    },
    {
      where,
      quantity: "Early rise of PaCO₂",
      unit: "mmHg",
      published: "slight",
      ours: Math.max(...course.between(0, 150, "arterialPCO2")) - rest.arterialPCO2,
      accept: [0.01, 2],
    },
    {
      where,
      quantity: "PaO₂ above rest at 500 s",
      unit: "mmHg",
      published: "near rest",
      ours: offRest(500),
      accept: [-5, 5],
    },
    {
      where,
      quantity: "PaCO₂ above rest at 500 s",
      unit: "mmHg",
      published: "near rest",
      ours: course.at(500).arterialPCO2 - rest.arterialPCO2,
      accept: [-2, 2],
      drift: 0.001,
    },
    {
      where,
      quantity: "Rise of PaO₂ early in recovery",
      unit: "mmHg",
      published: "small",
      ours: Math.max(...course.between(600, 750, "arterialPO2")) - run.summary.arterialPO2,
      accept: [0.01, 5],
    },
    {
      where,
      quantity: "PaO₂'s distance from rest 500 s into recovery, over that 500 s into exercise",
      unit: "",
      published: "recovery is slower",
      ours: Math.abs(offRest(1100) / offRest(500)),
      accept: [1, Infinity],
    },
  ];
}

export function publishedValues(model: BreathingControl): PublishedValue[] {
  return [
    tableValues,
    patternValues,
    constantValues,
    hypoxiaValues,
    hypercapniaValues,
    hyperventilationValues,
    exerciseValues,
  ].flatMap((values) => values(model));
}
