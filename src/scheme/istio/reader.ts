import { Field } from "../../manifests/field.ts";
import type { Manifest } from "../../manifests/manifest.ts";
import type { Origin } from "../../manifests/origin.ts";
import { podsIn } from "../../policies/istio/pods.ts";
import { anyOf, domain, everyOf, labelled, type Match, not } from "../../policies/match.ts";
import type { Service } from "../../policies/topology/services.ts";
import { EVERYTHING, type Selector } from "../../sets/selector.ts";
import type { Draft, Warning } from "../conventions.ts";
import { matchOfPods, targetsOf } from "../services.ts";

/** A config's Istio objects go by this group, so that the translator for reviews leaves them alone. */
export const SCHEME_GROUP = "istio";

export type IstioObject = { readonly manifest: Manifest; readonly namespace: string; readonly spec: Field };

function objectsOf(manifests: readonly Manifest[], kind: string, home: string): IstioObject[] {
  return manifests
    .filter((manifest) => manifest.group === SCHEME_GROUP && manifest.kind === kind)
    .map((manifest) => ({ manifest, namespace: manifest.namespace ?? home, spec: Field.of(manifest, []).get("spec") }));
}

/** The hosts of the ServiceEntries, each a peer of its own. */
export function externalHosts(manifests: readonly Manifest[]): string[] {
  const hosts = objectsOf(manifests, "ServiceEntry", "").flatMap(({ spec }) => spec.get("hosts").strings());
  return [...new Set(hosts.map((host) => host.toLowerCase()))];
}

/** What the readers of each kind share. */
export class Reader {
  readonly warnings: Warning[] = [];
  readonly hosts: readonly string[];
  readonly rootNamespace: string;
  /** Every address outside the cluster. It names no range, since that would bring IPv6 into view. */
  readonly outside: Match;

  constructor(readonly draft: Draft) {
    this.hosts = externalHosts(draft.manifests);
    this.rootNamespace = draft.world.settings.meshRootNamespace ?? "istio-config";
    const inCluster = labelled(EVERYTHING, EVERYTHING, ["pod", "host-network", "host"]);
    this.outside = not(anyOf([inCluster, ...this.hosts.map(domain)]));
  }

  objects(kind: string): IstioObject[] {
    return objectsOf(this.draft.manifests, kind, this.draft.world.settings.namespace);
  }

  warn(origin: Origin, problem: string): void {
    this.warnings.push({ origin, message: `${origin instanceof Field ? `${origin.label} ` : ""}${problem}.` });
  }

  /** Counts a warning for each of these keys that is there. */
  ignore(field: Field, keys: readonly string[]): void {
    for (const key of field.keys()) if (keys.includes(key)) this.warn(field.get(key), "is ignored in a scheme");
  }

  hasPods(match: Match): boolean {
    return this.draft.pods(match).length > 0;
  }

  /** The pods that a policy in a namespace selects. */
  selected(field: Field, pods: Selector, namespace: string): Match {
    if (pods.terms.length > 0 && !this.hasPods(podsIn(undefined, pods))) this.warn(field, "matches no pod");
    return podsIn(namespace === this.rootNamespace ? undefined : namespace, pods);
  }

  behind(service: Service): Match {
    return matchOfPods(this.draft.network.roster.namesOf(targetsOf(service, this.draft)));
  }

  /** The peer for one host, without those that it would cover as a pattern. */
  host(name: string): Match {
    const below = this.hosts.filter((other) => other !== name && name.startsWith("*") && other.endsWith(name.slice(1)));
    return everyOf([domain(name), ...below.map((other) => not(domain(other)))]);
  }
}
