import type { Chart } from "../../charts/chart.js";
import { arrange, plot } from "../../charts/plot.js";
import type { Table } from "../../data/table.js";
import { PROFILE_KEYS } from "./tables.js";

interface RunWith<Name extends string> {
  tables: Record<Name, Table>;
}

const EVERY_PROFILE = { x: "position", y: PROFILE_KEYS, columns: 2 };

export function profilesView({ tables }: RunWith<"profiles">): Chart {
  return plot(tables.profiles, EVERY_PROFILE);
}

export function bindingView({ tables }: RunWith<"profiles">): Chart {
  const y = [["saturation", "myoglobinSaturation", "carbaminoSaturation"], "localO2Consumption"];
  return plot(tables.profiles, { x: "position", y });
}

export function timeCourseView({ tables }: RunWith<"timeCourse">): Chart {
  const y = [
    ["venousPO2", "meanCellPO2", "endCellPO2"],
    "venousPCO2",
    { y: ["o2Consumption", "o2Uptake", "co2Output"], label: "Gas exchange" },
    ["venousPH", "endCellPH"],
  ];
  return plot(tables.timeCourse, { x: "time", y, columns: 2 });
}

export function scrubberView({ tables }: RunWith<"frames">): Chart {
  return plot(tables.frames, { ...EVERY_PROFILE, frame: "time" });
}

export function heatMapView({ tables }: RunWith<"frames">): Chart {
  // Only a logarithmic axis shows both the seconds of O₂ and the minutes of CO₂.
  const frames = tables.frames.filter(({ time }) => time > 0);
  const maps = ["rbcPO2", "cellPO2", "cellPCO2", "cellPH"].map((fill) =>
    plot(frames, { x: "position", y: "time", fill, yAxis: { scale: "log" } }),
  );
  return arrange(maps, { columns: 2 });
}
