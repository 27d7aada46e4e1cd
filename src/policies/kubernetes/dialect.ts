import type { Dialect } from "../dialect.ts";
import { readClusterPolicies } from "./cluster-policy.ts";
import { readNetworkPolicies } from "./network-policy.ts";
import { noticesOfTies } from "./ties.ts";

export const kubernetes: Dialect = {
  translate(topology, reading) {
    const clusterPolicies = readClusterPolicies(topology, reading);
    reading.notices.push(...noticesOfTies(clusterPolicies));
    return { policies: [...clusterPolicies, ...readNetworkPolicies(reading)] };
  },
};
