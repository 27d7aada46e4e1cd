import { merged } from "../../engine/blocks.ts";
import { describeTraffic } from "../../report/words/traffic.ts";
import * as intervals from "../../sets/intervals.ts";
import type { Term } from "../../sets/selector.ts";
import type { Traffic } from "../../sets/traffic.ts";
import { sortBy } from "../../support/collections.ts";
import type { Section } from "../queries/answer.ts";
import { type Relation, touching } from "../relations.ts";
import { type Choice, type Group, Grouper } from "./groups.ts";

/** Every peer of `from` can send `traffic` to every peer of `to`. */
export type GroupedRule = { readonly from: Group; readonly to: Group; readonly traffic: Traffic };

export type Grouping = { readonly byPod: boolean; readonly hideSystem: boolean };

function describeTerm({ key, test, values, negated }: Term): string {
  if (test === "exists") return `${negated ? "!" : ""}has(${key})`;
  if (values.length === 1) return `${key}${negated ? "!=" : "="}${values[0]}`;
  return `${key} ${negated ? "not in" : "in"} (${values.join()})`;
}

/** A pod's name says that it is one, unless all names are pods'. */
export function choiceWords(choice: Choice, byPod: boolean): readonly string[] {
  if (choice.kind === "all") return ["*"];
  if (choice.kind === "label") return [describeTerm(choice.term)];
  return choice.kind === "pods" && !byPod ? choice.names.map((name) => `pod/${name}`) : choice.names;
}

/** The namespaces and the peers, as a table has them. */
export function groupCells(group: Group, byPod: boolean): [namespaces: string, peers: string] {
  if (group.kind !== "pods") return ["", group.names.join()];
  return [`[${group.namespaces.join()}]`, `[${choiceWords(group.choice, byPod).join()}]`];
}

export function ruleLine({ from, to, traffic }: GroupedRule, byPod: boolean): string {
  const end = (name: string, group: Group): string => {
    const [namespaces, peers] = groupCells(group, byPod);
    return namespaces ? `${name}_ns: ${namespaces} ${name}_pods: ${peers}` : `${name}: ${peers}`;
  };
  return `${end("src", from)} ${end("dst", to)} conn: ${describeTraffic(traffic)}`;
}

/** The connections with an end that is neither an address nor in a `*-system` namespace. */
function beyondSystem({ side, connections }: Section): Relation {
  const { network, named, allowed } = side;
  const ordinary = intervals.fromAscending(
    intervals.members(named).filter((peer) => !network.endpoint(peer)?.namespace?.endsWith("-system")),
  );
  return touching(connections, ordinary, allowed.peers);
}

/** Rules that hold exactly the section's connections. */
export function groupedRules(section: Section, { byPod, hideSystem }: Grouping): GroupedRule[] {
  const grouper = new Grouper(section.side, byPod);
  const rules = merged(hideSystem ? beyondSystem(section) : section.connections).flatMap(({ subjects, peers, value }) =>
    grouper.groupsOf(subjects).flatMap((from) => grouper.groupsOf(peers).map((to) => ({ from, to, traffic: value }))),
  );
  const lines = new Map(rules.map((rule) => [rule, ruleLine(rule, byPod)]));
  return sortBy(rules, (rule) => lines.get(rule) ?? "");
}
