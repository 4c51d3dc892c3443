import { workerData } from "piscina";
import { taskFrom, type Recipe } from "../src/analysis/recipes.js";

export interface Batch {
  first: number;
  count: number;
}

export interface BatchResult<T> {
  results: T[];
  milliseconds: number;
}

const task = taskFrom(workerData as Recipe);

export default function runBatch({ first, count }: Batch): BatchResult<unknown> {
  const began = performance.now();
  const results = Array.from({ length: count }, (_, at) => task(first + at));
  return { results, milliseconds: performance.now() - began };
}
