import { isAddress, namespaceIn, withoutKind } from "../../analysis/peer-names.ts";
import type { Audit, Diff, ExposurePeer, Phrase } from "../../analysis/results.ts";
import { CONTROLLERS } from "../../policies/topology/controllers.ts";
import { groupBy } from "../../support/collections.ts";
import { firstOf, type Line } from "../document.ts";
import { addressWords } from "./addresses.ts";
import { joined } from "./lists.ts";
import { selectorPhrases } from "./selectors.ts";
import { Cohort, type Noun } from "./workloads.ts";

function mentionsIpv6(result: Diff | Audit): boolean {
  const [pairs, exposed] =
    "changes" in result ? [result.changes, result.exposureChanges] : [result.connections, result.exposure];
  const isIpv6 = (name: string | undefined): boolean => name?.includes(":") === true && isAddress(name);
  return (
    (pairs ?? []).some(({ from, to }) => from.some(isIpv6) || to.some(isIpv6)) ||
    (exposed ?? []).some(({ peers }) => peers.some((peer) => peer.kind === "addresses" && peer.addresses.some(isIpv6)))
  );
}

function hasUsualKind(name: string): boolean {
  return name.endsWith("[Pod]") || CONTROLLERS.some(({ kind }) => name.endsWith(`[${kind}]`));
}

/** Says the peers of one cluster as a person would. */
export class PeerWords {
  private readonly ambiguous: ReadonlySet<string>;
  private readonly cohorts = new Map<string, Cohort>();
  private readonly namespaces: ReadonlyMap<string, readonly string[]>;
  private readonly ipv6: boolean;

  constructor(private readonly result: Diff | Audit) {
    const namesakes = [...groupBy(result.workloads, withoutKind).values()];
    this.ambiguous = new Set(namesakes.filter((names) => names.length > 1).flat());
    this.namespaces = groupBy(result.workloads, namespaceIn);
    this.ipv6 = mentionsIpv6(result);
    const { arrived = [], departed = [] } = "changes" in result ? result : {};
    const passing = new Set([...arrived, ...departed]);
    const staying = result.workloads.filter((name) => !passing.has(name));
    const stirred = new Set([...passing].map(namespaceIn));
    this.addCohort(staying, (namespaces) => {
      const hasOthers = namespaces === "all" ? passing.size > 0 : namespaces.some((name) => stirred.has(name));
      return hasOthers ? "existing workloads" : "workloads";
    });
    this.addCohort(arrived, () => "new workloads");
    this.addCohort(departed, () => "deleted workloads");
  }

  /** A workload's kind is left out unless another has the same name, or an operator makes it: `k8s` says nothing. */
  short(name: string): string {
    return this.cohorts.has(name) && !this.ambiguous.has(name) && hasUsualKind(name) ? withoutKind(name) : name;
  }

  /** One end of a row. A workload that is all of the other end is no peer of its own. */
  of(all: readonly string[], otherEnd: readonly string[] = []): Line {
    const self = otherEnd.length === 1 ? otherEnd[0] : undefined;
    const covered = this.coveredNamespaces(all);
    const names = all.filter((name) => name !== self && !(this.cohorts.has(name) && covered.has(namespaceIn(name))));
    const groups = groupBy(names, (name) => this.cohorts.get(name) ?? (isAddress(name) ? "addresses" : "others"));
    const parts = [...groups].map(([group, members]) => {
      if (group instanceof Cohort) return group.words(members, self);
      if (group === "addresses") return addressWords(members, this.ipv6);
      return this.others(members, covered);
    });
    return joined(parts, "; ");
  }

  exposurePeers(peers: readonly ExposurePeer[]): Line {
    const names = peers.flatMap((peer) =>
      peer.kind === "addresses" ? peer.addresses : peer.kind === "workload" ? peer.name : [],
    );
    const selectors = selectorPhrases(peers.flatMap((peer) => (peer.kind === "pods" ? peer.selector : [])));
    return firstOf(names.length > 0 ? [this.of(names), ...selectors] : selectors, 3, "; ");
  }

  phrase(phrase: Phrase): Line {
    return phrase.flatMap((part) => (typeof part !== "string" && "peer" in part ? this.of([part.peer]) : [part]));
  }

  /** The namespaces for which "any pod" says it all: the names have that stand-in, and every workload too. */
  private coveredNamespaces(names: readonly string[]): Set<string> {
    const candidates = names.filter((name) => name.endsWith("/{any pod}")).map(namespaceIn);
    if (candidates.length === 0) return new Set();
    const present = new Set(names);
    return new Set(
      candidates.filter((namespace) => this.namespaces.get(namespace)?.every((name) => present.has(name))),
    );
  }

  private others(names: readonly string[], covered: ReadonlySet<string>): Line {
    const { standIns } = this.result;
    // The workloads that match a stand-in may fare otherwise, so it must not seem to speak for them.
    const nouns = groupBy(names, (name) =>
      standIns.get(name)?.declared && !covered.has(namespaceIn(name)) ? "undeclared pod" : "pod",
    );
    const selectors = [...nouns].flatMap(([noun, some]) =>
      selectorPhrases(
        some.flatMap((name) => standIns.get(name)?.selector ?? []),
        noun,
      ),
    );
    const named = names
      .filter((name) => !standIns.has(name))
      .map((name) => [name === "{ingress-controller}" ? "the ingress controller" : { code: name }]);
    return firstOf([...named, ...selectors], 3, "; ");
  }

  private addCohort(members: readonly string[], noun: Noun): void {
    const cohort = new Cohort(members, noun, (name) => this.short(name));
    for (const name of members) this.cohorts.set(name, cohort);
  }
}
