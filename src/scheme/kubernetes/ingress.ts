import type { Peers } from "../../engine/roster.ts";
import { Field } from "../../manifests/field.ts";
import type { Manifest } from "../../manifests/manifest.ts";
import { readPortNumber } from "../../policies/kubernetes/fields.ts";
import type { Rule, Tier } from "../../policies/policy.ts";
import type { Service } from "../../policies/topology/services.ts";
import * as intervals from "../../sets/intervals.ts";
import { namedPort, ports } from "../../sets/ports.ts";
import { ALL, intersect, NONE, subtract, unionAll } from "../../sets/traffic.ts";
import type { Contribution, Draft, Warning, WrittenPolicy } from "../conventions.ts";
import { matchOfPods, targetsOf } from "../services.ts";
import { claimsOf, overHttp } from "./ingress-paths.ts";
import { strictly } from "./validation.ts";

export const INGRESS_KIND = "K8sIngress";

const INGRESS_TIER: Tier = { layer: "ingress", name: "routes", order: 0 };

/** The requests of a backend that leads nowhere are left to the default backend. */
type Destination = Pick<Rule, "peers" | "traffic"> | "nowhere";

export function isIngress({ kind, apiVersion }: Manifest): boolean {
  return kind === "Ingress" && apiVersion.includes("k8s");
}

export function controllerPods(draft: Draft): Peers {
  const services = draft.world.services.filter(({ namespace, name }) =>
    `${namespace}/${name}`.includes("ingress-nginx"),
  );
  return intervals.unionAll(services.map((service) => targetsOf(service, draft)));
}

class IngressReader {
  readonly warnings: Warning[] = [];
  private readonly services: ReadonlyMap<string, Service>;
  private readonly controllers: readonly string[];

  constructor(private readonly draft: Draft) {
    this.services = new Map(draft.world.services.map((service) => [`${service.namespace}/${service.name}`, service]));
    this.controllers = draft.network.roster.namesOf(controllerPods(draft));
  }

  /** An Ingress, as a policy that lets its controller send only what it routes. */
  read(manifest: Manifest): WrittenPolicy {
    const { name, namespace = this.draft.world.settings.namespace } = manifest;
    const spec = Field.of(manifest, []).get("spec");
    if (!spec.present) spec.missing();
    if (this.controllers.length === 0) {
      this.warnings.push({ origin: manifest, message: `Ingress ${namespace}/${name} has no controller pod.` });
    }
    const rules = this.routes(strictly(spec, ["defaultBackend", "ingressClassName", "rules", "tls"]), namespace);
    const subject = matchOfPods(this.controllers);
    return {
      manifest,
      kind: INGRESS_KIND,
      namespace,
      name,
      layer: "ingress",
      subject,
      directions: ["egress"],
      rules: rules.map((rule) => ({
        origin: rule.origin,
        direction: "egress",
        model: [rule],
        empty: false,
        grants: true,
      })),
      model: [
        { manifest, namespace, tier: INGRESS_TIER, order: 0, tieBreak: name, subject, isolates: ["egress"], rules },
      ],
    };
  }

  private routes(spec: Field, namespace: string): Rule[] {
    const claims = claimsOf(spec).map((claim) => ({ ...claim, to: this.destination(claim.backend, namespace) }));
    const backend = spec.get("defaultBackend");
    if (backend.present) {
      const claimed = unionAll(claims.filter(({ to }) => typeof to !== "string").map(({ requests }) => requests));
      claims.push({ backend, requests: subtract(ALL, claimed), to: this.destination(backend, namespace) });
    }
    return claims.flatMap(({ backend: origin, requests, to }): Rule[] => {
      if (typeof to === "string" || requests === NONE) return [];
      return [
        {
          direction: "egress",
          action: "allow",
          peers: to.peers,
          traffic: intersect(to.traffic, overHttp(requests)),
          origin,
        },
      ];
    });
  }

  private destination(backend: Field, namespace: string): Destination {
    const [resource, named] = [strictly(backend, ["resource", "service"]).get("resource"), backend.get("service")];
    if (resource.present && named.present) backend.fail("has both a resource and a service", "Keep one");
    if (resource.present) return this.dropped(resource, "is not a Service, so it is left out");
    const port = strictly(strictly(named, ["name", "port"]).get("port"), ["name", "number"]);
    const [name, number] = [port.get("name"), port.get("number")];
    const service = this.services.get(`${namespace}/${named.get("name").string()}`);
    if (name.present && number.present) port.fail("has both a name and a number", "Keep one");
    const wanted = name.present ? name.string() : readPortNumber(number);
    if (!service) return this.dropped(named, "names a Service that is not declared");
    const target = service.ports.find((own) => own.name === wanted || own.port === wanted)?.targetPort;
    if (target === undefined) return this.dropped(port, "is not a port of the Service");
    const pods = this.draft.network.roster.namesOf(targetsOf(service, this.draft));
    if (pods.length === 0) return "nowhere";
    return {
      peers: matchOfPods(pods),
      traffic: typeof target === "string" ? namedPort(target, "TCP") : ports("TCP", target),
    };
  }

  private dropped(origin: Field, problem: string): Destination {
    this.warnings.push({ origin, message: `${origin.label} ${problem}.` });
    return "nowhere";
  }
}

export function readIngresses(draft: Draft): Contribution {
  const reader = new IngressReader(draft);
  return {
    policies: draft.manifests.filter(isIngress).map((manifest) => reader.read(manifest)),
    warnings: reader.warnings,
  };
}
