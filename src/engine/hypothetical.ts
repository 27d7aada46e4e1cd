import { type Endpoint, NAMESPACE_NAME, NO_LABELS } from "../policies/endpoint.ts";
import { describePods, namespaceOf, type PodSelector } from "../policies/pod-selector.ts";
import { impliedNamespace } from "../policies/topology/topology.ts";
import type { World } from "../policies/world.ts";
import { example, type LabelFacts, satisfies } from "../sets/implication.ts";
import type { Labels } from "../sets/selector.ts";

/** A pod that is not in the manifests, of which only this much is known. */
export class HypotheticalPod implements Endpoint {
  readonly role = "pod";
  readonly hypothetical = true;
  readonly ports = [];
  readonly addresses = [];

  private constructor(
    readonly selector: PodSelector,
    readonly namespace: string | undefined,
    readonly labels: LabelFacts,
    readonly namespaceLabels: LabelFacts,
  ) {}

  /** A selector that names a known namespace has that namespace's labels. */
  static matching(selector: PodSelector, known: KnownNamespaces): HypotheticalPod {
    const namespace = namespaceOf(selector);
    const labels = namespace === undefined ? undefined : known.get(namespace);
    const namespaceLabels = labels && satisfies(labels, selector.namespaces) ? labels : selector.namespaces;
    return new HypotheticalPod(selector, namespace, selector.pods, namespaceLabels);
  }

  get name(): string {
    return describePods(this.selector);
  }

  /** The plainest of the pods that this one stands for. */
  example(known: KnownNamespaces): HypotheticalPod {
    const concrete = (facts: LabelFacts): Labels => ("terms" in facts ? (example(facts) ?? NO_LABELS) : facts);
    const sample = concrete(this.namespaceLabels);
    const namespace = sample.get(NAMESPACE_NAME);
    const labels = namespace === undefined ? undefined : known.get(namespace);
    const namespaceLabels = labels && satisfies(labels, this.selector.namespaces) ? labels : sample;
    return new HypotheticalPod(this.selector, namespace, concrete(this.labels), namespaceLabels);
  }
}

export type KnownNamespaces = ReadonlyMap<string, Labels>;

/** For each world, the labels of every namespace that any of the worlds declares or has an object in. */
export function knownNamespaces(worlds: readonly World[]): KnownNamespaces[] {
  const names = new Set<string>();
  for (const { namespaces, policies } of worlds) {
    for (const name of namespaces.keys()) names.add(name);
    for (const { namespace } of policies) if (namespace !== undefined) names.add(namespace);
  }
  return worlds.map(
    ({ namespaces }) =>
      new Map([...names].map((name) => [name, (namespaces.get(name) ?? impliedNamespace(name)).labels])),
  );
}
