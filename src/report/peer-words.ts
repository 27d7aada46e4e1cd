import type { Audit, Diff, ExposurePeer, Phrase } from "../analysis/results.ts";
import { NAMESPACE_NAME } from "../policies/endpoint.ts";
import { namespaceOf, type PodSelector } from "../policies/pod-selector.ts";
import { describeSelector } from "../sets/selector.ts";
import { groupBy } from "../support/collections.ts";
import { addressWords, isAddress } from "./address-words.ts";
import { codes, firstOf, type Line } from "./document.ts";
import { joined } from "./words.ts";
import { Cohort, type Noun, namespaceIn } from "./workload-words.ts";

function withoutKind(name: string): string {
  return name.includes("/") ? name.replace(/\[[^[]*\]$/, "") : name;
}

function namespaceWords({ namespaces }: PodSelector, name: string | undefined): Line {
  const [first, ...others] = namespaces.terms;
  if (!first) return ["any namespace"];
  if (others.length === 0 && name !== undefined) return [{ code: name }];
  if (others.length > 0 || first.key !== NAMESPACE_NAME || first.test !== "in")
    return ["namespaces with ", { code: describeSelector(namespaces) }];
  const names = joined(codes(first.values), " or ");
  return first.negated ? ["any namespace but ", ...names] : names;
}

/** As in "any pod in `shop`" or "`app=db` pods in any namespace". */
export function selectorWords(selector: PodSelector, pod = "pod"): Line {
  const labels = describeSelector(selector.pods);
  if (labels === "" && selector.namespaces.terms.length === 0) return [`any ${pod} in the cluster`];
  return [
    ...(labels ? [{ code: labels }, ` ${pod}s in `] : [`any ${pod} in `]),
    ...namespaceWords(selector, namespaceOf(selector)),
  ];
}

function mentionsIpv6(result: Diff | Audit): boolean {
  const [pairs, exposed] =
    "changes" in result ? [result.changes, result.exposureChanges] : [result.connections, result.exposure];
  const isIpv6 = (name: string | undefined): boolean => name?.includes(":") === true && isAddress(name);
  return (
    (pairs ?? []).some(({ from, to }) => from.some(isIpv6) || to.some(isIpv6)) ||
    (exposed ?? []).some(({ peers }) => peers.some((peer) => peer.kind === "addresses" && peer.addresses.some(isIpv6)))
  );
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

  /** A workload's kind is left out unless another workload has the same name. */
  short(name: string): string {
    return this.cohorts.has(name) && !this.ambiguous.has(name) ? withoutKind(name) : name;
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
      return firstOf(
        members.map((name) => this.other(name, covered)),
        3,
        "; ",
      );
    });
    return joined(parts, "; ");
  }

  exposurePeers(peers: readonly ExposurePeer[]): Line {
    const parts = peers.map((peer) => {
      if (peer.kind === "pods") return selectorWords(peer.selector);
      return this.of(peer.kind === "addresses" ? peer.addresses : [peer.name]);
    });
    return firstOf(parts, 3, "; ");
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

  private other(name: string, covered: ReadonlySet<string>): Line {
    const standIn = this.result.standIns.get(name);
    if (!standIn) return name === "{ingress-controller}" ? ["the ingress controller"] : [{ code: name }];
    // The workloads that match a stand-in may fare otherwise, so it must not seem to speak for them.
    return selectorWords(
      standIn.selector,
      standIn.declared && !covered.has(namespaceIn(name)) ? "undeclared pod" : "pod",
    );
  }

  private addCohort(members: readonly string[], noun: Noun): void {
    const cohort = new Cohort(members, noun, (name) => this.short(name));
    for (const name of members) this.cohorts.set(name, cohort);
  }
}
