import { HypotheticalPod, type KnownNamespaces } from "../../engine/hypothetical.ts";
import type { Mentions } from "../../engine/mentions.ts";
import type { Endpoint } from "../../policies/endpoint.ts";
import type { LabelFacts } from "../../sets/implication.ts";
import { portNamesKey } from "../../sets/ports.ts";
import type { Labels } from "../../sets/selector.ts";
import type { Versions } from "../versions.ts";

/** Something about an endpoint that rules can notice. `key` says which label or port name, and is otherwise empty. */
export type Fact = {
  readonly kind: "presence" | "role" | "addresses" | "label" | "namespace label" | "port";
  readonly key: string;
};

export const PRESENCE: Fact = { kind: "presence", key: "" };

export function factId({ kind, key }: Fact): string {
  return `${kind} ${key}`;
}

function labelsIn(facts: LabelFacts): Labels {
  return "terms" in facts ? new Map() : facts;
}

/** Equal for two endpoints exactly when they agree on the fact. */
export function factValue({ kind, key }: Fact, endpoint: Endpoint | undefined): string | undefined {
  if (!endpoint) return undefined;
  switch (kind) {
    case "presence":
      return "present";
    case "role":
      return endpoint.role;
    case "addresses":
      return endpoint.addresses.join();
    case "label":
      return labelsIn(endpoint.labels).get(key);
    case "namespace label":
      return labelsIn(endpoint.namespaceLabels).get(key);
    case "port":
      return portNamesKey(endpoint.ports.filter(({ name }) => name === key));
  }
}

function withLabel(labels: Labels, key: string, value: string | undefined): Labels {
  const result = new Map(labels);
  if (value === undefined) result.delete(key);
  else result.set(key, value);
  return result;
}

function withFact(endpoint: Endpoint, fact: Fact, from: Endpoint): Endpoint {
  const { kind, key } = fact;
  if (kind === "port") {
    const others = endpoint.ports.filter(({ name }) => name !== key);
    return { ...endpoint, ports: [...others, ...from.ports.filter(({ name }) => name === key)] };
  }
  if (kind === "label" || kind === "namespace label") {
    const field = kind === "label" ? "labels" : "namespaceLabels";
    return { ...endpoint, [field]: withLabel(labelsIn(endpoint[field]), key, factValue(fact, from)) };
  }
  return kind === "presence" ? endpoint : { ...endpoint, [kind]: from[kind] };
}

/** One endpoint on both sides, and the states between. A workload that one side lacks is the same on both. */
export class EndpointChange {
  readonly base: Endpoint;
  readonly head: Endpoint;
  /** The facts that differ, of those that some rule tests. */
  readonly facts: readonly Fact[];
  /** The two sides, where a hypothetical pod has its namespace's labels even if they contradict its selector. */
  private readonly plain: Versions<Endpoint>;

  constructor(versions: Versions<Endpoint | undefined>, mentions: Mentions, namespaces: Versions<KnownNamespaces>) {
    this.base = (versions.base ?? versions.head) as Endpoint;
    this.head = versions.head ?? this.base;
    const plain = (endpoint: Endpoint, known: KnownNamespaces): Endpoint => {
      const namespaceLabels = endpoint.hypothetical && known.get(endpoint.namespace ?? "");
      return namespaceLabels ? { ...endpoint, namespaceLabels } : endpoint;
    };
    this.plain = { base: plain(this.base, namespaces.base), head: plain(this.head, namespaces.head) };
    this.facts = this.base === this.head ? [] : this.differences(mentions);
  }

  /** The endpoint at the base, with these facts as they are at the head. */
  with(chosen: readonly Fact[]): Endpoint {
    if (chosen.length === 0) return this.base;
    if (chosen.length === this.facts.length) return this.head;
    const mixed = chosen.reduce((endpoint, fact) => withFact(endpoint, fact, this.plain.head), this.plain.base);
    if (!(this.base instanceof HypotheticalPod)) return mixed;
    const known = new Map([[mixed.namespace ?? "", labelsIn(mixed.namespaceLabels)]]);
    return HypotheticalPod.matching(this.base.selector, known);
  }

  valueOf(fact: Fact): Versions<string | undefined> {
    return { base: factValue(fact, this.plain.base), head: factValue(fact, this.plain.head) };
  }

  private differences({ podKeys, namespaceKeys, usesPortNames }: Mentions): Fact[] {
    const { base, head } = this.plain;
    const named = (kind: Fact["kind"], keys: readonly string[]): Fact[] =>
      [...new Set(keys)].sort().map((key) => ({ kind, key }));
    const tested = (field: "labels" | "namespaceLabels", keys: ReadonlySet<string>): string[] =>
      [...labelsIn(base[field]).keys(), ...labelsIn(head[field]).keys()].filter((key) => keys.has(key));
    const portNames = usesPortNames ? [...base.ports, ...head.ports].flatMap(({ name }) => name ?? []) : [];
    return [
      ...named("role", [""]),
      ...named("addresses", [""]),
      ...named("label", tested("labels", podKeys)),
      ...named("namespace label", tested("namespaceLabels", namespaceKeys)),
      ...named("port", portNames),
    ].filter((fact) => factValue(fact, base) !== factValue(fact, head));
  }
}
