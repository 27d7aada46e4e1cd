import { admits, clusterTierAction, inCidr, isolates, networkPoliciesOf, podsOf } from "./kubernetes.ts";

// Follows Calico's documentation packet by packet, on plain objects and IPv4. It imports nothing from src/.
//
// Ends are those of ./kubernetes.ts, and hosts: `{ name, host, ip, labels, profiles }`. A pod has an `address` that the
// manifests do not show. A packet may also have `sourcePort`, `type` and `code`.

const NAMESPACE = "projectcalico.org/namespace";
const ACCOUNT = "projectcalico.org/serviceaccount";
const compiled = new Map();

/** Rewrites the selector as JavaScript, which has the same operators once each test is in parentheses. */
export function holds(selector, labels, all = true) {
  const tests = {
    "==": (label, value) => `${label} === ${value}`,
    "!=": (label, value) => `${label} !== ${value}`,
    in: (label, values) => `[${values.slice(1, -1)}].includes(${label})`,
    "not in": (label, values) => `![${values.slice(1, -1)}].includes(${label})`,
    contains: (label, value) => `${label}?.includes(${value}) === true`,
    "starts with": (label, value) => `${label}?.startsWith(${value}) === true`,
    "ends with": (label, value) => `${label}?.endsWith(${value}) === true`,
  };
  const atom = /all\(\)|has\((.*?)\)|([\w./-]+) (==|!=|in|not in|contains|starts with|ends with) ('.*?'|\{.*?\})/g;
  if (!compiled.has(selector)) {
    const code = selector.replace(atom, (_, present, key, operator, value) => {
      if (key) return `(${tests[operator](`labels["${key}"]`, value)})`;
      return present ? `("${present}" in labels)` : "all";
    });
    compiled.set(selector, new Function("labels", "all", `return ${code || "true"}`));
  }
  return compiled.get(selector)(labels, all);
}

function ofKind(objects, ...kinds) {
  return objects.filter(({ apiVersion, kind }) => apiVersion.includes("calico") && kinds.includes(kind));
}

function named(objects, kind, name) {
  return ofKind(objects, kind).find(({ metadata }) => metadata.name === name);
}

function prefixed(prefix, labels) {
  return Object.fromEntries(Object.entries(labels).map(([key, value]) => [prefix + key, value]));
}

export function hostsOf(objects) {
  return ofKind(objects, "HostEndpoint").map(({ metadata, spec: { expectedIPs, profiles = [] } }) => {
    const inherited = profiles.map((name) => named(objects, "Profile", name)?.spec.labelsToApply);
    const labels = Object.assign({}, ...inherited.toReversed(), metadata.labels);
    return { name: `${metadata.name}[HostEndpoint]`, host: true, ip: expectedIPs[0], labels, profiles };
  });
}

export function endpointsOf(objects) {
  return [...podsOf(objects), ...hostsOf(objects)];
}

/** The three sets of labels that selectors can test. */
function labelsOf(objects, { labels = {}, namespace, serviceAccount }) {
  if (!namespace) return { own: labels, namespace: {}, account: {} };
  const find = (kind, name, home) =>
    objects.find((o) => o.kind === kind && o.metadata.name === name && o.metadata.namespace === home)?.metadata.labels;
  const names = { "kubernetes.io/metadata.name": namespace, "projectcalico.org/name": namespace };
  const ofNamespace = { ...find("Namespace", namespace), ...names };
  const own = { ...labels, ...prefixed("pcns.", ofNamespace), [NAMESPACE]: namespace };
  if (!serviceAccount) return { own, namespace: ofNamespace, account: {} };
  const account = { ...find("ServiceAccount", serviceAccount, namespace), "projectcalico.org/name": serviceAccount };
  const automatic = { [ACCOUNT]: serviceAccount, "projectcalico.org/orchestrator": "k8s" };
  return { own: { ...own, ...prefixed("pcsa.", account), ...automatic }, namespace: ofNamespace, account };
}

