import { noticeAt } from "../../manifests/field.ts";
import type { Manifest } from "../../manifests/manifest.ts";
import { groupBy, uniqueBy } from "../../support/collections.ts";
import type { Notice } from "../../support/notice.ts";
import { dig, listAt } from "../../support/unvalidated.ts";
import { matches } from "../match.ts";
import { describePolicy, type Policy } from "../policy.ts";
import { allPods } from "../topology/topology.ts";
import { notModelled } from "../unmodelled.ts";
import { DESTINATION_RULE, ENVOY_FILTER, REQUEST_AUTHENTICATION, SIDECAR } from "./kinds.ts";
import type { Mesh } from "./mesh.ts";
import { CLUSTER_SUFFIX, EXPORT_ANNOTATION } from "./registry.ts";

const WAYPOINT = "istio.io/use-waypoint";
const CAPTURE_ANNOTATION = /^traffic\.sidecar\.istio\.io\/(in|ex)clude/;

function leftOut(manifest: Manifest, what: string, meaning: unknown): Notice {
  const object = describePolicy({ manifest, namespace: manifest.namespace });
  return notModelled(manifest, `${object} ${what}, which is not modelled. Review it by hand.`, [object, meaning]);
}

/** The TLS modes of a DestinationRule that keep sources from showing their identity to pods. */
function foreignTlsModes({ value: { spec } }: Manifest): unknown[] {
  const host = String(dig(spec, "host"));
  if (host.includes(".") && !host.endsWith(CLUSTER_SUFFIX) && !/^\*(\.cluster)?\.local$/.test(host)) return [];
  return [spec, ...listAt(spec, "subsets")]
    .map((holder) => dig(holder, "trafficPolicy"))
    .flatMap((policy) => [policy, ...listAt(policy, "portLevelSettings")])
    .map((policy) => ({ host, port: dig(policy, "port"), mode: dig(policy, "tls", "mode") }))
    .filter(({ mode }) => mode !== undefined && mode !== "ISTIO_MUTUAL");
}

function ofPods({ topology, meshed }: Mesh): Notice[] {
  const pods = topology.workloads.flatMap((workload) => workload.pods.slice(0, 1));
  return pods.flatMap((pod) => {
    const annotations = dig(pod.template.document.value, ...pod.template.path, "metadata", "annotations");
    const capture = Object.entries(annotations ?? {}).filter(([key]) => CAPTURE_ANNOTATION.test(key));
    if (capture.length === 0 || !matches(meshed, pod)) return [];
    return [leftOut(pod.manifest, "changes which traffic its sidecar captures", Object.fromEntries(capture))];
  });
}

function ofRouting({ topology }: Mesh): Notice[] {
  const objects = [...topology.namespaces.values(), ...topology.services].flatMap(({ manifest }) => manifest ?? []);
  return objects.flatMap((manifest) => {
    const waypoint = dig(manifest.value, "metadata", "labels", WAYPOINT) ?? "none";
    const exportTo = dig(manifest.value, "metadata", "annotations", EXPORT_ANNOTATION) ?? "*";
    return [
      ...(waypoint === "none" ? [] : [leftOut(manifest, "sends its traffic through a waypoint", waypoint)]),
      ...(exportTo === "*"
        ? []
        : [leftOut(manifest, "loses the identity of sources that it is not exported to", exportTo)]),
    ];
  });
}

/**
 * Notices for what bears on the mesh's policies without being a policy that is modelled. These are common and seldom
 * matter, so they do not make a report partial; an edit to one is still a finding.
 */
export function noticesOfLeftOut(mesh: Mesh): Notice[] {
  const { reading } = mesh;
  const notices = [
    ...reading
      .peek(REQUEST_AUTHENTICATION)
      .map((own) => leftOut(own, "decides which tokens are valid", own.value.spec)),
    ...reading
      .peek(ENVOY_FILTER)
      .filter(({ value }) => /rbac|ext_authz/i.test(JSON.stringify(value.spec ?? "")))
      .map((own) => leftOut(own, "patches how proxies authorise requests", own.value.spec)),
    ...reading.peek(DESTINATION_RULE).flatMap((own) => {
      const modes = foreignTlsModes(own);
      return modes.length > 0 ? [leftOut(own, "makes its clients connect without their identity", modes)] : [];
    }),
    ...reading.peek(SIDECAR).flatMap((own) => {
      const proxy = dig(own.value, "spec", "outboundTrafficPolicy", "egressProxy");
      return proxy ? [leftOut(own, "sends unknown traffic through an egress proxy", proxy)] : [];
    }),
    ...ofPods(mesh),
    ...ofRouting(mesh),
  ];
  return notices.map((notice) => ({ ...notice, level: "info" }));
}

/** Says what was assumed of enrolment, and where it leaves policies with no declared pod to act on. */
export function noticesOfEnrolment(policies: readonly Policy[], mesh: Mesh): Notice[] {
  const { topology, meshed, assumed, rootNamespace, reading } = mesh;
  if (policies.length === 0 || topology.workloads.length === 0 || reading.settings.mesh === "none") return [];
  if (assumed) {
    const message =
      "No label enrols a namespace or a pod in the Istio mesh, so every pod is taken to have a sidecar. Set the mesh option if that is wrong.";
    return [{ level: "info", code: "mesh-assumed", message }];
  }
  const pods = groupBy(allPods(topology), ({ namespace }) => namespace);
  return uniqueBy(policies, ({ namespace }) => namespace).flatMap(({ namespace, manifest }) => {
    const declared = pods.get(namespace);
    if (namespace === rootNamespace || !declared || declared.some((pod) => matches(meshed, pod))) return [];
    const message = `No workload in ${namespace} is in the Istio mesh, so its Istio policies do not apply to them. Label the namespace, or set the mesh option.`;
    return [noticeAt(manifest, "warning", "not-in-mesh", message)];
  });
}
