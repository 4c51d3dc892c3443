import { InputError, UnknownNameError } from "../model/errors.js";
import type { Parameter } from "../model/parameter.js";
import type { Quantity } from "../model/quantity.js";
import { converter, isUnit } from "./units.js";

/** What a key stands for. Only a parameter has a range. */
export type Meaning = Quantity | Parameter;

/** Sets of keys. One key can mean different things in different sets. */
export type Meanings = readonly Readonly<Record<string, Meaning>>[];

/** A column's heading, taken apart. The unit is empty if it states none. */
export interface Heading {
  name: string;
  unit: string;
}

/** "PO₂", "po 2" and "PO_2" are one name. */
export function fold(name: string): string {
  return name
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}%]/gu, "");
}

/** Takes the unit from "PO2 [kPa]" or "PO2 (kPa)". */
export function parseHeading(text: string): Heading {
  const spaced = text.slice(0, 200).replace(/\s+/g, " ").trim();
  const parts = /^(.*?) ?\[(.*)\]$/.exec(spaced) ?? /^(.*?) ?\(((?:[^()]|\([^()]*\))*)\)$/.exec(spaced);
  if (!parts) return { name: spaced, unit: "" };
  return { name: parts[1], unit: /^[-–1]$/.test(parts[2].trim()) ? "" : parts[2].trim() };
}

/** The keys that columns may stand for. */
export class Vocabulary {
  readonly #meanings = new Map<string, Meaning[]>();
  readonly #byKey = new Map<string, Set<string>>();
  readonly #byLabel = new Map<string, Set<string>>();
  /** Keys whose column the user has named, under that column's folded name. */
  readonly #chosen = new Map<string, { key: string; heading: Heading }>();

  /** `columns` names the column of a key, with its unit if the file gives none: `{ o2Saturation: "SO2 [%]" }`. */
  constructor(groups: Meanings, columns: Readonly<Record<string, string>> = {}) {
    const index = (map: Map<string, Set<string>>, name: string, key: string): unknown =>
      map.set(fold(name), (map.get(fold(name)) ?? new Set<string>()).add(key));
    for (const [key, meaning] of groups.flatMap((group) => Object.entries(group))) {
      this.#meanings.set(key, [...this.meaningsOf(key), meaning]);
      index(this.#byKey, key, key);
      index(this.#byLabel, meaning.label, key);
    }
    for (const [key, text] of Object.entries(columns)) {
      if (typeof text !== "string")
        throw new InputError(`The column of ${key} must be named by its heading.`);
      const heading = parseHeading(text);
      this.#chosen.set(fold(heading.name), { key, heading });
    }
  }

  meaningsOf(key: string): Meaning[] {
    return this.#meanings.get(key) ?? [];
  }

  /** The key that a heading names, by key or else by label, and the unit that it states. */
  match({ name, unit }: Heading): { key: string; unit: string } | undefined {
    const chosen = this.#chosen.get(fold(name));
    if (chosen) return { key: chosen.key, unit: unit || chosen.heading.unit };
    const key = this.#keyOf(name);
    if (key !== undefined) return { key, unit };
    // "PO2, kPa", "time_min" and "Saturation %" end in a unit without brackets.
    for (const { index, 0: joint } of unit ? [] : name.matchAll(/ in |[ ,_/]+|(?=%)/gi)) {
      const [start, end] = [this.#keyOf(name.slice(0, index)), name.slice(index + joint.length)];
      if (start === undefined || !isUnit(end)) continue;
      if (this.meaningsOf(start).some((meaning) => converter(end, meaning.unit)))
        return { key: start, unit: end };
    }
    return undefined;
  }

  /** Throws if the user named a column that the file lacks. */
  checkChosen(headings: readonly Heading[], file: string): void {
    const names = headings.map(({ name }) => name);
    for (const [folded, { heading }] of this.#chosen) {
      if (!names.some((name) => fold(name) === folded))
        throw new UnknownNameError("column", heading.name, names, file);
    }
  }

  #keyOf(name: string): string | undefined {
    const keys = this.#meanings.has(name)
      ? [name]
      : [...(this.#byKey.get(fold(name)) ?? this.#byLabel.get(fold(name)) ?? [])];
    const isTaken = [...this.#chosen.values()].some(({ key }) => key === keys[0]);
    return keys.length === 1 && name !== "" && !isTaken ? keys[0] : undefined;
  }
}

/** The axes of tables are not declared, but everyone's files have them. Their units differ between models. */
export const AXES: Meanings = [
  { time: { label: "Time", unit: "s" } },
  { time: { label: "Time", unit: "min" } },
];