function fits(objects, object, { selector, notSelector, namespaceSelector, serviceAccounts }, home) {
  const { own, namespace, account } = labelsOf(objects, object);
  if (namespaceSelector === "global()") {
    if (object.namespace) return false;
  } else if (namespaceSelector) {
    if (!holds(namespaceSelector, namespace, NAMESPACE in own)) return false;
  } else if (home && object.namespace !== home) return false;
  return (
    holds(selector ?? "", own) &&
    !(notSelector && holds(notSelector, own)) &&
    holds(serviceAccounts?.selector ?? "", account, ACCOUNT in own) &&
    (serviceAccounts?.names?.includes(object.serviceAccount) ?? true)
  );
}

function isEndpoint(end) {
  return end.host || "namespace" in end;
}

function selectorsMatch(objects, side, home, end) {
  const sets = ofKind(objects, "NetworkSet", "GlobalNetworkSet")
    .filter(({ spec }) => spec.nets.some((cidr) => inCidr(end.ip ?? end.address, cidr)))
    .map(({ metadata }) => metadata);
  const owners = isEndpoint(end) ? [end, ...sets] : sets;
  if (side.selector || side.namespaceSelector || side.serviceAccounts || (home && side.notSelector)) {
    return owners.some((owner) => fits(objects, owner, side, home));
  }
  return !side.notSelector || !owners.some((owner) => fits(objects, owner, { selector: side.notSelector }));
}

function sideMatches(objects, side, home, end, port, protocol) {
  const hasAddress = (cidr) => inCidr(end.ip ?? end.address, cidr);
  const isPort = (item) => {
    const [first, last = first] = String(item).split(":").map(Number);
    if (!Number.isNaN(first)) return port >= first && port <= last;
    return end.ports?.some((own) => own.name === item && own.containerPort === port && own.protocol === protocol);
  };
  return (
    selectorsMatch(objects, side, home, end) &&
    (side.nets?.some(hasAddress) ?? true) &&
    !side.notNets?.some(hasAddress) &&
    (side.ports?.some(isPort) ?? true) &&
    !side.notPorts?.some(isPort)
  );
}

function servesPacket(objects, { name, namespace }, end, packet) {
  const { spec } = objects.find((o) => o.kind === "Service" && o.metadata.name === name);
  const isBackend = end.namespace === namespace && Object.entries(spec.selector).every(([k, v]) => end.labels[k] === v);
  if (!isBackend || !packet) return isBackend;
  const ports = spec.ports.filter(({ protocol }) => protocol === packet.protocol).map(({ targetPort }) => targetPort);
  return sideMatches(objects, { ports }, undefined, end, packet.port, packet.protocol);
}

function ruleMatches(objects, rule, home, packet) {
  const { source = {}, destination = {} } = rule;
  const isIcmp = ({ type, code = packet.code }) => packet.type === type && packet.code === code;
  return (
    String(rule.protocol ?? packet.protocol) === packet.protocol &&
    String(rule.notProtocol) !== packet.protocol &&
    (!rule.icmp || isIcmp(rule.icmp)) &&
    !(rule.notICMP && isIcmp(rule.notICMP)) &&
    rule.ipVersion !== 6 &&
    (!source.services || servesPacket(objects, source.services, packet.from)) &&
    (!destination.services || servesPacket(objects, destination.services, packet.to, packet)) &&
    sideMatches(objects, source, home, packet.from, packet.sourcePort, packet.protocol) &&
    sideMatches(objects, destination, home, packet.to, packet.port, packet.protocol)
  );
}

function firstAction(objects, { metadata, spec }, direction, packet) {
  const decides = (rule) => rule.action !== "Log" && ruleMatches(objects, rule, metadata.namespace, packet);
  return spec[direction]?.find(decides)?.action;
}

function typesOf({ apiVersion, spec }) {
  if (spec.types?.length) return spec.types.map((type) => type.toLowerCase());
  if (apiVersion.startsWith("crd.")) return ["ingress", "egress"];
  return spec.egress?.length ? [...(spec.ingress?.length ? ["ingress"] : []), "egress"] : ["ingress"];
}

