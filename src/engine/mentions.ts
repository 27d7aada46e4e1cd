import { everyOf, leavesOf, type Match, podSelectorsOf } from "../policies/match.ts";
import { ENTIRE_CLUSTER, type PodSelector } from "../policies/pod-selector.ts";
import type { Policy } from "../policies/policy.ts";
import { isSatisfiable } from "../sets/implication.ts";

/** Everything that some policies name, each once. */
export type Mentions = {
  readonly subjects: ReadonlyMap<string, PodSelector>;
  readonly peers: ReadonlyMap<string, PodSelector>;
  readonly leaves: readonly Match[];
  readonly podKeys: ReadonlySet<string>;
  readonly namespaceKeys: ReadonlySet<string>;
  readonly usesPortNames: boolean;
};

export function mentionsOf(policies: readonly Policy[]): Mentions {
  const subjectMatches = new Map<string, Match>();
  const peerMatches = new Map<string, Match>();
  let usesPortNames = false;
  for (const { subject, rules } of policies) {
    subjectMatches.set(subject.id, subject);
    for (const rule of rules) {
      const narrowed = rule.subject && everyOf([subject, rule.subject]);
      if (narrowed) subjectMatches.set(narrowed.id, narrowed);
      peerMatches.set(rule.peers.id, rule.peers);
      usesPortNames ||= rule.traffic.hasPortNames;
    }
  }
  const leaves = new Map<string, Match>();
  const podKeys = new Set<string>();
  const namespaceKeys = new Set<string>();
  const selectorsIn = (matches: Iterable<Match>): Map<string, PodSelector> => {
    const selectors = new Map<string, PodSelector>();
    for (const match of matches) {
      for (const leaf of leavesOf(match)) leaves.set(leaf.id, leaf);
      for (const selector of podSelectorsOf(match)) {
        if (isSatisfiable(selector.namespaces) && isSatisfiable(selector.pods)) selectors.set(selector.id, selector);
      }
    }
    return selectors;
  };
  const subjects = selectorsIn(subjectMatches.values());
  const peers = selectorsIn(peerMatches.values()).set(ENTIRE_CLUSTER.id, ENTIRE_CLUSTER);
  for (const leaf of leaves.values()) {
    if (leaf.kind !== "labelled") continue;
    for (const { key } of leaf.selector.pods.terms) podKeys.add(key);
    for (const { key } of leaf.selector.namespaces.terms) namespaceKeys.add(key);
  }
  return { subjects, peers, leaves: [...leaves.values()], podKeys, namespaceKeys, usesPortNames };
}
