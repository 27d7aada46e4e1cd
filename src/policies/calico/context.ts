import type { Notice } from "../../support/notice.ts";
import type { Pod } from "../topology/pods.ts";
import type { Service } from "../topology/services.ts";
import type { Topology } from "../topology/topology.ts";
import type { Addressing } from "./addresses.ts";
import type { Inventory } from "./read/inventory.ts";
import { Selections } from "./selection.ts";

/** What rules are translated against. */
export type Context = {
  readonly topology: Topology;
  readonly inventory: Inventory;
  readonly selections: Selections;
  readonly addressing: Addressing;
  /** By `namespace/name`. */
  readonly services: ReadonlyMap<string, Service>;
  readonly hosts: readonly Pod[];
  readonly notices: Notice[];
};

export function contextOf(
  topology: Topology,
  inventory: Inventory,
  addressing: Addressing,
  notices: Notice[],
): Context {
  const services = new Map(topology.services.map((service) => [`${service.namespace}/${service.name}`, service]));
  const hosts = topology.workloads.flatMap(({ pods }) => pods.filter(({ role }) => role === "host"));
  return { topology, inventory, selections: new Selections(topology, inventory), addressing, services, hosts, notices };
}
