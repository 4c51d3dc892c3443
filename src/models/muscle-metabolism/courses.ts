import { table, type Table } from "../../data/table.js";
import { quantity, type Quantity } from "../../model/quantity.js";
import { RECONSTRUCTION } from "./caveat.js";
import {
  FLUX_UNIT,
  observableQuantities,
  observe,
  relativeLevels,
  relativeQuantities,
  withSuffix,
} from "./outputs.js";
import { REACTION_IDS, REACTIONS, type ReactionId } from "./reactions.js";
import { netProduction, type Muscle } from "./rest.js";
import type { Moment } from "./simulate.js";
import { byKey, CELL, EXCHANGED_IDS, METABOLITE_IDS, SPECIES } from "./species.js";

export const courseDescriptions = {
  species: "Each metabolite of the cell over its resting value, against time.",
  course:
    "Blood flow, ratios, gases and the main fluxes against time. Where the flow jumps there are two rows.",
  concentrations: "The cell average of each metabolite in mM, against time.",
  fluxes: "The flux of each reaction against time.",
  exchange:
    "For each exchanged species: uptake from the blood, transport into the cell and net production in it.",
};

const exchangeQuantities = (what: string): Record<string, Quantity> =>
  byKey(EXCHANGED_IDS, (id) => quantity(`${SPECIES[id].symbol} ${what}`, FLUX_UNIT));

/** The time courses of a run, each built when it is asked for. */
export function courseTables(
  muscle: Muscle,
  moments: readonly Moment[],
): Record<keyof typeof courseDescriptions, () => Table> {
  const { p, resting, laws, exchanges } = muscle;
  const tabulate = (
    title: string,
    columns: Record<string, Quantity>,
    row: (moment: Moment) => object,
  ): Table =>
    table(
      moments.map((moment) => Object.assign(row(moment), { time: moment.time })),
      { time: quantity("Time", "min"), ...columns },
    ).titled(title, RECONSTRUCTION);
  const fluxesAt = ({ x }: Moment): Record<ReactionId, number> =>
    byKey(REACTION_IDS, (id) => laws[id].flux(x));

  return {
    species: () => tabulate("Metabolites over their resting values", relativeQuantities, relativeLevels),
    course: () =>
      tabulate(
        "Ratios, gases and main fluxes",
        {
          flow: quantity("Blood flow", "L/min"),
          ...observableQuantities,
          cellCO2Content: quantity("Cell CO₂ content", "mM"),
        },
        (moment) => {
          const observed = observe(muscle, moment);
          return Object.assign(observed, {
            flow: moment.flow,
            cellCO2Content: p.cellCO2Capacitance * observed.cellPCO2,
          });
        },
      ),
    concentrations: () =>
      tabulate(
        "Cell concentrations",
        byKey(METABOLITE_IDS, (id) => quantity(SPECIES[id].name, "mM")),
        ({ x }) => byKey(METABOLITE_IDS, (id) => resting[id].average * x[CELL[id]]),
      ),
    fluxes: () =>
      tabulate(
        "Reaction fluxes",
        byKey(REACTION_IDS, (id) => quantity(REACTIONS[id].label, FLUX_UNIT)),
        fluxesAt,
      ),
    exchange: () =>
      tabulate(
        "Exchange with the blood",
        {
          ...withSuffix(exchangeQuantities("uptake"), "Uptake"),
          ...withSuffix(exchangeQuantities("transport"), "Transport"),
          ...withSuffix(exchangeQuantities("net production"), "Production"),
        },
        (moment) => {
          const production = netProduction(fluxesAt(moment));
          const cells = EXCHANGED_IDS.flatMap((id) => [
            [`${id}Uptake`, exchanges[id].uptake(moment.x, moment.flow)],
            [`${id}Transport`, exchanges[id].transport(moment.x)],
            [`${id}Production`, production[id]],
          ]);
          return Object.fromEntries(cells);
        },
      ),
  };
}
