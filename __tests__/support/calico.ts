// Builders for Calico objects. A name is `namespace/name`, or a bare name for an object of the whole cluster.

export function calicoObject(kind, fullName, spec = {}, labels = undefined) {
  const [name, namespace] = fullName.split("/").reverse();
  const metadata = { name, ...(namespace && { namespace }), ...(labels && { labels }) };
  return { apiVersion: "projectcalico.org/v3", kind, metadata, spec };
}

export function calicoPolicy(name, spec) {
  return calicoObject(name.includes("/") ? "NetworkPolicy" : "GlobalNetworkPolicy", name, spec);
}

export function networkSet(name, labels, nets) {
  return calicoObject(name.includes("/") ? "NetworkSet" : "GlobalNetworkSet", name, { nets }, labels);
}

export function tier(name, order, defaultAction = undefined) {
  return calicoObject("Tier", name, { order, defaultAction });
}

export function hostEndpoint(name, labels, spec) {
  return calicoObject("HostEndpoint", name, { node: name, interfaceName: "eth0", ...spec }, labels);
}

export function serviceAccount(name, labels) {
  return { apiVersion: "v1", kind: "ServiceAccount", metadata: calicoObject("", name, {}, labels).metadata };
}
