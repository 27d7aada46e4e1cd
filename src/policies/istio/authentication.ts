import type { Field } from "../../manifests/field.ts";
import type { Manifest } from "../../manifests/manifest.ts";
import type { Origin } from "../../manifests/origin.ts";
import { sortBy } from "../../support/collections.ts";
import { anyOf, everyOf, implicit, type Match, NO_ONE, not } from "../match.ts";
import { PEER_AUTHENTICATION, readLabels, seniority, specOf } from "./kinds.ts";
import { levelOf, type Mesh, type Scope } from "./mesh.ts";
import { couldMeet, podsIn } from "./pods.ts";
import { mapRegion, type Region } from "./regions.ts";
import { warnOfRivals } from "./sidecars.ts";

/** A mode for one port, or for all that have none of their own. */
export type ModeSetting = {
  readonly port: number | undefined;
  readonly mode: "STRICT" | "PERMISSIVE" | "DISABLE";
  readonly origin: Origin;
};

export type Authentication = Scope & {
  readonly manifest: Manifest;
  /** The pods for which it is the one that counts at its level. */
  readonly subject: Match;
  /** Narrowest first. What they leave open is inherited. */
  readonly settings: readonly ModeSetting[];
};

function readMode(mtls: Field, port?: number): ModeSetting[] {
  const origin = mtls.only(["mode"]).get("mode");
  const mode = origin.oneOf(["UNSET", "DISABLE", "PERMISSIVE", "STRICT"], "UNSET");
  return mode === "UNSET" ? [] : [{ port, mode, origin }];
}

function readPortModes(field: Field): ModeSetting[] {
  return field.keys().flatMap((key) => {
    const isPort = /^\d+$/.test(key) && Number(key) >= 1 && Number(key) <= 65535;
    if (!isPort) field.get(key).fail("is not a port", "Use the pod's port number as the key");
    return readMode(field.get(key), Number(key));
  });
}

function ignored(field: Field, reason: string, remedy: string): [] {
  field.warn("ignored-rules", `is ignored ${reason}`, remedy);
  return [];
}

/** In order of precedence. */
export function readAuthentications({ reading, rootNamespace }: Mesh): Authentication[] {
  const all = reading.each(PEER_AUTHENTICATION, (root, { manifest, namespace }) => {
    const spec = specOf(root, ["selector", "mtls", "portLevelMtls"]);
    const [pods, perPort] = [readLabels(spec.get("selector"), "matchLabels"), spec.get("portLevelMtls")];
    const selects = pods.terms.length > 0;
    const byPort =
      selects || !perPort.present ? readPortModes(perPort) : ignored(perPort, "without a selector", "Add one");
    const settings = [...byPort, ...readMode(spec.get("mtls"))];
    const isRoot = namespace === rootNamespace;
    return {
      manifest,
      namespace: isRoot && !selects ? undefined : namespace,
      pods,
      settings:
        isRoot && selects
          ? ignored(spec, "in the root namespace, since it has a selector", "Move it to the pods' namespace")
          : settings,
    };
  });
  const sorted = sortBy(all, (policy) => `${levelOf(policy)} ${seniority(policy.manifest)}`);
  warnOfRivals(sorted, reading);
  // One that leaves ports open passes them to the next level, and not to a younger one of its own level.
  const inheriting: Scope[] = [];
  return sorted.map((policy) => {
    const elders = inheriting.filter(
      (elder) =>
        elder.namespace === policy.namespace &&
        levelOf(elder) === levelOf(policy) &&
        couldMeet(elder.pods, policy.pods),
    );
    if (policy.settings.every(({ port }) => port !== undefined)) inheriting.push(policy);
    const taken = anyOf(elders.map(({ namespace, pods }) => podsIn(namespace, pods)));
    return { ...policy, subject: everyOf([podsIn(policy.namespace, policy.pods), implicit(not(taken))]) };
  });
}

/** Where, within a scope, mutual TLS is off, so that no source has an identity. */
export function withoutMutualTls(policies: readonly Authentication[], scope: Scope, mesh: Mesh): Region {
  const near = policies.filter(
    ({ namespace, pods }) =>
      (namespace ?? scope.namespace) === (scope.namespace ?? namespace) && couldMeet(pods, scope.pods),
  );
  const disabledOn = (port: number | undefined): Match =>
    near.reduceRight((wider, { subject, settings }) => {
      const setting = settings.find((own) => own.port === port || own.port === undefined);
      if (!setting) return wider;
      return setting.mode === "DISABLE" ? anyOf([subject, wider]) : everyOf([not(subject), wider]);
    }, NO_ONE);
  const rest = disabledOn(undefined);
  const settings = near.flatMap((policy) => policy.settings);
  const ports = new Set(settings.flatMap(({ port }) => port ?? []));
  const byPort = Array.from(ports, (port) => [port, disabledOn(port)] as const).filter(([, { id }]) => id !== rest.id);
  const region = { rest, byPort: new Map(byPort), dependsOn: settings.map(({ origin }) => origin) };
  // Ambient mode always tunnels with mutual TLS.
  return mapRegion(region, (pods) => implicit(everyOf([pods, not(mesh.ambient)])));
}
