import { satisfies } from "../../sets/implication.ts";
import * as intervals from "../../sets/intervals.ts";
import { withLabels } from "../../sets/selector.ts";
import type { SubsetEntry } from "../definition.ts";
import type { Section } from "../queries/answer.ts";
import { touching } from "../relations.ts";

function itemsOf(list: string | null | undefined): string[] {
  return (list ?? "")
    .split(",")
    .map((item) => item.trim())
    .filter(Boolean);
}

/** The connections with an end in the subset. A subset that names nothing keeps them all. */
export function withinSubset(section: Section, subset: SubsetEntry): Section {
  const [namespaces, workloads] = [itemsOf(subset.namespace_subset), itemsOf(subset.deployment_subset)];
  const selectors = (subset.label_subset ?? []).map((labels) =>
    withLabels(Object.entries(labels).map(([key, value]) => [key, String(value)])),
  );
  if (namespaces.length + workloads.length + selectors.length === 0) return section;
  const { network, named, operand, allowed } = section.side;
  const isWanted = (peer: number): boolean => {
    const pod = network.endpoint(peer);
    const owner = pod && operand.config.owners.get(pod.name);
    if (!pod || !owner) return false;
    return (
      namespaces.includes(pod.namespace ?? "") ||
      workloads.some((part) => (part.includes("/") ? owner.workload : owner.name).includes(part)) ||
      selectors.some((selector) => satisfies(pod.labels, selector))
    );
  };
  const wanted = intervals.fromAscending(intervals.members(named).filter(isWanted));
  return { ...section, connections: touching(section.connections, wanted, allowed.peers) };
}
