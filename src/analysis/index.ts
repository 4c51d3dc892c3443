export { departureTable, parameterTable } from "./reference.js";
export { replicationReport, type ReplicationReport } from "./replication.js";
export { tabulate } from "./tabulate.js";
