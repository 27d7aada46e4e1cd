import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  DIRECTIONS,
  OPERATORS,
  controllerPod,
  controllerTable,
  describePolicy
} from "./chunk-XCNM6BNB.js";
import {
  CONTROLLERS
} from "./chunk-NYJONWXV.js";
import {
  EVERY_ADDRESS,
  IPV4,
  IPV6,
  formatAddresses,
  parseAddress,
  parseCidr
} from "./chunk-RYJRX4AN.js";
import {
  DOMAIN_SUFFIX,
  ENTIRE_CLUSTER,
  NAMESPACE_NAME,
  NODE_NAME,
  NO_LABELS,
  SERVICE_ACCOUNT,
  bareEndpoint,
  describePods,
  domainEndpoint,
  example,
  inNamespace,
  intersectSelectors,
  isSatisfiable,
  namespaceOf,
  podSelector,
  satisfies
} from "./chunk-QPVSDLXF.js";
import {
  ALL,
  ALL_PORTS,
  EVERYTHING,
  HOST,
  HTTP,
  ICMP_CODE,
  ICMP_TYPE,
  METHOD,
  NONE,
  PATH,
  PORT,
  PORT_PROTOCOLS,
  PROTOCOL_NUMBERS,
  SOURCE_PORT,
  StepsBuilder,
  both,
  condition,
  covers,
  covers2,
  describeSelector,
  equal,
  extend,
  fromAscending,
  has,
  holds,
  inspectionSwitch,
  intersect,
  intersect2,
  intersectAll,
  isPlain,
  mapSteps,
  matching,
  measuredCondition,
  members,
  namedPort,
  negate,
  overlaps,
  overlaps2,
  partition,
  pieces,
  plainValue,
  portNamesKey,
  ports,
  portsOnly,
  protocol,
  range,
  rank,
  resolvePortNames,
  runs,
  selector,
  size,
  subtract,
  subtract2,
  term,
  union,
  union2,
  unionAll,
  unionAll2,
  when,
  withLabels,
  within,
  zipSteps
} from "./chunk-LFUZRV4W.js";
import {
  Field,
  YAMLException,
  dig,
  isRecord,
  listAt,
  noticeAt,
  parseYaml,
  placeOf,
  suggest
} from "./chunk-SAZTILDQ.js";
import {
  BoundedCache
} from "./chunk-OSDUC4VB.js";
import {
  InputError,
  NOT_MODELLED
} from "./chunk-RXYQL3BF.js";
import {
  append,
  at,
  compare,
  groupBy,
  remember,
  sortBy,
  uniqueBy
} from "./chunk-UIFFESXX.js";

// src/policies/match.ts
var ANYONE = { kind: "every", of: [], id: "every()" };
var NO_ONE = { kind: "any", of: [], id: "any()" };
var HYPOTHETICAL = { kind: "hypothetical", id: "hypothetical" };
var labelledMatches = new BoundedCache(5e5);
function labelled(namespaces, pods, roles) {
  const id = [roles, namespaces.id, pods.id].join("/");
  return remember(labelledMatches, id, () => {
    const named2 = namespaces.terms.find(({ key, test: test2 }) => key === NAMESPACE_NAME && test2 === "exists");
    if (!named2) return { kind: "labelled", selector: podSelector(namespaces, pods), roles, id };
    return named2.negated ? NO_ONE : labelled(selector(namespaces.terms.filter((term2) => term2 !== named2)), pods, roles);
  });
}
function podsMatching(namespaces, pods) {
  return labelled(namespaces, pods, ["pod", "host-network"]);
}
function outside(addresses) {
  return { kind: "addresses", addresses, pods: "none", id: `outside:${addresses.join()}` };
}
function addressed(addresses, podRange) {
  const pods = covers(addresses, podRange) ? "unaddressed too" : "addressed";
  return { kind: "addresses", addresses, pods, id: `${pods}:${addresses.join()}` };
}
function domain(pattern) {
  return { kind: "domain", pattern, id: `domain:${pattern}` };
}
function combine(kind, matches2, absorbing) {
  if (matches2.length === 1) return matches2[0];
  if (matches2.some(({ id }) => id === absorbing.id)) return absorbing;
  const flat = matches2.flatMap((match) => match.kind === kind && !("implicit" in match) ? match.of : [match]);
  const of = sortBy(uniqueBy(flat, idOf), idOf);
  return of.length === 1 ? of[0] : { kind, of, id: `${kind}(${of.map(idOf).join("")})` };
}
function idOf({ id }) {
  return id;
}
function anyOf(matches2) {
  return combine("any", matches2, ANYONE);
}
function everyOf(matches2) {
  return combine("every", matches2, NO_ONE);
}
function not(match) {
  if (match.id === ANYONE.id) return NO_ONE;
  if (match.id === NO_ONE.id) return ANYONE;
  return match.kind === "not" ? match.of : { kind: "not", of: match, id: `not(${match.id})` };
}
function implicit(match) {
  if (match.id === ANYONE.id || match.id === NO_ONE.id) return match;
  return { kind: "every", of: [match], implicit: true, id: `implicit(${match.id})` };
}
function matches(match, endpoint) {
  switch (match.kind) {
    case "labelled":
      return match.roles.includes(endpoint.role) && satisfies(endpoint.labels, match.selector.pods) && satisfies(endpoint.namespaceLabels, match.selector.namespaces);
    case "addresses":
      return matchesAddress(match, endpoint);
    case "domain":
      return endpoint.role === "domain" && coversDomain(match.pattern, endpoint.name.slice(0, -DOMAIN_SUFFIX.length));
    case "hypothetical":
      return endpoint.hypothetical === true;
    case "any":
      return match.of.some((part) => matches(part, endpoint));
    case "every":
      return match.of.every((part) => matches(part, endpoint));
    case "not":
      return !matches(match.of, endpoint);
  }
}
function matchesAddress({ addresses, pods }, endpoint) {
  const isPod = endpoint.role === "pod" || endpoint.role === "host-network";
  if (isPod && pods === "none") return false;
  if (endpoint.addresses.length > 0) return overlaps(addresses, endpoint.addresses);
  return endpoint.role === "pod" ? pods === "unaddressed too" : covers(addresses, IPV4);
}
function coversDomain(pattern, name) {
  return pattern === name || pattern.startsWith("*") && name.endsWith(pattern.slice(1));
}
function leavesOf(match) {
  if (match.kind === "not") return leavesOf(match.of);
  return match.kind === "any" || match.kind === "every" ? match.of.flatMap(leavesOf) : [match];
}
function podSelectorsOf(match) {
  switch (match.kind) {
    case "labelled":
      return match.roles.includes("pod") ? [match.selector] : [];
    case "addresses":
      return match.pods === "unaddressed too" ? [ENTIRE_CLUSTER] : [];
    case "domain":
      return [];
    case "hypothetical":
      return [ENTIRE_CLUSTER];
    case "any":
      return match.of.flatMap(podSelectorsOf);
    case "not":
      return [ENTIRE_CLUSTER, ...podSelectorsOf(match.of)];
    case "every":
      return match.implicit ? [ENTIRE_CLUSTER] : match.of.reduce(narrowedBy, [ENTIRE_CLUSTER]);
  }
}
var MOST_COMBINATIONS = 1024;
function narrowedBy(selectors, match) {
  const others = podSelectorsOf(match);
  if (selectors.length * others.length > MOST_COMBINATIONS) return uniqueBy([...selectors, ...others], idOf);
  return uniqueBy(
    selectors.flatMap((a) => others.flatMap((b) => intersectSelectors(a, b) ?? [])),
    idOf
  );
}

// src/engine/stretches.ts
function stretchesOf(steps) {
  const stretches = [];
  let previous;
  for (const step of steps) {
    if (previous?.tier !== step.tier || previous.action !== step.action) stretches.push([]);
    at(stretches, stretches.length - 1).push(step);
    previous = step;
  }
  return stretches;
}

// src/engine/condense.ts
var FEW = 8;
function condensed(steps, keyOf) {
  if (steps.length <= FEW) return steps;
  return stretchesOf(steps).flatMap(
    (stretch) => Array.from(
      groupBy(stretch, keyOf).values(),
      (alike) => alike.length === 1 ? at(alike, 0) : { ...at(alike, 0), traffic: unionAll2(alike.map(({ traffic }) => traffic)) }
    )
  );
}

// src/engine/rulebook.ts
function originOf({ rule, policy }) {
  return rule?.origin ?? policy.manifest;
}
function allowedFrom({ action, traffic }, after, nextTier) {
  switch (action) {
    case "allow":
      return union2(after, traffic);
    case "deny":
      return subtract2(after, traffic);
    case "pass":
      return union2(subtract2(after, traffic), intersect2(nextTier, traffic));
  }
}
function homeOf(subject) {
  if (subject.kind === "every") return subject.of.map(homeOf).find((home) => home !== void 0);
  return subject.kind === "labelled" ? namespaceOf(subject.selector) : void 0;
}
function compareTiers(a, b) {
  return compare(b.layer, a.layer) || compare(a.order, b.order) || compare(a.name, b.name);
}
var Rulebook = class {
  clauses;
  byHome = /* @__PURE__ */ new Map();
  merged = /* @__PURE__ */ new Map();
  constructor(policies, direction) {
    const clauses = [];
    const add = (tier2, policy, rule) => {
      const subject = rule?.subject ? everyOf([policy.subject, rule.subject]) : policy.subject;
      const { action = "deny", peers = ANYONE, traffic = tier2.scope ?? ALL } = rule ?? {};
      const clause = { position: clauses.length, policy, rule, direction, tier: tier2, action, subject, peers, traffic };
      clauses.push(clause);
      append(this.byHome, homeOf(subject), clause);
    };
    const tiers = /* @__PURE__ */ new Map();
    const shared2 = /* @__PURE__ */ new Map();
    const byTier = groupBy(
      policies,
      ({ tier: tier2 }) => remember(shared2, tier2, () => remember(tiers, `${tier2.layer} ${tier2.order} ${tier2.name}`, () => tier2))
    );
    for (const [tier2, members2] of [...byTier].sort(([a], [b]) => compareTiers(a, b))) {
      members2.sort((a, b) => compare(a.order, b.order) || compare(a.tieBreak, b.tieBreak));
      for (const policy of members2) {
        for (const rule of policy.rules) if (rule.direction === direction) add(tier2, policy, rule);
      }
      for (const policy of members2) if (policy.isolates.includes(direction)) add(tier2, policy, void 0);
    }
    this.clauses = clauses;
  }
  /** The clauses that could apply to a subject in one of these namespaces, in order. */
  inNamespaces(namespaces) {
    const lists = [.../* @__PURE__ */ new Set([void 0, ...namespaces])].map((home) => this.byHome.get(home) ?? []);
    if (lists.reduce((count, list) => count + list.length, 0) === this.clauses.length) return this.clauses;
    const positions = Int32Array.from(lists.flat(), ({ position }) => position).sort();
    return Array.from(positions, (position) => at(this.clauses, position));
  }
  inNamespace(namespace3) {
    return remember(this.merged, namespace3, () => this.inNamespaces([namespace3]));
  }
};

// src/engine/decide.ts
function arrivingAt(destination, traffic) {
  return destination.hypothetical ? traffic : resolvePortNames(traffic, destination.ports);
}
function allowedBy(matching2) {
  const clauses = condensed(matching2, ({ peers }) => peers.id);
  let laterLayers = ALL;
  let allowed = ALL;
  let nextTier = ALL;
  for (let index = clauses.length - 1; index >= 0; index--) {
    const clause = at(clauses, index);
    const later = clauses[index + 1]?.tier;
    if (later?.layer !== clause.tier.layer) [laterLayers, allowed] = [intersect2(laterLayers, allowed), ALL];
    if (later !== clause.tier) nextTier = allowed;
    allowed = allowedFrom(clause, allowed, nextTier);
  }
  return intersect2(laterLayers, allowed);
}
var Decider = class {
  constructor(policies, everyProtocol, visible = ALL) {
    this.everyProtocol = everyProtocol;
    this.visible = visible;
    this.rulebooks = { ingress: new Rulebook(policies, "ingress"), egress: new Rulebook(policies, "egress") };
  }
  everyProtocol;
  visible;
  rulebooks;
  /** The clauses that select the subject, in order. */
  governing(subject, direction) {
    return this.rulebooks[direction].inNamespace(subject.namespace).filter((clause) => matches(clause.subject, subject));
  }
  /** The clauses that select the subject and match the peer, in order. */
  matching(subject, direction, peer) {
    return this.governing(subject, direction).filter((clause) => matches(clause.peers, peer));
  }
  /** What the subject's own side allows. */
  side(subject, direction, peer) {
    const allowed = allowedBy(this.matching(subject, direction, peer));
    return this.shown(arrivingAt(direction === "ingress" ? subject : peer, allowed));
  }
  /** What both sides allow. With one endpoint twice, this is the traffic between its replicas. */
  between(source, destination) {
    return intersect2(this.side(source, "egress", destination), this.side(destination, "ingress", source));
  }
  /** Limits traffic to the protocols that these policies give meaning to, and to what is asked about. */
  shown(traffic) {
    const seen = intersect2(traffic, this.visible);
    return this.everyProtocol ? seen : portsOnly(seen);
  }
};

// src/policies/topology/nodes.ts
function addressesIn(fields) {
  return unionAll(fields.map((field) => field.present && parseAddress(field.string()) || []));
}
function readNodes(reading) {
  return reading.each({ kind: "Node", groups: [""], scope: "cluster" }, (root, { manifest, name }) => {
    const labels = root.get("metadata").get("labels").stringMap();
    const listed = root.get("status").get("addresses").items();
    const addresses = addressesIn(listed.map((item) => item.get("address")));
    return { ...bareEndpoint(`${name}[Node]`, "node", { labels, addresses }), manifest };
  });
}

// src/policies/topology/pods.ts
function readPort(field) {
  const port = field.get("containerPort").value;
  const protocol2 = PORT_PROTOCOLS.find((name2) => name2 === (field.get("protocol").value ?? "TCP"));
  const name = field.get("name").optionalString();
  if (typeof port === "number" && protocol2) return [{ name, protocol: protocol2, port }];
  if (name) field.warn("unreadable-port", "is left out", "Give it a containerPort number and one of TCP, UDP and SCTP");
  return [];
}
function readPorts(spec) {
  const initContainers = spec.get("initContainers").items();
  const sidecars = initContainers.filter((container) => container.get("restartPolicy").value === "Always");
  const containers = [...spec.get("containers").items(), ...sidecars];
  const isEmptyMap = ({ value }) => isRecord(value) && Object.keys(value).length === 0;
  const lists = containers.map((container) => container.get("ports")).filter((ports2) => !isEmptyMap(ports2));
  return lists.flatMap((ports2) => ports2.items().flatMap(readPort));
}
function readAddresses(status) {
  if (!status.present) return [];
  const listed = status.get("podIPs").items();
  return addressesIn([status.get("podIP"), ...listed.map((item) => item.get("ip"))]);
}
function readPod(template, { name, manifest, namespace: namespace3, namespaceLabels, nodes }) {
  const spec = template.get("spec");
  const labels = template.get("metadata").get("labels").stringMap();
  labels.set(
    SERVICE_ACCOUNT,
    spec.get("serviceAccountName").string("") || spec.get("serviceAccount").string("") || "default"
  );
  const role = spec.get("hostNetwork").value === true ? "host-network" : "pod";
  const nodeName = role === "host-network" ? spec.get("nodeName").optionalString() : void 0;
  if (nodeName) labels.set(NODE_NAME, nodeName);
  const own = readAddresses(template.get("status"));
  const addresses = own.length > 0 || !nodeName ? own : nodes.get(nodeName)?.addresses ?? [];
  return { name, role, namespace: namespace3, labels, namespaceLabels, ports: readPorts(spec), addresses, manifest, template };
}

// src/policies/topology/workloads.ts
function workloadName(namespace3, name, kind) {
  return `${namespace3}/${name}[${kind}]`;
}
function ownerOf(pod2, namespace3) {
  const owners = pod2.get("metadata").get("ownerReferences").items();
  const owner = owners.find((item) => item.get("controller").value === true && item.get("kind").value !== "Node");
  return owner && workloadName(namespace3, owner.get("name").string(), owner.get("kind").string());
}
function replicaOf(pod2, namespace3, { name, labels }) {
  return {
    ...pod2,
    name: name === void 0 ? pod2.name : workloadName(namespace3, name, "Pod"),
    labels: new Map([...pod2.labels, ...Object.entries(labels)])
  };
}
function readWorkloads(reading, labelsOf, nodeList) {
  const nodes = new Map(nodeList.map((node) => [node.manifest.name, node]));
  const pods = /* @__PURE__ */ new Map();
  reading.each({ kind: "Pod", groups: [""], scope: "namespace" }, (root, { manifest, name, namespace: namespace3 }) => {
    const own = workloadName(namespace3, name, "Pod");
    const pod2 = readPod(root, { name: own, manifest, namespace: namespace3, namespaceLabels: labelsOf(namespace3), nodes });
    append(pods, ownerOf(root, namespace3) ?? own, pod2);
  });
  for (const controller of CONTROLLERS) {
    reading.each(controller, (root, { manifest, name, namespace: namespace3 }) => {
      const own = workloadName(namespace3, name, controller.kind);
      const spec = root.get("spec");
      const template = controller.template.reduce((field, key) => field.get(key), spec);
      if (!template.present && spec.get("workloadRef").present) return;
      if (!template.present) {
        template.warn("no-template", "is missing, so this is not read as a workload", "Add it, unless this is a patch");
        return;
      }
      const pod2 = readPod(template, { name: own, manifest, namespace: namespace3, namespaceLabels: labelsOf(namespace3), nodes });
      const replicas = controller.replicas?.(name, spec).map((replica) => replicaOf(pod2, namespace3, replica)) ?? [pod2];
      const declared = pods.get(own) ?? [];
      const missing = replicas.filter(
        (replica) => replica.name === own || !declared.some((p) => p.name === replica.name)
      );
      pods.set(own, [...declared, ...missing]);
    });
  }
  return Array.from(pods, ([name, members2]) => ({ name, pods: members2 }));
}

// src/policies/topology/operator-workloads.ts
function fieldAt(spec, path) {
  return path.split(".").reduce((field, key) => field.get(key), spec);
}
function marksOf({ labels }, name) {
  return Object.entries(labels).map(([key, value]) => [key, value.replaceAll("{name}", name)]);
}
function workloadOf(operator, { root, manifest, name, namespace: namespace3 }, namespaceLabels) {
  const { kind, part, roles, labelsAt, ports: ports2 = {} } = operator;
  const spec = root.get("spec");
  const short = part?.name.replaceAll("{name}", name) ?? name;
  const account2 = spec.get("serviceAccountName").string("") || operator.serviceAccount?.replaceAll("{name}", name);
  const labels = new Map([...labelsAt ? fieldAt(spec, labelsAt).stringMap() : [], ...marksOf(operator, name)]);
  const pod2 = {
    name: workloadName(namespace3, short, kind),
    role: spec.get("hostNetwork").value === true ? "host-network" : "pod",
    namespace: namespace3,
    namespaceLabels,
    labels: labels.set(SERVICE_ACCOUNT, account2 ?? "default"),
    ports: Object.entries(ports2).map(([portName, port]) => ({ name: portName, protocol: "TCP", port })),
    addresses: [],
    manifest,
    template: spec
  };
  const count = roles && fieldAt(spec, roles.countAt).value;
  const pods = roles?.values.slice(0, typeof count === "number" ? Math.max(count, 1) : void 0).map((role) => ({
    ...pod2,
    name: workloadName(namespace3, `${short}-${role}`, "Pod"),
    labels: new Map([...pod2.labels, ...roles.labels.map((key) => [key, role])])
  }));
  return { name: pod2.name, pods: pods ?? [pod2] };
}
function operatorWorkloads(reading, labelsOf, declared) {
  const kindOf = ({ kind, group }) => `${kind}.${group}`;
  const table = new Map([...groupBy(OPERATORS, kindOf), ...groupBy(reading.settings.operators ?? [], kindOf)]);
  let podsIn2;
  const isDeclared = (operator, name, namespace3) => {
    podsIn2 ??= groupBy(
      declared.flatMap(({ pods }) => pods),
      (pod2) => pod2.namespace
    );
    const marks = marksOf(operator, name);
    return podsIn2.get(namespace3)?.some(({ labels }) => marks.every(([key, value]) => labels.get(key) === value)) ?? false;
  };
  return [...table.values()].flatMap((operators) => {
    const { kind, group } = operators[0];
    const workloads = reading.each(
      { kind, groups: [group], scope: "namespace" },
      (root, identity) => operators.filter(({ part }) => !part || fieldAt(root.get("spec"), part.at).present).filter((operator) => !isDeclared(operator, identity.name, identity.namespace)).map((operator) => workloadOf(operator, { root, ...identity }, labelsOf(identity.namespace)))
    );
    return workloads.flat();
  });
}

// src/policies/topology/services.ts
function readPort2(field) {
  const port = field.get("port").value;
  const protocol2 = PORT_PROTOCOLS.find((name) => name === (field.get("protocol").value ?? "TCP"));
  if (typeof port !== "number" || !protocol2) {
    field.warn("unreadable-port", "is left out", "Give it a port number and one of TCP, UDP and SCTP");
    return [];
  }
  const target = field.get("targetPort").value;
  return [
    {
      name: field.get("name").optionalString(),
      protocol: protocol2,
      appProtocol: field.get("appProtocol").optionalString(),
      port,
      targetPort: typeof target === "string" || typeof target === "number" ? target || port : port,
      origin: field
    }
  ];
}
function readServices(reading) {
  return reading.each({ kind: "Service", groups: [""], scope: "namespace" }, (root, { manifest, name, namespace: namespace3 }) => {
    const spec = root.get("spec");
    const labels = spec.get("selector").stringMap();
    const selects = labels.size > 0 && spec.get("type").value !== "ExternalName";
    const ports2 = spec.get("ports").items().flatMap(readPort2);
    return { name, namespace: namespace3, selector: selects ? withLabels(labels) : void 0, ports: ports2, manifest };
  });
}

// src/policies/topology/topology.ts
function impliedNamespace(name) {
  return { name, labels: /* @__PURE__ */ new Map([[NAMESPACE_NAME, name]]) };
}
function readTopology(reading) {
  const namespaces = new Map(
    reading.each(
      { kind: "Namespace", groups: [""], scope: "cluster" },
      (root, { manifest, name }) => {
        const labels = root.get("metadata").get("labels").stringMap().set(NAMESPACE_NAME, name);
        return [name, { name, labels, manifest }];
      }
    )
  );
  const nodes = readNodes(reading);
  const labelsOf = (name) => remember(namespaces, name, () => impliedNamespace(name)).labels;
  const declared = readWorkloads(reading, labelsOf, nodes);
  const workloads = [...declared, ...operatorWorkloads(reading, labelsOf, declared)];
  return { namespaces, nodes, workloads, services: readServices(reading) };
}
function allPods({ workloads }) {
  return workloads.flatMap(({ pods }) => pods);
}

// src/engine/hypothetical.ts
var HypotheticalPod = class _HypotheticalPod {
  constructor(selector2, namespace3, labels, namespaceLabels) {
    this.selector = selector2;
    this.namespace = namespace3;
    this.labels = labels;
    this.namespaceLabels = namespaceLabels;
  }
  selector;
  namespace;
  labels;
  namespaceLabels;
  role = "pod";
  hypothetical = true;
  ports = [];
  addresses = [];
  /** A selector that names a known namespace has that namespace's labels. */
  static matching(selector2, known) {
    const namespace3 = namespaceOf(selector2);
    const labels = namespace3 === void 0 ? void 0 : known.get(namespace3);
    const namespaceLabels = labels && satisfies(labels, selector2.namespaces) ? labels : selector2.namespaces;
    return new _HypotheticalPod(selector2, namespace3, selector2.pods, namespaceLabels);
  }
  get name() {
    return describePods(this.selector);
  }
  /** The plainest of the pods that this one stands for. */
  example(known) {
    const concrete = (facts) => "terms" in facts ? example(facts) ?? NO_LABELS : facts;
    const sample = concrete(this.namespaceLabels);
    const namespace3 = sample.get(NAMESPACE_NAME);
    const labels = namespace3 === void 0 ? void 0 : known.get(namespace3);
    const namespaceLabels = labels && satisfies(labels, this.selector.namespaces) ? labels : sample;
    return new _HypotheticalPod(this.selector, namespace3, concrete(this.labels), namespaceLabels);
  }
};
function knownNamespaces(worlds) {
  const names = /* @__PURE__ */ new Set();
  for (const { namespaces, policies } of worlds) {
    for (const name of namespaces.keys()) names.add(name);
    for (const { namespace: namespace3 } of policies) if (namespace3 !== void 0) names.add(namespace3);
  }
  return worlds.map(
    ({ namespaces }) => new Map([...names].map((name) => [name, (namespaces.get(name) ?? impliedNamespace(name)).labels]))
  );
}

// src/policies/lookalikes.ts
var INSTALLER_GROUP = /(^|\.)(fluxcd\.io|argoproj\.io|config\.k8s\.io)$/;
var POLICY_KIND = /NetworkPolicy$|^(AuthorizationPolicy|PeerAuthentication)$/;
function recordAt(value, ...keys) {
  const found = keys.reduce((at2, key) => isRecord(at2) ? at2[key] : void 0, value);
  return isRecord(found) ? found : void 0;
}
function podTemplateOf({ value }) {
  return recordAt(value, "spec", "template") ?? recordAt(value, "spec", "jobTemplate", "spec", "template");
}
function selectableLabels(manifest) {
  return recordAt(podTemplateOf(manifest) ?? manifest.value, "metadata", "labels");
}
function policiesWithin(value) {
  if (Array.isArray(value)) return value.flatMap(policiesWithin);
  if (!isRecord(value)) return [];
  const { kind, spec, data, clone } = value;
  const isPolicy = typeof kind === "string" && POLICY_KIND.test(kind) && isRecord(spec ?? data ?? clone);
  return isPolicy ? [value] : Object.values(value).flatMap(policiesWithin);
}
function embeddedPolicies({ group, value, document }) {
  if (INSTALLER_GROUP.test(group) || !/Policy|PeerAuthentication/.test(document.text)) return [];
  return Object.values(value).flatMap(policiesWithin);
}
function unknownWorkloadNotices(manifest, object) {
  const spec = recordAt(podTemplateOf(manifest), "spec");
  if (!Array.isArray(spec?.containers) || INSTALLER_GROUP.test(manifest.group)) return [];
  const remedy = "Check its kind and apiVersion, or describe its pods with the operator option";
  const message = `${object} with apiVersion "${manifest.apiVersion}" has a pod template, but is no known kind of workload, so its connections are left out. ${remedy}.`;
  const content = JSON.stringify([object, selectableLabels(manifest), spec.serviceAccountName]);
  return [{ ...noticeAt(manifest, "warning", "unknown-workload", message), content }];
}
var PLAIN_KINDS = ["Namespace", "Pod", "Service", "Ingress"];
function misspeltKindNotices(manifest, object) {
  const letters = manifest.kind.normalize("NFKC").replace(/\W/g, "").toLowerCase();
  const meant = PLAIN_KINDS.find((kind) => kind.toLowerCase() === letters);
  if (meant === void 0 || meant === manifest.kind || manifest.apiVersion === "") return [];
  const message = `${object} looks like a ${meant}, but is not read as one. Write "kind: ${meant}".`;
  return [noticeAt(manifest, "warning", "misspelt-kind", message)];
}

// src/policies/unmodelled.ts
var POLICY_KINDS = [
  ["cilium.io", /NetworkPolicy$|^CiliumCIDRGroup$/],
  ["antrea.io", /NetworkPolicy$|Group$|^Tier$/],
  ["k8s.ovn.org", /^EgressFirewall$/],
  ["network.openshift.io", /^EgressNetworkPolicy$/],
  ["k8s.cni.cncf.io", /^MultiNetworkPolicy$/],
  ["networking.gke.io", /NetworkPolicy$/],
  ["k8s.aws", /NetworkPolicy$|^SecurityGroupPolicy$/],
  ["policy.linkerd.io", /Authorization|Authentication$|^Server$/],
  ["kuma.io", /TrafficPermission$/],
  ["consul.hashicorp.com", /^ServiceIntentions$/],
  ["kubeovn.io", /^SecurityGroup$/]
];
var API_VERSIONS = {
  NetworkPolicy: "networking.k8s.io/v1",
  AdminNetworkPolicy: "policy.networking.k8s.io/v1alpha1",
  BaselineAdminNetworkPolicy: "policy.networking.k8s.io/v1alpha1",
  ClusterNetworkPolicy: "policy.networking.k8s.io/v1alpha2"
};
function notModelled(origin, message, meaning) {
  const content = JSON.stringify(
    meaning,
    (_key, value) => isRecord(value) ? Object.fromEntries(sortBy(Object.entries(value), ([key]) => key)) : value
  );
  return { ...noticeAt(origin, "out-of-sight", NOT_MODELLED, message), content };
}
function isUnmodelledPolicy({ group, kind }) {
  return POLICY_KINDS.some(([ending, kinds]) => group.endsWith(ending) && kinds.test(kind));
}
function isAboutConnectivity(manifest) {
  return isUnmodelledPolicy(manifest) || /(^|\.)(istio\.io|projectcalico\.org)$/.test(manifest.group);
}
function noticesOfUnclaimed(manifests) {
  return manifests.flatMap((manifest) => {
    const { apiVersion, group, kind, name, namespace: namespace3, value } = manifest;
    const object = `${kind} ${namespace3 === void 0 ? "" : `${namespace3}/`}${name}`;
    if (isUnmodelledPolicy(manifest)) {
      const message2 = `${object} (${group}) is a kind of policy that is not modelled. Review it by hand.`;
      return [notModelled(manifest, message2, [object, value.spec, value.specs])];
    }
    const embedded = embeddedPolicies(manifest);
    if (embedded.length > 0) {
      const message2 = `${object} makes policies, which are not modelled. Review it by hand.`;
      return [notModelled(manifest, message2, [object, value.spec ?? embedded, value.parameters])];
    }
    const [meant] = kind.length > 9 ? suggest(kind, Object.keys(API_VERSIONS)) : [];
    if (meant === void 0 || value.spec === void 0)
      return [...unknownWorkloadNotices(manifest, object), ...misspeltKindNotices(manifest, object)];
    const remedy = `If it is meant as one, write "apiVersion: ${API_VERSIONS[meant]}" and "kind: ${meant}"`;
    const message = `${object} with apiVersion "${apiVersion}" looks like a ${meant}, but is not read as one. ${remedy}.`;
    return [noticeAt(manifest, "warning", "misspelt-policy", message)];
  });
}

