import { type Field, noticeAt } from "../../manifests/field.ts";
import type { Manifest } from "../../manifests/manifest.ts";
import type { Origin } from "../../manifests/origin.ts";
import { sortBy } from "../../support/collections.ts";
import { readPortNumber } from "../kubernetes/fields.ts";
import { coversDomain } from "../match.ts";
import type { Reading } from "../reading.ts";
import { readLabels, SIDECAR, SPEC_KEYS, seniority, specOf } from "./kinds.ts";
import { levelOf, type Mesh, type Scope } from "./mesh.ts";
import { CLUSTER_SUFFIX, type MeshService } from "./registry.ts";

/** A pattern for services. The namespace `.` is that of the pod that connects. */
type HostPattern = { readonly namespace: string; readonly name: string };

export type Import = HostPattern & {
  /** The one service port that it is for. */
  readonly port: number | undefined;
  readonly except: readonly HostPattern[];
  readonly origin: Origin;
};

export type Sidecar = Scope & {
  readonly manifest: Manifest;
  readonly imports: readonly Import[];
  /** What makes it refuse all that it does not import, if anything does. */
  readonly registryOnly: Origin | undefined;
  readonly origin: Origin;
};

export function importOfEverything(origin: Origin): Import {
  return { namespace: "*", name: "*", port: undefined, except: [], origin };
}

function readListener(field: Field): Import[] {
  field.only(["port", "bind", "captureMode", "hosts"]);
  const number = field.get("port").get("number");
  const port = number.present && number.value !== 0 ? readPortNumber(number) : undefined;
  const items = field.get("hosts").items();
  if (items.length === 0) field.get("hosts").fail("names no host", 'List at least one; "~/*" imports nothing');
  const hosts = items.map((origin) => {
    const [, namespace, name] = /^([^/]+)\/([^/]+)$/.exec(origin.string()) ?? [];
    if (!namespace || !name) return origin.fail(`is ${origin.quoted()}`, 'Write NAMESPACE/HOST, as in "./*"');
    return { namespace, name: name.toLowerCase(), origin };
  });
  const except = hosts
    .filter(({ namespace }) => /^~./.test(namespace))
    .map(({ namespace, name }) => ({ namespace: namespace.slice(1), name }));
  return hosts.filter(({ namespace }) => !namespace.startsWith("~")).map((host) => ({ ...host, port, except }));
}

/** Istio leaves it undefined which of two objects with the same scope applies. In practice it is the older. */
export function warnOfRivals(sorted: readonly (Scope & { manifest: Manifest })[], reading: Reading): void {
  const first = new Map<string, Manifest>();
  for (const { namespace, pods, manifest } of sorted) {
    const scope = `${namespace} ${pods.id}`;
    const winner = first.get(scope);
    if (!winner) first.set(scope, manifest);
    else {
      const message = `${manifest.kind} ${manifest.name} selects the same pods as ${winner.name}, which is read as the one that applies. Merge them.`;
      reading.notices.push(noticeAt(manifest, "warning", "mesh-overlap", message));
    }
  }
}

/** In order of precedence. */
export function readSidecars({ reading, rootNamespace, registryOnly }: Mesh): Sidecar[] {
  const sidecars = reading.each(SIDECAR, (root, { manifest, namespace }): Sidecar => {
    const spec = specOf(root, SPEC_KEYS.Sidecar);
    const pods = readLabels(spec.get("workloadSelector"), "labels");
    const listeners = spec.get("egress").items();
    const mode = spec.get("outboundTrafficPolicy").only(["mode", "egressProxy"]).get("mode");
    const own = mode.present && mode.oneOf(["ALLOW_ANY", "REGISTRY_ONLY"]) === "REGISTRY_ONLY" ? mode : undefined;
    return {
      manifest,
      namespace: namespace === rootNamespace && pods.terms.length === 0 ? undefined : namespace,
      pods,
      imports: listeners.length > 0 ? listeners.flatMap(readListener) : [importOfEverything(spec)],
      registryOnly: mode.present ? own : registryOnly?.origin,
      origin: mode.present ? mode : manifest,
    };
  });
  const sorted = sortBy(sidecars, (sidecar) => `${levelOf(sidecar)} ${seniority(sidecar.manifest)}`);
  warnOfRivals(sorted, reading);
  return sorted;
}

function takesIn({ namespace, name }: HostPattern, home: string | undefined, service: Named): boolean {
  const isNear = namespace === "*" || (namespace === "." ? home : namespace) === service.namespace;
  return isNear && coversDomain(name, service.host);
}

type Named = Pick<MeshService, "namespace" | "host">;

/** Whether a pod in the namespace `home` imports the service through this entry. */
export function isImported(entry: Import, home: string | undefined, service: Named): boolean {
  return takesIn(entry, home, service) && !entry.except.some((pattern) => takesIn(pattern, home, service));
}

/** Stands for any Service of a namespace. */
export function anyServiceOf(namespace: string): Named {
  return { namespace, host: `*.${namespace}${CLUSTER_SUFFIX}` };
}

/** The Service that a host names, if it has the form of one. */
export function serviceNamed(host: string): { name: string; namespace: string } | undefined {
  const [, name, namespace] = /^([^.*]+)\.([^.]+)\.svc\.cluster\.local$/.exec(host) ?? [];
  return name && namespace ? { name, namespace } : undefined;
}
