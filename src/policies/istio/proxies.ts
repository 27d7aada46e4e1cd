import { dig, listAt } from "../../support/unvalidated.ts";
import type { Pod } from "../topology/pods.ts";
import type { Topology } from "../topology/topology.ts";

/** `sidecar` or `gateway`, on a pod whose manifest has the proxy in it. */
export const PROXY = "@proxy";
/** `false` on a pod that opts out of injection by annotation. */
export const INJECT_ANNOTATION = "@inject";
export const INJECT = "sidecar.istio.io/inject";

function proxyOf(template: unknown): "sidecar" | "gateway" | undefined {
  const templates = dig(template, "metadata", "annotations", "inject.istio.io/templates");
  if (typeof templates === "string" && templates.includes("gateway")) return "gateway";
  const containers = [...listAt(template, "spec", "containers"), ...listAt(template, "spec", "initContainers")];
  const proxy = containers.find((container) => dig(container, "name") === "istio-proxy");
  if (!proxy) return undefined;
  if (containers.length === 1 || listAt(proxy, "args").includes("router")) return "gateway";
  // The image "auto" only holds settings for a proxy that the injector may or may not add.
  return dig(proxy, "image") === "auto" ? undefined : "sidecar";
}

/** The pod, with what its containers and annotations say of the mesh as labels. */
export function withProxyLabels(pod: Pod): Pod {
  const template = dig(pod.template.document.value, ...pod.template.path);
  const proxy = proxyOf(template);
  const annotation = dig(template, "metadata", "annotations", INJECT);
  const optsOut = !pod.labels.has(INJECT) && annotation != null && !/^(y|yes|true|on|)$/i.test(String(annotation));
  if (!proxy && !optsOut) return pod;
  const labels = new Map(pod.labels);
  if (proxy) labels.set(PROXY, proxy);
  if (optsOut) labels.set(INJECT_ANNOTATION, "false");
  return { ...pod, labels };
}

export function withProxies(topology: Topology): Topology {
  const workloads = topology.workloads.map((workload) => ({ ...workload, pods: workload.pods.map(withProxyLabels) }));
  return { ...topology, workloads };
}