// src/policies/calico/parts.ts
function whole(match) {
  return [{ match, traffic: ALL }];
}
var UNCONSTRAINED = whole(ANYONE);
function tidied(parts) {
  const useful = parts.filter(({ match, traffic }) => match.id !== NO_ONE.id && traffic !== NONE);
  return Array.from(
    groupBy(useful, ({ traffic }) => traffic),
    ([traffic, group]) => ({ match: anyOf(group.map(({ match }) => match)), traffic })
  );
}
function overlapOf(a, b) {
  return tidied(
    a.flatMap(
      (one) => b.map((other) => ({ match: everyOf([one.match, other.match]), traffic: intersect2(one.traffic, other.traffic) }))
    )
  );
}
function allBut(parts) {
  return parts.map(({ match, traffic }) => [...whole(not(match)), { match, traffic: subtract2(ALL, traffic) }]).reduce(overlapOf, whole(ANYONE));
}

// src/policies/calico/unknown-address.ts
var MOST_BITS = 48;
function blocksIn(addresses, blockBits) {
  const runs2 = runs(addresses.map((boundary) => boundary >> blockBits));
  return unionAll(runs2.filter(([start, end]) => start < end));
}
var UnknownAddress = class {
  constructor(range2) {
    this.range = range2;
    const span = (range2.at(-1) ?? 0n) - (range2[0] ?? 0n);
    this.blockBits = BigInt(Math.max(0, span.toString(2).length - MOST_BITS));
    this.blocks = blocksIn(range2, this.blockBits);
  }
  range;
  blockBits;
  blocks;
  isIn(addresses, end) {
    const held = intersect(blocksIn(addresses, this.blockBits), this.blocks);
    if (held.length === 0) return NONE;
    if (equal(held, this.blocks)) return ALL;
    const name = `the ${end}'s address within ${formatAddresses(this.range).join()}`;
    const count = this.positionsOf(this.blocks).at(-1) ?? 0;
    const describe2 = (values) => `the ${end}'s address is ${this.describe(values)}`;
    return within(measuredCondition(name, count - 1, describe2), this.positionsOf(held));
  }
  /** Positions leave no gaps between the parts of the range. */
  positionsOf(blocks) {
    const below2 = (block) => runs(intersect(this.blocks, [0n, block])).reduce((sum, [a, b]) => sum + Number(b - a), 0);
    return unionAll(runs(blocks).map((run) => run.map(below2)));
  }
  describe(values) {
    const parts = runs(this.blocks).map((run) => {
      const positions = this.positionsOf(run);
      const shift = run[0] - BigInt(positions[0] ?? 0);
      return intersect(values, positions).map((position) => BigInt(position) + shift << this.blockBits);
    });
    const inside2 = unionAll(parts);
    const list = (addresses) => formatAddresses(addresses).join(", ");
    const [direct, inverse] = [`in ${list(inside2)}`, `not in ${list(subtract(this.range, inside2))}`];
    return inverse.length < direct.length ? inverse : direct;
  }
};

// src/policies/calico/addresses.ts
var PRIVATE = unionAll(
  ["10.0.0.0/8", "172.16.0.0/12", "192.168.0.0/16"].map((cidr) => parseCidr(cidr) ?? [])
);
var BLOCK_BITS = 16n;
var PRIVATE_BLOCKS = blocksIn(PRIVATE, BLOCK_BITS);
function shareOfPrivateSpace(addresses) {
  const held = intersect(blocksIn(addresses, BLOCK_BITS), PRIVATE_BLOCKS);
  return held.length === 0 ? "none" : equal(held, PRIVATE_BLOCKS) ? "all" : "some";
}
var INSIDE = labelled(EVERYTHING, EVERYTHING, ["pod", "host", "host-network"]);
var HOSTS = labelled(EVERYTHING, EVERYTHING, ["host", "host-network"]);
var [ALWAYS, NEVER] = [[], [-1n, 0n]];
var UNADDRESSED_PODS = addressed([], ALWAYS);
function insideOr(family) {
  return anyOf([INSIDE, addressed(family, NEVER)]);
}
function hostsPerhapsIn(addresses) {
  return everyOf([HOSTS, not(addressed(subtract(IPV4, addresses), NEVER))]);
}
function addressingOf(podRange) {
  const isGuess = podRange.length === 0;
  const podFamily = isGuess || overlaps(podRange, IPV4) ? IPV4 : IPV6;
  const address = new UnknownAddress(intersect(podRange, podFamily));
  return {
    podFamily,
    isGuess,
    owners(addresses, end) {
      if (addresses.length === 0) return [];
      const isAllPrivate = shareOfPrivateSpace(addresses) === "all";
      const ofPods2 = isGuess ? isAllPrivate ? ALL : NONE : address.isIn(addresses, end);
      return tidied([
        ...whole(addressed(addresses, ofPods2 === ALL ? ALWAYS : NEVER)),
        ...isAllPrivate && !covers(addresses, IPV4) ? whole(hostsPerhapsIn(addresses)) : [],
        { match: UNADDRESSED_PODS, traffic: ofPods2 === ALL ? NONE : ofPods2 }
      ]);
    },
    ofSets: (sets) => unionAll(sets.map(({ nets }) => nets))
  };
}
function noticeOfPodRange(policies) {
  const isDoubtful = (leaf) => leaf.kind === "addresses" && leaf.pods === "addressed" && shareOfPrivateSpace(leaf.addresses) === "some";
  const rule = policies.flatMap(({ rules }) => rules).find(({ peers }) => leavesOf(peers).some(isDoubtful));
  const message = "Calico matches pods by address too. Rules such as this one name private ranges, and are read as not matching pods. If the pods are in one, set --pod-cidr or add the IPPool to the paths.";
  return rule ? [noticeAt(rule.origin, "warning", "unknown-pod-range", message)] : [];
}

// src/policies/calico/compile.ts
function everyone(roles) {
  return labelled(EVERYTHING, EVERYTHING, roles);
}
function conjunction(parts, roles) {
  const flat = parts.flatMap((part) => part.kind === "every" ? part.of : [part]);
  const plain = flat.flatMap((part) => part.kind === "labelled" ? [part.selector] : []);
  const joined2 = (key) => plain.map((each) => each[key]).reduce(both, EVERYTHING);
  const rest = flat.filter(({ kind }) => kind !== "labelled");
  return everyOf([labelled(joined2("namespaces"), joined2("pods"), roles), ...rest]);
}
function complement(match, roles) {
  if (Array.isArray(match) || match.kind !== "labelled") return everyOf([everyone(roles), not(anyOf([match].flat()))]);
  const { namespaces, pods } = match.selector;
  return labelled(selector(namespaces.terms.map(negate)), selector(pods.terms.map(negate)), roles);
}
function compile(expression, roles, meaning, isNegated = false) {
  const constant = (value) => value !== isNegated ? everyone(roles) : NO_ONE;
  switch (expression.kind) {
    case "all":
      return constant(true);
    case "global":
      return constant(!roles.includes("pod"));
    case "not":
      return compile(expression.of, roles, meaning, !isNegated);
    case "test": {
      const { term: tested } = expression;
      const isEmpty2 = tested.test === "in" && tested.values.length === 0;
      const match = !isEmpty2 && meaning({ ...tested, negated: false });
      if (typeof match === "boolean") return constant(match !== tested.negated);
      return tested.negated === isNegated ? anyOf([match].flat()) : complement(match, roles);
    }
    case "and":
    case "or": {
      const parts = expression.of.map((part) => compile(part, roles, meaning, isNegated));
      if (expression.kind === "and" !== isNegated)
        return parts.length > 0 ? conjunction(parts, roles) : everyone(roles);
      return parts.find(({ id }) => id === everyone(roles).id) ?? anyOf(parts);
    }
  }
}

// src/policies/calico/expression.ts
var NAMESPACE_LABEL = "projectcalico.org/namespace";
var ACCOUNT_LABEL = "projectcalico.org/serviceaccount";
var ORCHESTRATOR_LABEL = "projectcalico.org/orchestrator";
var NAME_LABEL = "projectcalico.org/name";
var NAMESPACE_PREFIX = "pcns.";
var ACCOUNT_PREFIX = "pcsa.";
var ALL_OBJECTS = { kind: "all" };
var NAMESPACED = test(NAMESPACE_LABEL, "exists");
function test(...parts) {
  return { kind: "test", term: term(...parts) };
}
function negated(of) {
  return { kind: "not", of };
}
function allOf(parts) {
  return { kind: "and", of: parts.filter((part) => part !== void 0) };
}
function isTrueOf(expression, labels) {
  switch (expression.kind) {
    case "all":
      return true;
    case "global":
      return !labels.has(NAMESPACE_LABEL);
    case "test":
      return holds(expression.term, labels.get(expression.term.key));
    case "not":
      return !isTrueOf(expression.of, labels);
    case "and":
      return expression.of.every((part) => isTrueOf(part, labels));
    case "or":
      return expression.of.some((part) => isTrueOf(part, labels));
  }
}
function leavesIn(expression) {
  if (expression.kind === "not") return leavesIn(expression.of);
  return expression.kind === "and" || expression.kind === "or" ? expression.of.flatMap(leavesIn) : [expression];
}
function termsIn(expression) {
  return leavesIn(expression).flatMap((leaf) => leaf.kind === "test" ? [leaf.term] : []);
}
function hasGlobal(expression) {
  return leavesIn(expression).some(({ kind }) => kind === "global");
}
function inherited(expression, prefix, all) {
  switch (expression.kind) {
    case "all":
      return all;
    case "global":
      return expression;
    case "test":
      return { kind: "test", term: { ...expression.term, key: prefix + expression.term.key } };
    case "not":
      return negated(inherited(expression.of, prefix, all));
    case "and":
    case "or":
      return { kind: expression.kind, of: expression.of.map((part) => inherited(part, prefix, all)) };
  }
}
function byNamespace(expression) {
  return inherited(expression, NAMESPACE_PREFIX, NAMESPACED);
}
function byAccount(expression) {
  return inherited(expression, ACCOUNT_PREFIX, test(ACCOUNT_LABEL, "exists"));
}
function inNamespaceNamed(name) {
  return test(NAMESPACE_LABEL, "in", [name]);
}

// src/policies/calico/labels.ts
function mergedLabels(...sources) {
  return new Map(sources.toReversed().flatMap((source) => [...source]));
}
function under(prefix, labels) {
  return [...labels ?? []].flatMap(
    ([key, value]) => key.startsWith(prefix) ? [[key.slice(prefix.length), value]] : []
  );
}
function inheritedFrom(name, labels) {
  const all = [...labels ?? [], [NAMESPACE_NAME, name], [NAME_LABEL, name]];
  return [[NAMESPACE_LABEL, name], ...all.map(([key, value]) => [NAMESPACE_PREFIX + key, value])];
}
function namespaceProfile(namespace3) {
  return `kns.${namespace3}`;
}
function accountProfile(namespace3, account2) {
  return `ksa.${namespace3}.${account2}`;
}
function isGenerated(profile) {
  return /^k(ns|sa)\./.test(profile);
}
function accountsOf({ accounts, profiles }) {
  const byProfile = /* @__PURE__ */ new Map();
  const add = (namespace3, name, labels, manifest) => {
    const key = accountProfile(namespace3, name);
    const earlier = byProfile.get(key);
    const manifests = [...earlier?.manifests ?? [], manifest];
    byProfile.set(key, { namespace: namespace3, name, labels: mergedLabels(earlier?.labels ?? [], labels), manifests });
  };
  for (const { namespace: namespace3 = "", labels, manifest } of accounts) add(namespace3, manifest.name, labels, manifest);
  for (const { labels, manifest } of profiles.values()) {
    const [, namespace3, name] = /^ksa\.([^.]+)\.(.+)$/.exec(manifest.name) ?? [];
    if (namespace3 && name) add(namespace3, name, under(ACCOUNT_PREFIX, labels), manifest);
  }
  return [...byProfile.values()].filter(({ labels }) => labels.size > 0);
}

// src/policies/calico/selection.ts
var POD = ["pod"];
var HOST2 = ["host"];
var NAMES_OF_NAMESPACE = [
  NAMESPACE_LABEL,
  NAMESPACE_PREFIX + NAME_LABEL,
  NAMESPACE_PREFIX + NAMESPACE_NAME
];
var NAMES_OF_ACCOUNT = [ACCOUNT_LABEL, ACCOUNT_PREFIX + NAME_LABEL];
function isOfOwner(key) {
  const hasPrefix = key.startsWith(NAMESPACE_PREFIX) || key.startsWith(ACCOUNT_PREFIX);
  return hasPrefix || key === NAMESPACE_LABEL || key === ACCOUNT_LABEL;
}
function onLabels(tested, roles) {
  return labelled(EVERYTHING, selector([tested]), roles);
}
function onNamespace(tested) {
  return labelled(selector([tested]), EVERYTHING, POD);
}
var Selections = class {
  constructor(topology, inventory) {
    this.inventory = inventory;
    this.sets = inventory.sets.map((set) => {
      const { namespace: home, labels } = set;
      return [set, home ? mergedLabels(inheritedFrom(home, topology.namespaces.get(home)?.labels), labels) : labels];
    });
    this.accounts = accountsOf(inventory);
  }
  inventory;
  sets;
  accounts;
  /** `home` is a namespace that the expression is confined to, if one is known. */
  of(expression, home) {
    const accounts = [];
    const keys = termsIn(expression).map(({ key }) => key);
    const sets = this.sets.flatMap(([set, labels]) => isTrueOf(expression, labels) ? [set] : []);
    const isPlain2 = !keys.some((key) => isOfOwner(key) || key === ORCHESTRATOR_LABEL) && !hasGlobal(expression);
    const eitherRole = [...POD, ...HOST2];
    const endpoints = isPlain2 ? compile(expression, eitherRole, (tested) => onLabels(tested, eitherRole)) : anyOf([
      compile(expression, POD, (tested) => this.onPod(tested, home, accounts)),
      compile(expression, HOST2, (tested) => !isOfOwner(tested.key) && onLabels(tested, HOST2))
    ]);
    const profiles = [...this.inventory.profiles.values()].filter(({ labels }) => keys.some((key) => labels.has(key)));
    return { endpoints, sets, dependsOn: [...accounts, ...[...sets, ...profiles].map(({ manifest }) => manifest)] };
  }
  /** Calico's automatic labels become terms on the namespace and the account, which is how reports speak of them. */
  onPod(tested, home, used) {
    const { key, test: test2 } = tested;
    const as = (other) => ({ ...tested, key: other });
    if (key === ORCHESTRATOR_LABEL) return holds(tested, "k8s");
    if (NAMES_OF_NAMESPACE.includes(key)) return test2 === "exists" || onNamespace(as(NAMESPACE_NAME));
    if (NAMES_OF_ACCOUNT.includes(key)) return test2 === "exists" || onLabels(as(SERVICE_ACCOUNT), POD);
    if (key.startsWith(NAMESPACE_PREFIX)) return onNamespace(as(key.slice(NAMESPACE_PREFIX.length)));
    if (!key.startsWith(ACCOUNT_PREFIX)) return onLabels(tested, POD);
    const own = key.slice(ACCOUNT_PREFIX.length);
    const declared = this.accounts.filter(
      ({ namespace: namespace3, labels }) => (home ?? namespace3) === namespace3 && holds(tested, labels.get(own))
    );
    for (const { manifests } of declared) used.push(...manifests);
    const byName = declared.map(
      ({ namespace: namespace3, name }) => labelled(inNamespace(namespace3), withLabels([[SERVICE_ACCOUNT, name]]), POD)
    );
    return [...byName, onLabels(as(`${SERVICE_ACCOUNT}.${own}`), POD)];
  }
};

// src/policies/calico/context.ts
function contextOf(topology, inventory, addressing, notices) {
  const services = new Map(topology.services.map((service) => [`${service.namespace}/${service.name}`, service]));
  const hosts = topology.workloads.flatMap(({ pods }) => pods.filter(({ role }) => role === "host"));
  return { topology, inventory, selections: new Selections(topology, inventory), addressing, services, hosts, notices };
}

// src/policies/calico/source-ports.ts
function rulesIn({ policies, profiles }) {
  return [...policies, ...profiles.values()].flatMap(({ rules }) => rules);
}
function sourcePortNames({ ports: wanted, notPorts }) {
  return [...wanted?.names ?? [], ...notPorts?.names ?? []];
}
function labelFor(name, declared) {
  return [`@port.${name}`, declared.map(({ protocol: protocol2, port }) => `${protocol2}/${port}`).join("+")];
}
function named(name, endpoint) {
  return endpoint.ports.filter((port) => port.name === name);
}
function sourcePortLabels(endpoint, names) {
  return [...names].map((name) => labelFor(name, named(name, endpoint))).filter(([, value]) => value !== "");
}
function bySourcePort(name, { workloads }, make) {
  const meanings = workloads.flatMap(({ pods }) => pods.map((pod2) => named(name, pod2)));
  const distinct = new Map(meanings.filter(({ length }) => length > 0).map((own) => [labelFor(name, own)[1], own]));
  const parts = Array.from(distinct.values(), (own) => ({
    match: labelled(EVERYTHING, withLabels([labelFor(name, own)]), ["pod", "host"]),
    traffic: make(
      unionAll2(own.map(({ protocol: protocol2, port }) => intersect2(ports(protocol2), within(SOURCE_PORT, range(port)))))
    )
  }));
  return tidied([...parts, { match: not(anyOf(parts.map(({ match }) => match))), traffic: make(unionAll2([])) }]);
}

// src/policies/calico/endpoints.ts
var HOST_NAME = "@host";
function ownLabelsFrom(profile) {
  const isInherited = (key) => key.startsWith(NAMESPACE_PREFIX) || key.startsWith(ACCOUNT_PREFIX);
  return [...profile?.labels ?? []].filter(([key]) => !isInherited(key));
}
function accountOf({ account: account2, labels, profiles, namespace: namespace3 }) {
  const prefix = accountProfile(namespace3, "");
  const ofProfile = profiles.find((name) => name.startsWith(prefix))?.slice(prefix.length);
  return account2 ?? labels.get(ACCOUNT_LABEL) ?? ofProfile ?? "default";
}
function podOf(endpoint, { profiles }, labelsOf) {
  const { manifest, namespace: namespace3, addresses, ports: ports2 } = endpoint;
  const labels = mergedLabels(endpoint.labels, ...endpoint.profiles.map((name2) => ownLabelsFrom(profiles.get(name2))));
  const common = { manifest, template: manifest, namespace: namespace3, addresses, ports: ports2, labels };
  if (namespace3 === void 0) {
    labels.set(HOST_NAME, manifest.name);
    return { ...common, name: `${manifest.name}[HostEndpoint]`, role: "host", namespaceLabels: NO_LABELS };
  }
  labels.set(SERVICE_ACCOUNT, accountOf(endpoint));
  const name = workloadName(namespace3, endpoint.pod ?? manifest.name, endpoint.pod ? "Pod" : manifest.kind);
  return { ...common, name, role: "pod", namespaceLabels: labelsOf(namespace3) };
}
function withEndpoints(workloads, endpoints) {
  const unclaimed = new Map(endpoints.map((pod2) => [pod2.name, pod2]));
  const completed = (pod2) => {
    const endpoint = unclaimed.get(pod2.name);
    if (!endpoint) return pod2;
    unclaimed.delete(pod2.name);
    const addresses = pod2.addresses.length > 0 ? pod2.addresses : endpoint.addresses;
    return { ...pod2, addresses, labels: mergedLabels(pod2.labels, endpoint.labels) };
  };
  const declared = workloads.map((workload) => ({ ...workload, pods: workload.pods.map(completed) }));
  return [...declared, ...Array.from(unclaimed, ([name, pod2]) => ({ name, pods: [pod2] }))];
}
function extendTopology(topology, inventory) {
  const { profiles, endpoints } = inventory;
  const portNames = new Set(rulesIn(inventory).flatMap(({ source }) => sourcePortNames(source)));
  if (profiles.size + endpoints.length + portNames.size === 0) return topology;
  const namespaces = new Map(topology.namespaces);
  const namespaceNamed = (name) => remember(namespaces, name, () => impliedNamespace(name));
  for (const [profile, { labels, manifest }] of profiles) {
    const [name, extra] = [profile.slice(namespaceProfile("").length), under(NAMESPACE_PREFIX, labels)];
    if (profile !== namespaceProfile(name) || extra.length === 0) continue;
    namespaces.set(name, {
      manifest,
      ...namespaceNamed(name),
      labels: mergedLabels(namespaceNamed(name).labels, extra)
    });
  }
  const labelsOf = (name) => namespaceNamed(name).labels;
  const relabelled = (pod2) => {
    const { namespace: namespace3 } = pod2;
    const generated = [namespaceProfile(namespace3), accountProfile(namespace3, pod2.labels.get(SERVICE_ACCOUNT))];
    const inherited2 = generated.map((name) => ownLabelsFrom(profiles.get(name)));
    return {
      ...pod2,
      labels: mergedLabels(pod2.labels, ...inherited2, sourcePortLabels(pod2, portNames)),
      namespaceLabels: namespace3 === void 0 ? NO_LABELS : labelsOf(namespace3)
    };
  };
  const declared = endpoints.map((endpoint) => podOf(endpoint, inventory, labelsOf));
  const workloads = withEndpoints(topology.workloads, declared);
  return {
    ...topology,
    namespaces,
    workloads: workloads.map((workload) => ({ ...workload, pods: workload.pods.map(relabelled) }))
  };
}

// src/policies/kubernetes/fields.ts
var LABEL_VALUE = /^([A-Za-z0-9]([-\w.]{0,61}[A-Za-z0-9])?)?$/;
var LABEL_KEY = /^([a-z0-9]([-a-z0-9.]{0,251}[a-z0-9])?\/)?[A-Za-z0-9]([-\w.]{0,61}[A-Za-z0-9])?$/;
var OBJECT_NAME = /^[a-z0-9]([-a-z0-9.]{0,251}[a-z0-9])?$/;
var PORT_NAME = /^(?=.*[a-z])(?=.{1,15}$)[a-z0-9]+(-[a-z0-9]+)*$/;
var TOP_KEYS = ["apiVersion", "kind", "metadata", "spec", "status"];
function refused(field, problem, remedy) {
  field.warn("refused-by-server", `${problem}, which the API server refuses`, remedy);
}
function readSpec(root, apiVersion) {
  root.only(TOP_KEYS);
  const version = root.get("apiVersion");
  if (version.present && version.value !== apiVersion) {
    version.warn("old-api-version", `is ${version.quoted()}, and is read as ${apiVersion}`, `Write ${apiVersion}`);
  }
  const name = root.get("metadata").get("name");
  if (name.present && !OBJECT_NAME.test(name.string())) {
    refused(name, "is not a DNS subdomain", "Use lower-case letters, digits, dots and dashes");
  }
  return root.get("spec");
}
function checkedTerm(field, checked) {
  if (!LABEL_KEY.test(checked.key) || !checked.values.every((value) => LABEL_VALUE.test(value))) {
    refused(field, "is not a valid label", "Use up to 63 letters, digits, dashes, underscores and dots");
  }
  return checked;
}
function readExpression(field) {
  field.only(["key", "operator", "values"]);
  const operator = field.get("operator").oneOf(["In", "NotIn", "Exists", "DoesNotExist"]);
  const values = field.get("values").strings();
  const listsValues = operator === "In" || operator === "NotIn";
  if (listsValues && values.length === 0) field.fail(`has ${operator} with no values`, "List at least one value");
  if (!listsValues && values.length > 0) field.fail(`has ${operator} with values`, "Remove them, or use In or NotIn");
  const negated2 = operator === "NotIn" || operator === "DoesNotExist";
  return checkedTerm(field, term(field.get("key").string(), listsValues ? "in" : "exists", values, negated2));
}
function readSelector(field) {
  if (!field.present) return EVERYTHING;
  field.only(["matchLabels", "matchExpressions"]);
  const labels = field.get("matchLabels");
  const terms = labels.keys().map((key) => checkedTerm(labels, term(key, "in", [labels.get(key).string("")])));
  return selector([...terms, ...field.get("matchExpressions").items().map(readExpression)]);
}
function readCidr(field) {
  const text = field.string();
  const cidr = parseCidr(text);
  if (cidr) return cidr;
  const address = parseAddress(text) ?? field.fail(`is ${field.quoted()}, which is not a CIDR`, "Write it like 10.0.0.0/8");
  refused(field, "is an address with no prefix length", `Add /${text.includes(":") ? 128 : 32}`);
  return address;
}
function readPortNumber(field) {
  return field.integer(1, 65535);
}
function readPortName(field) {
  const name = field.string();
  if (/^\d+$/.test(name)) field.fail(`is the string ${field.quoted()}, which is not a port name`, "Remove the quotes");
  if (/[^-\w]/.test(name))
    field.fail(`is ${field.quoted()}, which is not a port`, "Use a number or a container port's name");
  if (!PORT_NAME.test(name))
    refused(field, "is not a valid port name", "Use up to 15 lower-case letters, digits and dashes");
  return name;
}
function chosenKey(field, keys) {
  const set = keys.filter((key) => field.get(key).present);
  if (set.length > 1) field.fail(`has both ${set[0]} and ${set[1]}`, "Keep one, or make them separate items");
  return set[0];
}
function requiredKey(field, keys) {
  return chosenKey(field.only(keys), keys) ?? field.fail("has none of its fields", `Set one of ${keys.join(", ")}`);
}

// src/policies/calico/read/fields.ts
var CRD_GROUP = "crd.projectcalico.org";
var GROUPS = ["projectcalico.org", CRD_GROUP];
function calicoKind(kind, scope) {
  return { kind, groups: GROUPS, scope };
}
function readSpec2(root) {
  root.only(TOP_KEYS);
  const version = root.get("apiVersion");
  const current = String(version.value).startsWith(CRD_GROUP) ? `${CRD_GROUP}/v1` : "projectcalico.org/v3";
  if (version.present && version.value !== current) {
    version.warn("old-api-version", `is ${version.quoted()}, and is read as ${current}`, `Write ${current}`);
  }
  return root.get("spec");
}
function readWord(field, choices, fallback) {
  const word = choices.find((choice) => choice.toLowerCase() === String(field.value).toLowerCase());
  if (word && word !== field.value) refused(field, `is ${field.quoted()}`, `Write ${word}`);
  return word ?? field.oneOf(choices, fallback);
}
function readOrder(field) {
  if (!field.present || typeof field.value === "number") return field.value ?? void 0;
  if (!/^-?\d+(\.\d+)?$/.test(field.string())) field.fail(`is ${field.quoted()}`, "Use a number");
  refused(field, "is a string", "Remove the quotes");
  return Number(field.value);
}
function readFlag(field) {
  if (field.present && typeof field.value !== "boolean") field.fail(`is ${field.quoted()}`, "Use true or false");
  return field.value === true;
}
function readNets(field) {
  const items = field.items();
  return items.length === 0 ? void 0 : unionAll(items.map(readCidr));
}
function familiesOf(addresses) {
  return [IPV4, IPV6].filter((family) => overlaps(family, addresses));
}
function readDomains(field) {
  return field.strings().map((name) => name.toLowerCase().replace(/\.$/, ""));
}

