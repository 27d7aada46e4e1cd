import { stringify } from "yaml";

// Builders for Kubernetes objects. A name is `namespace/name`.

function metadata(fullName) {
  const [namespace, name] = fullName.split("/");
  return { name, namespace };
}

export function toYaml(objects) {
  return [objects]
    .flat()
    .map((object) => stringify(object, { aliasDuplicateObjects: false, version: "1.1" }))
    .join("---\n");
}

export function namespace(name, labels = {}) {
  return { apiVersion: "v1", kind: "Namespace", metadata: { name, labels } };
}

/** Its pods are labelled `app: NAME` unless `labels` says otherwise. */
export function deployment(name, { labels = { app: metadata(name).name }, ports = undefined, ...podSpec } = {}) {
  const template = { metadata: { labels }, spec: { containers: [{ name: "main", ports }], ...podSpec } };
  return { apiVersion: "apps/v1", kind: "Deployment", metadata: metadata(name), spec: { template } };
}

export function service(name, ports, selector = { app: metadata(name).name }) {
  return { apiVersion: "v1", kind: "Service", metadata: metadata(name), spec: { selector, ports } };
}

export function networkPolicy(name, spec = {}) {
  return {
    apiVersion: "networking.k8s.io/v1",
    kind: "NetworkPolicy",
    metadata: metadata(name),
    spec: { podSelector: {}, ...spec },
  };
}

function clusterWide(version, kind, name, spec) {
  const apiVersion = `policy.networking.k8s.io/${version}`;
  return { apiVersion, kind, metadata: { name }, spec: { subject: { namespaces: {} }, ...spec } };
}

export function adminPolicy(name, priority, spec) {
  return clusterWide("v1alpha1", "AdminNetworkPolicy", name, { priority, ...spec });
}

export function baselinePolicy(spec) {
  return clusterWide("v1alpha1", "BaselineAdminNetworkPolicy", "default", spec);
}

export function clusterPolicy(name, tier, priority, spec) {
  return clusterWide("v1alpha2", "ClusterNetworkPolicy", name, { tier, priority, ...spec });
}

export function app(name) {
  return { matchLabels: { app: name } };
}