function governs(objects, policy, end, direction) {
  const { selector, namespaceSelector, serviceAccountSelector } = policy.spec;
  const subject = { selector, namespaceSelector, serviceAccounts: { selector: serviceAccountSelector } };
  return (
    isEndpoint(end) && typesOf(policy).includes(direction) && fits(objects, end, subject, policy.metadata.namespace)
  );
}

function byOrderThenName(a, b) {
  return a.order === b.order ? (a.name < b.name ? -1 : 1) : (a.order ?? Infinity) - (b.order ?? Infinity);
}

/** What each tier does with the packet, in order: Allow, Deny, Pass or nothing. */
function tierActions(objects, end, direction, packet, stage) {
  const stageOf = ({ spec }) => (spec.doNotTrack ? "doNotTrack" : spec.preDNAT ? "preDNAT" : undefined);
  const policies = ofKind(objects, "NetworkPolicy", "GlobalNetworkPolicy")
    .filter((policy) => stageOf(policy) === stage && governs(objects, policy, end, direction))
    .map((policy) => ({
      tier: policy.spec.tier ?? "default",
      order: policy.spec.order,
      name: `${policy.metadata.name}/${policy.metadata.namespace ?? ""}/${policy.kind}`,
      action: firstAction(objects, policy, direction, packet),
    }));
  for (const policy of end.host ? [] : networkPoliciesOf(objects)) {
    if (!isolates(policy, end, direction)) continue;
    const name = `${policy.metadata.name}/${policy.metadata.namespace}/KubernetesNetworkPolicy`;
    policies.push({ tier: "default", order: 1000, name, action: admits(policy, direction, packet) && "Allow" });
  }
  const custom = ofKind(objects, "Tier").map(({ metadata, spec }) => ({ name: metadata.name, ...spec }));
  const calico = [{ name: "default", order: 1e6 }, ...custom].map(({ name, order, defaultAction = "Deny" }) => {
    const members = policies.filter(({ tier }) => tier === name).sort(byOrderThenName);
    const atTheEnd = members.length > 0 && !stage ? defaultAction : undefined;
    return { name, order, action: members.find(({ action }) => action)?.action ?? atTheEnd };
  });
  // An admin policy's networks match a pod of unknown address only if they cover the whole pod range.
  const inRange = (other) => (other.ip ? other : { ...other, ip: "10.0.0.0" });
  const cluster = Object.entries(end.host ? {} : { Admin: 1e3, Baseline: 1e7 }).map(([name, order]) => ({
    name,
    order,
    action: clusterTierAction(objects, name, end, direction, { ...packet, to: inRange(packet.to) }),
  }));
  return [...calico, ...cluster].sort(byOrderThenName).map(({ action }) => action);
}

function isFailsafe(direction, { protocol, port }) {
  const tcp = [179, 2379, 2380, 5473, 6443, 6666, 6667];
  const open = { ingress: { TCP: [...tcp, 22], UDP: [68] }, egress: { TCP: tcp, UDP: [53, 67] } };
  return open[direction][protocol]?.includes(port);
}

function profilesAllow(objects, host, direction, packet) {
  for (const name of host.profiles) {
    const profile = named(objects, "Profile", name);
    if (!profile) return name === "projectcalico-default-allow";
    const action = firstAction(objects, profile, direction, packet);
    if (action) return action === "Allow";
  }
  return false;
}

export function sideAllows(objects, end, direction, packet) {
  if (!end.host && !("namespace" in end)) return true;
  if (end.host && isFailsafe(direction, packet)) return true;
  const stages = end.host ? ["doNotTrack", "preDNAT", undefined] : [undefined];
  const actions = stages.flatMap((stage) => tierActions(objects, end, direction, packet, stage));
  const verdict = actions.find((action) => action === "Allow" || action === "Deny");
  return verdict ? verdict === "Allow" : !end.host || profilesAllow(objects, end, direction, packet);
}

export function allows(objects, packet) {
  return sideAllows(objects, packet.from, "egress", packet) && sideAllows(objects, packet.to, "ingress", packet);
}
