import { defineModel } from "../../model/model.js";
import { experiments } from "./experiments.js";

export const lungExchange = defineModel({
  id: "lung-exchange",
  title: "Gas exchange within the breath",
  description:
    "O₂, CO₂ and N₂ in a tidal lung with a dead space and two unevenly matched alveoli, joined to a closed circulation. Breathing is imposed, with no control.",
  experiments,
});
