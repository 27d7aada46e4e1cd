import type { Field } from "../../manifests/field.ts";
import { readLabels } from "../../policies/istio/kinds.ts";
import { levelOf, TCP, TIERS } from "../../policies/istio/mesh.ts";
import { podsIn } from "../../policies/istio/pods.ts";
import { CLUSTER_SUFFIX } from "../../policies/istio/registry.ts";
import { anyOf, coversDomain, everyOf, type Match, NO_ONE, not } from "../../policies/match.ts";
import type { Rule } from "../../policies/policy.ts";
import type { WrittenPolicy, WrittenRule } from "../conventions.ts";
import { strictly } from "../kubernetes/validation.ts";
import type { IstioObject, Reader } from "./reader.ts";
import { checkDnsName, someItems } from "./validation.ts";

export const SIDECAR_KIND = "IstioSidecar";

type Placed = IstioObject & { readonly level: number; readonly selected: Match };

function readHost(field: Field): { namespace: string; name: string } {
  const [, namespace, name] = /^([*.~]|[^/*.~]+)\/([^/]+)$/.exec(field.string()) ?? [];
  if (!namespace || !name) return field.fail(`is ${field.quoted()}`, 'Write NAMESPACE/HOST, as in "./*"');
  if (name !== "*") checkDnsName(field, name);
  return { namespace, name: name.toLowerCase() };
}

/** A cluster name counts by its first label alone, and a ServiceEntry is seen whatever its namespace. */
function imported(namespace: string, name: string, reader: Reader): Match {
  if (namespace === "~") return NO_ONE;
  const label = name.endsWith(CLUSTER_SUFFIX) || name === "*" ? name.split(".")[0] : undefined;
  const services = reader.draft.world.services.filter(
    (service) => ["*", service.namespace].includes(namespace) && ["*", service.name].includes(label ?? ""),
  );
  const hosts = reader.hosts.filter((host) => coversDomain(label === "*" ? label : name, host));
  return anyOf([...services.map((service) => reader.behind(service)), ...hosts.map((host) => reader.host(host))]);
}

/** `beyond` is what the outbound mode lets every listener reach. */
function readListener(origin: Field, { namespace: home, level }: Placed, beyond: Match, reader: Reader): WrittenRule {
  reader.ignore(strictly(origin, ["port", "bind", "captureMode", "hosts"]), ["port", "bind", "captureMode"]);
  const allow = { direction: "egress", action: "allow", traffic: TCP, origin } as const;
  const model = someItems(origin.get("hosts"))
    .map(readHost)
    .flatMap(({ namespace, name }): Rule[] => {
      if (namespace !== "." || level < 2)
        return [{ ...allow, peers: imported(namespace === "." ? home : namespace, name, reader) }];
      const homes = [...reader.draft.world.namespaces.keys()];
      return homes.map((own) => ({ ...allow, subject: podsIn(own), peers: imported(own, name, reader) }));
    });
  const empty = model.every(({ peers }) => peers.id === NO_ONE.id);
  return { origin, direction: "egress", model: [...model, { ...allow, peers: beyond }], empty, grants: true };
}

/** Unlike a real one, it refuses the pods that it does not import whatever its mode. */
function readSidecar(sidecar: Placed, subject: Match, reader: Reader): WrittenPolicy {
  const { manifest, namespace, spec, level } = sidecar;
  spec.get("ingress").items();
  reader.ignore(spec, ["ingress"]);
  const mode = strictly(spec.get("outboundTrafficPolicy"), ["mode", "egressProxy"]).get("mode");
  const isOpen =
    mode.oneOf(["ALLOW_ANY", "REGISTRY_ONLY"], reader.draft.world.settings.meshOutbound ?? "ALLOW_ANY") === "ALLOW_ANY";
  const directions = spec.get("egress").present ? (["egress"] as const) : [];
  const listeners = spec.get("egress").items();
  const rules = listeners.map((listener) => readListener(listener, sidecar, isOpen ? reader.outside : NO_ONE, reader));
  const shared = { manifest, namespace, subject };
  const model = {
    ...shared,
    tier: TIERS.outbound,
    order: level,
    tieBreak: manifest.name,
    isolates: directions,
    rules: rules.flatMap((rule) => rule.model),
  };
  return { ...shared, kind: SIDECAR_KIND, name: manifest.name, layer: "mesh", directions, rules, model: [model] };
}

function placed(object: IstioObject, reader: Reader): Placed {
  const field = strictly(object.spec.get("workloadSelector"), ["labels"]);
  const pods = readLabels(field, "labels");
  const isRoot = object.namespace === reader.rootNamespace;
  if (isRoot && pods.terms.length > 0) field.fail("is in the root namespace", "Remove it, or move the Sidecar");
  const level = levelOf({ namespace: isRoot ? undefined : object.namespace, pods });
  return { ...object, level, selected: reader.selected(field, pods, object.namespace) };
}

export function readSidecars(reader: Reader): WrittenPolicy[] {
  const sidecars = reader.objects("Sidecar").map((object) => placed(object, reader));
  return sidecars.map((sidecar, index) => {
    const { level, namespace, selected, spec } = sidecar;
    const rival = sidecars
      .slice(0, index)
      .filter((other) => other.level === level && other.namespace === namespace)
      .find((other) => level > 0 || reader.hasPods(everyOf([selected, other.selected])));
    if (rival) spec.fail(`selects pods that Sidecar ${rival.manifest.name} selects too`, "Merge the two");
    const narrower = sidecars.filter((other) => other.level < level && (level === 2 || other.namespace === namespace));
    return readSidecar(sidecar, everyOf([selected, not(anyOf(narrower.map((other) => other.selected)))]), reader);
  });
}