// src/policies/calico/read/selector.ts
var LONGEST_KEY = 512;
var DEEPEST = 200;
var SPACE = /\s*/y;
var KEY = /[\w./-]+/y;
var CALL = /(all|global|has)\s*\(/y;
var OPERATOR = /==|!=|contains|starts\s*with|ends\s*with|in|not\s*in/y;
var SelectorError = class extends Error {
  constructor(column, expected) {
    super(`expected ${expected} at column ${column}`);
    this.column = column;
    this.expected = expected;
  }
  column;
  expected;
  name = "SelectorError";
};
var Parser = class {
  constructor(text) {
    this.text = text;
  }
  text;
  position = 0;
  whole() {
    if (this.atEnd()) return ALL_OBJECTS;
    const expression = this.alternatives(0);
    return this.atEnd() ? expression : this.fail("&&, || or the end");
  }
  alternatives(depth) {
    return this.joined("or", "||", () => this.joined("and", "&&", () => this.unary(depth)));
  }
  joined(kind, operator, operand) {
    const first = operand();
    const of = [first];
    while (this.take(operator)) of.push(operand());
    return of.length === 1 ? first : { kind, of };
  }
  unary(depth) {
    let isNegated = false;
    while (this.take("!")) isNegated = !isNegated;
    const operand = this.operand(depth);
    return isNegated ? negated(operand) : operand;
  }
  operand(depth) {
    if (this.take("(")) {
      if (depth === DEEPEST) this.fail("fewer nested parentheses");
      return this.closed(this.alternatives(depth + 1), "&&, || or )");
    }
    const call = this.match(CALL)?.[1];
    if (call === "has") return this.closed(test(this.key("a label"), "exists"), ")");
    if (call === "all" || call === "global") return this.closed({ kind: call }, ")");
    return this.comparison(this.key("a label, has(), all() or ("));
  }
  closed(inside2, expected) {
    return this.take(")") ? inside2 : this.fail(expected);
  }
  comparison(key) {
    const operator = this.match(OPERATOR)?.[0].replace(/\s/g, "");
    switch (operator) {
      case "==":
      case "!=":
        return test(key, "in", [this.string()], operator === "!=");
      case "in":
      case "notin":
        return test(key, "in", this.strings(), operator === "notin");
      case "contains":
        return test(key, "contains", [this.string()]);
      case "startswith":
        return test(key, "startsWith", [this.string()]);
      case "endswith":
        return test(key, "endsWith", [this.string()]);
      default:
        return this.fail("==, !=, in, not in, contains, starts with or ends with");
    }
  }
  key(expected) {
    const key = this.match(KEY)?.[0] ?? this.fail(expected);
    if (key.length <= LONGEST_KEY) return key;
    this.position -= key.length;
    return this.fail(`a label of at most ${LONGEST_KEY} characters`);
  }
  string() {
    const quote = ["'", '"'].find((mark) => this.take(mark)) ?? this.fail("a value in quotes");
    const [start, end] = [this.position, this.text.indexOf(quote, this.position)];
    this.position = end < 0 ? this.text.length : end + 1;
    return end < 0 ? this.fail(`a closing ${quote}`) : this.text.slice(start, end);
  }
  strings() {
    if (!this.take("{")) this.fail("{");
    const values = [];
    while (!this.take("}")) {
      values.push(this.string());
      if (!this.take(",")) return this.take("}") ? values : this.fail("a comma or }");
    }
    return values;
  }
  skipSpace() {
    SPACE.lastIndex = this.position;
    SPACE.test(this.text);
    this.position = SPACE.lastIndex;
  }
  atEnd() {
    this.skipSpace();
    return this.position === this.text.length;
  }
  take(token) {
    this.skipSpace();
    const found = this.text.startsWith(token, this.position);
    if (found) this.position += token.length;
    return found;
  }
  match(pattern) {
    this.skipSpace();
    pattern.lastIndex = this.position;
    const found = pattern.exec(this.text);
    if (found) this.position = pattern.lastIndex;
    return found;
  }
  fail(expected) {
    throw new SelectorError(this.position + 1, expected);
  }
};
function parseSelector(text) {
  return new Parser(text).whole();
}
function readSelector2(field, mayBeGlobal = false) {
  if (field.present && typeof field.value === "object") {
    field.fail(`is ${field.quoted()}`, "Calico takes an expression, such as app == 'web' or all()");
  }
  const text = field.string("");
  if (text === "") return void 0;
  try {
    const expression = parseSelector(text);
    const isLegal = mayBeGlobal && expression.kind === "global";
    if (!isLegal && hasGlobal(expression)) {
      refused(field, "has global() where it does not stand alone in a rule's namespaceSelector", "Move it there");
    }
    return expression;
  } catch (error) {
    if (!(error instanceof SelectorError)) throw error;
    const rest = text.slice(error.column - 1, error.column + 19);
    const found = rest === "" ? "it ends" : `it has ${JSON.stringify(rest)}`;
    const problem = `is not a valid selector: at column ${error.column} ${found}`;
    return field.fail(problem, `Write ${error.expected} there`, "invalid-selector");
  }
}

// src/policies/calico/read/traffic.ts
var PROTOCOL_NAMES = Object.keys(PROTOCOL_NUMBERS);
var ANY_ICMP = union2(protocol(PROTOCOL_NUMBERS.ICMP), protocol(PROTOCOL_NUMBERS.ICMPv6));
function readProtocol(field) {
  if (!field.present || field.value === "") return void 0;
  if (!/^-?\d+$/.test(String(field.value))) return PROTOCOL_NUMBERS[readWord(field, PROTOCOL_NAMES)];
  const number = Number(field.value);
  return number >= 1 && number <= 255 ? number : field.integer(1, 255);
}
function readPortRange(field) {
  if (typeof field.value === "object") field.fail(`is ${field.quoted()}`, 'Write a port like 80, "80:90" or a name');
  const text = String(field.value);
  const [, first, last = first] = /^(\d+)(?::(\d+))?$/.exec(text) ?? [];
  if (first === void 0) {
    const isName = typeof field.value === "string" && /^[\w.-]{1,128}$/.test(text);
    if (!isName) field.fail(`is ${field.quoted()}, which is not a port`, 'Write it like 80, "80:90" or a name');
    if (/^\d+-\d+$/.test(text)) field.warn("port-name", "is read as a name", "Write a range with a colon");
    return void 0;
  }
  const [low, high] = [Number(first), Number(last)];
  if (high < PORT.min || high > PORT.max) field.fail(`is ${field.quoted()}`, "Use ports from 1 to 65535");
  if (low > high) field.fail(`starts at ${low}, which is above its end ${high}`, "Swap the two");
  if (low < PORT.min) refused(field, "starts at port 0", "Start it at 1");
  return range(Math.max(low, PORT.min), high);
}
function readPorts2(field, protocolNumber) {
  const items = field.items();
  if (items.length === 0) return void 0;
  const ranges = items.map(readPortRange);
  const numbers = unionAll(ranges.filter((range2) => range2 !== void 0));
  const hasPorts = PORT_PROTOCOLS.some((name) => PROTOCOL_NUMBERS[name] === protocolNumber);
  if (!hasPorts && (numbers.length > 0 || protocolNumber !== void 0)) {
    field.fail("needs a protocol that has ports", "Set the rule's protocol to TCP, UDP or SCTP");
  }
  return { numbers, names: items.filter((_, index) => !ranges[index]).map((item) => item.string()) };
}
function readIcmpMatch(field) {
  const [type, code] = [field.only(["type", "code"]).get("type"), field.get("code")];
  if (code.present && !type.present) code.fail("needs a type", "Add one, or remove the code");
  if (!type.present) return void 0;
  const ofType = within(ICMP_TYPE, range(type.integer(0, 254)));
  const ofCode = code.present ? within(ICMP_CODE, range(code.integer(0, 255))) : ALL;
  return intersectAll([ANY_ICMP, ofType, ofCode]);
}
function readProtocols(rule, number) {
  const [named2, excluded] = [number === void 0 ? ALL : protocol(number), readProtocol(rule.get("notProtocol"))];
  const [icmp, notIcmp] = [readIcmpMatch(rule.get("icmp")), readIcmpMatch(rule.get("notICMP"))];
  if ((icmp || notIcmp) && !covers2(ANY_ICMP, named2)) {
    refused(rule.get(icmp ? "icmp" : "notICMP"), "is on a rule for another protocol", "Set protocol to ICMP or ICMPv6");
  }
  const wanted = overlaps2(named2, ANY_ICMP) ? intersect2(named2, icmp ?? ALL) : named2;
  return subtract2(wanted, union2(notIcmp ?? NONE, excluded === void 0 ? NONE : protocol(excluded)));
}
function readPath(field) {
  const key = requiredKey(field, ["exact", "prefix"]);
  const text = field.get(key).string();
  return matching(PATH, key === "exact" ? { exact: text } : { prefix: text, suffix: "" });
}
function readRequests(field) {
  const methods = field.get("methods").strings().map((exact) => exact === "*" ? ALL : matching(METHOD, { exact }));
  const paths = field.get("paths").items().map(readPath);
  const constraints = [methods, paths].filter((list) => list.length > 0).map(unionAll2);
  if (constraints.length === 0) return void 0;
  return intersectAll([protocol(PROTOCOL_NUMBERS.TCP), when(HTTP), ...constraints]);
}

// src/policies/calico/read/rule.ts
var ENDS = ["source", "destination"];
var ACTIONS = { Allow: "allow", Deny: "deny", Pass: "pass", Log: "log" };
var RULE_KEYS = ["action", "protocol", "notProtocol", "icmp", "notICMP", "ipVersion", "http", "metadata", ...ENDS];
var PEER_KEYS = ["selector", "notSelector", "namespaceSelector", "serviceAccounts", "nets", "notNets"];
function readAccounts(field) {
  const names = field.only(["names", "selector"]).get("names").strings();
  const selector2 = readSelector2(field.get("selector"));
  if (names.length === 0) return selector2 && byAccount(selector2);
  return allOf([test(ACCOUNT_LABEL, "in", names), selector2 && byAccount(selector2)]);
}
function readService(side, home) {
  const field = side.get("services").only(["name", "namespace"]);
  if (!field.present) return void 0;
  const rival = PEER_KEYS.find((key) => side.get(key).present);
  if (rival) refused(field, `is beside ${rival}`, "Give each its own rule");
  const namespace3 = field.get("namespace").string("") || (home ?? field.get("namespace").missing());
  return { name: field.get("name").string(), namespace: namespace3 };
}
function readSide(field, protocol2, home) {
  field.only([...PEER_KEYS, "ports", "notPorts", "services", "domains"]);
  const namespaces = readSelector2(field.get("namespaceSelector"), true);
  return {
    field,
    selector: readSelector2(field.get("selector")),
    notSelector: readSelector2(field.get("notSelector")),
    namespaces: namespaces && byNamespace(namespaces),
    accounts: readAccounts(field.get("serviceAccounts")),
    nets: readNets(field.get("nets")),
    notNets: readNets(field.get("notNets")),
    ports: readPorts2(field.get("ports"), protocol2),
    notPorts: readPorts2(field.get("notPorts"), protocol2),
    service: readService(field, home),
    domains: readDomains(field.get("domains"))
  };
}
function readFamilies(field, sides) {
  const version = field.get("ipVersion");
  if (version.present && version.value !== 4 && version.value !== 6) {
    version.fail(`is ${version.quoted()}`, "Use the number 4 or 6");
  }
  const lists = sides.flatMap(({ nets, notNets }) => [nets, notNets].flatMap((set) => set ? [familiesOf(set)] : []));
  if (version.present) lists.push([version.value === 4 ? IPV4 : IPV6]);
  if (new Set(lists.flat()).size > 1) refused(field, "mixes IPv4 and IPv6", "Give each family its own rule");
  return [IPV4, IPV6].filter((family) => lists.every((list) => list.includes(family)));
}
function readRule(field, direction, home) {
  field.only(RULE_KEYS);
  const action = ACTIONS[readWord(field.get("action"), ["Allow", "Deny", "Pass", "Log"])];
  const protocol2 = readProtocol(field.get("protocol"));
  const source = readSide(field.get("source"), protocol2, home);
  const destination = readSide(field.get("destination"), protocol2, home);
  const requests = readRequests(field.get("http"));
  if (requests && (direction === "egress" || action !== "allow")) {
    field.get("http").fail("is supported only in ingress rules that allow", "Allow the requests that you want instead");
  }
  const name = String(field.get("protocol").value).toLowerCase();
  return {
    field,
    direction,
    action,
    source,
    destination,
    protocols: readProtocols(field, protocol2),
    requests,
    families: readFamilies(field, [source, destination]),
    icmpFamily: name === "icmp" ? IPV4 : name === "icmpv6" ? IPV6 : void 0
  };
}
function readRules(spec, direction, home) {
  return spec.get(direction).items().map((rule) => readRule(rule, direction, home));
}

// src/policies/ingress/route.ts
function targetTraffic({ protocol: protocol2, targetPort }) {
  return typeof targetPort === "string" ? namedPort(targetPort, protocol2) : ports(protocol2, targetPort);
}

// src/policies/calico/services.ts
var CLUSTER_DNS = {
  id: "kube-system/kube-dns",
  selector: withLabels([["k8s-app", "kube-dns"]]),
  traffic: unionAll2([ports("UDP", 53), ports("TCP", 53), ports("TCP", 9153)])
};
var API_SERVER = "default/kubernetes";
function serviceParts({ service, field }, end, { services }) {
  if (!service) return UNCONSTRAINED;
  const id = `${service.namespace}/${service.name}`;
  const declared = services.get(id);
  const usual = !declared && id === CLUSTER_DNS.id ? CLUSTER_DNS : void 0;
  if (!declared && !usual && id !== API_SERVER) {
    const problem = `names the Service ${id}, which is not in the manifests, so no workload counts as one of its pods`;
    field.get("services").warn("unknown-service", problem, "Check the name, or add the Service to the paths");
  }
  const selector2 = (declared ?? usual)?.selector ?? withLabels([["@service", service.name]]);
  const targets = declared ? unionAll2(declared.ports.map(targetTraffic)) : usual?.traffic ?? intersect2(ALL_PORTS, when(condition(`the port is one that ${id} serves`)));
  const match = podsMatching(inNamespace(service.namespace), selector2);
  return [{ match, traffic: end === "destination" ? targets : ALL }];
}

// src/policies/calico/sides.ts
function scopeOf(side, home) {
  const selects = side.selector ?? side.notSelector ?? side.accounts;
  return side.namespaces ?? (selects && home !== void 0 ? inNamespaceNamed(home) : void 0);
}
function selectedBy(side, home, { selections }) {
  const { selector: selector2, notSelector, accounts, namespaces } = side;
  const scope = scopeOf(side, home);
  if (!scope && !selector2 && !accounts) return notSelector && { ...selections.of(notSelector, home), excludes: true };
  const expression = allOf([scope, selector2, accounts, notSelector && negated(notSelector)]);
  return { ...selections.of(expression, namespaces ? void 0 : home), excludes: false };
}
function isPeerEnd({ direction }, end) {
  return end === "source" === (direction === "ingress");
}
function spaceOf({ families, icmpFamily }) {
  const left = families.filter((family) => (icmpFamily ?? family) === family);
  return left.length === 2 ? void 0 : left[0] ?? [];
}
function wantedBy(rule, end) {
  const { nets, notNets = [] } = rule[end];
  const everywhere = spaceOf(rule) ?? EVERY_ADDRESS;
  return subtract(intersect(nets ?? everywhere, everywhere), notNets);
}
function peerParts(rule, end, selected, { addressing }) {
  const { nets, notNets, service, domains } = rule[end];
  const space = spaceOf(rule);
  const wanted = wantedBy(rule, end);
  const inSets = addressing.ofSets(selected?.sets ?? [], rule[end]);
  const names = selected?.sets.flatMap((set) => set.domains) ?? [];
  const owners = (addresses) => addressing.owners(addresses, end);
  const byAddress = (isInside) => {
    if (nets || notNets) return owners(wanted);
    if (!space || !isPeerEnd(rule, end)) return UNCONSTRAINED;
    if (!rule.families.includes(addressing.podFamily)) return owners(space);
    return isInside ? UNCONSTRAINED : whole(insideOr(space));
  };
  if (domains.length > 0) return whole(anyOf(domains.map(domain)));
  if (!selected) return [...byAddress(service !== void 0)];
  const endpoints = anyOf([selected.endpoints, ...end === "destination" ? names.map(domain) : []]);
  if (!selected.excludes) {
    return tidied([...overlapOf(whole(endpoints), byAddress(true)), ...owners(intersect(inSets, wanted))]);
  }
  return overlapOf(overlapOf(whole(not(endpoints)), allBut(owners(inSets))), byAddress(false));
}
function destinationPorts({ numbers, names }) {
  return unionAll2([within(PORT, numbers), ...names.map((name) => namedPort(name))]);
}
function portParts({ ports: ports2, notPorts }, end, { topology }) {
  const anyone = (traffic) => [{ match: ANYONE, traffic }];
  if (end === "destination") {
    return anyone(subtract2(ports2 ? destinationPorts(ports2) : ALL, notPorts ? destinationPorts(notPorts) : NONE));
  }
  const wanted = ports2 && [
    ...anyone(within(SOURCE_PORT, ports2.numbers)),
    ...ports2.names.flatMap((name) => bySourcePort(name, topology, (own) => own))
  ];
  const spared = [
    anyone(subtract2(ALL, within(SOURCE_PORT, notPorts?.numbers ?? []))),
    ...(notPorts?.names ?? []).map((name) => bySourcePort(name, topology, (own) => subtract2(ALL, own)))
  ];
  return spared.reduce(overlapOf, wanted ?? anyone(ALL));
}
function translateSide(rule, end, home, context) {
  const side = rule[end];
  const selected = selectedBy(side, home, context);
  const service = side.service && context.services.get(`${side.service.namespace}/${side.service.name}`);
  const usesAddresses = side.nets ?? side.notNets ?? selected?.sets[0];
  const peers = overlapOf(peerParts(rule, end, selected, context), serviceParts(side, end, context));
  return {
    parts: overlapOf(peers, portParts(side, end, context)),
    selected,
    dependsOn: [
      ...selected?.dependsOn ?? [],
      ...service ? [service.manifest] : [],
      ...usesAddresses || rule.requests ? context.inventory.installation.manifests : []
    ]
  };
}

// src/policies/calico/gaps.ts
function ownerOf2({ document, path }) {
  const metadata = dig(document.value, ...path.slice(0, path.indexOf("spec")), "metadata");
  return [dig(metadata, "namespace"), dig(metadata, "name")];
}
function gapAt(field, problem, whole2 = field) {
  return notModelled(field, `${field.label} ${problem}. Review it by hand.`, [ownerOf2(field), whole2.value]);
}
function meaningOf({ kind, namespace: namespace3, name, value }) {
  return [kind, namespace3, name, value.spec, kind.endsWith("Set") && Object(value.metadata).labels];
}
function gapIn(manifest, problem) {
  const object = `${manifest.kind} ${manifest.name}`;
  return notModelled(manifest, `${object} ${problem}. Review it by hand.`, meaningOf(manifest));
}
function isOutOfSight(match, { hosts }) {
  return podSelectorsOf(match).length === 0 && !hosts.some((host) => matches(match, host));
}
function gapsInRule(rule, sides, context) {
  const { podFamily, isGuess } = context.addressing;
  const gaps = [];
  const add = (field, problem) => gaps.push(gapAt(field, problem, rule.field));
  for (const end of ENDS) {
    const [{ field, service }, { selected }] = [rule[end], sides[end]];
    if (selected?.sets.length === 0 && isOutOfSight(selected.endpoints, context)) {
      add(field, "selects no pods, and no host endpoint or network set that is in the manifests");
    } else if ((selected || service) && isPeerEnd(rule, end) && !rule.families.includes(podFamily)) {
      add(field, `is for IPv${podFamily === IPV4 ? 6 : 4}, and traffic between pods is modelled in one family only`);
    }
  }
  for (const end of isGuess ? ENDS : []) {
    const [{ field, nets, notNets }, { selected }, wanted] = [rule[end], sides[end], wantedBy(rule, end)];
    const isInside = !isPeerEnd(rule, end) || selected?.excludes === false;
    if (isInside && (nets ?? notNets) && overlaps(wanted, PRIVATE) && shareOfPrivateSpace(wanted) !== "all") {
      add(field, "narrows pods by address, and without --pod-cidr or an IPPool no pod is taken to have one of these");
    }
  }
  for (const name of sourcePortNames(rule.source)) {
    if (allPods(context.topology).some(({ ports: ports2 }) => ports2.some((port) => port.name === name))) continue;
    add(rule.source.field, `names the port ${name}, which no workload in the manifests declares`);
  }
  const http = rule.field.get("http");
  for (const key of http.keys().filter((each) => each !== "methods" && each !== "paths")) {
    add(http.get(key), "is not modelled, and is read as matching every request");
  }
  return gaps;
}
function gapsInPolicy({ manifest, spec, namespace: namespace3, stage }, subject, context) {
  if (namespace3 === void 0 && (stage || spec.get("applyOnForward").value === true)) {
    return [gapIn(manifest, "also applies to traffic that hosts forward, which is not modelled")];
  }
  return isOutOfSight(subject, context) ? [gapIn(manifest, "selects no pods, and no host in the manifests")] : [];
}
function unusedProfiles(context) {
  const { profiles, endpoints } = context.inventory;
  if (profiles.size === 0) return [];
  const used = /* @__PURE__ */ new Set([
    ...endpoints.flatMap((endpoint) => endpoint.profiles),
    ...allPods(context.topology).flatMap(({ namespace: namespace3, labels }) => [
      namespaceProfile(namespace3),
      accountProfile(namespace3, labels.get(SERVICE_ACCOUNT))
    ])
  ]);
  return [...profiles].flatMap(([name, profile]) => {
    const hasEffect = ownLabelsFrom(profile).length > 0 || profile.rules.length > 0 && !isGenerated(name);
    return hasEffect && !used.has(name) ? [profile.manifest] : [];
  });
}
function differsAmong(sides) {
  const meaning = (manifest) => JSON.stringify(meaningOf(manifest));
  const byKind = /* @__PURE__ */ new Map();
  const onEachSide = (kind) => sides.map(({ reading }) => new Set(reading.peek(calicoKind(kind, "cluster")).map(meaning)));
  return (manifest) => remember(byKind, manifest.kind, () => onEachSide(manifest.kind)).some((side) => !side.has(meaning(manifest)));
}
function gapsInCluster(context, used, sides) {
  const { endpoints, installation, sets, tiers } = context.inventory;
  const foreign = endpoints.filter(
    ({ namespace: namespace3, pod: pod2, profiles }) => namespace3 !== void 0 && !pod2 && !isGenerated(profiles[0] ?? "")
  );
  const isEdited = differsAmong(sides);
  const mindsFailsafes = context.hosts.length > 0 || installation.manifests.some((each) => each.kind === "FelixConfiguration" && isEdited(each));
  const failsafes = mindsFailsafes ? installation.failsafeOverrides : [];
  const idle = [...sets, ...tiers].filter(({ manifest }) => !used.has(manifest) && isEdited(manifest));
  return [
    ...unusedProfiles(context).filter(isEdited).map((manifest) => gapIn(manifest, "is a profile of no endpoint in the manifests")),
    ...idle.map(({ manifest }) => gapIn(manifest, "is used by no policy in the manifests")),
    ...foreign.map(({ manifest }) => gapIn(manifest, "is not a pod, but is read as one: its profiles deny nothing")),
    ...failsafes.map((field) => gapAt(field, "is not modelled: the default ports are assumed"))
  ];
}

// src/policies/calico/rules.ts
function requestsOf({ requests }, { inventory }) {
  if (!requests || inventory.installation.enforcesHttp) return requests ?? ALL;
  return union2(requests, when(inspectionSwitch("application-layer policy is off")));
}
function translateRule(spec, home, context) {
  const { direction, action, field: origin } = spec;
  if (action === "log") return [];
  const source = translateSide(spec, "source", home, context);
  const destination = translateSide(spec, "destination", home, context);
  context.notices.push(...gapsInRule(spec, { source, destination }, context));
  const [own, other] = direction === "ingress" ? [destination, source] : [source, destination];
  const dependsOn = [.../* @__PURE__ */ new Set([...own.dependsOn, ...other.dependsOn])];
  const rules = own.parts.flatMap(
    (subject) => other.parts.map(
      (peer) => ({
        direction,
        action,
        ...subject.match.id !== ANYONE.id && { subject: subject.match },
        peers: peer.match,
        traffic: intersectAll([spec.protocols, requestsOf(spec, context), subject.traffic, peer.traffic]),
        origin,
        dependsOn
      })
    )
  );
  return rules.filter(({ traffic }) => traffic !== NONE);
}

// src/policies/kubernetes/tiers.ts
var ADMIN_TIER = { layer: "network", name: "admin", order: 1e3 };
var NAMESPACE_TIER = { layer: "network", name: "default", order: 1e6 };
var BASELINE_TIER = { layer: "network", name: "baseline", order: 1e7 };
var NETWORK_POLICY_ORDER = 1e3;

// src/policies/calico/tiers.ts
var { layer } = NAMESPACE_TIER;
var FAILSAFE_TIER = { layer, name: "failsafe", order: -Infinity };
var PROFILE_TIER = { layer, name: "profiles", order: Infinity };
var NO_ORDER = Number.MAX_VALUE;
var STAGE_OFFSETS = { doNotTrack: -3e12, preDNAT: -2e12 };
var STAGE_WIDTH = 1e11;
var BUILT_IN = /* @__PURE__ */ new Map([
  ["default", { tier: NAMESPACE_TIER, denies: true }],
  ["kube-admin", { tier: ADMIN_TIER, denies: false }],
  ["adminnetworkpolicy", { tier: ADMIN_TIER, denies: false }],
  ["kube-baseline", { tier: BASELINE_TIER, denies: false }],
  ["baselineadminnetworkpolicy", { tier: BASELINE_TIER, denies: false }]
]);
var TAKEN_NAMES = [ADMIN_TIER, BASELINE_TIER, FAILSAFE_TIER, PROFILE_TIER].map(({ name }) => name);
function customTier(name, order = NO_ORDER) {
  return { layer, name: TAKEN_NAMES.includes(name) ? `${name} (Calico)` : name, order };
}
function customTiers(specs, notices) {
  return specs.filter(({ manifest, order, denies }) => {
    const fixed = BUILT_IN.get(manifest.name);
    if (fixed && ((order ?? fixed.tier.order) !== fixed.tier.order || fixed.denies && !denies)) {
      const message = `Tier ${manifest.name} is built in, and the API server refuses to change its order or default action. Use a tier of your own.`;
      notices.push(noticeAt(manifest, "warning", "refused-by-server", message));
    }
    return !fixed;
  });
}
function placerFor(custom, notices) {
  const placements = new Map(BUILT_IN);
  for (const { manifest, order, denies } of custom) {
    placements.set(manifest.name, { tier: customTier(manifest.name, order), denies, manifest });
  }
  return ({ tier: name, stage, spec }) => {
    const placement = remember(placements, name, () => {
      const message = `The tier ${name} is not in the manifests, so it is read as coming last and ending in Deny. Add its Tier object to the paths.`;
      notices.push(noticeAt(spec.get("tier"), "warning", "unknown-tier", message));
      return { tier: customTier(name), denies: true };
    });
    if (!stage) return placement;
    const order = STAGE_OFFSETS[stage] + Math.max(-STAGE_WIDTH, Math.min(placement.tier.order, STAGE_WIDTH));
    return { ...placement, tier: { layer, name: `${placement.tier.name} (${stage})`, order }, denies: false };
  };
}

// src/policies/calico/hosts.ts
var ALLOW_EVERYTHING = "projectcalico-default-allow";
function failsafePorts(direction) {
  const tcp = [179, 2379, 2380, 5473, 6443, 6666, 6667, ...direction === "ingress" ? [22] : []];
  const udp = direction === "ingress" ? [68] : [53, 67];
  return unionAll2([...tcp.map((port) => ports("TCP", port)), ...udp.map((port) => ports("UDP", port))]);
}
function allowing({ manifest }, name, traffic) {
  return DIRECTIONS.map((direction) => ({
    direction,
    action: "allow",
    peers: ANYONE,
    traffic: traffic(direction),
    name,
    origin: manifest
  }));
}
function profileRules(host, translated2, context) {
  const { profiles } = context.inventory;
  const last = host.profiles.findIndex((name) => name === ALLOW_EVERYTHING || !profiles.has(name));
  const rules = host.profiles.slice(0, last < 0 ? void 0 : last).flatMap(
    (name) => remember(translated2, name, () => {
      const { rules: specs = [], manifest = host.manifest } = profiles.get(name) ?? {};
      return specs.flatMap((spec) => translateRule(spec, void 0, context)).map((rule) => ({
        ...rule,
        action: rule.action === "pass" ? "deny" : rule.action,
        dependsOn: [manifest, ...rule.dependsOn ?? []]
      }));
    })
  );
  return host.profiles[last] === ALLOW_EVERYTHING ? [...rules, ...allowing(host, ALLOW_EVERYTHING, () => ALL)] : rules;
}
function hostDefaults(context) {
  const translated2 = /* @__PURE__ */ new Map();
  const hosts = context.inventory.endpoints.filter(({ namespace: namespace3 }) => namespace3 === void 0);
  return hosts.flatMap((host) => {
    const { manifest } = host;
    const subject = labelled(EVERYTHING, withLabels([[HOST_NAME, manifest.name]]), ["host"]);
    const common = { manifest, namespace: void 0, order: 0, tieBreak: manifest.name, subject };
    return [
      { ...common, tier: FAILSAFE_TIER, isolates: [], rules: allowing(host, "failsafe ports", failsafePorts) },
      { ...common, tier: PROFILE_TIER, isolates: DIRECTIONS, rules: profileRules(host, translated2, context) }
    ];
  });
}

// src/policies/calico/split-ranges.ts
function peerEnd({ direction }) {
  return direction === "ingress" ? "source" : "destination";
}
function allButNets(rule) {
  const end = peerEnd(rule);
  const rest = { ...Object(rule.field.value), [end]: { ...Object(rule[end].field.value), nets: void 0 } };
  return `${rule.direction} ${rule.families.join()} ${JSON.stringify(rest)}`;
}
function withRangesJoined(rules) {
  let run;
  return rules.map((rule) => {
    const end = peerEnd(rule);
    const { nets } = rule[end];
    const likeness = nets ? allButNets(rule) : "";
    const earlier = run?.likeness === likeness ? run.nets : [];
    run = nets && { likeness, nets: union(earlier, nets) };
    const completes = run && shareOfPrivateSpace(earlier) === "some" && shareOfPrivateSpace(run.nets) === "all";
    return completes ? { ...rule, [end]: { ...rule[end], nets: run?.nets } } : rule;
  });
}

// src/policies/calico/policies.ts
var HOSTS2 = labelled(EVERYTHING, EVERYTHING, ["host"]);
function translatePolicy(spec, placement, context) {
  const { manifest, namespace: namespace3, order, stage, directions } = spec;
  const selection = context.selections.of(spec.subject, namespace3);
  const subject = stage ? everyOf([HOSTS2, selection.endpoints]) : selection.endpoints;
  context.notices.push(...gapsInPolicy(spec, subject, context));
  const rules = context.addressing.isGuess ? withRangesJoined(spec.rules) : spec.rules;
  const sets = new Set(selection.sets.map((set) => set.manifest));
  return {
    manifest,
    namespace: namespace3,
    tier: placement.tier,
    order,
    tieBreak: `${manifest.name}/${namespace3 ?? ""}/${manifest.kind}`,
    subject,
    isolates: placement.denies ? directions : [],
    rules: rules.flatMap((rule) => translateRule(rule, namespace3, context)),
    dependsOn: [
      ...selection.dependsOn.filter((other) => !sets.has(other)),
      ...placement.manifest ? [placement.manifest] : []
    ]
  };
}

// src/policies/calico/read/installation.ts
var OPERATOR2 = { kind: "Installation", groups: ["operator.tigera.io"], scope: "cluster" };
function podRangeOf(pool) {
  const uses = pool.get("allowedUses").strings();
  const isForPods = uses.length === 0 || uses.includes("Workload");
  return isForPods && pool.get("cidr").present ? readCidr(pool.get("cidr")) : [];
}
function readInstallation(reading) {
  const manifests = [];
  const eachSpec = (kind, read) => reading.each(kind, (root, { manifest }) => {
    manifests.push(manifest);
    return read(root.get("spec"));
  }).flat();
  const pools = [
    ...eachSpec(calicoKind("IPPool", "cluster"), (spec) => [podRangeOf(spec)]),
    ...eachSpec(OPERATOR2, (spec) => spec.get("calicoNetwork").get("ipPools").items().map(podRangeOf))
  ];
  const felix = eachSpec(calicoKind("FelixConfiguration", "cluster"), (spec) => [
    {
      enforcesHttp: Boolean(spec.get("policySyncPathPrefix").value),
      failsafes: [spec.get("failsafeInboundHostPorts"), spec.get("failsafeOutboundHostPorts")]
    }
  ]);
  return {
    podRange: unionAll(pools),
    enforcesHttp: felix.some(({ enforcesHttp }) => enforcesHttp),
    failsafeOverrides: felix.flatMap(({ failsafes }) => failsafes.filter(({ present }) => present)),
    manifests
  };
}

// src/policies/calico/read/objects.ts
function eachLabelled(reading, kinds, read) {
  return kinds.flatMap(
    (kind) => reading.each(kind, (root, { manifest, namespace: namespace3 }) => ({
      manifest,
      namespace: kind.scope === "namespace" ? namespace3 : void 0,
      labels: root.get("metadata").get("labels").stringMap(),
      ...read(root)
    }))
  );
}
function readTiers(reading) {
  return reading.each(calicoKind("Tier", "cluster"), (root, { manifest }) => {
    const spec = readSpec2(root).only(["order", "defaultAction"]);
    const action = readWord(spec.get("defaultAction"), ["Deny", "Pass"], "Deny");
    return { manifest, order: readOrder(spec.get("order")), denies: action === "Deny" };
  });
}
function readNetworkSets(reading) {
  const kinds = [calicoKind("NetworkSet", "namespace"), calicoKind("GlobalNetworkSet", "cluster")];
  return eachLabelled(reading, kinds, (root) => {
    const spec = readSpec2(root).only(["nets", "allowedEgressDomains"]);
    return { nets: readNets(spec.get("nets")) ?? [], domains: readDomains(spec.get("allowedEgressDomains")) };
  });
}
function readProfiles(reading) {
  return eachLabelled(reading, [calicoKind("Profile", "cluster")], (root) => {
    const spec = readSpec2(root).only(["labelsToApply", ...DIRECTIONS]);
    const rules = DIRECTIONS.flatMap((direction) => readRules(spec, direction, void 0));
    return { labels: spec.get("labelsToApply").stringMap(), rules };
  });
}
function readPort3(field) {
  const number = readProtocol(field.get("protocol")) ?? PROTOCOL_NUMBERS.TCP;
  const protocol2 = PORT_PROTOCOLS.find((name) => PROTOCOL_NUMBERS[name] === number);
  return {
    name: field.get("name").optionalString(),
    protocol: protocol2 ?? field.get("protocol").oneOf(PORT_PROTOCOLS),
    port: readPortNumber(field.get("port"))
  };
}
function readEndpoints(reading) {
  const kinds = [calicoKind("WorkloadEndpoint", "namespace"), calicoKind("HostEndpoint", "cluster")];
  return eachLabelled(reading, kinds, (root) => {
    const spec = readSpec2(root);
    return {
      pod: spec.get("pod").string("") || void 0,
      account: spec.get("serviceAccountName").string("") || void 0,
      profiles: spec.get("profiles").strings(),
      addresses: unionAll([readNets(spec.get("ipNetworks")) ?? [], addressesIn(spec.get("expectedIPs").items())]),
      ports: spec.get("ports").items().map(readPort3)
    };
  });
}
function readAccounts2(reading) {
  return eachLabelled(reading, [{ kind: "ServiceAccount", groups: [""], scope: "namespace" }], () => ({}));
}

// src/policies/calico/read/policy.ts
var KEYS = ["tier", "order", "selector", "serviceAccountSelector", "types", "performanceHints", ...DIRECTIONS];
var GLOBAL_KEYS = [...KEYS, "namespaceSelector", "doNotTrack", "preDNAT", "applyOnForward"];
function readDirections(spec, manifest) {
  const types = spec.get("types");
  const listed = types.items().map((item) => readWord(item, ["Ingress", "Egress"]).toLowerCase());
  const withRules = DIRECTIONS.filter((direction) => spec.get(direction).items().length > 0);
  if (listed.length === 0 && manifest.group !== CRD_GROUP) return withRules.length > 0 ? withRules : ["ingress"];
  if (listed.length === 0) {
    const problem = `is missing, and ${CRD_GROUP} has no default for it, so the policy isolates both directions`;
    if (withRules.length === 1) types.warn("missing-types", problem, "List the directions that you mean");
    return DIRECTIONS;
  }
  for (const direction of withRules.filter((candidate) => !listed.includes(candidate))) {
    spec.get(direction).warn("ignored-rules", "is ignored, because types leaves it out", "Add it to types");
  }
  return DIRECTIONS.filter((direction) => listed.includes(direction));
}
function readStage(spec) {
  const stages = ["doNotTrack", "preDNAT"].filter((key) => readFlag(spec.get(key)));
  const [stage, isForwarded] = [stages[0], readFlag(spec.get("applyOnForward"))];
  if (stages.length > 1) spec.fail("has both doNotTrack and preDNAT", "Keep one");
  if (stage && !isForwarded) refused(spec.get(stage), "is set without applyOnForward", "Add applyOnForward: true");
  return stage;
}
function readPolicy(root, manifest, namespace3) {
  const isGlobal = namespace3 === void 0;
  const spec = readSpec2(root).only(isGlobal ? GLOBAL_KEYS : KEYS);
  const namespaces = isGlobal ? readSelector2(spec.get("namespaceSelector")) : void 0;
  const accounts = readSelector2(spec.get("serviceAccountSelector"));
  const stage = isGlobal ? readStage(spec) : void 0;
  const directions = readDirections(spec, manifest).filter((way) => stage !== "preDNAT" || way === "ingress");
  return {
    manifest,
    spec,
    namespace: namespace3,
    tier: spec.get("tier").string("") || "default",
    order: readOrder(spec.get("order")) ?? Infinity,
    stage,
    subject: allOf([
      isGlobal ? namespaces && byNamespace(namespaces) : inNamespaceNamed(namespace3),
      readSelector2(spec.get("selector")),
      accounts && byAccount(accounts)
    ]),
    directions,
    rules: directions.flatMap((direction) => readRules(spec, direction, namespace3))
  };
}
function readPolicies(reading) {
  return [
    ...reading.each(
      calicoKind("NetworkPolicy", "namespace"),
      (root, { manifest, namespace: namespace3 }) => readPolicy(root, manifest, namespace3)
    ),
    ...reading.each(
      calicoKind("GlobalNetworkPolicy", "cluster"),
      (root, { manifest }) => readPolicy(root, manifest, void 0)
    )
  ];
}

// src/policies/calico/read/inventory.ts
var inventories = /* @__PURE__ */ new WeakMap();
function inventoryOf(reading) {
  return remember(inventories, reading, () => {
    const policies = readPolicies(reading);
    const profiles = readProfiles(reading);
    return {
      policies,
      tiers: readTiers(reading),
      sets: readNetworkSets(reading),
      profiles: new Map(profiles.map((profile) => [profile.manifest.name, profile])),
      endpoints: readEndpoints(reading),
      accounts: policies.length + profiles.length > 0 ? readAccounts2(reading) : [],
      installation: readInstallation(reading)
    };
  });
}

// src/policies/calico/dialect.ts
var calico = {
  extend: (topology, reading) => extendTopology(topology, inventoryOf(reading)),
  translate(topology, reading, sides) {
    const { notices, settings } = reading;
    const inventory = inventoryOf(reading);
    const { policies: specs, sets, profiles, endpoints, installation } = inventory;
    const tiers = customTiers(inventory.tiers, notices);
    const count = specs.length + tiers.length + sets.length + profiles.size + endpoints.length;
    if (count + installation.failsafeOverrides.length === 0) return { policies: [] };
    const pools = [reading, ...sides.map((side) => side.reading)].map(
      (each) => inventoryOf(each).installation.podRange
    );
    const addressing = addressingOf(settings.podRange ?? pools.find(({ length }) => length > 0) ?? []);
    const context = contextOf(topology, { ...inventory, tiers }, addressing, notices);
    const place = placerFor(tiers, notices);
    const policies = [...specs.map((spec) => translatePolicy(spec, place(spec), context)), ...hostDefaults(context)];
    const used = policies.flatMap((policy) => [policy, ...policy.rules].flatMap(({ dependsOn = [] }) => dependsOn));
    for (const gap of gapsInCluster(context, new Set(used), sides)) notices.push(gap);
    if (addressing.isGuess) notices.push(...noticeOfPodRange(policies));
    return { policies, everyProtocol: policies.length > 0 };
  }
};

// src/policies/ingress/backends.ts
function unresolved(field, problem, remedy) {
  field.warn("route-unresolved", `${problem}, so it is not followed`, remedy);
  return [];
}
function isDrained(backend) {
  return backend.get("weight").value === 0;
}
var Backends = class {
  constructor(services) {
    this.services = services;
  }
  services;
  byName;
  resolve({ origin, namespace: namespace3, name, port: wanted, accepts }) {
    this.byName ??= new Map(this.services.map((service2) => [`${service2.namespace}/${service2.name}`, service2]));
    const id = `${namespace3}/${name}`;
    const service = this.byName.get(id);
    if (!service) return unresolved(origin, `names Service ${id}, which is not in the manifests`, "Check the name");
    if (!service.selector) return [];
    const ports2 = service.ports.filter(accepts);
    if (ports2.length === 0) {
      const listed = service.ports.map(({ protocol: protocol2, port, name: name2 }) => `${protocol2} ${port}${name2 ? ` (${name2})` : ""}`);
      const problem = `names ${wanted === void 0 ? "no port" : `port ${wanted}`} of Service ${id}`;
      return unresolved(origin, `${problem}, which has ${listed.join(", ") || "none"}`, "Name one of its ports");
    }
    const backend = podSelector(inNamespace(namespace3), service.selector);
    return ports2.map((port) => ({ origin, service, port, backend, traffic: targetTraffic(port) }));
  }
};

// src/policies/ingress/entrances.ts
var NOT_A_HELPER = selector([
  term("app.kubernetes.io/component", "in", ["admission-webhook", "default-backend"], true),
  term("job-name", "exists", [], true)
]);
var Entrances = class {
  constructor(topology, settings) {
    this.topology = topology;
    this.table = controllerTable(settings);
  }
  topology;
  table;
  pods = /* @__PURE__ */ new Map();
  declarations = /* @__PURE__ */ new Map();
  known = /* @__PURE__ */ new Map();
  /** The controllers that the name of a class, or of its controller, points to. `nginx-internal` points as `nginx` does. */
  serving(name) {
    const exact = this.table.filter(({ classes }) => classes.includes(name));
    if (exact.length > 0 || name.includes("/")) return exact;
    return this.table.filter(({ classes }) => name.split("-").some((word) => classes.includes(word)));
  }
  /** `name` is that of a class or of its controller, and is empty when the route gives none. */
  ofClass(name) {
    return remember(this.known, name, () => {
      const meant = this.serving(name);
      if (meant.length > 0) return this.through(meant, meant);
      return { ...this.through(name.includes("/") ? [] : this.table, this.table), guessed: true };
    });
  }
  /** Several controllers can serve an OpenShift Route, but a declared one is taken to only if it is OpenShift's own. */
  ofOpenShift() {
    return remember(this.known, " openshift", () => ({
      ...this.through(this.serving("openshift-default"), this.table),
      guessed: true
    }));
  }
  through(declared, assumed) {
    return {
      declared: anyOf(declared.map((entry) => remember(this.declarations, entry, () => this.declaration(entry)))),
      assumed: assumed.map((entry) => remember(this.pods, entry, () => controllerPod(entry, this.topology)))
    };
  }
  /** A workload is the controller if it has its marks, or lives in its namespace under a controller's name. */
  declaration({ namespace: namespace3, podLabels, marks = [podLabels] }) {
    const marked = marks.map((labels) => withLabels(Object.entries(labels))).map(
      (pods) => podsMatching(pods.terms.length > 0 ? EVERYTHING : inNamespace(namespace3), both(pods, NOT_A_HELPER))
    );
    const isNamed = (name) => name === namespace3 || /controller|router/.test(name);
    const named2 = (marks.length > 0 ? this.topology.workloads : []).flatMap(
      ({ pods: [pod2] }) => pod2?.namespace === namespace3 && isNamed(pod2.manifest.name) ? [podsMatching(inNamespace(namespace3), both(withLabels(pod2.labels), NOT_A_HELPER))] : []
    );
    return anyOf([...marked, ...named2]);
  }
};

// src/policies/ingress/gateways.ts
var GATEWAY_API = "gateway.networking.k8s.io";
var KINDS_BY_PROTOCOL = /* @__PURE__ */ new Map([
  ["HTTP", ["HTTPRoute", "GRPCRoute"]],
  ["HTTPS", ["HTTPRoute", "GRPCRoute"]],
  ["TLS", ["TLSRoute", "TCPRoute"]],
  ["TCP", ["TCPRoute"]],
  ["UDP", ["UDPRoute"]]
]);
function readListener(field, home) {
  const allowed = field.get("allowedRoutes");
  const from = allowed.get("namespaces").get("from").oneOf(["Same", "All", "Selector", "None"], "Same");
  const selected = readSelector(allowed.get("namespaces").get("selector"));
  const listed = allowed.get("kinds").items();
  const named2 = listed.map((item) => item.get("kind").string());
  const possible = KINDS_BY_PROTOCOL.get(field.get("protocol").value);
  return {
    name: field.get("name").string(""),
    port: field.get("port").value,
    hostname: field.get("hostname").optionalString(),
    kinds: named2.length > 0 ? named2.filter((kind) => possible?.includes(kind) ?? true) : possible,
    namespaces: { Same: inNamespace(home), All: EVERYTHING, Selector: selected, None: void 0 }[from]
  };
}
function proxyOf(namespace3, name, className, controller) {
  if (controller.includes("envoyproxy") || className === "eg") {
    const podLabels2 = {
      "gateway.envoyproxy.io/owning-gateway-name": name,
      "gateway.envoyproxy.io/owning-gateway-namespace": namespace3
    };
    const common = { "app.kubernetes.io/name": "envoy", "app.kubernetes.io/component": "proxy" };
    return {
      namespace: "envoy-gateway-system",
      classes: [],
      podLabels: { ...podLabels2, ...common },
      marks: [podLabels2]
    };
  }
  const podLabels = { [`${GATEWAY_API}/gateway-name`]: name };
  return { namespace: namespace3, classes: [], podLabels, serviceAccount: `${name}-${className}` };
}
function readGateways(reading, topology, entrances) {
  const controllers = new Map(
    reading.each({ kind: "GatewayClass", groups: [GATEWAY_API], scope: "cluster" }, (root, { name }) => [
      name,
      root.get("spec").get("controllerName").string(name)
    ])
  );
  const entranceOf2 = (namespace3, name, className) => {
    const controller = controllers.get(className) ?? className;
    const shared2 = entrances.ofClass(controller);
    const proxy = proxyOf(namespace3, name, className, controller);
    const marks = withLabels(Object.entries(proxy.marks?.[0] ?? proxy.podLabels));
    const own = podsMatching(inNamespace(proxy.namespace), marks);
    const pod2 = controllerPod(proxy, topology);
    if (proxy.marks || /^istio\b/.test(controller)) return { declared: own, assumed: [pod2] };
    const isShared = !shared2.guessed && !controller.includes("nginx");
    if (isShared) return { ...shared2, declared: anyOf([own, shared2.declared]) };
    const others = shared2.assumed.filter((other) => other.name !== pod2.name);
    return { declared: own, assumed: [...others, pod2], guessed: true };
  };
  const gateways = new Map(
    reading.each(
      { kind: "Gateway", groups: [GATEWAY_API], scope: "namespace" },
      (root, { manifest, name, namespace: namespace3 }) => {
        const spec = root.get("spec");
        const items = spec.get("listeners").items();
        const declared = { manifest, listeners: items.map((item) => readListener(item, namespace3)) };
        const entrance = entranceOf2(namespace3, name, spec.get("gatewayClassName").string(""));
        return [`${namespace3}/${name}`, { entrance, declared }];
      }
    )
  );
  return (namespace3, name) => remember(gateways, `${namespace3}/${name}`, () => ({ entrance: entranceOf2(namespace3, name, "") }));
}

// src/policies/ingress/reference-grants.ts
function readReferenceGrants(reading) {
  const grants = reading.each(
    { kind: "ReferenceGrant", groups: [GATEWAY_API], scope: "namespace" },
    (root, { manifest, namespace: namespace3 }) => {
      const listed = (key, group) => root.get("spec").get(key).items().filter((item) => item.get("group").string("") === group);
      return {
        manifest,
        namespace: namespace3,
        from: listed("from", GATEWAY_API).map(
          (item) => `${item.get("kind").string()} ${item.get("namespace").string()}`
        ),
        services: listed("to", "").filter((item) => item.get("kind").string() === "Service").map((item) => item.get("name").string(""))
      };
    }
  );
  const byNamespace2 = groupBy(grants, ({ namespace: namespace3 }) => namespace3);
  return (kind, namespace3, service) => byNamespace2.get(service.namespace)?.find(
    ({ from, services }) => from.includes(`${kind} ${namespace3}`) && (services.includes("") || services.includes(service.name))
  )?.manifest;
}

// src/policies/ingress/gateway-routes.ts
var KINDS = ["HTTPRoute", "GRPCRoute", "TLSRoute", "TCPRoute", "UDPRoute"];
function hostnamesOverlap(a, b) {
  const covers3 = (wide, name) => wide.startsWith("*.") && name.endsWith(wide.slice(1));
  return a === b || covers3(a, b) || covers3(b, a);
}
function admits(listener, parent, { kind, namespace: namespace3, hostnames }) {
  const { name, port, hostname, kinds = [kind], namespaces } = listener;
  return parent.get("sectionName").string(name) === name && (parent.get("port").value ?? port) === port && kinds.includes(kind) && namespaces !== void 0 && satisfies(namespace3.labels, namespaces) && (!hostname || hostnames.length === 0 || hostnames.some((own) => hostnamesOverlap(own, hostname)));
}
function backendFields(rule) {
  const listed = rule.get("backendRefs").items();
  const live = listed.filter((field) => !isDrained(field));
  const filters = [rule, ...live].flatMap((holder) => holder.get("filters").items());
  const mirrors = filters.map((filter) => filter.get("requestMirror").get("backendRef"));
  return [...live, ...mirrors.filter(({ present }) => present)];
}
function readBackend(origin, route, backends, grants) {
  if (origin.get("group").string("") !== "" || origin.get("kind").string("Service") !== "Service") return [];
  const home = route.namespace.name;
  const service = { namespace: origin.get("namespace").string(home), name: origin.get("name").string() };
  const grant = service.namespace === home ? void 0 : grants(route.kind, home, service);
  if (service.namespace !== home && !grant) {
    const remedy = `Add a ReferenceGrant in ${service.namespace} for ${route.kind} objects in ${home}`;
    return unresolved(origin, "names a Service in another namespace that does not grant it", remedy);
  }
  const port = origin.get("port").present ? readPortNumber(origin.get("port")) : void 0;
  const protocol2 = route.kind === "UDPRoute" ? "UDP" : "TCP";
  return backends.resolve({ origin, ...service, port, accepts: (offered) => offered.port === port && offered.protocol === protocol2 }).map((backend) => ({ ...backend, through: grant ? [grant] : [] }));
}
function readGatewayRoutes(reading, topology, entrances, backends) {
  const gatewayAt = readGateways(reading, topology, entrances);
  const grants = readReferenceGrants(reading);
  const parentOf = (parent, route) => {
    if (parent.get("kind").value === "Service") return [];
    const [namespace3, name] = [parent.get("namespace").string(route.namespace.name), parent.get("name").string()];
    const { entrance, declared } = gatewayAt(namespace3, name);
    if (!declared || parent.get("kind").string("Gateway") !== "Gateway") return [{ entrance }];
    if (declared.listeners.some((listener) => admits(listener, parent, route))) {
      const through = [declared.manifest, ...route.namespace.manifest ? [route.namespace.manifest] : []];
      return [{ entrance, through }];
    }
    const problem = `names Gateway ${namespace3}/${name}, which has no listener that admits this ${route.kind}`;
    return unresolved(parent, problem, "Check the listeners' allowedRoutes, protocols and hostnames");
  };
  return KINDS.flatMap(
    (kind) => reading.each({ kind, groups: [GATEWAY_API], scope: "namespace" }, (root, { manifest, namespace: home }) => {
      const spec = root.get("spec");
      const namespace3 = topology.namespaces.get(home) ?? impliedNamespace(home);
      const route = { kind, namespace: namespace3, hostnames: spec.get("hostnames").strings() };
      const parentFields = spec.get("parentRefs").items();
      const parents = parentFields.flatMap((parent) => parentOf(parent, route));
      return (parents.length > 0 ? spec.get("rules").items() : []).flatMap(backendFields).flatMap((field) => readBackend(field, route, backends, grants)).flatMap(
        (backend) => parents.map(({ entrance, through = [] }) => ({
          ...backend,
          manifest,
          entrance,
          through: [...through, ...backend.through ?? []]
        }))
      );
    }).flat()
  );
}

// src/policies/ingress/ingress.ts
var GROUPS2 = ["networking.k8s.io", "extensions"];
var INGRESS = { kind: "Ingress", groups: GROUPS2, scope: "namespace" };
function annotation(root, key) {
  const { value } = root.get("metadata").get("annotations").get(key);
  return value === void 0 || value === null ? void 0 : String(value);
}
function readClasses(reading) {
  return reading.each({ kind: "IngressClass", groups: GROUPS2, scope: "cluster" }, (root, { manifest, name }) => ({
    manifest,
    name,
    controller: root.get("spec").get("controller").string(name),
    isDefault: annotation(root, "ingressclass.kubernetes.io/is-default-class") === "true"
  }));
}
function readBackend2(origin, namespace3, backends) {
  const service = origin.get("service");
  const name = service.present ? service.get("name").string() : origin.get("serviceName").optionalString();
  if (name === void 0) return [];
  const spellings = [service.get("port").get("number"), service.get("port").get("name"), origin.get("servicePort")];
  const given = spellings.find(({ value }) => value);
  const port = given && (typeof given.value === "number" ? given.value : given.string());
  if (port === "use-annotation") return [];
  return backends.resolve({
    origin,
    namespace: namespace3,
    name,
    port,
    accepts: (offered) => offered.protocol === "TCP" && port !== void 0 && (offered.name === port || `${offered.port}` === `${port}`)
  });
}
function readIngresses(reading, entrances, backends) {
  const classes = readClasses(reading);
  const defaults = classes.filter(({ isDefault }) => isDefault);
  const routes = reading.each(INGRESS, (root, { manifest, namespace: namespace3 }) => {
    const spec = root.get("spec");
    const className = annotation(root, "kubernetes.io/ingress.class") ?? spec.get("ingressClassName").optionalString();
    const found = className === void 0 ? defaults : classes.filter(({ name }) => name === className);
    const ingressClass = found.length === 1 ? found[0] : void 0;
    const entrance = entrances.ofClass(ingressClass?.controller ?? className ?? "");
    const through = ingressClass ? [ingressClass.manifest] : [];
    const paths = spec.get("rules").items().flatMap((rule) => rule.get("http").get("paths").items());
    return [spec.get("defaultBackend"), spec.get("backend"), ...paths.map((path) => path.get("backend"))].flatMap((field) => readBackend2(field, namespace3, backends)).map((backend) => ({ ...backend, manifest, entrance, through }));
  });
  return routes.flat();
}

// src/policies/ingress/openshift-route.ts
var ROUTE = { kind: "Route", groups: ["route.openshift.io", ""], scope: "namespace" };
function readBackend3(origin, namespace3, targetPort, backends) {
  if (!origin.present || isDrained(origin) || origin.get("kind").string("Service") !== "Service") return [];
  const port = typeof targetPort.value === "number" ? targetPort.value : targetPort.optionalString();
  const number = /^\d+$/.test(`${port}`) ? Number(port) : void 0;
  const resolved = backends.resolve({
    origin,
    namespace: namespace3,
    name: origin.get("name").string(),
    port: number === void 0 ? port : `${number} as a targetPort`,
    accepts: ({ protocol: protocol2, name, targetPort: target }) => protocol2 === "TCP" && (number === void 0 ? port === void 0 || name === port : target === number || typeof target === "string")
  });
  if (number === void 0) return resolved;
  return resolved.map((backend) => ({ ...backend, traffic: intersect2(backend.traffic, ports("TCP", number)) }));
}
function readOpenShiftRoutes(reading, entrances, backends) {
  const routes = reading.each(ROUTE, (root, { manifest, namespace: namespace3 }) => {
    const spec = root.get("spec");
    return [spec.get("to"), ...spec.get("alternateBackends").items()].flatMap((field) => readBackend3(field, namespace3, spec.get("port").get("targetPort"), backends)).map((backend) => ({ ...backend, manifest, entrance: entrances.ofOpenShift() }));
  });
  return routes.flat();
}

// src/policies/ingress/dialect.ts
var ingress = {
  translate(topology, reading) {
    const entrances = new Entrances(topology, reading.settings);
    const backends = new Backends(topology.services);
    const routes = [
      ...readIngresses(reading, entrances, backends),
      ...readOpenShiftRoutes(reading, entrances, backends),
      ...readGatewayRoutes(reading, topology, entrances, backends)
    ];
    return { policies: [], routes };
  }
};

// src/policies/istio/kinds.ts
var security = (kind) => ({ kind, groups: ["security.istio.io"], scope: "namespace" });
var networking = (kind) => ({ kind, groups: ["networking.istio.io"], scope: "namespace" });
var AUTHORIZATION_POLICY = security("AuthorizationPolicy");
var PEER_AUTHENTICATION = security("PeerAuthentication");
var REQUEST_AUTHENTICATION = security("RequestAuthentication");
var SIDECAR = networking("Sidecar");
var SERVICE_ENTRY = networking("ServiceEntry");
var GATEWAY = networking("Gateway");
var VIRTUAL_SERVICE = networking("VirtualService");
var DESTINATION_RULE = networking("DestinationRule");
var ENVOY_FILTER = networking("EnvoyFilter");
var POLICY_KINDS2 = [AUTHORIZATION_POLICY, PEER_AUTHENTICATION, SIDECAR];
function specOf(root, keys) {
  return root.only(TOP_KEYS).get("spec").only(keys);
}
function readLabels(field, key) {
  return withLabels(field.only([key]).get(key).stringMap());
}
function seniority({ value, name }) {
  return `${dig(value, "metadata", "creationTimestamp") ?? "~"} ${name}`;
}
var SPEC_KEYS = {
  AuthorizationPolicy: ["selector", "targetRef", "targetRefs", "rules", "action", "provider"],
  Sidecar: ["workloadSelector", "ingress", "egress", "inboundConnectionPool", "outboundTrafficPolicy"],
  ServiceEntry: [
    "hosts",
    "addresses",
    "ports",
    "location",
    "resolution",
    "endpoints",
    "workloadSelector",
    "exportTo",
    "subjectAltNames"
  ],
  Gateway: ["selector", "servers"],
  VirtualService: ["hosts", "gateways", "http", "tls", "tcp", "exportTo"]
};

// src/policies/istio/mesh.ts
var TCP = ports("TCP");
var tier = (name, order) => ({ layer: "mesh", name, order, scope: TCP });
var TIERS = {
  outbound: tier("outbound", 0),
  authentication: tier("authentication", 1),
  CUSTOM: tier("custom", 2),
  DENY: tier("deny", 3),
  ALLOW: tier("allow", 4),
  AUDIT: tier("audit", 5)
};
function levelOf({ namespace: namespace3, pods }) {
  if (pods.terms.length > 0) return 0;
  return namespace3 === void 0 ? 2 : 1;
}

// src/policies/istio/pods.ts
function podsIn(namespace3, pods = EVERYTHING) {
  return podsMatching(namespace3 === void 0 ? EVERYTHING : inNamespace(namespace3), pods);
}
function podsInAny(namespaces) {
  const names = [...namespaces];
  return names.length === 0 ? NO_ONE : podsMatching(selector([term(NAMESPACE_NAME, "in", names)]), EVERYTHING);
}
function couldMeet(a, b) {
  return a.terms.every((own) => !isPlain(own) || (plainValue(b, own.key) ?? own.values[0]) === own.values[0]);
}

// src/policies/istio/regions.ts
var WHOLE = { subject: ANYONE, traffic: ALL, dependsOn: [] };
function mapRegion({ rest, byPort, dependsOn }, map) {
  return { rest: map(rest), byPort: new Map(Array.from(byPort, ([port, pods]) => [port, map(pods)])), dependsOn };
}
function isEmpty({ subject, traffic }) {
  return traffic === NONE || subject.id === NO_ONE.id;
}
function inside({ rest, byPort, dependsOn }) {
  const listed = Array.from(byPort, ([port, subject]) => ({ subject, traffic: ports("TCP", port), dependsOn }));
  const others = subtract2(ALL, unionAll2(listed.map(({ traffic }) => traffic)));
  return [{ subject: rest, traffic: others, dependsOn }, ...listed].filter((part) => !isEmpty(part));
}
function outsideOf(region) {
  return inside(mapRegion(region, not));
}
function crossed(parts, limits) {
  return parts.flatMap(
    (part) => limits.map((limit) => ({
      ...part,
      subject: everyOf([part.subject, limit.subject]),
      traffic: intersect2(part.traffic, limit.traffic),
      dependsOn: limit.dependsOn.length === 0 ? part.dependsOn : [...part.dependsOn, ...limit.dependsOn]
    }))
  ).filter((part) => !isEmpty(part));
}

// src/policies/istio/registry.ts
var CLUSTER_SUFFIX = ".svc.cluster.local";
var EXPORT_ANNOTATION = "networking.istio.io/exportTo";
var OPAQUE = /^(tcp|tls|https|mongo|mysql|redis)(-|$)/i;
function exportedTo(names, home) {
  if (names.length === 0 || names.includes("*")) return void 0;
  return names.filter((name) => name !== "~").map((name) => name === "." ? home : name);
}
function fromService({ manifest, name, namespace: namespace3, selector: selector2, ports: ports2 }) {
  const host = `${name}.${namespace3}${CLUSTER_SUFFIX}`;
  const annotation2 = String(dig(manifest.value, "metadata", "annotations", EXPORT_ANNOTATION) ?? "");
  return {
    manifest,
    namespace: namespace3,
    host,
    ports: ports2.filter(({ protocol: protocol2 }) => protocol2 === "TCP").map((port) => ({ ...port, opaque: OPAQUE.test(port.appProtocol ?? port.name ?? "") })),
    pods: selector2,
    peers: selector2 ? podsIn(namespace3, selector2) : domain(host),
    exportTo: exportedTo(annotation2.match(/[^\s,]+/g) ?? [], namespace3)
  };
}
function readEntryPort(field, hasPods) {
  field.only(["number", "protocol", "name", "targetPort"]);
  const [port, protocol2, target] = [
    readPortNumber(field.get("number")),
    field.get("protocol"),
    field.get("targetPort")
  ];
  if (protocol2.string("").toUpperCase() === "UDP") return [];
  const targetPort = target.present && target.value !== 0 ? readPortNumber(target) : port;
  return [{ port, targetPort, opaque: hasPods && OPAQUE.test(protocol2.string("")) }];
}
function readTargets(fields) {
  const texts = fields.map((field) => field.string().toLowerCase()).filter((text) => !text.startsWith("unix://"));
  const parsed = texts.map((text) => parseCidr(text) ?? parseAddress(text));
  const addresses = unionAll(parsed.map((range2) => range2 ?? []));
  return [...texts.filter((_, index) => !parsed[index]).map(domain), ...addresses.length ? [outside(addresses)] : []];
}
function readEntry(root, { manifest, namespace: namespace3 }) {
  const spec = specOf(root, SPEC_KEYS.ServiceEntry);
  const hosts = spec.get("hosts").strings();
  if (hosts.length === 0) spec.get("hosts").fail("names no host", "List at least one");
  const isInternal = spec.get("location").oneOf(["MESH_EXTERNAL", "MESH_INTERNAL"], "MESH_EXTERNAL") === "MESH_INTERNAL";
  const selector2 = spec.get("workloadSelector");
  const pods = isInternal && selector2.present ? readLabels(selector2, "labels") : void 0;
  const endpoints = spec.get("endpoints").items();
  const addresses = [...spec.get("addresses").items(), ...endpoints.map((endpoint) => endpoint.get("address"))];
  const targets = readTargets(addresses.filter(({ present }) => present));
  const ports2 = spec.get("ports").items();
  const common = {
    manifest,
    namespace: namespace3,
    pods,
    ports: ports2.flatMap((port) => readEntryPort(port, pods !== void 0)),
    exportTo: exportedTo(spec.get("exportTo").strings(), namespace3)
  };
  return hosts.map((host) => host.toLowerCase()).map((host) => ({ ...common, host, peers: pods ? podsIn(namespace3, pods) : anyOf([domain(host), ...targets]) }));
}
var Registry = class {
  services;
  byNamespace;
  byHost;
  pods;
  constructor({ topology, reading }) {
    this.services = [...topology.services.map(fromService), ...reading.each(SERVICE_ENTRY, readEntry).flat()];
    this.byNamespace = groupBy(this.services, ({ namespace: namespace3 }) => namespace3);
    this.byHost = groupBy(this.services, ({ host }) => host);
    this.pods = groupBy(allPods(topology), ({ namespace: namespace3 }) => namespace3);
  }
  /** With no namespace, those of every namespace. */
  find(namespace3, pattern = "*") {
    if (!pattern.startsWith("*")) {
      return (this.byHost.get(pattern) ?? []).filter(
        (service) => (namespace3 ?? service.namespace) === service.namespace
      );
    }
    const near = namespace3 === void 0 ? this.services : this.byNamespace.get(namespace3) ?? [];
    return pattern === "*" ? near : near.filter(({ host }) => coversDomain(pattern, host));
  }
  /** The numbers that a port of a service has on its pods. */
  podPorts({ namespace: namespace3, pods }, { targetPort }) {
    if (typeof targetPort === "number") return [targetPort];
    const behind = (this.pods.get(namespace3) ?? []).filter(({ labels }) => pods && satisfies(labels, pods));
    return [
      ...new Set(behind.flatMap(({ ports: ports2 }) => ports2.filter(({ name }) => name === targetPort).map((p) => p.port)))
    ];
  }
};

// src/policies/istio/sidecars.ts
function importOfEverything(origin) {
  return { namespace: "*", name: "*", port: void 0, except: [], origin };
}
function readListener2(field) {
  field.only(["port", "bind", "captureMode", "hosts"]);
  const number = field.get("port").get("number");
  const port = number.present && number.value !== 0 ? readPortNumber(number) : void 0;
  const items = field.get("hosts").items();
  if (items.length === 0) field.get("hosts").fail("names no host", 'List at least one; "~/*" imports nothing');
  const hosts = items.map((origin) => {
    const [, namespace3, name] = /^([^/]+)\/([^/]+)$/.exec(origin.string()) ?? [];
    if (!namespace3 || !name) return origin.fail(`is ${origin.quoted()}`, 'Write NAMESPACE/HOST, as in "./*"');
    return { namespace: namespace3, name: name.toLowerCase(), origin };
  });
  const except = hosts.filter(({ namespace: namespace3 }) => /^~./.test(namespace3)).map(({ namespace: namespace3, name }) => ({ namespace: namespace3.slice(1), name }));
  return hosts.filter(({ namespace: namespace3 }) => !namespace3.startsWith("~")).map((host) => ({ ...host, port, except }));
}
function warnOfRivals(sorted, reading) {
  const first = /* @__PURE__ */ new Map();
  for (const { namespace: namespace3, pods, manifest } of sorted) {
    const scope = `${namespace3} ${pods.id}`;
    const winner = first.get(scope);
    if (!winner) first.set(scope, manifest);
    else {
      const message = `${manifest.kind} ${manifest.name} selects the same pods as ${winner.name}, which is read as the one that applies. Merge them.`;
      reading.notices.push(noticeAt(manifest, "warning", "mesh-overlap", message));
    }
  }
}
function readSidecars({ reading, rootNamespace, registryOnly }) {
  const sidecars = reading.each(SIDECAR, (root, { manifest, namespace: namespace3 }) => {
    const spec = specOf(root, SPEC_KEYS.Sidecar);
    const pods = readLabels(spec.get("workloadSelector"), "labels");
    const listeners = spec.get("egress").items();
    const mode = spec.get("outboundTrafficPolicy").only(["mode", "egressProxy"]).get("mode");
    const own = mode.present && mode.oneOf(["ALLOW_ANY", "REGISTRY_ONLY"]) === "REGISTRY_ONLY" ? mode : void 0;
    return {
      manifest,
      namespace: namespace3 === rootNamespace && pods.terms.length === 0 ? void 0 : namespace3,
      pods,
      imports: listeners.length > 0 ? listeners.flatMap(readListener2) : [importOfEverything(spec)],
      registryOnly: mode.present ? own : registryOnly?.origin,
      origin: mode.present ? mode : manifest
    };
  });
  const sorted = sortBy(sidecars, (sidecar) => `${levelOf(sidecar)} ${seniority(sidecar.manifest)}`);
  warnOfRivals(sorted, reading);
  return sorted;
}
function takesIn({ namespace: namespace3, name }, home, service) {
  const isNear = namespace3 === "*" || (namespace3 === "." ? home : namespace3) === service.namespace;
  return isNear && coversDomain(name, service.host);
}
function isImported(entry, home, service) {
  return takesIn(entry, home, service) && !entry.except.some((pattern) => takesIn(pattern, home, service));
}
function anyServiceOf(namespace3) {
  return { namespace: namespace3, host: `*.${namespace3}${CLUSTER_SUFFIX}` };
}
function serviceNamed(host) {
  const [, name, namespace3] = /^([^.*]+)\.([^.]+)\.svc\.cluster\.local$/.exec(host) ?? [];
  return name && namespace3 ? { name, namespace: namespace3 } : void 0;
}

// src/policies/istio/authentication.ts
function readMode(mtls, port) {
  const origin = mtls.only(["mode"]).get("mode");
  const mode = origin.oneOf(["UNSET", "DISABLE", "PERMISSIVE", "STRICT"], "UNSET");
  return mode === "UNSET" ? [] : [{ port, mode, origin }];
}
function readPortModes(field) {
  return field.keys().flatMap((key) => {
    const isPort = /^\d+$/.test(key) && Number(key) >= 1 && Number(key) <= 65535;
    if (!isPort) field.get(key).fail("is not a port", "Use the pod's port number as the key");
    return readMode(field.get(key), Number(key));
  });
}
function ignored(field, reason, remedy) {
  field.warn("ignored-rules", `is ignored ${reason}`, remedy);
  return [];
}
function readAuthentications({ reading, rootNamespace }) {
  const all = reading.each(PEER_AUTHENTICATION, (root, { manifest, namespace: namespace3 }) => {
    const spec = specOf(root, ["selector", "mtls", "portLevelMtls"]);
    const [pods, perPort] = [readLabels(spec.get("selector"), "matchLabels"), spec.get("portLevelMtls")];
    const selects = pods.terms.length > 0;
    const byPort = selects || !perPort.present ? readPortModes(perPort) : ignored(perPort, "without a selector", "Add one");
    const settings = [...byPort, ...readMode(spec.get("mtls"))];
    const isRoot = namespace3 === rootNamespace;
    return {
      manifest,
      namespace: isRoot && !selects ? void 0 : namespace3,
      pods,
      settings: isRoot && selects ? ignored(spec, "in the root namespace, since it has a selector", "Move it to the pods' namespace") : settings
    };
  });
  const sorted = sortBy(all, (policy) => `${levelOf(policy)} ${seniority(policy.manifest)}`);
  warnOfRivals(sorted, reading);
  const inheriting = [];
  return sorted.map((policy) => {
    const elders = inheriting.filter(
      (elder) => elder.namespace === policy.namespace && levelOf(elder) === levelOf(policy) && couldMeet(elder.pods, policy.pods)
    );
    if (policy.settings.every(({ port }) => port !== void 0)) inheriting.push(policy);
    const taken = anyOf(elders.map(({ namespace: namespace3, pods }) => podsIn(namespace3, pods)));
    return { ...policy, subject: everyOf([podsIn(policy.namespace, policy.pods), implicit(not(taken))]) };
  });
}
function withoutMutualTls(policies, scope, mesh) {
  const near = policies.filter(
    ({ namespace: namespace3, pods }) => (namespace3 ?? scope.namespace) === (scope.namespace ?? namespace3) && couldMeet(pods, scope.pods)
  );
  const disabledOn = (port) => near.reduceRight((wider, { subject, settings: settings2 }) => {
    const setting = settings2.find((own) => own.port === port || own.port === void 0);
    if (!setting) return wider;
    return setting.mode === "DISABLE" ? anyOf([subject, wider]) : everyOf([not(subject), wider]);
  }, NO_ONE);
  const rest = disabledOn(void 0);
  const settings = near.flatMap((policy) => policy.settings);
  const ports2 = new Set(settings.flatMap(({ port }) => port ?? []));
  const byPort = Array.from(ports2, (port) => [port, disabledOn(port)]).filter(([, { id }]) => id !== rest.id);
  const region = { rest, byPort: new Map(byPort), dependsOn: settings.map(({ origin }) => origin) };
  return mapRegion(region, (pods) => implicit(everyOf([pods, not(mesh.ambient)])));
}

// src/policies/istio/arrivals.ts
var IN_A_KNOWN_NAMESPACE = implicit(podsMatching(selector([term(NAMESPACE_NAME, "exists")]), EVERYTHING));
function importsEverything({ imports }) {
  return imports.some(
    ({ namespace: namespace3, name, port, except }) => `${namespace3}/${name}` === "*/*" && !port && !except.length
  );
}
function homesOf({ identified, anonymous }) {
  const homes = podSelectorsOf(identified).map(namespaceOf);
  if (anonymous.id !== NO_ONE.id || homes.includes(void 0)) return void 0;
  return [...new Set(homes)].sort();
}
var Arrivals = class {
  constructor(mesh, registry, sidecars, authentications) {
    this.mesh = mesh;
    this.registry = registry;
    this.sidecars = sidecars;
    this.authentications = authentications;
    this.byHome = groupBy(sidecars, ({ namespace: namespace3 }) => namespace3);
    this.anyRestricts = !sidecars.every(importsEverything);
    this.anyDisables = authentications.some(({ settings }) => settings.some(({ mode }) => mode === "DISABLE"));
  }
  mesh;
  registry;
  sidecars;
  authentications;
  byHome;
  anyRestricts;
  anyDisables;
  governed = /* @__PURE__ */ new Map();
  known = /* @__PURE__ */ new Map();
  /** The peers that `sources` come to, in each part of the scope. */
  peersAt(scope, sources) {
    if (sources.identified.id === sources.anonymous.id) return [{ ...WHOLE, peers: sources.identified }];
    const homes = this.anyRestricts ? homesOf(sources) : void 0;
    const key = `${scope.namespace} ${scope.pods.id} ${homes}`;
    return remember(this.known, key, () => this.arrivalsAt(scope, homes)).flatMap(
      ({ identified, anonymous, ...part }) => {
        const peers = anyOf([everyOf([identified, sources.identified]), everyOf([anonymous, sources.anonymous])]);
        return peers.id === NO_ONE.id ? [] : [{ ...part, peers }];
      }
    );
  }
  arrivalsAt(scope, homes) {
    const sent = this.sentTo(scope, homes);
    if (!this.anyDisables) return sent;
    const clear = withoutMutualTls(this.authentications, scope, this.mesh);
    const stripped = inside(clear).map((part) => ({ ...part, identified: NO_ONE, anonymous: ANYONE }));
    return [...crossed(sent, outsideOf(clear)), ...stripped];
  }
  sentTo({ namespace: namespace3, pods }, homes) {
    const { meshed, namespaces } = this.mesh;
    const plain = { ...WHOLE, identified: meshed, anonymous: not(meshed) };
    if (!this.anyRestricts) return [plain];
    if (namespace3 !== void 0) return this.sentInto(namespace3, pods, homes);
    const inEach = namespaces.flatMap(
      (name) => crossed(this.sentInto(name, pods, homes), [{ ...WHOLE, subject: podsIn(name) }])
    );
    return [...inEach, { ...plain, subject: implicit(not(podsInAny(namespaces))) }];
  }
  sentInto(namespace3, pods, homes) {
    const near = homes ? [...homes, void 0].flatMap((home) => this.byHome.get(home) ?? []) : this.sidecars;
    const limited = near.flatMap((sidecar) => this.clientsOf(sidecar, namespace3)).flatMap((clients) => {
      const region = this.importedBy(clients, namespace3, pods);
      return region ? [{ ...clients, region, reached: inside(region) }] : [];
    });
    const blind = limited.filter(({ reached }) => reached.length === 0);
    const among = (all) => everyOf([this.mesh.sidecars, anyOf(all.map((own) => own.pods))]);
    const unlimited = {
      ...WHOLE,
      identified: everyOf([this.mesh.meshed, not(among(limited))]),
      anonymous: anyOf([not(this.mesh.meshed), among(blind)]),
      dependsOn: near.map(({ manifest }) => manifest)
    };
    const partial = limited.filter(({ reached }) => reached.length > 0).flatMap((clients) => [
      ...clients.reached.map((part) => ({ ...part, identified: among([clients]), anonymous: NO_ONE })),
      ...outsideOf(clients.region).map((part) => ({ ...part, identified: NO_ONE, anonymous: among([clients]) }))
    ]);
    return [unlimited, ...partial];
  }
  /** The root Sidecar means one thing to pods in the destination's namespace, and another to the rest. */
  clientsOf(sidecar, destination) {
    const pods = remember(this.governed, sidecar, () => {
      const rivals = sidecar.namespace === void 0 ? this.sidecars : this.byHome.get(sidecar.namespace) ?? [];
      const winners = rivals.slice(0, rivals.indexOf(sidecar)).filter((rival) => couldMeet(rival.pods, sidecar.pods));
      const overridden = anyOf(winners.map((winner) => podsIn(winner.namespace, winner.pods)));
      return everyOf([
        sidecar.namespace === void 0 ? IN_A_KNOWN_NAMESPACE : podsIn(sidecar.namespace, sidecar.pods),
        levelOf(sidecar) === 0 ? implicit(not(overridden)) : not(overridden)
      ]);
    });
    if (sidecar.namespace !== void 0) return [{ sidecar, home: sidecar.namespace, pods }];
    return [
      { sidecar, home: destination, pods: everyOf([pods, podsIn(destination)]) },
      { sidecar, home: void 0, pods: everyOf([pods, not(podsIn(destination))]) }
    ];
  }
  /** What the clients import of these pods. Nothing if it is all of them, or a Service whose pods are not known. */
  importedBy({ sidecar, home }, namespace3, pods) {
    const whole2 = [];
    const byPort = /* @__PURE__ */ new Map();
    const dependsOn = [sidecar.manifest];
    for (const entry of sidecar.imports) {
      if (!["*", ".", namespace3].includes(entry.namespace)) continue;
      const services = this.registry.find(namespace3, entry.name);
      const isUnknown = services.length === 0 && serviceNamed(entry.name)?.namespace === namespace3;
      if (isUnknown && isImported(entry, home, { namespace: namespace3, host: entry.name })) return void 0;
      if (isImported(entry, home, anyServiceOf(namespace3)) && entry.port === void 0) {
        if (services.every((service) => entry.except.length === 0 || isImported(entry, home, service)))
          return void 0;
      }
      for (const service of services) {
        if (!service.pods || !couldMeet(service.pods, pods) || !isImported(entry, home, service)) continue;
        dependsOn.push(service.manifest);
        if (entry.port === void 0) whole2.push(service.peers);
        const listed = service.ports.filter(({ port }) => port === entry.port);
        for (const port of listed.flatMap((own) => this.registry.podPorts(service, own)))
          append(byPort, port, service.peers);
      }
    }
    const onPorts = Array.from(byPort, ([port, own]) => [port, anyOf([...whole2, ...own])]);
    return { rest: anyOf(whole2), byPort: new Map(onPorts), dependsOn };
  }
};

// src/policies/istio/authentication-policy.ts
function rulesOf(policy, { port, mode, origin }, arrivals) {
  const traffic = port === void 0 ? TCP : ports("TCP", port);
  const pass = { direction: "ingress", action: "pass", peers: ANYONE, traffic, origin };
  if (mode !== "STRICT") return [pass];
  const refused2 = arrivals.peersAt(policy, { identified: NO_ONE, anonymous: ANYONE });
  return [
    ...refused2.map((part) => ({ ...pass, ...part, action: "deny", traffic: intersect2(traffic, part.traffic) })),
    pass
  ];
}
function authenticationPolicy(policy, mesh, arrivals) {
  return {
    manifest: policy.manifest,
    namespace: policy.namespace ?? mesh.rootNamespace,
    tier: TIERS.authentication,
    order: levelOf(policy),
    tieBreak: `${seniority(policy.manifest)} ${policy.namespace}`,
    subject: everyOf([policy.subject, mesh.meshed]),
    isolates: [],
    rules: policy.settings.flatMap((setting) => rulesOf(policy, setting, arrivals))
  };
}

// src/policies/istio/authorization/opaque-ports.ts
function opaqueRegions({ ambient }, registry) {
  const services = registry.services.filter(({ pods, ports: ports2 }) => pods && ports2.some(({ opaque }) => opaque));
  const byNamespace2 = groupBy(services, ({ namespace: namespace3 }) => namespace3);
  const regionOf = ({ namespace: namespace3, pods }) => {
    const byPort = /* @__PURE__ */ new Map();
    const dependsOn = [];
    for (const service of namespace3 === void 0 ? services : byNamespace2.get(namespace3) ?? []) {
      if (!service.pods || !couldMeet(service.pods, pods)) continue;
      dependsOn.push(service.manifest);
      const numbers = service.ports.flatMap((port) => port.opaque ? registry.podPorts(service, port) : []);
      for (const port of numbers) append(byPort, port, service.peers);
    }
    const onPorts = Array.from(byPort, ([port, behind]) => [port, implicit(anyOf([ambient, ...behind]))]);
    return { rest: ambient, byPort: new Map(onPorts), dependsOn };
  };
  const known = /* @__PURE__ */ new Map();
  return (scope) => remember(known, `${scope.namespace} ${scope.pods.id}`, () => regionOf(scope));
}

// src/policies/istio/requests.ts
var IS_HTTP = when(HTTP);
function certain(traffic) {
  return [{ traffic, claims: [] }];
}
function provided(fact, negated2 = false, traffic = ALL) {
  return [{ traffic, claims: [{ ...fact, negated: negated2 }] }];
}
function allOf2(parts) {
  const both2 = (a, b) => a.flatMap((x) => b.map((y) => ({ traffic: intersect2(x.traffic, y.traffic), claims: [...x.claims, ...y.claims] }))).filter(({ traffic }) => traffic !== NONE);
  return parts.reduce(both2, certain(ALL));
}
function describe({ attribute, verb, values, negated: negated2 }) {
  const list = [...new Set(values)].sort().map((value) => /^[^\s"]+$/.test(value) ? value : JSON.stringify(value));
  const negation = verb === "is" ? "is not" : "does not match";
  return `${attribute} ${negated2 ? negation : verb} ${list.join(" or ")}`;
}
function conditionOf(claims) {
  const [first] = claims;
  if (!first) return ALL;
  if (claims.length > 1) return when(condition([...new Set(claims.map(describe))].sort().join(" and ")));
  const holds2 = when(condition(describe({ ...first, negated: false })));
  return first.negated ? subtract2(ALL, holds2) : holds2;
}
function trafficOf(requests) {
  return unionAll2(requests.map(({ traffic, claims }) => intersect2(traffic, conditionOf(claims))));
}
function textMatching(dimension, pattern) {
  if ("exact" in pattern) return matching(dimension, pattern);
  const prefix = dimension === PATH && pattern.prefix === "/" ? "" : pattern.prefix;
  return prefix === "" && pattern.suffix === "" ? ALL : matching(dimension, { ...pattern, prefix });
}
function wildcardMatching(dimension, written) {
  const value = dimension === HOST ? written.toLowerCase() : written;
  if (value.startsWith("*")) return textMatching(dimension, { prefix: "", suffix: value.slice(1) });
  return textMatching(dimension, value.endsWith("*") ? { prefix: value.slice(0, -1), suffix: "" } : { exact: value });
}

// src/policies/istio/authorization/checks.ts
var SOURCE_KEYS = {
  principals: "source.principal",
  namespaces: "source.namespace",
  serviceAccounts: "source.serviceAccount",
  trustDomains: "source.trustDomain",
  ipBlocks: "source.ip",
  remoteIpBlocks: "remote.ip",
  requestPrincipals: "request.auth.principal"
};
var OPERATION_KEYS = { ports: "destination.port", hosts: "hosts", methods: "methods", paths: "paths" };
var OTHER_KEYS = /^(destination\.(port|ip)|connection\.sni|request\.auth\.(audiences|presenter|claims\[.+\])|request\.headers\[.+\]|experimental\.envoy\.filters\..+)$/;
function withNegations(keys) {
  return new Map(
    Object.entries(keys).flatMap(([name, key]) => [
      [name, { key, negated: false }],
      [`not${name[0]?.toUpperCase()}${name.slice(1)}`, { key, negated: true }]
    ])
  );
}
var [SOURCE_FIELDS, OPERATION_FIELDS] = [withNegations(SOURCE_KEYS), withNegations(OPERATION_KEYS)];
function readFields(field, known) {
  return field.only([...known.keys()]).keys().flatMap((name) => {
    const [meaning, origin] = [known.get(name), field.get(name)];
    return meaning && origin.present ? [{ ...meaning, values: origin.items(), origin }] : [];
  });
}
function readCondition(field) {
  const name = field.only(["key", "values", "notValues"]).get("key");
  const key = name.string();
  if (!Object.values(SOURCE_KEYS).includes(key) && !OTHER_KEYS.test(key)) {
    name.fail(`is ${name.quoted()}, which Istio does not know`, "Use a key such as source.namespace");
  }
  const checks = ["values", "notValues"].filter((list) => field.get(list).present).map((list) => ({ key, negated: list === "notValues", values: field.get(list).items(), origin: field.get(list) }));
  return checks.length > 0 ? checks : field.fail("has no values", "Add values or notValues");
}
function readAuthorizationRule(origin) {
  origin.only(["from", "to", "when"]);
  const alternatives = (list, key, known) => {
    const items = origin.get(list).items();
    return items.length === 0 ? [[]] : items.map((item) => readFields(item.only([key]).get(key), known));
  };
  return {
    sources: alternatives("from", "source", SOURCE_FIELDS),
    operations: alternatives("to", "operation", OPERATION_FIELDS),
    conditions: origin.get("when").items().flatMap(readCondition),
    origin
  };
}

// src/policies/istio/authorization/identities.ts
var tests = (key, test2, text) => text || test2 === "in" ? [term(key, test2, [text])] : [];
var namespace = (test2, text) => tests(NAMESPACE_NAME, test2, text);
var account = (test2, text) => tests(SERVICE_ACCOUNT, test2, text);
var ANY_IDENTITY = { namespace: [], account: [] };
function matchesText(value, text) {
  if (value.startsWith("*")) return text.endsWith(value.slice(1));
  return value.endsWith("*") ? text.startsWith(value.slice(0, -1)) : text === value;
}
function principalsMatching(value, trustDomain) {
  const wildcard = value.startsWith("*") ? "endsWith" : value.endsWith("*") ? "startsWith" : void 0;
  const text = wildcard === "endsWith" ? value.slice(1) : wildcard ? value.slice(0, -1) : value;
  const parts = text.split("/");
  if (text.includes("*") || parts.length > 5 || !wildcard && parts.length < 5) return void 0;
  const first = wildcard === "endsWith" ? 5 - parts.length : 0;
  const partial = wildcard === "endsWith" ? first : parts.length - 1;
  const termsAt = (index, key) => {
    const part = parts[index - first];
    return part === void 0 ? [] : tests(key, wildcard && index === partial ? wildcard : "in", part);
  };
  const fits = (index, fixed) => termsAt(index, "").every((test2) => holds(test2, fixed));
  if (!fits(0, trustDomain) || !fits(1, "ns") || !fits(3, "sa")) return void 0;
  return { namespace: termsAt(2, NAMESPACE_NAME), account: termsAt(4, SERVICE_ACCOUNT) };
}
function matchesGlob(parts, name) {
  let next = (parts[0] ?? "").length;
  for (const part of parts.slice(1, -1)) {
    const found = name.indexOf(part, next);
    if (found < 0) return false;
    next = found + part.length;
  }
  return name.length - (parts.at(-1) ?? "").length >= next;
}
function namespacesMatching(value, known) {
  const parts = value.split("*");
  if (parts.length === 1) return { namespace: namespace("in", value), account: [] };
  const terms = [
    ...namespace("startsWith", parts[0] ?? ""),
    ...parts.slice(1, -1).flatMap((part) => namespace("contains", part)),
    ...namespace("endsWith", parts.at(-1) ?? "")
  ];
  const lookalikes = known.filter((name) => terms.every((test2) => holds(test2, name)) && !matchesGlob(parts, name));
  if (lookalikes.length > 0) terms.push(term(NAMESPACE_NAME, "in", lookalikes, true));
  return { namespace: terms, account: [] };
}
function serviceAccountNamed(value, home) {
  const slash = value.indexOf("/");
  return {
    namespace: namespace("in", slash < 0 ? home : value.slice(0, slash)),
    account: account("in", value.slice(slash + 1))
  };
}

// src/policies/istio/authorization/sources.ts
function isAboutSource({ key }) {
  return key.startsWith("source.");
}
function readAddresses2(values) {
  return unionAll(
    values.map((value) => {
      const text = value.string();
      const addresses = parseCidr(text) ?? parseAddress(text);
      return addresses ?? value.fail(`is ${value.quoted()}`, "Write an address, or a CIDR like 10.0.0.0/8");
    })
  );
}
function podsWith({ namespace: namespace3, account: account2 }) {
  return podsMatching(selector(namespace3), selector(account2));
}
function principals(value, { mesh, foreign }) {
  const text = value.string();
  const domains = [...mesh.trustDomains, ...text.startsWith("cluster.local/") ? ["cluster.local"] : []];
  const own = domains.map((domain2) => principalsMatching(text, domain2)).find(Boolean);
  if (own) return own;
  if (principalsMatching(text, text.replaceAll("*", "").split("/")[0] ?? "")) return foreign(value);
  const remedy = 'Write it like "cluster.local/ns/shop/sa/web", with "*" only at the start or the end';
  value.warn("unmatchable-principal", `is ${value.quoted()}, which no identity matches`, remedy);
  return void 0;
}
function identitiesIn(key, value, context) {
  const { mesh, home, foreign } = context;
  if (key === "source.principal") return principals(value, context);
  if (key === "source.namespace") return namespacesMatching(value.string(), mesh.namespaces);
  if (key === "source.serviceAccount") return serviceAccountNamed(value.string(), home);
  return mesh.trustDomains.some((domain2) => matchesText(value.string(), domain2)) ? ANY_IDENTITY : foreign(value);
}
function sourcesPassing(checks, context) {
  const each = checks.map(({ key, negated: negated2, values }) => {
    if (key === "source.ip") {
      const listed2 = addressed(readAddresses2(values), context.mesh.reading.settings.podRange ?? IPV4);
      const match = negated2 ? not(listed2) : listed2;
      return { identified: match, anonymous: match };
    }
    const listed = anyOf(values.flatMap((value) => identitiesIn(key, value, context) ?? []).map(podsWith));
    return negated2 ? { identified: not(listed), anonymous: ANYONE } : { identified: listed, anonymous: NO_ONE };
  });
  return {
    identified: everyOf(each.map(({ identified }) => identified)),
    anonymous: everyOf(each.map(({ anonymous }) => anonymous))
  };
}

// src/policies/istio/authorization/operations.ts
var TEMPLATE = /\{\*\*?\}/;
function needsHttp({ key }) {
  return key.startsWith("request.") || !key.includes(".");
}
function readPort4(value) {
  const text = value.string();
  const isPort = /^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= 65535;
  if (!isPort) value.fail(`is ${value.quoted()}`, "Use one port number from 1 to 65535, in quotes");
  return ports("TCP", Number(text));
}
function pathsAmong(values, negated2) {
  const simplified = values.map((value) => value.replace(/^([^{*]*)\{\*\*\}$/, "$1*"));
  const plain = unionAll2(simplified.filter((value) => !TEMPLATE.test(value)).map((own) => wildcardMatching(PATH, own)));
  const templates = simplified.filter((value) => TEMPLATE.test(value));
  const possible = unionAll2(
    templates.map((template) => template.split(TEMPLATE)).map((parts) => textMatching(PATH, { prefix: parts[0] ?? "", suffix: parts.at(-1) ?? "" }))
  );
  const doubtful = subtract2(possible, plain);
  return [
    ...certain(negated2 ? subtract2(subtract2(ALL, plain), doubtful) : plain),
    ...provided({ attribute: "path", verb: "matches", values: templates }, negated2, doubtful)
  ];
}
function requestsPassing({ key, negated: negated2, values }) {
  const among = (sets) => certain(negated2 ? subtract2(ALL, unionAll2(sets)) : unionAll2(sets));
  if (key === "destination.port") return among(values.map(readPort4));
  const texts = key.endsWith(".ip") ? formatAddresses(readAddresses2(values)) : values.map((value) => value.string());
  if (key === "paths") return pathsAmong(texts, negated2);
  if (key === "hosts") return among(texts.map((text) => wildcardMatching(HOST, text)));
  if (key === "methods") return among(texts.map((text) => wildcardMatching(METHOD, text)));
  return provided({ attribute: key, verb: "is", values: texts }, negated2);
}

// src/policies/istio/authorization/policy.ts
function withoutEmptyLists({ sources, operations, conditions, origin }) {
  const kept = (checks) => checks.filter(({ values }) => values.length > 0);
  return { sources: sources.map(kept), operations: operations.map(kept), conditions: kept(conditions), origin };
}
function partsFor(source, rule, context) {
  const passing = (keep) => {
    const all = (checks) => allOf2(checks.filter((check) => !isAboutSource(check) && keep(check)).map(requestsPassing));
    const requests = allOf2([all([...source, ...rule.conditions]), rule.operations.flatMap(all)]);
    return intersect2(context.within, trafficOf(requests));
  };
  const full = passing(() => true);
  if (![...rule.sources, ...rule.operations, rule.conditions].flat().some(needsHttp))
    return [{ ...WHOLE, traffic: full }];
  const opaque = context.opaqueIn(context.scope);
  if (context.action === "allow") return crossed([{ ...WHOLE, traffic: intersect2(full, IS_HTTP) }], outsideOf(opaque));
  const reduced = passing((check) => !needsHttp(check));
  return [
    { ...WHOLE, traffic: union2(intersect2(full, IS_HTTP), subtract2(reduced, IS_HTTP)) },
    ...crossed([{ ...WHOLE, traffic: reduced }], inside(opaque))
  ];
}
function translateRule2(rule, context) {
  const { mesh, arrivals, scope, home, action } = context;
  const foreign = (value) => {
    const message = `${value.quoted()} is outside the trust domain ${mesh.trustDomains[0]}, and such sources are not modelled. Set mesh-trust-domain if it is this mesh's own.`;
    mesh.reading.notices.push(notModelled(value, message, [scope.namespace, scope.pods.id, action, rule.origin.value]));
  };
  const groups = groupBy(rule.sources, (source) => source.every(isAboutSource) ? "" : source);
  return [...groups.values()].flatMap((group) => {
    const each = group.map(
      (own) => sourcesPassing([...own, ...rule.conditions].filter(isAboutSource), { mesh, home, foreign })
    );
    const sources = {
      identified: anyOf(each.map(({ identified }) => identified)),
      anonymous: anyOf(each.map(({ anonymous }) => anonymous))
    };
    const parts = crossed(arrivals.peersAt(scope, sources), partsFor(group[0] ?? [], rule, context));
    return parts.map((part) => ({ ...part, direction: "ingress", action, origin: rule.origin }));
  });
}
function unapproved(provider) {
  return subtract2(TCP, when(condition(`provider ${provider.only(["name"]).get("name").string()} approves`)));
}
function isDryRun({ value }) {
  return /^(1|t|true)$/i.test(String(dig(value, "metadata", "annotations", "istio.io/dry-run")));
}
function isTargeted(spec) {
  return spec.get("targetRef").present || spec.get("targetRefs").items().length > 0;
}
function readAuthorizationPolicies(surroundings) {
  const { reading, rootNamespace, meshed } = surroundings.mesh;
  const policies = reading.each(AUTHORIZATION_POLICY, (root, { manifest, name, namespace: namespace3 }) => {
    const spec = specOf(root, SPEC_KEYS.AuthorizationPolicy);
    const kind = spec.get("action").oneOf(["ALLOW", "DENY", "AUDIT", "CUSTOM"], "ALLOW");
    const isEnforced = kind !== "AUDIT" && !isDryRun(manifest);
    if (isTargeted(spec)) {
      const message = `AuthorizationPolicy ${namespace3}/${name} is attached to a gateway or a waypoint, which is not modelled. Review it by hand.`;
      if (isEnforced) reading.notices.push(notModelled(manifest, message, [namespace3, name, spec.value]));
      return [];
    }
    const pods = readLabels(spec.get("selector"), "matchLabels");
    const scope = { namespace: namespace3 === rootNamespace ? void 0 : namespace3, pods };
    const within2 = kind === "CUSTOM" ? unapproved(spec.get("provider")) : TCP;
    const context = {
      ...surroundings,
      scope,
      home: namespace3,
      within: within2,
      action: kind === "ALLOW" ? "allow" : "deny"
    };
    const written = spec.get("rules").items().map(readAuthorizationRule).map(withoutEmptyLists);
    const policy = {
      manifest,
      namespace: namespace3,
      tier: TIERS[kind],
      order: 0,
      tieBreak: `${namespace3}/${name}`,
      subject: everyOf([podsIn(scope.namespace, pods), meshed]),
      isolates: isEnforced && kind === "ALLOW" ? ["ingress"] : [],
      rules: isEnforced ? written.flatMap((rule) => translateRule2(rule, context)) : []
    };
    return [policy];
  });
  return policies.flat();
}

// src/policies/istio/proxies.ts
var PROXY = "@proxy";
var INJECT_ANNOTATION = "@inject";
var INJECT = "sidecar.istio.io/inject";
function proxyOf2(template) {
  const templates = dig(template, "metadata", "annotations", "inject.istio.io/templates");
  if (typeof templates === "string" && templates.includes("gateway")) return "gateway";
  const containers = [...listAt(template, "spec", "containers"), ...listAt(template, "spec", "initContainers")];
  const proxy = containers.find((container) => dig(container, "name") === "istio-proxy");
  if (!proxy) return void 0;
  if (containers.length === 1 || listAt(proxy, "args").includes("router")) return "gateway";
  return dig(proxy, "image") === "auto" ? void 0 : "sidecar";
}
function withProxyLabels(pod2) {
  const template = dig(pod2.template.document.value, ...pod2.template.path);
  const proxy = proxyOf2(template);
  const annotation2 = dig(template, "metadata", "annotations", INJECT);
  const optsOut = !pod2.labels.has(INJECT) && annotation2 != null && !/^(y|yes|true|on|)$/i.test(String(annotation2));
  if (!proxy && !optsOut) return pod2;
  const labels = new Map(pod2.labels);
  if (proxy) labels.set(PROXY, proxy);
  if (optsOut) labels.set(INJECT_ANNOTATION, "false");
  return { ...pod2, labels };
}
function withProxies(topology) {
  const workloads = topology.workloads.map((workload) => ({ ...workload, pods: workload.pods.map(withProxyLabels) }));
  return { ...topology, workloads };
}

// src/policies/istio/enrolment.ts
var INJECTION = "istio-injection";
var REVISION = "istio.io/rev";
var DATAPLANE = "istio.io/dataplane-mode";
var having = (key, values) => selector([term(key, values.length ? "in" : "exists", values)]);
var pod = (key, ...values) => podsMatching(EVERYTHING, having(key, values));
var namespace2 = (key, ...values) => podsMatching(having(key, values), EVERYTHING);
var GATEWAYS = anyOf([
  pod(PROXY, "gateway"),
  pod("istio", "ingressgateway", "egressgateway", "eastwestgateway"),
  pod("app", "istio-ingressgateway", "istio-egressgateway", "istio-eastwestgateway"),
  pod("istio.io/gateway-name"),
  pod("gateway.networking.k8s.io/gateway-name")
]);
var ON_POD_NETWORK = labelled(EVERYTHING, EVERYTHING, ["pod"]);
var REFUSES_SIDECAR = anyOf([pod(INJECT, "false"), pod(INJECT_ANNOTATION, "false")]);
var ASKS_FOR_SIDECAR = anyOf([
  namespace2(INJECTION, "enabled"),
  namespace2(REVISION),
  pod(INJECT, "true"),
  pod(REVISION)
]);
var ASKS_FOR_AMBIENT = anyOf([namespace2(DATAPLANE, "ambient"), pod(DATAPLANE, "ambient")]);
function enrols(labels) {
  return labels.get(INJECTION) === "enabled" || labels.has(REVISION) || labels.get(DATAPLANE) === "ambient";
}
function enrolsItself(declared) {
  const own = withProxyLabels(declared);
  const { labels } = own;
  const byRevision = labels.has(REVISION) && labels.get(INJECT) !== "false";
  const asks = labels.has(PROXY) || labels.get(INJECT) === "true" || labels.get(DATAPLANE) === "ambient" || byRevision;
  return asks && !matches(GATEWAYS, own);
}
function takeCensus(sides) {
  const namespaces = sides.flatMap(({ topology }) => [...topology.namespaces.values()]);
  const declared = namespaces.filter(({ manifest }) => manifest);
  const pods = sides.flatMap(({ topology }) => allPods(topology));
  const enrolled = pods.filter(enrolsItself);
  const isEdited = (name) => {
    const labels = sides.map(({ topology }) => topology.namespaces.get(name)?.labels ?? NO_LABELS);
    return [INJECTION, DATAPLANE].some((key) => new Set(labels.map((own) => own.get(key))).size > 1);
  };
  const shown = /* @__PURE__ */ new Set([...declared.map(({ name }) => name), ...enrolled.map((own) => own.namespace)]);
  const governed = sides.flatMap(
    ({ reading }) => POLICY_KINDS2.flatMap((kind) => reading.peek(kind)).map((policy) => policy.namespace ?? reading.settings.namespace)
  );
  return {
    showsEnrolment: enrolled.length > 0 || declared.some(({ labels }) => enrols(labels)),
    usesAmbient: [...declared, ...enrolled].some(({ labels }) => labels.get(DATAPLANE) === "ambient"),
    labelledNamespaces: declared.filter(({ name, labels }) => enrols(labels) || isEdited(name)).map(({ name }) => name),
    likelyNamespaces: governed.filter((name) => !shown.has(name))
  };
}
function enrolmentOf(sides, mode) {
  if (mode === "none") return { meshed: NO_ONE, sidecars: NO_ONE, ambient: NO_ONE, assumed: false };
  const census = takeCensus(sides);
  const assumed = mode === void 0 && !census.showsEnrolment;
  const unlabelled = mode === "labelled" ? NO_ONE : mode || assumed ? ANYONE : podsInAny(census.likelyNamespaces);
  const unseen = everyOf([HYPOTHETICAL, not(podsInAny(census.labelledNamespaces))]);
  const [sidecarByDefault, ambientByDefault] = mode === "ambient" ? [NO_ONE, unlabelled] : [unlabelled, NO_ONE];
  const wanted = anyOf([ASKS_FOR_SIDECAR, everyOf([sidecarByDefault, not(ASKS_FOR_AMBIENT)])]);
  const injected = anyOf([
    everyOf([wanted, not(namespace2(INJECTION, "disabled"))]),
    mode === "ambient" ? NO_ONE : unseen
  ]);
  const proxied = anyOf([pod(PROXY), GATEWAYS, everyOf([ON_POD_NETWORK, not(REFUSES_SIDECAR), injected])]);
  const captured = anyOf([ASKS_FOR_AMBIENT, everyOf([ambientByDefault, not(namespace2(DATAPLANE, "none"))])]);
  const canBeAmbient = census.usesAmbient || mode === "ambient";
  const ambient = canBeAmbient ? everyOf([ON_POD_NETWORK, captured, not(pod(DATAPLANE, "none"))]) : NO_ONE;
  return {
    meshed: implicit(anyOf([proxied, ambient])),
    sidecars: implicit(everyOf([proxied, not(GATEWAYS)])),
    ambient: implicit(everyOf([ambient, not(proxied)])),
    assumed
  };
}

// src/policies/istio/left-out.ts
var WAYPOINT = "istio.io/use-waypoint";
var CAPTURE_ANNOTATION = /^traffic\.sidecar\.istio\.io\/(in|ex)clude/;
function leftOut(manifest, what, meaning) {
  const object = describePolicy({ manifest, namespace: manifest.namespace });
  return notModelled(manifest, `${object} ${what}, which is not modelled. Review it by hand.`, [object, meaning]);
}
function foreignTlsModes({ value: { spec } }) {
  const host = String(dig(spec, "host"));
  if (host.includes(".") && !host.endsWith(CLUSTER_SUFFIX) && !/^\*(\.cluster)?\.local$/.test(host)) return [];
  return [spec, ...listAt(spec, "subsets")].map((holder) => dig(holder, "trafficPolicy")).flatMap((policy) => [policy, ...listAt(policy, "portLevelSettings")]).map((policy) => ({ host, port: dig(policy, "port"), mode: dig(policy, "tls", "mode") })).filter(({ mode }) => mode !== void 0 && mode !== "ISTIO_MUTUAL");
}
function ofPods({ topology, meshed }) {
  const pods = topology.workloads.flatMap((workload) => workload.pods.slice(0, 1));
  return pods.flatMap((pod2) => {
    const annotations = dig(pod2.template.document.value, ...pod2.template.path, "metadata", "annotations");
    const capture = Object.entries(annotations ?? {}).filter(([key]) => CAPTURE_ANNOTATION.test(key));
    if (capture.length === 0 || !matches(meshed, pod2)) return [];
    return [leftOut(pod2.manifest, "changes which traffic its sidecar captures", Object.fromEntries(capture))];
  });
}
function ofRouting({ topology }) {
  const objects = [...topology.namespaces.values(), ...topology.services].flatMap(({ manifest }) => manifest ?? []);
  return objects.flatMap((manifest) => {
    const waypoint = dig(manifest.value, "metadata", "labels", WAYPOINT) ?? "none";
    const exportTo = dig(manifest.value, "metadata", "annotations", EXPORT_ANNOTATION) ?? "*";
    return [
      ...waypoint === "none" ? [] : [leftOut(manifest, "sends its traffic through a waypoint", waypoint)],
      ...exportTo === "*" ? [] : [leftOut(manifest, "loses the identity of sources that it is not exported to", exportTo)]
    ];
  });
}
function noticesOfLeftOut(mesh) {
  const { reading } = mesh;
  const notices = [
    ...reading.peek(REQUEST_AUTHENTICATION).map((own) => leftOut(own, "decides which tokens are valid", own.value.spec)),
    ...reading.peek(ENVOY_FILTER).filter(({ value }) => /rbac|ext_authz/i.test(JSON.stringify(value.spec ?? ""))).map((own) => leftOut(own, "patches how proxies authorise requests", own.value.spec)),
    ...reading.peek(DESTINATION_RULE).flatMap((own) => {
      const modes = foreignTlsModes(own);
      return modes.length > 0 ? [leftOut(own, "makes its clients connect without their identity", modes)] : [];
    }),
    ...reading.peek(SIDECAR).flatMap((own) => {
      const proxy = dig(own.value, "spec", "outboundTrafficPolicy", "egressProxy");
      return proxy ? [leftOut(own, "sends unknown traffic through an egress proxy", proxy)] : [];
    }),
    ...ofPods(mesh),
    ...ofRouting(mesh)
  ];
  return notices.map((notice) => ({ ...notice, level: "info" }));
}
function noticesOfEnrolment(policies, mesh) {
  const { topology, meshed, assumed, rootNamespace, reading } = mesh;
  if (policies.length === 0 || topology.workloads.length === 0 || reading.settings.mesh === "none") return [];
  if (assumed) {
    const message = "No label enrols a namespace or a pod in the Istio mesh, so every pod is taken to have a sidecar. Set the mesh option if that is wrong.";
    return [{ level: "info", code: "mesh-assumed", message }];
  }
  const pods = groupBy(allPods(topology), ({ namespace: namespace3 }) => namespace3);
  return uniqueBy(policies, ({ namespace: namespace3 }) => namespace3).flatMap(({ namespace: namespace3, manifest }) => {
    const declared = pods.get(namespace3);
    if (namespace3 === rootNamespace || !declared || declared.some((pod2) => matches(meshed, pod2))) return [];
    const message = `No workload in ${namespace3} is in the Istio mesh, so its Istio policies do not apply to them. Label the namespace, or set the mesh option.`;
    return [noticeAt(manifest, "warning", "not-in-mesh", message)];
  });
}

// src/policies/istio/mesh-config.ts
var OPERATORS2 = [
  { kind: "IstioOperator", group: "install.istio.io", path: ["spec", "meshConfig"] },
  { kind: "IstioOperator", group: "install.istio.io", path: ["spec", "values", "meshConfig"] },
  { kind: "Istio", group: "sailoperator.io", path: ["spec", "values", "meshConfig"] }
];
function below({ document, path }, steps) {
  return { document, path: [...path, ...steps] };
}
function inConfigMaps(reading) {
  return reading.peek({ kind: "ConfigMap", groups: [""], scope: "namespace" }).flatMap((manifest) => {
    const text = /^istio(-|$)/.test(manifest.name) && dig(manifest.value, "data", "mesh");
    if (typeof text !== "string") return [];
    const origin = below(manifest, ["data", "mesh"]);
    try {
      return [{ manifest, origin, config: parseYaml(text)[0] }];
    } catch (error) {
      if (!(error instanceof YAMLException)) throw error;
      const message = `The mesh configuration in ConfigMap ${manifest.name} is not valid YAML: ${error.reason}. Fix the syntax.`;
      reading.notices.push(noticeAt(origin, "error", "invalid-yaml", message));
      return [];
    }
  });
}
function inOperators(reading) {
  return OPERATORS2.flatMap(
    ({ kind, group, path }) => reading.peek({ kind, groups: [group], scope: "namespace" }).map((manifest) => ({
      manifest,
      origin: below(manifest, [...path, "outboundTrafficPolicy", "mode"]),
      config: dig(manifest.value, ...path)
    }))
  );
}
function outboundOption() {
  const [name, text, value] = ["mesh-outbound", "REGISTRY_ONLY", {}];
  const document = { file: { path: `--${name}`, text }, offset: 0, text, value };
  const manifest = { document, path: [], apiVersion: "", group: "", kind: "Option", name, namespace: void 0, value };
  return { manifest, origin: manifest };
}
function readMeshConfig(reading) {
  const written = [...inConfigMaps(reading), ...inOperators(reading)];
  const textAt = (key) => written.map(({ config }) => dig(config, key)).findLast((value) => typeof value === "string" && value !== "");
  const aliases = written.flatMap(({ config }) => listAt(config, "trustDomainAliases").map(String));
  const { meshRootNamespace, meshTrustDomain, meshOutbound } = reading.settings;
  const restricting = written.find(({ config }) => dig(config, "outboundTrafficPolicy", "mode") === "REGISTRY_ONLY");
  return {
    rootNamespace: meshRootNamespace ?? textAt("rootNamespace") ?? "istio-system",
    trustDomains: [meshTrustDomain ?? textAt("trustDomain") ?? "cluster.local", ...aliases],
    registryOnly: meshOutbound ? meshOutbound === "REGISTRY_ONLY" ? outboundOption() : void 0 : restricting
  };
}

// src/policies/istio/outbound.ts
var SERVICE = "@service";
function trafficTo(service, only) {
  const wanted = service.ports.filter(({ port }) => (only ?? port) === port);
  return unionAll2(
    wanted.map(({ targetPort: port }) => typeof port === "string" ? namedPort(port, "TCP") : ports("TCP", port))
  );
}
function toDeclared(entry, home, registry) {
  const namespace3 = entry.namespace === "*" ? void 0 : entry.namespace === "." ? home : entry.namespace;
  const grants = registry.find(namespace3, entry.name).filter((service) => isImported(entry, home, service)).filter(({ exportTo }) => home === void 0 || (exportTo?.includes(home) ?? true)).map((service) => ({ service, traffic: trafficTo(service, entry.port) }));
  const groups = groupBy(
    grants,
    ({ service: { manifest, exportTo }, traffic }) => manifest.kind === "Service" ? `${traffic.id} ${exportTo}` : manifest
  );
  return Array.from(groups.values(), (group) => {
    const [{ service, traffic }] = group;
    const peers = anyOf(group.map((member) => member.service.peers));
    const viewers = home === void 0 ? service.exportTo?.map((name) => podsIn(name)) : void 0;
    return {
      traffic,
      peers: service.manifest.kind === "Service" && entry.name.startsWith("*") ? implicit(peers) : peers,
      ...viewers && { subject: anyOf(viewers) },
      dependsOn: uniqueBy(group, (member) => member.service.manifest).map((member) => member.service.manifest)
    };
  });
}
function toUndeclared(entry, home, mesh, registry) {
  const { namespace: namespace3, name } = entry;
  const service = serviceNamed(name);
  if (!name.startsWith("*")) {
    if (registry.find(void 0, name).length > 0) return [];
    if (!service) return [domain(name)];
    const isWanted = isImported(entry, home, { namespace: service.namespace, host: name });
    return isWanted ? [podsIn(service.namespace, withLabels([[SERVICE, service.name]]))] : [];
  }
  const imports = (other) => isImported(entry, home, anyServiceOf(other));
  if (namespace3 === "*" && coversDomain(name, `*${CLUSTER_SUFFIX}`)) {
    const excepted = entry.except.length > 0 ? mesh.namespaces.filter((other) => !imports(other)) : [];
    return [everyOf([HYPOTHETICAL, ...excepted.map((other) => not(podsIn(other)))])];
  }
  const candidates = namespace3 === "*" ? mesh.namespaces : [namespace3 === "." ? home ?? "" : namespace3];
  return candidates.filter(imports).map((other) => everyOf([HYPOTHETICAL, podsIn(other)]));
}
function grantsOf(entry, home, mesh, registry) {
  if (home === void 0 && [entry, ...entry.except].some(({ namespace: namespace3 }) => namespace3 === ".")) {
    return mesh.namespaces.flatMap(
      (name) => grantsOf(entry, name, mesh, registry).map((grant) => ({ ...grant, subject: podsIn(name) }))
    );
  }
  const traffic = entry.port === void 0 ? TCP : ports("TCP", entry.port);
  const undeclared = toUndeclared(entry, home, mesh, registry).map((peers) => ({ peers, traffic }));
  return [...toDeclared(entry, home, registry), ...undeclared];
}
function rulesOf2({ imports, namespace: namespace3, registryOnly, origin }, mesh, registry) {
  const rest = { direction: "egress", peers: ANYONE, traffic: TCP, origin };
  if (!registryOnly) return [{ ...rest, action: "pass" }];
  const allowed = imports.flatMap(
    (entry) => grantsOf(entry, namespace3, mesh, registry).map(
      (grant) => ({ ...grant, direction: "egress", action: "allow", origin: entry.origin })
    )
  );
  return [...allowed, { ...rest, action: "deny", dependsOn: [registryOnly] }];
}
function outboundPolicies(sidecars, mesh, registry) {
  const policyOf = (sidecar, order) => ({
    manifest: sidecar.manifest,
    namespace: order > 2 ? void 0 : sidecar.namespace ?? mesh.rootNamespace,
    tier: TIERS.outbound,
    order,
    tieBreak: `${seniority(sidecar.manifest)} ${sidecar.namespace}`,
    subject: everyOf([podsIn(sidecar.namespace, sidecar.pods), mesh.sidecars]),
    isolates: [],
    rules: rulesOf2(sidecar, mesh, registry)
  });
  const policies = sidecars.map((sidecar) => policyOf(sidecar, levelOf(sidecar)));
  if (!mesh.registryOnly || sidecars.some(({ namespace: namespace3 }) => namespace3 === void 0)) return policies;
  const { manifest, origin } = mesh.registryOnly;
  const imports = [importOfEverything(origin)];
  const fallback = { manifest, origin, imports, namespace: void 0, pods: EVERYTHING, registryOnly: origin };
  return [...policies, policyOf(fallback, 3)];
}

// src/policies/istio/routes/destinations.ts
function fullName(host, home) {
  return host.includes(".") ? host : `${host}.${home}${CLUSTER_SUFFIX}`;
}
function readSubsets({ reading }) {
  const rules = reading.each(DESTINATION_RULE, (root, { manifest, namespace: namespace3 }) => {
    const spec = root.get("spec");
    const subsets = spec.get("subsets").items();
    return subsets.map((subset) => [
      `${fullName(spec.get("host").string(), namespace3)} ${subset.get("name").string()}`,
      { labels: withLabels(subset.get("labels").stringMap()), manifest }
    ]);
  });
  return new Map(rules.flat());
}
function destinationsOf(route) {
  const weighted = route.get("route").items();
  const used = [
    ...weighted.filter((item) => weighted.length === 1 || !isDrained(item)),
    ...route.get("mirrors").items()
  ];
  return [...used.map((item) => item.get("destination")), route.get("mirror")].filter(({ present }) => present);
}
function destinationsIn(outline) {
  const backends = new Backends(outline.topology.services);
  const subsets = readSubsets(outline);
  const follow2 = (destination, home) => {
    const host = fullName(destination.only(["host", "subset", "port"]).get("host").string(), home);
    const service = serviceNamed(host);
    if (!service) return [];
    const number = destination.get("port").get("number");
    const port = number.present ? readPortNumber(number) : void 0;
    const found = backends.resolve({
      ...service,
      origin: destination,
      port,
      accepts: (own) => own.protocol === "TCP" && (port ?? own.port) === own.port
    });
    const name = destination.get("subset").optionalString();
    if (!name || found.length === 0) return found;
    const subset = subsets.get(`${host} ${name}`);
    if (!subset)
      return unresolved(destination.get("subset"), "is in no DestinationRule for the host", "Define it there");
    return found.map(({ backend, ...rest }) => ({
      ...rest,
      backend: podSelector(backend.namespaces, both(backend.pods, subset.labels)),
      through: [subset.manifest]
    }));
  };
  return (route, home) => destinationsOf(route).flatMap((destination) => follow2(destination, home));
}

// src/policies/istio/routes/gateways.ts
var ROUTE_LISTS = ["http", "tls", "tcp"];
var INSTALLATIONS = [
  { namespace: "istio-system", app: "istio-ingressgateway", serviceAccount: "istio-ingressgateway-service-account" },
  { namespace: "istio-system", app: "istio-ingressgateway", serviceAccount: "istio-ingressgateway" },
  { namespace: "istio-ingress", app: "istio-ingress", serviceAccount: "istio-ingress" }
];
var DEFAULT_SELECTOR = /* @__PURE__ */ new Map([["istio", "ingressgateway"]]);
var ANY_SERVER = { port: void 0, lists: ROUTE_LISTS, hosts: [{ namespace: "*", name: "*" }] };
function entranceOf(selector2, { topology, reading }) {
  const labels = Object.fromEntries(selector2);
  const given = (reading.settings.ingressControllers ?? []).filter(
    ({ podLabels }) => [...selector2].every(([key, value]) => podLabels[key] === value)
  );
  const usual = INSTALLATIONS.map(({ app, ...installation }) => ({
    ...installation,
    family: "istio",
    classes: [],
    podLabels: { app, istio: "ingressgateway", ...labels }
  }));
  const assumed = (given.length > 0 ? given : usual).map(
    (controller) => controllerPod({ ...controller, podLabels: { ...controller.podLabels, [PROXY]: "gateway" } }, topology)
  );
  return { declared: podsIn(void 0, withLabels(selector2)), assumed, guessed: given.length === 0 };
}
function listsOf(protocol2, tls) {
  const passesThrough = /PASSTHROUGH/.test(tls.get("mode").string(tls.present ? "PASSTHROUGH" : ""));
  if (protocol2 === "HTTPS") return [passesThrough ? "tls" : "http"];
  if (protocol2 === "TLS") return passesThrough ? ["tls"] : ["tcp", "tls"];
  if (!/^(HTTP|GRPC)/.test(protocol2)) return ["tcp"];
  return tls.get("httpsRedirect").value === true ? [] : ["http"];
}
function readServer(field, home) {
  const port = field.only(["port", "bind", "hosts", "tls", "name", "defaultEndpoint"]).get("port");
  const hosts = field.get("hosts").strings();
  return {
    port: readPortNumber(port.get("number")),
    lists: listsOf(port.get("protocol").string().toUpperCase(), field.get("tls")),
    hosts: hosts.map((host) => {
      const [name = "", namespace3 = "*"] = host.toLowerCase().split("/").reverse();
      return { namespace: namespace3 === "." ? home : namespace3, name };
    })
  };
}
function readGateways2(outline) {
  const entrances = /* @__PURE__ */ new Map();
  const through = (selector2) => remember(entrances, withLabels(selector2).id, () => entranceOf(selector2, outline));
  const gateways = new Map(
    outline.reading.each(GATEWAY, (root, { manifest, name, namespace: namespace3 }) => {
      const spec = specOf(root, SPEC_KEYS.Gateway);
      const selector2 = spec.get("selector").stringMap();
      const servers = spec.get("servers").items();
      const gateway = {
        manifest,
        namespace: namespace3,
        entrance: through(selector2.size > 0 ? selector2 : DEFAULT_SELECTOR),
        servers: servers.map((server) => readServer(server, namespace3))
      };
      return [`${namespace3}/${name}`, /egress/.test([...selector2.values()].join()) ? void 0 : gateway];
    })
  );
  return (namespace3, name) => {
    if (gateways.has(`${namespace3}/${name}`) || /egress/.test(name)) return gateways.get(`${namespace3}/${name}`);
    return { namespace: namespace3, entrance: through(DEFAULT_SELECTOR), servers: [ANY_SERVER] };
  };
}

// src/policies/istio/routes/route-matches.ts
var KEYS2 = "name uri scheme method authority headers port sourceLabels gateways queryParams ignoreUriCase withoutHeaders sourceNamespace statPrefix sniHosts destinationSubnets sourceSubnet".split(
  " "
);
var NAMES = /* @__PURE__ */ new Map([
  [PATH, "path"],
  [METHOD, "method"],
  [HOST, "host"]
]);
var LITERAL = String.raw`(?:[^\\.*+?^$|()[\]{}]|\\[^\w])*`;
var SIMPLE_REGEX = new RegExp(String.raw`^\^?(${LITERAL})(\.\*)?(${LITERAL})\$?$`);
function patternsOf(regex) {
  const patterns = regex.replace(/^\^?\((?:\?:)?([^()]*)\)\$?$/, "$1").split("|").map((branch) => {
    const [whole2, start = "", gap, end = ""] = branch.length < 500 && SIMPLE_REGEX.exec(branch) || [];
    const [prefix, suffix] = [start.replace(/\\(.)/g, "$1"), end.replace(/\\(.)/g, "$1")];
    if (whole2 === void 0 || gap && prefix && suffix) return void 0;
    return gap ? { prefix, suffix } : { exact: prefix + suffix };
  });
  return patterns.includes(void 0) ? void 0 : patterns;
}
function readText(field, dimension, anyCase = false) {
  const [kind] = field.only(["exact", "prefix", "regex"]).keys();
  if (kind !== "exact" && kind !== "prefix" && kind !== "regex") return certain(ALL);
  const written = field.get(kind).string("");
  const text = dimension === HOST && kind !== "regex" ? written.toLowerCase() : written;
  const attribute = NAMES.get(dimension) ?? "";
  const patterns = kind === "regex" ? patternsOf(text) : [kind === "exact" ? { exact: text } : { prefix: text, suffix: "" }];
  if (!patterns) return provided({ attribute, verb: "matches", values: [text] });
  const literal = certain(unionAll2(patterns.map((pattern) => textMatching(dimension, pattern))));
  if (!anyCase || kind === "regex" || !/[a-z]/i.test(text)) return literal;
  const values = [kind === "prefix" ? `${text}*` : text];
  return [...literal, ...provided({ attribute: `${attribute}, in any case,`, verb: "is", values })];
}
function readOpaqueText(field, attribute, negated2 = false) {
  const [kind] = field.keys();
  const text = kind === void 0 ? "*" : field.get(kind).string("") + (kind === "prefix" ? "*" : "");
  return provided({ attribute, verb: kind === "regex" ? "matches" : "is", values: [text] }, negated2);
}
function readConditions(match) {
  const each = (key, attribute, negated2 = false) => match.get(key).keys().map((name) => readOpaqueText(match.get(key).get(name), `${attribute}[${name}]`, negated2));
  const listed = (key, attribute) => {
    const values = match.get(key).strings();
    return values.length > 0 && !values.includes("*") ? [provided({ attribute, verb: "is", values })] : [];
  };
  return [
    ...each("headers", "request.headers"),
    ...each("withoutHeaders", "request.headers", true),
    ...each("queryParams", "request.query"),
    ...match.get("scheme").present ? [readOpaqueText(match.get("scheme"), "request.scheme")] : [],
    ...listed("sniHosts", "connection.sni"),
    ...listed("destinationSubnets", "destination.ip")
  ];
}
function readRouteMatch(match) {
  return {
    path: readText(match.only(KEYS2).get("uri"), PATH, match.get("ignoreUriCase").value === true),
    host: readText(match.get("authority"), HOST),
    rest: allOf2([readText(match.get("method"), METHOD), ...readConditions(match)])
  };
}
function matchedBy({ path, host, rest }, hosts) {
  return intersect2(hosts, trafficOf(allOf2([path, host, rest])));
}
function rewritten(match, hosts, rewrite) {
  const { path, host, rest } = readRouteMatch(match);
  const [uri, authority] = [rewrite.get("uri").optionalString(), rewrite.get("authority").optionalString()];
  const keepsTail = match.get("uri").get("prefix").present || !match.get("uri").present;
  const newPath = uri && certain(textMatching(PATH, keepsTail ? { prefix: uri, suffix: "" } : { exact: uri }));
  return matchedBy(
    {
      path: rewrite.get("uriRegexRewrite").present ? certain(ALL) : newPath || path,
      host: authority ? certain(ALL) : host,
      rest
    },
    authority ? textMatching(HOST, { exact: authority.toLowerCase() }) : hosts
  );
}

// src/policies/istio/routes/virtual-services.ts
function gatewayIds(field, home) {
  return field.strings().map((text) => {
    if (text.includes("/")) return text.replace(/^\.\//, `${home}/`);
    const [name, namespace3 = home] = text.split(".");
    return text === "mesh" ? text : `${namespace3}/${name}`;
  });
}
function matchesOf(route) {
  const items = route.get("match").items();
  return items.length > 0 ? items : [route.get("")];
}
function appliesAt(match, { id, server, isDefault }, home) {
  const [port, own] = [match.get("port").value, gatewayIds(match.get("gateways"), home)];
  if (port && server.port !== void 0 && port !== server.port) return false;
  return own.length > 0 ? own.includes(id) : isDefault;
}
function hostsOf(names) {
  return unionAll2(names.map((name) => wildcardMatching(HOST, name)));
}
function serve(owner, binding, offered, delegates) {
  let claimed = NONE;
  const routes = owner.spec.get(binding.list).items();
  return routes.flatMap(
    (route) => matchesOf(route).flatMap((match) => {
      if (!appliesAt(match, binding, owner.namespace)) return [];
      const matched = matchedBy(readRouteMatch(match), offered);
      const own = subtract2(matched, claimed);
      if (own === NONE) return [];
      const delegate = route.get("delegate");
      const child = delegate.present && delegates?.(delegate, owner.namespace);
      claimed = union2(claimed, matched);
      if (child) return serve(child, { ...binding, isDefault: true }, own);
      const rewrite = route.get("rewrite");
      return [
        {
          route,
          owner,
          traffic: rewrite.present ? intersect2(IS_HTTP, rewritten(match, binding.traffic, rewrite)) : own
        }
      ];
    })
  );
}
function servedAt(service, id, gateway, delegates) {
  const { spec, namespace: namespace3 } = service;
  if (!(exportedTo(spec.get("exportTo").strings(), namespace3)?.includes(gateway.namespace) ?? true)) return [];
  const isDefault = gatewayIds(spec.get("gateways"), namespace3).includes(id);
  return gateway.servers.flatMap((server) => {
    const open = server.hosts.filter((host) => host.namespace === "*" || host.namespace === namespace3);
    const hosts = intersect2(hostsOf(open.map(({ name }) => name)), hostsOf(spec.get("hosts").strings()));
    if (hosts === NONE) return [];
    return server.lists.flatMap((list) => {
      const traffic = list === "http" ? intersect2(IS_HTTP, hosts) : ALL;
      return serve(service, { id, server, list, isDefault, traffic }, traffic, delegates);
    });
  });
}
function gatewaysNamedBy({ spec, namespace: namespace3 }) {
  const inMatches = ROUTE_LISTS.flatMap((list) => spec.get(list).items()).flatMap(matchesOf);
  return new Set([spec, ...inMatches].flatMap((holder) => gatewayIds(holder.get("gateways"), namespace3)));
}
function readRoutes(outline) {
  const { reading } = outline;
  if (reading.peek(VIRTUAL_SERVICE).length === 0) return [];
  const [findGateway, backendsOf] = [readGateways2(outline), destinationsIn(outline)];
  const byName = new Map(
    reading.each(VIRTUAL_SERVICE, (root, { manifest, name, namespace: namespace3 }) => [
      `${namespace3}/${name}`,
      { manifest, namespace: namespace3, spec: root.get("spec") }
    ])
  );
  const delegates = (field, home) => byName.get(`${field.get("namespace").string(home)}/${field.get("name").string()}`);
  const routesOf = (service, id) => {
    const [namespace3 = "", name] = id.split("/");
    const gateway = name === void 0 ? void 0 : findGateway(namespace3, name);
    if (!gateway) return [];
    return servedAt(service, id, gateway, delegates).flatMap(
      ({ route, owner, traffic }) => backendsOf(route, owner.namespace).map((backend) => ({
        ...backend,
        manifest: owner.manifest,
        entrance: gateway.entrance,
        traffic: intersect2(backend.traffic, traffic),
        through: [gateway.manifest ?? [], owner === service ? [] : service.manifest, backend.through ?? []].flat()
      }))
    );
  };
  const routes = reading.each(VIRTUAL_SERVICE, (root, { manifest, namespace: namespace3 }) => {
    const service = { manifest, namespace: namespace3, spec: specOf(root, SPEC_KEYS.VirtualService) };
    return [...gatewaysNamedBy(service)].flatMap((id) => routesOf(service, id));
  });
  return routes.flat();
}

// src/policies/istio/dialect.ts
var configs = /* @__PURE__ */ new WeakMap();
var shared = /* @__PURE__ */ new WeakMap();
function configOf(reading) {
  return remember(configs, reading, () => readMeshConfig(reading));
}
function namespacesOf({ topology, reading }) {
  const objects = [...POLICY_KINDS2, SERVICE_ENTRY].flatMap((kind) => reading.peek(kind));
  const imported = reading.peek(SIDECAR).flatMap(({ value }) => listAt(value, "spec", "egress").flatMap((listener) => listAt(listener, "hosts"))).map((host) => String(host).replace(/^~/, "").split("/")).flatMap(([namespace3 = "", name = ""]) => [namespace3, serviceNamed(name.replace("*", "any"))?.namespace ?? ""]);
  return [
    ...topology.namespaces.keys(),
    ...[...topology.services, ...objects].map(({ namespace: namespace3 }) => namespace3 ?? reading.settings.namespace),
    ...imported.filter((name) => /^\w/.test(name))
  ];
}
function sharedBy(sides) {
  return remember(shared, sides, () => {
    const restricts = ({ reading }) => POLICY_KINDS2.some((kind) => reading.peek(kind).length > 0) || configOf(reading).registryOnly !== void 0;
    if (!sides.some(restricts)) return null;
    const namespaces = [...new Set(sides.flatMap(namespacesOf))].sort();
    return { ...enrolmentOf(sides, sides[0]?.reading.settings.mesh), namespaces };
  });
}
function policiesOf(mesh) {
  const registry = new Registry(mesh);
  const [sidecars, authentications] = [readSidecars(mesh), readAuthentications(mesh)];
  const arrivals = new Arrivals(mesh, registry, sidecars, authentications);
  const policies = [
    ...readAuthorizationPolicies({ mesh, arrivals, opaqueIn: opaqueRegions(mesh, registry) }),
    ...authentications.map((policy) => authenticationPolicy(policy, mesh, arrivals)),
    ...outboundPolicies(sidecars, mesh, registry)
  ];
  for (const notice of [...noticesOfEnrolment(policies, mesh), ...noticesOfLeftOut(mesh)]) {
    mesh.reading.notices.push(notice);
  }
  return policies;
}
var istio = {
  extend: (topology, _reading, sides) => sharedBy(sides) ? withProxies(topology) : topology,
  translate(topology, reading, sides) {
    const common = sharedBy(sides);
    return {
      policies: common ? policiesOf({ topology, reading, ...configOf(reading), ...common }) : [],
      routes: readRoutes({ topology, reading })
    };
  }
};

// src/policies/kubernetes/relative-namespaces.ts
var OLD_KEYS = ["namespaceSelector", "sameLabels", "notSameLabels", "related"];
var FUTURE_VALUE = "<same>";
function relativeTo(keys, same, topology) {
  if (keys.length === 0) return [];
  const tuples = [...topology.namespaces.values()].map(({ labels }) => keys.map((key) => labels.get(key)));
  const complete2 = tuples.filter((values) => !values.includes(void 0));
  const present = keys.map((key) => term(key, "exists"));
  const pairings = uniqueBy([...complete2, keys.map(() => FUTURE_VALUE)], JSON.stringify).map((values) => {
    const home = withLabels(keys.map((key, index) => [key, values[index] ?? ""]));
    return { home, peers: same ? [home] : home.terms.map((own) => selector([...present, { ...own, negated: true }])) };
  });
  const lacking = keys.map((key) => ({ home: selector([term(key, "exists", [], true)]), peers: [selector(present)] }));
  return same ? pairings : [...pairings, ...lacking];
}
function readPeerNamespaces(field, topology) {
  const key = chosenKey(field, OLD_KEYS);
  if (!key) return [{ home: EVERYTHING, peers: [readSelector(field)] }];
  const old = field.only(OLD_KEYS).get(key);
  old.warn(
    "old-spelling",
    "is from an early release, and a current CRD refuses or drops it",
    "Use a plain label selector"
  );
  if (key === "namespaceSelector") return [{ home: EVERYTHING, peers: [readSelector(old)] }];
  if (key === "related") return relativeTo([NAMESPACE_NAME], old.oneOf(["Self", "NotSelf"]) === "Self", topology);
  return relativeTo(old.strings(), key === "sameLabels", topology);
}

// src/policies/kubernetes/cluster-peers.ts
var PODS = ["pod"];
var PEER_KEYS2 = ["namespaces", "pods", "nodes", "networks", "domainNames"];
var DOMAIN_NAME = /^(\*\.)?([a-z0-9]([-\w]*[a-z0-9])?\.)+[a-z0-9]([-\w]*[a-z0-9])?$/;
function readPods(field) {
  field.only(["namespaceSelector", "podSelector", "namespaces"]);
  const namespaces = field.get(chosenKey(field, ["namespaceSelector", "namespaces"]) ?? "namespaceSelector");
  for (const part of [namespaces, field.get("podSelector")]) {
    if (!part.present) part.warn("missing-selector", "is missing, and is read as {}", "Write {} to select everything");
  }
  return { namespaces, pods: readSelector(field.get("podSelector")) };
}
function readSubject(field) {
  if (!field.present) field.missing();
  if (requiredKey(field, ["namespaces", "pods"]) === "namespaces") {
    return labelled(readSelector(field.get("namespaces")), EVERYTHING, PODS);
  }
  const { namespaces, pods } = readPods(field.get("pods"));
  return labelled(readSelector(namespaces), pods, PODS);
}
function nodesMatching(wanted, { nodes }) {
  const chosen = nodes.filter((node) => satisfies(node.labels, wanted));
  const names = chosen.map((node) => node.manifest.name);
  const onChosenNodes = wanted.terms.length === 0 ? EVERYTHING : selector([term(NODE_NAME, "in", names)]);
  return anyOf([
    labelled(EVERYTHING, wanted, ["node"]),
    labelled(EVERYTHING, onChosenNodes, ["host-network"]),
    addressed(unionAll(chosen.map((node) => node.addresses)), IPV4)
  ]);
}
function readDomain(field) {
  const name = field.string().toLowerCase().replace(/\.$/, "");
  if (!DOMAIN_NAME.test(name)) field.fail(`is ${field.quoted()}`, "Write a name like api.example.com or *.example.com");
  return domain(name);
}
function distinctItems(field) {
  const items = field.items();
  if (items.length === 0) field.fail("is empty", "List at least one, or remove the peer");
  if (items.length > 25) refused(field, "has more than 25 items", "Split it into several peers");
  if (new Set(items.map(({ value }) => value)).size < items.length) refused(field, "repeats an item", "List each once");
  return items;
}
function readClusterPeer(field, direction, context) {
  const keys = direction === "ingress" ? PEER_KEYS2.slice(0, 2) : PEER_KEYS2;
  const key = chosenKey(field.only(keys), keys);
  if (!key) return void 0;
  const value = field.get(key);
  switch (key) {
    case "nodes":
      return [{ home: EVERYTHING, match: nodesMatching(readSelector(value), context.topology) }];
    case "networks":
      return [{ home: EVERYTHING, match: addressed(unionAll(distinctItems(value).map(readCidr)), context.podRange) }];
    case "domainNames":
      return [{ home: EVERYTHING, match: anyOf(distinctItems(value).map(readDomain)) }];
    case "namespaces":
    case "pods": {
      const { namespaces, pods } = key === "pods" ? readPods(value) : { namespaces: value, pods: EVERYTHING };
      const isEmptyWrapper = key === "pods" && value.get("namespaces").present && namespaces.keys().length === 0;
      if (isEmptyWrapper) return void 0;
      return readPeerNamespaces(namespaces, context.topology).map(({ home, peers }) => ({
        home,
        match: anyOf(peers.map((peer) => labelled(peer, pods, PODS)))
      }));
    }
  }
}

// src/policies/kubernetes/cluster-ports.ts
function readRange(field, protocol2) {
  const [start, end] = [readPortNumber(field.get("start")), readPortNumber(field.get("end"))];
  if (start > end) field.fail(`starts at ${start}, which is above its end ${end}`, "Swap the two");
  if (start === end) refused(field, "starts and ends on one port", "Give the port as a number");
  return ports(protocol2, start, end);
}
function readPortsItem(item) {
  const key = requiredKey(item, ["portNumber", "portRange", "namedPort"]);
  const field = item.get(key);
  if (key === "namedPort") return namedPort(readPortName(field));
  const protocol2 = field.get("protocol").oneOf(PORT_PROTOCOLS, "TCP");
  if (key === "portRange") return readRange(field.only(["protocol", "start", "end"]), protocol2);
  return ports(protocol2, readPortNumber(field.only(["protocol", "port"]).get("port")));
}
var PROTOCOL_KEYS = { tcp: "TCP", udp: "UDP", sctp: "SCTP" };
function readProtocolsItem(item) {
  const key = requiredKey(item, ["tcp", "udp", "sctp", "destinationNamedPort"]);
  if (key === "destinationNamedPort") return namedPort(readPortName(item.get(key)));
  const port = item.get(key).only(["destinationPort"]).get("destinationPort");
  if (!port.present) port.fail("is missing", "Add it; for the whole protocol use the range 1 to 65535");
  if (requiredKey(port, ["number", "range"]) === "number")
    return ports(PROTOCOL_KEYS[key], readPortNumber(port.get("number")));
  return readRange(port.get("range").only(["start", "end"]), PROTOCOL_KEYS[key]);
}

// src/policies/kubernetes/cluster-rules.ts
var ACTIONS2 = { Allow: "allow", Accept: "allow", Deny: "deny", Pass: "pass" };
function limitedItems(field, { limit }) {
  const items = field.items();
  if (items.length > limit) refused(field, `has more than ${limit} items`, "Split it");
  return items;
}
function readAction(field, syntax) {
  const action = field.oneOf(["Allow", "Accept", "Deny", "Pass"]);
  if (!syntax.actions.includes(action)) refused(field, `is ${action}`, `Use one of ${syntax.actions.join(", ")}`);
  return ACTIONS2[action];
}
function readTraffic(rule, syntax) {
  const key = chosenKey(rule, ["ports", "protocols"]);
  if (!key) return ALL;
  const list = rule.get(key);
  if (key !== syntax.portsKey) {
    list.warn(
      "old-spelling",
      "belongs to another version, and a current CRD refuses or drops it",
      `Use ${syntax.portsKey}`
    );
  }
  const items = limitedItems(list, syntax);
  if (items.length > 0) return unionAll2(items.map(key === "ports" ? readPortsItem : readProtocolsItem));
  refused(list, "is empty", "Remove it to mean all traffic");
  return ALL;
}
function warnOfOutsidePeers(peers, action, traffic) {
  for (const peer of peers) {
    const key = ["nodes", "networks", "domainNames"].find((candidate) => peer.get(candidate).present);
    if (key && traffic.hasPortNames) refused(peer.get(key), "is beside a named port", "Give the port as a number");
    if (key === "domainNames" && action !== "allow") {
      peer.get(key).warn("unsupported-peer", "is supported only in rules that allow", "Allow the names, then deny the rest");
    }
  }
}
function readRule2(field, direction, syntax, context) {
  const side = direction === "ingress" ? "from" : "to";
  field.only(["name", "action", side, "ports", "protocols"]);
  const name = field.get("name").optionalString();
  if (name && name.length > 100) refused(field.get("name"), "is over 100 characters", "Shorten it");
  const action = readAction(field.get("action"), syntax);
  const traffic = readTraffic(field, syntax);
  const items = limitedItems(field.get(side), syntax);
  if (items.length === 0) field.get(side).fail("is missing or empty", "List at least one peer");
  warnOfOutsidePeers(items, action, traffic);
  const rule = { direction, action, traffic, name, origin: field };
  const peers = items.map((item) => readClusterPeer(item, direction, context));
  const unknown = items[peers.indexOf(void 0)];
  if (unknown) {
    const effect = action === "allow" ? "matches nothing" : "denies all traffic";
    unknown.warn("unknown-peer", `has no known field, so the rule ${effect}`, "Check its spelling and indentation");
    return [action === "allow" ? { ...rule, peers: NO_ONE } : { ...rule, action: "deny", peers: ANYONE, traffic: ALL }];
  }
  const byHome = groupBy(
    peers.flatMap((peer) => peer ?? []),
    ({ home }) => home.id
  );
  return Array.from(byHome.values(), (group) => {
    const { home } = at(group, 0);
    const narrowing = home.terms.length > 0 && { subject: labelled(home, EVERYTHING, ["pod"]) };
    return { ...rule, ...narrowing, peers: anyOf(group.map(({ match }) => match)) };
  });
}
function readClusterRules(spec, direction, syntax, context) {
  return limitedItems(spec.get(direction), syntax).flatMap((rule) => readRule2(rule, direction, syntax, context));
}

// src/policies/kubernetes/cluster-policy.ts
var GROUP = "policy.networking.k8s.io";
function readPriority(spec) {
  const field = spec.get("priority");
  if (typeof field.value !== "number" || !Number.isInteger(field.value)) return field.integer(0, 1e3);
  if (field.value < 0 || field.value > 1e3) refused(field, `is ${field.value}`, "Use a priority from 0 to 1000");
  return field.value;
}
var KINDS2 = [
  {
    kind: "AdminNetworkPolicy",
    version: "v1alpha1",
    keys: ["priority"],
    actions: ["Allow", "Deny", "Pass"],
    portsKey: "ports",
    limit: 100,
    place: (spec) => ({ tier: ADMIN_TIER, order: readPriority(spec) })
  },
  {
    kind: "BaselineAdminNetworkPolicy",
    version: "v1alpha1",
    keys: [],
    actions: ["Allow", "Deny"],
    portsKey: "ports",
    limit: 100,
    place: (_spec, name) => {
      if (name.value !== "default") refused(name, "is not default", "Name the one baseline policy default");
      return { tier: BASELINE_TIER, order: Infinity };
    }
  },
  {
    kind: "ClusterNetworkPolicy",
    version: "v1alpha2",
    keys: ["tier", "priority"],
    actions: ["Accept", "Deny", "Pass"],
    portsKey: "protocols",
    limit: 25,
    place: (spec) => ({
      tier: spec.get("tier").oneOf(["Admin", "Baseline"]) === "Admin" ? ADMIN_TIER : BASELINE_TIER,
      order: readPriority(spec)
    })
  }
];
function readClusterPolicies(topology, reading) {
  const context = { topology, podRange: reading.settings.podRange ?? IPV4 };
  return KINDS2.flatMap(
    (kind) => reading.each({ kind: kind.kind, groups: [GROUP], scope: "cluster" }, (root, { manifest, name }) => {
      const spec = readSpec(root, `${GROUP}/${kind.version}`).only([...kind.keys, "subject", ...DIRECTIONS]);
      return {
        manifest,
        namespace: void 0,
        ...kind.place(spec, root.get("metadata").get("name")),
        tieBreak: `${name} ${kind.kind}`,
        subject: readSubject(spec.get("subject")),
        isolates: [],
        rules: DIRECTIONS.flatMap((direction) => readClusterRules(spec, direction, kind, context))
      };
    })
  );
}

// src/policies/kubernetes/network-policy.ts
var NETWORK_POLICY = { kind: "NetworkPolicy", groups: ["networking.k8s.io", "extensions"], scope: "namespace" };
var PODS2 = ["pod", "host-network"];
function readIpBlock(field) {
  field.only(["cidr", "except"]);
  const cidr = readCidr(field.get("cidr"));
  const exceptions = field.get("except").items().map((item) => {
    const except = readCidr(item);
    const isInside = covers(cidr, except) && !equal(cidr, except);
    if (!isInside) refused(item, "is not strictly inside the cidr", "Remove it, or widen the cidr");
    return except;
  });
  return outside(subtract(cidr, unionAll(exceptions)));
}
function readPeer(field, home) {
  field.only(["podSelector", "namespaceSelector", "ipBlock"]);
  const [pods, namespaces, ipBlock] = [field.get("podSelector"), field.get("namespaceSelector"), field.get("ipBlock")];
  const hasSelector = pods.present || namespaces.present;
  if (ipBlock.present && hasSelector) field.fail("has both an ipBlock and a selector", "Give each its own dash");
  if (ipBlock.present) return readIpBlock(ipBlock);
  if (!hasSelector) field.fail("names no peer", "Add a podSelector, namespaceSelector or ipBlock; {} selects all");
  return labelled(namespaces.present ? readSelector(namespaces) : home, readSelector(pods), PODS2);
}
function readPort5(field) {
  field.only(["protocol", "port", "endPort"]);
  const protocol2 = field.get("protocol").oneOf(PORT_PROTOCOLS, "TCP");
  const [port, endPort] = [field.get("port"), field.get("endPort")];
  if (endPort.present && typeof port.value !== "number")
    endPort.fail("needs a numeric port", "Add one, or remove endPort");
  if (!port.present) return ports(protocol2);
  if (typeof port.value === "string") return namedPort(readPortName(port), protocol2);
  const first = readPortNumber(port);
  const last = endPort.present ? readPortNumber(endPort) : first;
  if (last < first) endPort.fail(`is ${last}, which is below port ${first}`, "Swap the two, or remove endPort");
  return ports(protocol2, first, last);
}
function readRule3(field, direction, home) {
  const side = direction === "ingress" ? "from" : "to";
  field.only([side, "ports"]);
  const peers = field.get(side).items().map((peer) => readPeer(peer, home));
  const traffic = field.get("ports").items().map(readPort5);
  return {
    direction,
    action: "allow",
    peers: peers.length === 0 ? ANYONE : anyOf(peers),
    traffic: traffic.length === 0 ? ALL : unionAll2(traffic),
    origin: field
  };
}
function readDirections2(spec) {
  const policyTypes = spec.get("policyTypes");
  const listed = policyTypes.items().map((item) => item.oneOf(["Ingress", "Egress"]).toLowerCase());
  if (listed.length === 0) return spec.get("egress").items().length > 0 ? DIRECTIONS : ["ingress"];
  if (listed.length > 2) refused(policyTypes, "has more than two items", "List each direction once");
  for (const direction of DIRECTIONS) {
    if (listed.includes(direction) || spec.get(direction).items().length === 0) continue;
    spec.get(direction).warn("ignored-rules", "is ignored, because policyTypes leaves it out", "Add it to policyTypes");
  }
  return DIRECTIONS.filter((direction) => listed.includes(direction));
}
function readNetworkPolicies(reading) {
  const homes = /* @__PURE__ */ new Map();
  return reading.eachPolicyAlone(NETWORK_POLICY, (root, { manifest, name, namespace: namespace3 }) => {
    const spec = readSpec(root, "networking.k8s.io/v1").only(["podSelector", "policyTypes", "ingress", "egress"]);
    const home = remember(homes, namespace3, () => inNamespace(namespace3));
    const isolates = readDirections2(spec);
    return {
      manifest,
      namespace: namespace3,
      tier: NAMESPACE_TIER,
      order: NETWORK_POLICY_ORDER,
      tieBreak: `${name}/${namespace3}/KubernetesNetworkPolicy`,
      subject: labelled(home, readSelector(spec.get("podSelector")), PODS2),
      isolates,
      rules: isolates.flatMap(
        (direction) => spec.get(direction).items().map((rule) => readRule3(rule, direction, home))
      )
    };
  });
}

// src/policies/kubernetes/ties.ts
function couldShareAPod(a, b) {
  const others = podSelectorsOf(b);
  return a.id === b.id || podSelectorsOf(a).some((one) => others.some((other) => intersectSelectors(one, other)));
}
function disagree(a, b) {
  if (a.direction !== b.direction || a.action === b.action) return false;
  return overlaps2(a.traffic, b.traffic) && couldShareAPod(a.peers, b.peers);
}
function conflict(a, b) {
  return couldShareAPod(a.subject, b.subject) && a.rules.some((rule) => b.rules.some((other) => disagree(rule, other)));
}
function noticesOfTies(policies) {
  return [...groupBy(policies, ({ tier: tier2, order }) => `${tier2.name} ${order}`).values()].flatMap((group) => {
    const tied = sortBy(group, ({ tieBreak }) => tieBreak);
    return tied.flatMap((policy, index) => {
      const winner = tied.slice(0, index).find((earlier) => conflict(earlier, policy));
      if (!winner) return [];
      const message = `${describePolicy(policy)} has the same priority as ${describePolicy(winner)} and they can disagree. They are read in order of name, but a cluster may apply either. Give them different priorities.`;
      const origin = { document: policy.manifest.document, path: [...policy.manifest.path, "spec", "priority"] };
      return [noticeAt(origin, "warning", "priority-tie", message)];
    });
  });
}

// src/policies/kubernetes/dialect.ts
var kubernetes = {
  translate(topology, reading) {
    const clusterPolicies = readClusterPolicies(topology, reading);
    reading.notices.push(...noticesOfTies(clusterPolicies));
    return { policies: [...clusterPolicies, ...readNetworkPolicies(reading)] };
  }
};

// src/policies/reading.ts
var translated = /* @__PURE__ */ new WeakMap();
function movedTo(manifest, policy) {
  if (manifest === policy.manifest) return policy;
  const { document } = manifest;
  const rules = policy.rules.map((rule) => ({ ...rule, origin: { document, path: rule.origin.path } }));
  return { ...policy, manifest, rules };
}
function refuseName(name) {
  if (typeof name.value !== "boolean") name.missing();
  return name.fail(`is read as the boolean ${name.value}, not as a string`, "Put it in quotes");
}
function warnOfEncoding(name) {
  name.warn("not-utf-8", "has bytes that are not UTF-8", "Save the file as UTF-8, and keep names to ASCII");
}
var Reading = class {
  constructor(manifests, settings) {
    this.manifests = manifests;
    this.settings = settings;
    for (const manifest of manifests) append(this.byKind, manifest.kind, manifest);
  }
  manifests;
  settings;
  notices = [];
  byKind = /* @__PURE__ */ new Map();
  claimed = /* @__PURE__ */ new Set();
  /** Reads every object of a kind. One that is not valid becomes an error notice, and the rest carry on. */
  each(kind, read) {
    const results = [];
    for (const manifest of this.current(kind)) {
      try {
        const root = Field.of(manifest, this.notices);
        if (manifest.name === "") refuseName(root.get("metadata").get("name"));
        if (manifest.name.includes("\uFFFD")) warnOfEncoding(root.get("metadata").get("name"));
        results.push(
          read(root, { manifest, name: manifest.name, namespace: manifest.namespace ?? this.settings.namespace })
        );
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        const object = `${manifest.kind} ${manifest.name}`.trim();
        this.notices.push(...error.notices.map((notice) => ({ ...notice, message: `${object}: ${notice.message}` })));
      }
    }
    return results;
  }
  /** As `each`, for policies that depend on nothing but their object. Text that both sides have is translated once. */
  eachPolicyAlone(kind, read) {
    return this.each(kind, (root, identity) => {
      const { manifest, namespace: namespace3 } = identity;
      const earlier = translated.get(manifest.value);
      if (earlier?.namespace === namespace3 && earlier.manifest.path.join() === manifest.path.join())
        return movedTo(manifest, earlier);
      const noticesBefore = this.notices.length;
      const policy = read(root, identity);
      if (this.notices.length === noticesBefore) translated.set(manifest.value, policy);
      return policy;
    });
  }
  /** The objects of a kind, neither validated nor claimed. */
  peek({ kind, groups }) {
    return (this.byKind.get(kind) ?? []).filter(({ group }) => groups.includes(group));
  }
  /** The manifests that no call of `each` has asked for. */
  unclaimed() {
    return this.manifests.filter((manifest) => !this.claimed.has(manifest));
  }
  /** Of two objects with one identity, the later replaces the earlier, as it would when applied. */
  current({ kind, groups, scope }) {
    const latest = /* @__PURE__ */ new Map();
    for (const manifest of this.byKind.get(kind) ?? []) {
      if (!groups.includes(manifest.group)) continue;
      const id = scope === "cluster" ? manifest.name : `${manifest.namespace ?? this.settings.namespace}/${manifest.name}`;
      const earlier = latest.get(id);
      if (earlier && !this.claimed.has(manifest)) this.warnOfDuplicate(id, earlier, manifest);
      const { metadata } = manifest.value;
      latest.set(isRecord(metadata) && metadata.name !== void 0 ? id : manifest, manifest);
      this.claimed.add(manifest);
    }
    return latest.values();
  }
  warnOfDuplicate(id, earlier, later) {
    const { file, line } = placeOf(earlier);
    const message = `${later.kind} ${id} is also defined at ${file}:${line}, and this one wins. Remove or rename one of them.`;
    const content = later.kind.endsWith("Policy") ? earlier.document.text + later.document.text : JSON.stringify([later.kind, id, selectableLabels(earlier)]);
    this.notices.push({ ...noticeAt(later, "warning", "duplicate", message), content });
  }
};

// src/policies/world.ts
var DIALECTS = [kubernetes, calico, ingress, istio];
function outlineOf(manifests, settings) {
  const reading = new Reading(manifests, settings);
  return { reading, topology: readTopology(reading) };
}
function buildWorld(manifests, settings) {
  const outline = outlineOf(manifests, settings);
  return complete(outline, [outline]);
}
function buildWorlds(base, head, settings) {
  const sides = [outlineOf(base, settings), outlineOf(head, settings)];
  return [complete(sides[0], sides), complete(sides[1], sides)];
}
function complete({ reading, topology: declared }, sides) {
  const topology = DIALECTS.reduce((soFar, dialect) => dialect.extend?.(soFar, reading, sides) ?? soFar, declared);
  const translations = DIALECTS.map((dialect) => dialect.translate(topology, reading, sides));
  const unread = reading.unclaimed();
  return {
    ...topology,
    policies: translations.flatMap(({ policies }) => policies),
    routes: translations.flatMap(({ routes }) => routes ?? []),
    everyProtocol: translations.some(({ everyProtocol }) => everyProtocol),
    settings: reading.settings,
    notices: [...reading.notices, ...noticesOfUnclaimed(unread)],
    manifests: reading.manifests,
    unread,
    rebuiltFrom: (manifests) => complete(outlineOf(manifests, reading.settings), sides)
  };
}

// src/review/grading.ts
function subjectOf({ code, content, file, message }) {
  return content === void 0 ? `${code} ${file} ${message}` : `${code} ${content.replace(/^---\s*/, "").trimEnd()}`;
}
function noticesOfBothSides(base, head) {
  const [before, after] = [new Set(base.map(subjectOf)), new Set(head.map(subjectOf))];
  const isGap = ({ level, code }) => level === "error" || level === "out-of-sight" || code === NOT_MODELLED;
  return [
    ...head.map((notice) => before.has(subjectOf(notice)) ? notice : { ...notice, side: "head" }),
    ...base.filter((notice) => isGap(notice) && !after.has(subjectOf(notice))).map((notice) => ({ ...notice, side: "base" }))
  ];
}
function notModelledFindings(notices) {
  const edited = notices.filter(
    ({ code, level, side }) => side && (code === NOT_MODELLED || code === "search-cut-short" || level === "error")
  );
  return uniqueBy(edited, ({ message }) => message).map(({ message, file, line = 1, side }) => ({
    code: NOT_MODELLED,
    severity: "medium",
    status: "new",
    workloads: [],
    message: [
      `The counts leave out something that this change ${side === "base" ? "removes or repairs" : "edits"}: `,
      { code: message }
    ],
    place: file === void 0 ? void 0 : { file, line, side }
  }));
}
var LEVELS = ["error", "out-of-sight", "warning", "info"];
function grade(all, isFatal) {
  const notices = uniqueBy(
    all,
    ({ code, message, file, line, side }) => [code, message, file, line, side].join("\n")
  ).sort(
    (a, b) => LEVELS.indexOf(a.level) - LEVELS.indexOf(b.level) || compare(a.file ?? "", b.file ?? "") || (a.line ?? 0) - (b.line ?? 0) || compare(a.message, b.message)
  );
  const fatal = notices.filter((notice) => notice.level === "error" && isFatal(notice));
  if (fatal.length > 0) throw new InputError(fatal);
  return {
    notices: notices.map((notice) => notice.level === "error" ? { ...notice, level: "warning" } : notice),
    partial: notices.some(({ level }) => level === "error" || level === "out-of-sight")
  };
}

// src/engine/blocks.ts
function mergeAlong(blocks, same) {
  const other = same === "subjects" ? "peers" : "subjects";
  return [...groupBy(blocks, ({ value }) => value).values()].flatMap(
    (equal2) => Array.from(
      groupBy(equal2, (block) => block[same].join()).values(),
      (group) => group.length === 1 ? at(group, 0) : { ...at(group, 0), [other]: unionAll(group.map((block) => block[other])) }
    )
  );
}
function merged(blocks) {
  const fewer = mergeAlong(mergeAlong(blocks, "subjects"), "peers");
  return fewer.sort((a, b) => at(a.subjects, 0) - at(b.subjects, 0) || at(a.peers, 0) - at(b.peers, 0));
}
function blocksOf(views, within2, keep) {
  const sharing = /* @__PURE__ */ new Map();
  for (const [subject, view] of views) append(sharing, view, subject);
  const blocks = [];
  for (const [view, members2] of sharing) {
    const subjects = fromAscending(members2.sort((a, b) => a - b));
    for (const [value, all] of partition(view, within2.at(-1) ?? 0)) {
      const peers = keep(value) ? intersect(all, within2) : [];
      if (peers.length > 0) blocks.push({ subjects, peers, value });
    }
  }
  return mergeAlong(blocks, "peers");
}
function restricted(blocks, subjects, peers) {
  return blocks.map((block) => ({
    subjects: intersect(block.subjects, subjects),
    peers: intersect(block.peers, peers),
    value: block.value
  })).filter((block) => block.subjects.length > 0 && block.peers.length > 0);
}
function transposed({ subjects, peers, value }) {
  return { subjects: peers, peers: subjects, value };
}
function pairCount({ subjects, peers }) {
  return size(subjects) * size(peers) - size(intersect(subjects, peers));
}
var NARROW = 32;
var BlockIndex = class {
  bySubject = /* @__PURE__ */ new Map();
  narrowByPeer = /* @__PURE__ */ new Map();
  wide = [];
  constructor(blocks) {
    for (const block of blocks) {
      for (const subject of members(block.subjects)) append(this.bySubject, subject, block);
      if (size(block.peers) > NARROW) this.wide.push(block);
      else for (const peer of members(block.peers)) append(this.narrowByPeer, peer, block);
    }
  }
  near(subjects, peers) {
    const listed = (index, keys) => members(keys).flatMap((key) => index.get(key) ?? []);
    if (size(subjects) <= NARROW) return new Set(listed(this.bySubject, subjects));
    return /* @__PURE__ */ new Set([...this.wide, ...listed(this.narrowByPeer, peers)]);
  }
};
function joinedWithSelves(egress, ingress2, meet) {
  const index = new BlockIndex(ingress2);
  const connections = [];
  for (const out of egress) {
    const targets = /* @__PURE__ */ new Map();
    for (const into of index.near(out.peers, out.subjects)) {
      const subjects = intersect(out.subjects, into.peers);
      const peers = subjects.length > 0 ? intersect(out.peers, into.subjects) : [];
      const value = peers.length > 0 ? meet(out.value, into.value) : void 0;
      if (value === void 0) continue;
      append(remember(targets, subjects.join(), () => ({ subjects, parts: /* @__PURE__ */ new Map() })).parts, value, peers);
    }
    for (const { subjects, parts } of targets.values()) {
      for (const [value, peers] of parts) connections.push({ subjects, peers: unionAll(peers), value });
    }
  }
  return connections;
}
function joined(egress, ingress2, meet) {
  return joinedWithSelves(egress, ingress2, meet).filter((block) => pairCount(block) > 0);
}

// src/engine/views.ts
function follow(chain, effect) {
  if (chain.effect === effect) return chain;
  chain.next ??= /* @__PURE__ */ new Map();
  return remember(chain.next, effect, () => ({ effect, earlier: chain }));
}
function chainsOf(network, clauses, subjects, window) {
  const start = {};
  const chains = new Map(members(subjects).map((subject) => [subject, start]));
  const byPeers = /* @__PURE__ */ new Map();
  const [subjectsOf, peersOf] = [network.selectorWithin(subjects), network.selectorWithin(window)];
  const peersFirst = size(window) < chains.size;
  for (const { subject, peers: match, tier: tier2, action, traffic } of clauses) {
    if (!peersFirst && subjectsOf(subject).length === 0) continue;
    const peers = byPeers.get(match.id)?.peers ?? peersOf(match);
    const selected = peers.length > 0 ? subjectsOf(subject) : [];
    if (selected.length === 0) continue;
    const { effects } = remember(byPeers, match.id, () => ({ peers, effects: [] }));
    let effect = effects.find((known) => known.traffic === traffic && known.action === action && known.tier === tier2);
    if (!effect) {
      effect = { tier: tier2, action, traffic, peers };
      effects.push(effect);
    }
    for (const member of members(selected)) chains.set(member, follow(chains.get(member) ?? start, effect));
  }
  return chains;
}
function cutsOf(effects, window) {
  const all = new Int32Array(effects.reduce((count, { peers }) => count + peers.length, window.length + 1));
  let filled = 1;
  for (const { peers } of [{ peers: window }, ...effects]) {
    all.set(peers, filled);
    filled += peers.length;
  }
  const cuts = [];
  for (const cut of all.sort()) if (cut !== cuts[cuts.length - 1]) cuts.push(cut);
  return cuts;
}
function evaluate(chain, window) {
  const effects = [];
  for (let link = chain; link?.effect; link = link.earlier) effects.push(link.effect);
  const lastToFirst = condensed(effects, ({ peers }) => peers);
  const cuts = cutsOf(lastToFirst, window);
  let laterLayers = cuts.map((cut) => has(window, cut) ? ALL : NONE);
  const allowed = cuts.map(() => ALL);
  let nextTier = allowed;
  let later;
  for (const effect of lastToFirst) {
    if (later && later.layer !== effect.tier.layer) {
      laterLayers = laterLayers.map((traffic, step) => intersect2(traffic, at(allowed, step)));
      allowed.fill(ALL);
    }
    if (later !== effect.tier) nextTier = allowed.slice();
    later = effect.tier;
    for (let run = 0; run < effect.peers.length; run += 2) {
      const end = at(effect.peers, run + 1);
      for (let step = rank(cuts, at(effect.peers, run)) - 1; at(cuts, step) < end; step++) {
        allowed[step] = allowedFrom(effect, at(allowed, step), at(nextTier, step));
      }
    }
  }
  const view = new StepsBuilder();
  for (let step = 0; step < cuts.length; step++)
    view.add(at(cuts, step), intersect2(at(laterLayers, step), at(allowed, step)));
  return view;
}
var resolvedTraffic = /* @__PURE__ */ new WeakMap();
function resolverFor(network) {
  const resolved = remember(resolvedTraffic, network, () => /* @__PURE__ */ new Map());
  const atEachPeer = (traffic) => {
    const view = new StepsBuilder();
    for (let peer = 0; peer <= at(network.roster.outside, 0); peer++) {
      const endpoint = network.endpoint(peer);
      view.add(peer, endpoint ? arrivingAt(endpoint, traffic) : NONE);
    }
    return view;
  };
  return ({ cuts, values }) => {
    const view = new StepsBuilder();
    for (const [step, traffic] of values.entries()) {
      const [start, end = Infinity] = [at(cuts, step), cuts[step + 1]];
      const parts = traffic.hasPortNames ? remember(resolved, traffic, () => atEachPeer(traffic)) : { cuts: [0], values: [traffic] };
      for (let part = rank(parts.cuts, start) - 1; (parts.cuts[part] ?? Infinity) < end; part++) {
        view.add(Math.max(start, at(parts.cuts, part)), at(parts.values, part));
      }
    }
    return view;
  };
}
function clausesNear(network, direction, subjects) {
  if (subjects.length === 0) return [];
  const namespaces = /* @__PURE__ */ new Set();
  for (const subject of members(subjects)) namespaces.add(network.endpoint(subject)?.namespace);
  return network.decider.rulebooks[direction].inNamespaces(namespaces);
}
function viewsOf(network, direction, subjects, window, clauses = clausesNear(network, direction, subjects)) {
  const visible = intersect(window, network.present);
  const views = /* @__PURE__ */ new Map();
  const resolve = resolverFor(network);
  const shown = (view) => mapSteps(view, (traffic) => network.decider.shown(traffic));
  const hasNames = (view) => view.values.some((traffic) => traffic.hasPortNames);
  for (const [subject, chain] of chainsOf(network, clauses, intersect(subjects, network.present), visible)) {
    if (!chain.view) {
      const view = evaluate(chain, visible);
      chain.view = shown(direction === "egress" && hasNames(view) ? resolve(view) : view);
    }
    const endpoint = network.endpoint(subject);
    const needsOwnPorts = direction === "ingress" && hasNames(chain.view);
    views.set(
      subject,
      needsOwnPorts ? shown(mapSteps(chain.view, (traffic) => arrivingAt(endpoint, traffic))) : chain.view
    );
  }
  return views;
}

// src/engine/label-index.ts
function sampleValue(facts, key) {
  if (!("terms" in facts)) return facts.get(key);
  const first = facts.terms.find((term2) => term2.key === key);
  return first && (isPlain(first) ? first.values[0] : example(facts)?.get(key));
}
var FEW_KEYS = 4;
var Postings = class {
  constructor(facts) {
    this.facts = facts;
  }
  facts;
  byKey = /* @__PURE__ */ new Map();
  holders;
  /** For each term that lists values, the endpoints that could satisfy it. */
  candidates({ terms }) {
    return terms.flatMap(({ key, test: test2, values, negated: negated2 }) => {
      if (negated2) return [];
      return [test2 === "in" ? values.map((value) => this.valuesOf(key).get(value) ?? []) : [this.holdersOf(key)]];
    });
  }
  holdersOf(key) {
    if (!this.holders) {
      const holders = /* @__PURE__ */ new Map();
      for (const [peer, facts] of this.facts.entries()) {
        if (!facts) continue;
        for (const held of "terms" in facts ? new Set(facts.terms.map((t) => t.key)) : facts.keys())
          append(holders, held, peer);
      }
      this.holders = holders;
    }
    return this.holders.get(key) ?? [];
  }
  valuesOf(key) {
    return remember(this.byKey, key, () => {
      const byValue = /* @__PURE__ */ new Map();
      const holders = this.byKey.size < FEW_KEYS ? this.facts.keys() : this.holdersOf(key);
      for (const peer of holders) {
        const facts = this.facts[peer];
        const value = facts && sampleValue(facts, key);
        if (value !== void 0) append(byValue, value, peer);
      }
      return byValue;
    });
  }
};
var LabelIndex = class {
  pods;
  namespaces;
  constructor(endpoints) {
    this.pods = new Postings(endpoints.map((endpoint) => endpoint?.labels));
    this.namespaces = new Postings(endpoints.map((endpoint) => endpoint?.namespaceLabels));
  }
  /** In ascending order, a superset of the endpoints that match; nothing if the index cannot narrow them down. */
  candidates(selector2) {
    let best;
    let fewest = Infinity;
    for (const lists of [...this.pods.candidates(selector2.pods), ...this.namespaces.candidates(selector2.namespaces)]) {
      const count = lists.reduce((sum, list) => sum + list.length, 0);
      if (count < fewest) [best, fewest] = [lists, count];
    }
    return best?.length === 1 ? best[0] : best?.flat().sort((a, b) => a - b);
  }
};

// src/engine/mentions.ts
function mentionsOf(policies) {
  const subjectMatches = /* @__PURE__ */ new Map();
  const peerMatches = /* @__PURE__ */ new Map();
  let usesPortNames = false;
  for (const { subject, rules } of policies) {
    subjectMatches.set(subject.id, subject);
    for (const rule of rules) {
      const narrowed = rule.subject && everyOf([subject, rule.subject]);
      if (narrowed) subjectMatches.set(narrowed.id, narrowed);
      peerMatches.set(rule.peers.id, rule.peers);
      usesPortNames ||= rule.traffic.hasPortNames;
    }
  }
  const leaves = /* @__PURE__ */ new Map();
  const podKeys = /* @__PURE__ */ new Set();
  const namespaceKeys = /* @__PURE__ */ new Set();
  const selectorsIn = (matches2) => {
    const selectors = /* @__PURE__ */ new Map();
    for (const match of matches2) {
      for (const leaf of leavesOf(match)) leaves.set(leaf.id, leaf);
      for (const selector2 of podSelectorsOf(match)) {
        if (isSatisfiable(selector2.namespaces) && isSatisfiable(selector2.pods)) selectors.set(selector2.id, selector2);
      }
    }
    return selectors;
  };
  const subjects = selectorsIn(subjectMatches.values());
  const peers = selectorsIn(peerMatches.values()).set(ENTIRE_CLUSTER.id, ENTIRE_CLUSTER);
  for (const leaf of leaves.values()) {
    if (leaf.kind !== "labelled") continue;
    for (const { key } of leaf.selector.pods.terms) podKeys.add(key);
    for (const { key } of leaf.selector.namespaces.terms) namespaceKeys.add(key);
  }
  return { subjects, peers, leaves: [...leaves.values()], podKeys, namespaceKeys, usesPortNames };
}

// src/engine/numbering.ts
function likenessOf(sides, mentionedKeys) {
  const keys = [...mentionedKeys].filter((key) => key !== NAMESPACE_NAME).sort();
  const names = keys.length > 0 ? [...sides[0]?.keys() ?? []] : [];
  const textOf = (name) => sides.map((known) => keys.map((key) => known.get(name)?.get(key) ?? "").join("\n")).sort().join("\n");
  const texts = new Map(names.map((name) => [name, textOf(name)]));
  return (namespace3) => texts.get(namespace3) ?? "";
}
function inGroups(values, groupOf, keyOf) {
  return sortBy(groupBy(values, groupOf), ([group]) => group).flatMap(([, members2]) => sortBy(members2, keyOf));
}
function orderWorkloads(sides, likeness) {
  const homes = /* @__PURE__ */ new Map();
  for (const side of sides) for (const [name, { namespace: namespace3 }] of side) homes.set(name, namespace3);
  return inGroups(
    homes.keys(),
    (name) => likeness(homes.get(name)),
    (name) => name
  );
}
function orderSelectors(standIns, representatives, likeness) {
  const ordered = (selectors, keep) => inGroups(
    [...selectors].filter(({ id }) => keep(id)),
    (selector2) => likeness(namespaceOf(selector2)),
    ({ id }) => id
  );
  return [
    ...ordered(representatives.values(), (id) => !standIns.has(id)),
    ...ordered(representatives.values(), (id) => standIns.has(id)),
    ...ordered(standIns.values(), (id) => !representatives.has(id))
  ];
}

// src/engine/pod-groups.ts
function tellsApart({ leaves, podKeys, usesPortNames }) {
  const byKey = /* @__PURE__ */ new Map();
  for (const leaf of leaves) {
    if (leaf.kind === "labelled") for (const { key } of leaf.selector.pods.terms) append(byKey, key, leaf);
  }
  const byAddress = leaves.filter((leaf) => leaf.kind === "addresses" && leaf.pods !== "none");
  return ({ pods }) => {
    const differ = (property) => new Set(pods.map(property)).size > 1;
    if (differ((pod2) => pod2.role) || usesPortNames && differ((pod2) => portNamesKey(pod2.ports))) return true;
    const keys = [...new Set(pods.flatMap((pod2) => [...pod2.labels.keys()]))];
    const telling = keys.filter((key) => podKeys.has(key) && differ((pod2) => pod2.labels.get(key)));
    const suspects = [...telling.flatMap((key) => byKey.get(key) ?? []), ...byAddress];
    return suspects.some((match) => differ((pod2) => matches(match, pod2)));
  };
}
function workloadsOf(worlds, mentions) {
  const groups = worlds.flatMap((world) => world.workloads.filter(({ pods }) => pods.length > 1));
  const split = new Set(groups.length > 0 ? groups.filter(tellsApart(mentions)).map(({ name }) => name) : []);
  return worlds.map((world) => {
    const byName = /* @__PURE__ */ new Map();
    for (const { name, pods } of world.workloads) {
      const first = at(pods.length > 1 ? sortBy(pods, (pod2) => pod2.name) : pods, 0);
      if (split.has(name)) for (const pod2 of pods) byName.set(pod2.name, pod2);
      else byName.set(name, first.name === name ? first : { ...first, name });
    }
    return byName;
  });
}

// src/engine/roster.ts
var ELSEWHERE = domainEndpoint("");
function remoteEndpoints(worlds, { leaves }) {
  const mentioned = leaves.flatMap((leaf) => {
    if (leaf.kind === "domain") return [domainEndpoint(leaf.pattern)];
    if (leaf.kind !== "labelled" || !leaf.roles.includes("node")) return [];
    const { pods: labels } = leaf.selector;
    return [bareEndpoint(`{${describeSelector(labels) || "any node"}}[Node]`, "node", { labels })];
  });
  const named2 = uniqueBy([...worlds.flatMap((world) => world.nodes), ...mentioned], ({ name }) => name);
  return [ELSEWHERE, ...sortBy(named2, ({ name }) => name)];
}
function addressRanges({ leaves }, ipv6) {
  const sets = leaves.flatMap((leaf) => leaf.kind === "addresses" ? [leaf.addresses] : []);
  const space = ipv6 || sets.some((set) => overlaps(set, IPV6)) ? EVERY_ADDRESS : IPV4;
  return pieces(space, sets.flat());
}
var Roster = class {
  size;
  mentions;
  workloads;
  hypothetical;
  standIns;
  representatives;
  /** Nodes and domains, which are destinations only. */
  remote;
  outside;
  entireCluster;
  /** The remote peer that the others are compared with: one that gets the same traffic is not worth a row. */
  elsewhere;
  /** For each world, the endpoint with each number short of the address ranges, where the world has it. */
  endpoints;
  namespaces;
  ranges;
  names;
  selectors;
  numbers;
  constructor(worlds, extras = { standIns: [], representatives: [] }) {
    this.mentions = mentionsOf([...new Set(worlds.flatMap((world) => world.policies))]);
    const withExtras = (mentioned, extra) => extra.length === 0 ? mentioned : new Map([...mentioned, ...extra.map((s) => [s.id, s])]);
    const standIns = withExtras(this.mentions.subjects, extras.standIns);
    const representatives = withExtras(this.mentions.peers, extras.representatives);
    const workloads = workloadsOf(worlds, this.mentions);
    const remote = remoteEndpoints(worlds, this.mentions);
    this.namespaces = knownNamespaces(worlds);
    const likeness = likenessOf(this.namespaces, this.mentions.namespaceKeys);
    this.names = orderWorkloads(workloads, likeness);
    this.selectors = orderSelectors(standIns, representatives, likeness);
    this.ranges = addressRanges(
      this.mentions,
      worlds.some(({ settings }) => settings.ipv6)
    );
    const firstHypothetical = this.names.length;
    this.elsewhere = firstHypothetical + this.selectors.length;
    this.size = this.elsewhere + remote.length + this.ranges.length;
    this.workloads = range(0, firstHypothetical - 1);
    this.hypothetical = range(firstHypothetical, this.elsewhere - 1);
    this.standIns = range(this.elsewhere - standIns.size, this.elsewhere - 1);
    this.representatives = range(firstHypothetical, firstHypothetical + representatives.size - 1);
    this.remote = range(this.elsewhere, this.elsewhere + remote.length - 1);
    this.outside = range(this.elsewhere + remote.length, this.size - 1);
    this.entireCluster = firstHypothetical + this.selectors.findIndex(({ id }) => id === ENTIRE_CLUSTER.id);
    this.endpoints = worlds.map((world, side) => {
      const nodes = new Map(world.nodes.map((node) => [node.name, node]));
      return [
        ...this.names.map((name) => at(workloads, side).get(name)),
        ...this.selectors.map((selector2) => HypotheticalPod.matching(selector2, at(this.namespaces, side))),
        ...remote.map((endpoint) => nodes.get(endpoint.name) ?? endpoint)
      ];
    });
  }
  /** The selector of a stand-in or representative. */
  selectorOf(peer) {
    return at(this.selectors, peer - this.names.length);
  }
  /** The number of the workload with this name. */
  numberOf(name) {
    this.numbers ??= new Map(this.names.map((known, peer) => [known, peer]));
    return this.numbers.get(name);
  }
  addressesOf(peers) {
    const numbers = members(intersect(peers, this.outside));
    return unionAll(numbers.map((peer) => at(this.ranges, peer - at(this.outside, 0))));
  }
  /** As reports name them, with neighbouring address ranges joined. */
  namesOf(peers) {
    const among = (part) => members(intersect(peers, part));
    const nameOf = (peer) => this.names[peer] ?? at(this.endpoints, 0)[peer].name;
    const named2 = [this.workloads, this.hypothetical, this.remote].flatMap((part) => among(part).map(nameOf).sort());
    return named2.concat(formatAddresses(this.addressesOf(peers)));
  }
};

// src/engine/network.ts
var HANDFUL = 8;
function numbersOf(endpoints) {
  const numbers = [];
  for (let peer = 0; peer < endpoints.length; peer++) if (endpoints[peer]) extend(numbers, peer);
  return numbers;
}
var Network = class _Network {
  constructor(world, roster, decider, namespaces, endpoints, sameEndpoints) {
    this.world = world;
    this.roster = roster;
    this.decider = decider;
    this.namespaces = namespaces;
    this.endpoints = endpoints;
    this.present = sameEndpoints?.present ?? union(numbersOf(endpoints), roster.outside);
    this.index = sameEndpoints?.index ?? new LabelIndex(endpoints);
    this.selections = sameEndpoints?.selections ?? /* @__PURE__ */ new Map();
    this.rangeStarts = sameEndpoints?.rangeStarts ?? roster.ranges.map((range2) => at(range2, 0));
  }
  world;
  roster;
  decider;
  namespaces;
  endpoints;
  /** The peers that this world has. */
  present;
  index;
  selections;
  rangeStarts;
  addressed;
  /** Networks that share one roster, so that their answers can be compared. */
  static of(worlds, extras) {
    const roster = new Roster(worlds, extras);
    const everyProtocol = worlds.some((world) => world.everyProtocol);
    const networks = worlds.map((world, side) => {
      const decider = new Decider(world.policies, everyProtocol, world.settings.visibleTraffic);
      return new _Network(world, roster, decider, at(roster.namespaces, side), at(roster.endpoints, side));
    });
    return networks;
  }
  /** The same rules, applied to other endpoints under the same numbers. */
  withEndpoints(replace) {
    const endpoints = this.endpoints.map((endpoint) => endpoint && replace(endpoint));
    return new _Network(this.world, this.roster, this.decider, this.namespaces, endpoints);
  }
  /** The same endpoints under other rules, which must name no address or domain that the roster lacks. */
  withPolicies(policies) {
    const decider = new Decider(policies, this.decider.everyProtocol, this.decider.visible);
    return new _Network({ ...this.world, policies }, this.roster, decider, this.namespaces, this.endpoints, this);
  }
  /** Nothing for a workload that only another world of the roster has. */
  endpoint(peer) {
    if (peer < this.endpoints.length) return this.endpoints[peer];
    const addresses = this.roster.ranges[peer - this.endpoints.length];
    return addresses && bareEndpoint(formatAddresses(addresses).join(), "outside", { addresses });
  }
  select(match) {
    return remember(this.selections, match.id, () => this.resolve(match));
  }
  /** Returns `select`, limited to some peers. A handful are asked one by one, which saves resolving every selector. */
  selectorWithin(among) {
    if (size(among) > HANDFUL) return (match) => intersect(this.select(match), among);
    const endpoints = members(among).map((peer) => ({ peer, endpoint: this.endpoint(peer) }));
    return (match) => {
      const peers = [];
      for (const { peer, endpoint } of endpoints)
        if (endpoint && matches(match, endpoint)) extend(peers, peer);
      return peers;
    };
  }
  resolve(match) {
    switch (match.kind) {
      case "any":
        return unionAll(match.of.map((part) => this.select(part)));
      case "every":
        return match.of.reduce((peers, part) => intersect(peers, this.select(part)), this.present);
      case "not":
        return subtract(this.present, this.select(match.of));
      case "labelled":
        return this.filter(this.index.candidates(match.selector) ?? this.endpoints.keys(), match);
      case "hypothetical":
        return this.filter(this.endpoints.keys(), match);
      case "domain":
        return this.filter(members(this.roster.remote), match);
      case "addresses":
        return union(this.filter(this.addressCandidates(match), match), this.rangesIn(match));
    }
  }
  filter(candidates, match) {
    const peers = [];
    for (const peer of candidates) {
      const endpoint = this.endpoints[peer];
      if (endpoint && matches(match, endpoint)) extend(peers, peer);
    }
    return peers;
  }
  addressCandidates({ addresses, pods }) {
    if (pods === "unaddressed too" || covers(addresses, IPV4)) return this.endpoints.keys();
    this.addressed ??= [...this.endpoints.keys()].filter((peer) => this.endpoints[peer]?.addresses.length);
    return this.addressed;
  }
  rangesIn({ addresses }) {
    const peers = [];
    const firstAtOrAbove = (address) => this.endpoints.length + rank(this.rangeStarts, address - 1n);
    for (const [start, end] of runs(addresses))
      extend(peers, firstAtOrAbove(start), firstAtOrAbove(end));
    return peers;
  }
};

// src/analysis/diff/delta.ts
var deltas = /* @__PURE__ */ new Map();
function delta(before, after) {
  return remember(
    remember(deltas, before, () => /* @__PURE__ */ new Map()),
    after,
    () => ({ before, after })
  );
}
function isChange({ before, after }) {
  return before !== after;
}
var ABSENT = { cuts: [0], values: [NONE] };
function deltaViews({ base, head }, direction, subjects, window) {
  if (subjects.length === 0 || window.length === 0) return /* @__PURE__ */ new Map();
  const [before, after] = [viewsOf(base, direction, subjects, window), viewsOf(head, direction, subjects, window)];
  const zipped = /* @__PURE__ */ new Map();
  return new Map(
    members(subjects).map((subject) => {
      const [a, b] = [before.get(subject) ?? ABSENT, after.get(subject) ?? ABSENT];
      const withBefore = remember(zipped, a, () => /* @__PURE__ */ new Map());
      return [subject, remember(withBefore, b, () => zipSteps(a, b, delta))];
    })
  );
}

export {
  merged,
  blocksOf,
  restricted,
  transposed,
  pairCount,
  BlockIndex,
  joinedWithSelves,
  joined,
  stretchesOf,
  ANYONE,
  NO_ONE,
  labelled,
  podsMatching,
  outside,
  domain,
  anyOf,
  everyOf,
  not,
  matches,
  coversDomain,
  leavesOf,
  podSelectorsOf,
  originOf,
  arrivingAt,
  allowedBy,
  Decider,
  clausesNear,
  viewsOf,
  LabelIndex,
  workloadName,
  impliedNamespace,
  allPods,
  HypotheticalPod,
  Network,
  delta,
  isChange,
  ABSENT,
  deltaViews,
  targetTraffic,
  isAboutConnectivity,
  whole,
  INSIDE,
  addressingOf,
  ALL_OBJECTS,
  NAMESPACED,
  negated,
  allOf,
  hasGlobal,
  byNamespace,
  inNamespaceNamed,
  Selections,
  contextOf,
  TOP_KEYS,
  readSelector,
  readPortNumber,
  GROUPS,
  parseSelector,
  ENDS,
  scopeOf,
  isPeerEnd,
  FAILSAFE_TIER,
  customTiers,
  placerFor,
  hostDefaults,
  translatePolicy,
  readProfiles,
  readPolicies,
  inventoryOf,
  readLabels,
  SPEC_KEYS,
  TCP,
  TIERS,
  levelOf,
  podsIn,
  CLUSTER_SUFFIX,
  certain,
  allOf2,
  trafficOf,
  textMatching,
  wildcardMatching,
  readAuthorizationRule,
  matchesText,
  principalsMatching,
  namespacesMatching,
  serviceAccountNamed,
  isAboutSource,
  readAddresses2 as readAddresses,
  podsWith,
  requestsPassing,
  unapproved,
  isDryRun,
  isTargeted,
  ROUTE_LISTS,
  readText,
  gatewayIds,
  readNetworkPolicies,
  Reading,
  buildWorld,
  buildWorlds,
  noticesOfBothSides,
  notModelledFindings,
  grade
};
