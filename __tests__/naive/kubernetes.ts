// Follows the Kubernetes specification packet by packet, on plain objects. It imports nothing from src/.
//
// An end is `{ ip }` for an outside address, or a pod:
// `{ name, namespace, namespaceLabels, labels, ports, hostNetwork, ip }`. A packet is `{ from, to, protocol, port }`.

export function selects(selector, labels) {
  const expressions = (selector?.matchExpressions ?? []).every(({ key, operator, values }) => {
    if (operator === "In") return values.includes(labels[key]);
    if (operator === "NotIn") return !values.includes(labels[key]);
    return key in labels === (operator === "Exists");
  });
  return expressions && Object.entries(selector?.matchLabels ?? {}).every(([key, value]) => labels[key] === value);
}

export function inCidr(ip, cidr) {
  const bits = (address) =>
    address
      .split(".")
      .map((octet) => Number(octet).toString(2).padStart(8, "0"))
      .join("");
  const [network, length] = cidr.split("/");
  return bits(ip).startsWith(bits(network).slice(0, Number(length)));
}

export function isPod(end) {
  return "namespace" in end;
}

export function podsOf(objects) {
  const labelsOf = (name) => ({
    ...objects.findLast((object) => object.kind === "Namespace" && object.metadata.name === name)?.metadata.labels,
    "kubernetes.io/metadata.name": name,
  });
  return objects
    .filter(({ kind }) => kind === "Deployment")
    .map(({ metadata: { name, namespace }, spec: { template } }) => ({
      name: `${namespace}/${name}[Deployment]`,
      namespace,
      namespaceLabels: labelsOf(namespace),
      labels: template.metadata.labels,
      ports: template.spec.containers.flatMap((container) => container.ports ?? []),
      hostNetwork: template.spec.hostNetwork === true,
      serviceAccount: template.spec.serviceAccountName ?? "default",
    }));
}

function hasPortName(name, { to, protocol, port }) {
  const declared = to.ports ?? [];
  return declared.some(
    (own) => own.name === name && own.containerPort === port && (own.protocol ?? "TCP") === protocol,
  );
}

function peerOf(direction, packet) {
  return direction === "ingress" ? packet.from : packet.to;
}

function peersOf(rule) {
  return rule.from ?? rule.to ?? [];
}

/** Whether a NetworkPolicy selects the pod and covers the direction. */
export function isolates({ metadata, spec }, pod, direction) {
  const types = spec.policyTypes?.length ? spec.policyTypes : ["Ingress", ...(spec.egress?.length ? ["Egress"] : [])];
  const isListed = types.some((type) => type.toLowerCase() === direction);
  return isListed && metadata.namespace === pod.namespace && selects(spec.podSelector, pod.labels);
}

/** Whether any rule of a NetworkPolicy matches. */
export function admits({ metadata, spec }, direction, packet) {
  const other = peerOf(direction, packet);
  const peerMatches = ({ ipBlock, namespaceSelector, podSelector }) => {
    if (ipBlock) {
      return !isPod(other) && inCidr(other.ip, ipBlock.cidr) && !ipBlock.except?.some((cidr) => inCidr(other.ip, cidr));
    }
    if (!isPod(other) || !selects(podSelector, other.labels)) return false;
    return namespaceSelector
      ? selects(namespaceSelector, other.namespaceLabels)
      : other.namespace === metadata.namespace;
  };
  const portMatches = ({ protocol = "TCP", port, endPort = port }) => {
    if (protocol !== packet.protocol) return false;
    if (typeof port === "string") return hasPortName(port, packet);
    return port === undefined || (packet.port >= port && packet.port <= endPort);
  };
  return (spec[direction] ?? []).some(
    (rule) =>
      (!peersOf(rule).length || peersOf(rule).some(peerMatches)) &&
      (!rule.ports?.length || rule.ports.some(portMatches)),
  );
}

function clusterSelects({ namespaces, pods, networks }, end) {
  if (networks) return networks.some((cidr) => (end.ip ? inCidr(end.ip, cidr) : cidr === "0.0.0.0/0"));
  if (!isPod(end) || end.hostNetwork) return false;
  return selects(namespaces ?? pods.namespaceSelector, end.namespaceLabels) && selects(pods?.podSelector, end.labels);
}

function clusterPortMatches(item, packet) {
  const name = item.namedPort ?? item.destinationNamedPort;
  if (name) return hasPortName(name, packet);
  const old = item.portNumber ?? item.portRange;
  if (old && (old.protocol ?? "TCP") !== packet.protocol) return false;
  const port = old ?? item[packet.protocol.toLowerCase()]?.destinationPort;
  const { start = port?.port ?? port?.number, end = start } = port?.range ?? port ?? {};
  return packet.port >= start && packet.port <= end;
}

/** The action of the first matching rule of the tier `Admin` or `Baseline`, if there is one. */
export function clusterTierAction(objects, tier, pod, direction, packet) {
  const oldKind = tier === "Admin" ? "AdminNetworkPolicy" : "BaselineAdminNetworkPolicy";
  const rule = objects
    .filter(({ kind, spec }) => kind === oldKind || (kind === "ClusterNetworkPolicy" && spec.tier === tier))
    .filter(({ spec }) => clusterSelects(spec.subject, pod))
    .sort(
      (a, b) => (a.spec.priority ?? 1001) - (b.spec.priority ?? 1001) || (a.metadata.name < b.metadata.name ? -1 : 1),
    )
    .flatMap(({ spec }) => spec[direction] ?? [])
    .find(
      (candidate) =>
        peersOf(candidate).some((peer) => clusterSelects(peer, peerOf(direction, packet))) &&
        ((candidate.ports ?? candidate.protocols)?.some((item) => clusterPortMatches(item, packet)) ?? true),
    );
  return rule?.action === "Accept" ? "Allow" : rule?.action;
}

export function networkPoliciesOf(objects) {
  return objects.filter(({ kind, apiVersion }) => kind === "NetworkPolicy" && apiVersion === "networking.k8s.io/v1");
}

export function sideAllows(objects, pod, direction, packet) {
  if (!isPod(pod)) return true;
  const admin = clusterTierAction(objects, "Admin", pod, direction, packet);
  if (admin === "Allow" || admin === "Deny") return admin === "Allow";
  const isolating = networkPoliciesOf(objects).filter((policy) => isolates(policy, pod, direction));
  if (isolating.length > 0) return isolating.some((policy) => admits(policy, direction, packet));
  return clusterTierAction(objects, "Baseline", pod, direction, packet) !== "Deny";
}

export function allows(objects, packet) {
  return sideAllows(objects, packet.from, "egress", packet) && sideAllows(objects, packet.to, "ingress", packet);
}
