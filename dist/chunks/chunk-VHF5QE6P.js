import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  ANYONE,
  BlockIndex,
  Decider,
  HypotheticalPod,
  LabelIndex,
  Network,
  allPods,
  allowedBy,
  arrivingAt,
  blocksOf,
  buildWorld,
  buildWorlds,
  clausesNear,
  delta,
  deltaViews,
  grade,
  isAboutConnectivity,
  isChange,
  joined,
  leavesOf,
  matches,
  merged,
  notModelledFindings,
  noticesOfBothSides,
  originOf,
  pairCount,
  podSelectorsOf,
  podsMatching,
  restricted,
  stretchesOf,
  targetTraffic,
  transposed,
  viewsOf
} from "./chunk-6FBIIXR2.js";
import {
  judge
} from "./chunk-BGEZOUYD.js";
import {
  FOUND_CODES
} from "./chunk-RNPUI322.js";
import {
  DIRECTIONS,
  controllerPod,
  controllerTable,
  describePolicy,
  opposite,
  policyId
} from "./chunk-XCNM6BNB.js";
import {
  SEVERITIES
} from "./chunk-CG2A5MSW.js";
import {
  spellingsOf
} from "./chunk-2RNAM5DA.js";
import {
  IPV4,
  formatAddresses,
  parseCidr,
  publicPart
} from "./chunk-RYJRX4AN.js";
import {
  ENTIRE_CLUSTER,
  NAMESPACE_NAME,
  SERVICE_ACCOUNT,
  describePods,
  impliesTerm,
  inNamespace,
  intersectSelectors,
  isSatisfiable,
  namespaceOf,
  podSelector,
  satisfies,
  selectorImplies
} from "./chunk-QPVSDLXF.js";
import {
  abridged,
  boxesOf,
  isUnlistable
} from "./chunk-TO6XC4BG.js";
import {
  ALL,
  EVERYTHING,
  NONE,
  PORT,
  PORT_PROTOCOLS,
  PROTOCOL_NUMBERS,
  coarsened,
  covers,
  covers2,
  equal,
  extend,
  fromAscending,
  fromNumbers,
  has,
  intersect,
  intersect2,
  isPlain,
  mapSteps,
  members,
  namedPort,
  negate,
  overlaps,
  overlaps2,
  partition,
  portNamesIn,
  portNamesKey,
  ports,
  protocol,
  range,
  rank,
  replacePortNames,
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
  withLabels,
  within,
  zipSteps
} from "./chunk-LFUZRV4W.js";
import {
  dig,
  isRecord,
  noticeAt,
  placeOf,
  suggest
} from "./chunk-SAZTILDQ.js";
import {
  UserError
} from "./chunk-RXYQL3BF.js";
import {
  append,
  at,
  compare,
  groupBy,
  remember,
  sortBy,
  uniqueBy,
  without
} from "./chunk-UIFFESXX.js";

// src/engine/connectivity.ts
function connectable(roster, direction) {
  return unionAll([roster.workloads, roster.outside, direction === "egress" ? roster.remote : []]);
}
function withoutOrdinaryRemotes({ remote, elsewhere }, block) {
  return has(block.peers, elsewhere) ? { ...block, peers: subtract(block.peers, remote) } : block;
}
function oneSided(roster, egress, ingress) {
  const { workloads, outside, remote } = roster;
  return [
    ...restricted(egress, workloads, outside),
    ...restricted(
      egress.map((block) => withoutOrdinaryRemotes(roster, block)),
      workloads,
      remote
    ),
    ...restricted(ingress, workloads, outside).map(transposed)
  ];
}
function connectivity(network) {
  const { roster } = network;
  const sideOf = (direction) => {
    const window = connectable(roster, direction);
    const views = viewsOf(network, direction, roster.workloads, window);
    const within2 = (peers) => blocksOf(views, peers, (traffic) => traffic !== NONE);
    return { inside: within2(roster.workloads), beyond: within2(subtract(window, roster.workloads)) };
  };
  const [egress, ingress] = [sideOf("egress"), sideOf("ingress")];
  const inside = joined(egress.inside, ingress.inside, (a, b) => {
    const traffic = intersect2(a, b);
    return traffic === NONE ? void 0 : traffic;
  });
  return [...merged(inside), ...merged(oneSided(roster, egress.beyond, ingress.beyond))];
}

// src/analysis/exposure.ts
function standInsFor({ decider, roster }, direction) {
  const subjects = decider.rulebooks[direction].clauses.flatMap(({ subject }) => podSelectorsOf(subject));
  const ids = new Set(subjects.map(({ id }) => id));
  return fromAscending(
    members(roster.standIns).filter((peer) => ids.has(roster.selectorOf(peer).id))
  );
}
function exposureOf(network, direction, subjects) {
  const { workloads, representatives, entireCluster } = network.roster;
  const outside = subtract(connectable(network.roster, direction), workloads);
  const chosen = subjects ?? union(workloads, standInsFor(network, direction));
  const views = viewsOf(network, direction, chosen, union(representatives, outside));
  const pods = blocksOf(views, representatives, () => true).flatMap((block) => {
    if (!has(block.peers, entireCluster)) return [block];
    return block.value === NONE ? [] : [{ ...block, peers: range(entireCluster) }];
  });
  const addresses = blocksOf(views, outside, (traffic) => traffic !== NONE).map(
    (block) => withoutOrdinaryRemotes(network.roster, block)
  );
  return merged(restricted([...addresses, ...pods], chosen, network.present));
}
function unprotectedIn(network, direction, subjects = network.roster.workloads) {
  const { roster, present } = network;
  const window = intersect(present, union(connectable(roster, direction), roster.representatives));
  const openTo = (candidates, peers) => {
    const verdicts = /* @__PURE__ */ new Map();
    const open = [...viewsOf(network, direction, candidates, coarsened(peers))].filter(
      ([, view]) => remember(verdicts, view, () => covers(partition(view, roster.size).get(ALL) ?? [], peers))
    );
    return fromAscending(open.map(([subject]) => subject));
  };
  return openTo(openTo(subjects, range(roster.entireCluster)), window);
}
function selectedIn(network, direction) {
  const selections = network.decider.rulebooks[direction].clauses.map(({ subject }) => network.select(subject));
  return unionAll([...new Set(selections)]);
}

// src/analysis/governance.ts
var NO_CLAUSES = [];
function listOf(chain) {
  if (!chain.list) {
    chain.list = [];
    for (let link = chain; link?.clause; link = link.earlier) chain.list.push(link.clause);
    chain.list.reverse();
  }
  return chain.list;
}
function clausesByPeer(network, clauses, part, among) {
  const start = {};
  const chains = /* @__PURE__ */ new Map();
  for (const clause of clauses) {
    for (const peer of members(intersect(network.select(clause[part]), among))) {
      const earlier = chains.get(peer) ?? start;
      earlier.next ??= /* @__PURE__ */ new Map();
      chains.set(
        peer,
        remember(earlier.next, clause, () => ({ clause, earlier }))
      );
    }
  }
  return (peer) => {
    const chain = chains.get(peer);
    return chain ? listOf(chain) : NO_CLAUSES;
  };
}
var Governance = class {
  constructor(network, direction, subjects) {
    this.network = network;
    this.direction = direction;
    this.subjects = subjects;
    this.clausesOf = clausesByPeer(network, clausesNear(network, direction, subjects), "subject", subjects);
  }
  network;
  direction;
  subjects;
  clausesOf;
  verdicts = /* @__PURE__ */ new Map();
  facing = /* @__PURE__ */ new Map();
  facingVerdicts = /* @__PURE__ */ new Map();
  /** What the subject's own side allows with `other`. */
  ownSide(subject, other) {
    const clauses = this.clausesOf(subject);
    const known = remember(this.verdicts, other, () => /* @__PURE__ */ new Map());
    const allowed = remember(known, clauses, () => allowedBy(clauses.filter(({ peers }) => matches(peers, other))));
    return this.arriving(subject, other, allowed);
  }
  /** What the side of `other` allows with the subject. */
  otherSide(subject, other) {
    const { network } = this;
    const clauses = remember(
      this.facing,
      other,
      () => clausesByPeer(network, network.decider.governing(other, opposite(this.direction)), "peers", this.subjects)
    )(subject);
    if (clauses.length === 0) return network.decider.shown(ALL);
    return this.arriving(
      subject,
      other,
      remember(this.facingVerdicts, clauses, () => allowedBy(clauses))
    );
  }
  bothSides(subject, other) {
    return intersect2(this.ownSide(subject, other), this.otherSide(subject, other));
  }
  arriving(subject, other, traffic) {
    const destination = this.direction === "ingress" ? this.network.endpoint(subject) : other;
    return this.network.decider.shown(destination ? arrivingAt(destination, traffic) : traffic);
  }
};

// src/analysis/naming.ts
function workloadsMatching(network, { namespaces, pods }) {
  return intersect(network.select(podsMatching(namespaces, pods)), network.roster.workloads);
}
var Naming = class {
  /** The last network is the current one. */
  constructor(networks) {
    this.networks = networks;
    this.roster = at(networks, 0).roster;
  }
  networks;
  roster;
  described = /* @__PURE__ */ new Map();
  /** The representatives and the addresses, nodes and domains among `peers`. */
  exposurePeers(peers) {
    const pods = members(intersect(peers, this.roster.hypothetical)).map((peer) => this.describe(peer));
    const addresses = this.roster.namesOf(
      intersect(peers, union(this.roster.remote, this.roster.outside))
    );
    const sorted = sortBy(pods, ({ selector: selector2 }) => selector2.id);
    return addresses.length > 0 ? [{ kind: "addresses", addresses }, ...sorted] : sorted;
  }
  overview(subjects) {
    const named = members(intersect(unionAll(subjects), this.roster.standIns));
    return {
      workloads: this.roster.namesOf(this.roster.workloads),
      policyCount: new Set(at(this.networks, this.networks.length - 1).world.policies.map((p) => p.manifest)).size,
      standIns: new Map(named.map((peer) => [describePods(this.roster.selectorOf(peer)), this.describe(peer)]))
    };
  }
  describe(peer) {
    return remember(this.described, peer, () => {
      const selector2 = this.roster.selectorOf(peer);
      const declared = this.networks.some((network) => workloadsMatching(network, selector2).length > 0);
      return { kind: "pods", selector: selector2, declared };
    });
  }
};

// src/analysis/ingress/routing.ts
var Routing = class _Routing {
  constructor(network) {
    this.network = network;
    for (const route of network.world.routes) {
      for (const [backend, pod] of this.podsMatching(route.backend)) {
        const traffic = arrivingAt(pod, route.traffic);
        if (traffic !== NONE) append(this.demands, backend, { route, traffic });
      }
    }
    this.backends = fromNumbers(this.demands.keys());
  }
  network;
  demands = /* @__PURE__ */ new Map();
  backends;
  sources = /* @__PURE__ */ new Map();
  siblings;
  static known = /* @__PURE__ */ new WeakMap();
  static of(network) {
    return remember(_Routing.known, network, () => new _Routing(network));
  }
  sourcesOf(entrance) {
    const { network } = this;
    return remember(this.sources, entrance, () => {
      const declared = intersect(network.select(entrance.declared), network.roster.workloads);
      if (declared.length === 0) return entrance.assumed.map((endpoint) => ({ endpoint }));
      return members(declared).map((peer) => ({ peer, endpoint: network.endpoint(peer) }));
    });
  }
  /** The deliveries to each of these workloads that is a backend. */
  deliveries(workloads) {
    const backends = intersect(workloads, this.backends);
    const governance = new Governance(this.network, "ingress", backends);
    const deliver = (backend, demand) => ({
      ...demand,
      attempts: this.sourcesOf(demand.route.entrance).map((source) => ({
        source,
        passed: intersect2(demand.traffic, governance.bothSides(backend, source.endpoint))
      }))
    });
    return new Map(
      members(backends).map((backend) => [backend, (this.demands.get(backend) ?? []).map((demand) => deliver(backend, demand))])
    );
  }
  /** The roster holds one pod for each workload, but a Service can pick out another, such as a StatefulSet's second. */
  podsMatching(selector2) {
    const { network } = this;
    this.siblings ??= siblingsIn(network);
    const { members: members2, index } = this.siblings;
    const others = (index.candidates(selector2) ?? []).map((candidate) => at(members2, candidate)).filter(([, pod]) => satisfies(pod.labels, selector2.pods) && satisfies(pod.namespaceLabels, selector2.namespaces));
    const own = members(workloadsMatching(network, selector2)).map((peer) => [peer, network.endpoint(peer)]);
    return others.length === 0 ? own : [...new Map([...others, ...own])];
  }
};
function siblingsIn({ world, roster }) {
  const members2 = world.workloads.flatMap(({ name, pods }) => {
    const peer = pods.length > 1 ? roster.numberOf(name) : void 0;
    return peer === void 0 ? [] : pods.map((pod) => [peer, pod]);
  });
  return { members: members2, index: new LabelIndex(members2.map(([, pod]) => pod)) };
}

// src/analysis/pods.ts
function podAt(network, peer) {
  const endpoint = network.endpoint(peer);
  return endpoint && "template" in endpoint ? endpoint : void 0;
}
function podSetting({ template }, key) {
  return dig(template.document.value, ...template.path, "spec", key);
}

// src/analysis/findings/words.ts
function phrase(words, ...parts) {
  const joined2 = [];
  const pieces = words.flatMap((word, index) => {
    const part = parts[index] ?? "";
    return typeof part === "object" ? [word, ...part] : [`${word}${part}`];
  });
  for (const piece of pieces) {
    const last = joined2.at(-1);
    if (typeof piece === "string" && typeof last === "string") joined2[joined2.length - 1] = last + piece;
    else if (piece !== "") joined2.push(piece);
  }
  return joined2;
}
function code(text) {
  return [{ code: text }];
}
var REACH = { ingress: "be reached from", egress: "reach" };
var MOST_NAMED = 3;
function listed(items, total = items.length) {
  const shown = total > MOST_NAMED ? [...items.slice(0, MOST_NAMED - 1), [`${total - MOST_NAMED + 1} more`]] : items;
  return shown.flatMap((item, index) => index === 0 ? item : [index === shown.length - 1 ? " and " : ", ", ...item]);
}
function peerWords(roster, peers) {
  const first = runs(peers.slice(0, 2 * MOST_NAMED)).map(([start, end]) => [start, Math.min(end, start + MOST_NAMED)]);
  const names = roster.namesOf(first.flat());
  return listed(
    names.map((peer) => [{ peer }]),
    size(peers)
  );
}
function objectWords({ kind, name }, namespace) {
  return phrase`${kind} ${code(namespace === void 0 ? name : `${namespace}/${name}`)}`;
}
function policyWords({ manifest, namespace }) {
  return objectWords(manifest, namespace);
}
function ruleWords({ direction, policy }, article = "an") {
  return phrase`${article} ${direction} rule of ${policyWords(policy)}`;
}
function portNumbers(traffic, protocol2) {
  const numbered = replacePortNames(intersect2(traffic, ports(protocol2)), () => NONE);
  return unionAll(
    boxesOf(abridged(numbered)).map((box) => {
      const tested = box.find(({ dimension }) => dimension === PORT);
      return tested?.kind === "number" ? tested.values : range(PORT.min, PORT.max);
    })
  );
}
function describePorts(traffic) {
  const sets = PORT_PROTOCOLS.map((protocol2) => ({ protocol: protocol2, numbers: portNumbers(traffic, protocol2) }));
  const missing = sets.reduce((sum, { numbers }) => sum + PORT.max - size(numbers), 0);
  if (missing < PORT.max / 2) return [missing === 0 ? "every port" : "almost every port"];
  const numbered = sets.flatMap(({ protocol: protocol2, numbers }) => {
    const runs2 = runs(numbers).map(([start, end]) => end - start > 1 ? `${start}-${end - 1}` : `${start}`);
    if (size(numbers) === PORT.max) return [[`every ${protocol2} port`]];
    return runs2.length === 0 ? [] : [[`${protocol2} ${runs2.slice(0, 8).join(", ")}${runs2.length > 8 ? ", \u2026" : ""}`]];
  });
  const all = [...numbered, ...portNamesIn(traffic).map((name) => phrase`port ${code(name)}`)];
  return all.length > 0 ? listed(all) : ["protocols that have no ports"];
}
function isPartial(traffic) {
  return PORT_PROTOCOLS.some(
    (protocol2) => !covers2(traffic, intersect2(ports(protocol2), within(PORT, portNumbers(traffic, protocol2))))
  );
}
var described = /* @__PURE__ */ new Map();
function portWords(traffic) {
  return remember(
    described,
    traffic,
    () => phrase`${describePorts(traffic)}${isPartial(traffic) ? " (some requests only)" : ""}`
  );
}

// src/analysis/findings/blame.ts
var NO_CLAUSES2 = [];
function siteOf(clause, side = "head") {
  return { origin: originOf(clause), side };
}
function workloadSite({ head }, subjects) {
  const template = podAt(head, at(subjects, 0))?.template;
  return template && {
    origin: { document: template.document, path: [...template.path, "metadata", "labels"] },
    side: "head"
  };
}
function successorOf(old, edited) {
  const slot = (clause2) => `${policyId(clause2.policy)} ${originOf(clause2).path.join()}`;
  const clause = edited.find(
    (other) => other.policy.manifest.name === old.policy.manifest.name && slot(other) === slot(old)
  );
  return clause ? { clause, side: "head" } : { clause: old, side: "base" };
}
function editBehind(before, after, effect) {
  const acts = (opens) => (clause) => clause.action !== "deny" === opens && overlaps2(clause.traffic, effect.traffic ?? ALL) && (effect.ends?.some((end) => matches(clause.peers, end)) ?? true);
  const [gained, lost] = [after.find(acts(effect.opened)), before.find(acts(!effect.opened))];
  if (gained) return { clause: gained, side: "head" };
  return lost && successorOf(lost, after);
}
function editSite(scene, subject, direction) {
  const [before = [], after = []] = scene.sides().map((side) => scene.editsOf(side, direction)(subject));
  const suspect = editBehind(before, after, { direction, opened: true }) ?? editBehind(before, after, { direction, opened: false });
  return suspect && siteOf(suspect.clause, suspect.side);
}
function underWords({ policy, site }) {
  if (!policy) return [];
  return site?.side === "base" ? phrase` without the rule that ${policyWords(policy)} had` : phrase` under ${policyWords(policy)}`;
}
function credit(scene, subjects, effect) {
  const causes = blame(scene, subjects, effect);
  return causes.length > 1 ? [{ subjects, site: at(causes, 0).site }] : causes;
}
function blame(scene, subjects, effect) {
  if (subjects.length === 0) return [];
  const { head, base = head } = scene;
  const [before, after] = [scene.editsOf(base, effect.direction), scene.editsOf(head, effect.direction)];
  const isInScope = covers(scene.scope(effect.direction), subjects);
  const standing = isInScope ? scene.governance(head, effect.direction) : new Governance(head, effect.direction, subjects);
  const known = /* @__PURE__ */ new Map();
  const decide = (was, is) => remember(
    remember(known, was, () => /* @__PURE__ */ new Map()),
    is,
    () => ({ suspect: editBehind(was, is, effect) })
  ).suspect;
  const suspects = members(subjects).map((subject) => ({
    subject,
    suspect: decide(before(subject), after(subject)) ?? decide(NO_CLAUSES2, standing.clausesOf(subject))
  }));
  return Array.from(groupBy(suspects, ({ suspect }) => suspect?.clause.policy).values(), (group) => {
    const { suspect } = at(group, 0);
    const members2 = fromAscending(group.map(({ subject }) => subject));
    const site = suspect ? siteOf(suspect.clause, suspect.side) : workloadSite(scene, members2);
    return { subjects: members2, site, policy: suspect?.clause.policy };
  });
}

// src/analysis/findings/finders/backend-blocked.ts
function isBlocked({ attempts }) {
  return attempts.length > 0 && attempts.every(({ passed }) => passed === NONE);
}
function admitsStranger(network, clause, { backend, traffic }) {
  const pod = network.endpoint(backend);
  if (clause.action !== "allow" || !overlaps2(resolvePortNames(clause.traffic, pod?.ports ?? []), traffic)) return false;
  return leavesOf(clause.peers).some(
    (leaf) => leaf.kind === "labelled" ? /ingress|gateway|proxy|router|edge/.test(describePods(leaf.selector)) || namespaceOf(leaf.selector) !== pod?.namespace && workloadsMatching(network, leaf.selector).length === 0 : leaf.kind === "addresses"
  );
}
function backendsOf(group) {
  return fromNumbers(group.map(({ backend }) => backend));
}
function routeWords(group) {
  const routes = uniqueBy(group, ({ route }) => route.manifest).map(({ route }) => route);
  return listed(routes.map(({ manifest, service }) => objectWords(manifest, manifest.namespace ?? service.namespace)));
}
function draft(group, cause, direction) {
  const traffic = unionAll2(group.map((blocked) => blocked.traffic));
  const remedy = direction === "ingress" ? "Admit the controller on that port" : "Allow the controller's egress to it";
  return {
    subjects: backendsOf(group),
    direction: "ingress",
    traffic,
    site: cause.site,
    say: (who) => phrase`The controller cannot reach ${who} on ${portWords(traffic)}${underWords(cause)}, so requests through ${routeWords(group)} will fail. ${remedy}.`
  };
}
function explain(scene, governance, blocked) {
  const admitted = ({ attempts, backend, traffic }) => attempts.find(({ source }) => overlaps2(governance.ownSide(backend, source.endpoint), traffic))?.source.endpoint;
  return [...groupBy(blocked, admitted)].flatMap(([controller, group]) => {
    if (controller) {
      const clause = scene.head.decider.governing(controller, "egress").find(({ action }) => action === "deny");
      const site = clause ? siteOf(clause) : { origin: at(group, 0).route.origin, side: "head" };
      return [draft(group, { site, policy: clause?.policy }, "egress")];
    }
    const ends = [...new Set(group.flatMap(({ attempts }) => attempts.map(({ source }) => source.endpoint)))];
    const byBackend = groupBy(group, ({ backend }) => backend);
    return blame(scene, backendsOf(group), { direction: "ingress", ends, opened: false }).map(
      ({ subjects, ...cause }) => {
        const own = members(subjects).flatMap((backend) => byBackend.get(backend) ?? []);
        return draft(own, cause, "ingress");
      }
    );
  });
}
function backendBlocked(scene) {
  const { head, edit } = scene;
  const deliveries = edit?.routes.head ?? Routing.of(head).deliveries(scene.roster.workloads);
  const all = [...deliveries].flatMap(([backend, list]) => list.map((delivery) => ({ ...delivery, backend })));
  const atBase = (backend, traffic) => (edit?.routes.base.get(scene.former.get(backend) ?? backend) ?? []).filter((old) => overlaps2(old.traffic, traffic));
  const blocked = all.filter(
    (delivery) => isBlocked(delivery) && !atBase(delivery.backend, delivery.traffic).some(isBlocked)
  );
  const governance = new Governance(head, "ingress", backendsOf(blocked));
  const isCertain = (delivery) => !delivery.route.entrance.guessed || delivery.attempts.some(({ source }) => source.peer !== void 0) || !governance.clausesOf(delivery.backend).some((clause) => admitsStranger(head, clause, delivery));
  const stillBlocked = backendsOf(all.filter(isBlocked));
  const mended = all.filter(
    ({ backend, traffic }) => !has(stillBlocked, backend) && atBase(backend, traffic).some(isBlocked)
  );
  return [
    ...explain(scene, governance, blocked.filter(isCertain)),
    ...credit(scene, backendsOf(mended), { direction: "ingress", opened: true }).map(
      (blamed) => ({
        ...blamed,
        direction: "ingress",
        cleared: true,
        say: (who) => phrase`The ingress controller can now reach ${who}.`
      })
    )
  ];
}

// src/analysis/findings/dns.ts
var DNS_PORTS = unionAll2([
  ...[53, 5353].flatMap((port) => [ports("UDP", port), ports("TCP", port)]),
  namedPort("dns"),
  namedPort("dns-tcp")
]);
var INSTALLATIONS = [
  { namespace: "kube-system", port: 53, labels: { "k8s-app": "kube-dns", "eks.amazonaws.com/component": "coredns" } },
  { namespace: "kube-system", port: 53, labels: { "k8s-app": "coredns", "app.kubernetes.io/name": "coredns" } },
  { namespace: "kube-system", port: 53, labels: { "k8s-app": "node-local-dns" } },
  { namespace: "openshift-dns", port: 5353, labels: { "dns.operator.openshift.io/daemonset-dns": "default" } }
];
var SERVERS = podSelector(EVERYTHING, selector([term("k8s-app", "in", ["kube-dns", "coredns"])]));
function assumedServer({ world }, { namespace, port, labels }) {
  const declared = world.namespaces.get(namespace);
  const endpoint = {
    name: `{${namespace}}`,
    role: "pod",
    namespace,
    labels: new Map([...Object.entries(labels), [SERVICE_ACCOUNT, "coredns"]]),
    namespaceLabels: declared?.manifest ? declared.labels : new Map([NAMESPACE_NAME, "name"].map((k) => [k, namespace])),
    ports: [
      { name: "dns", protocol: "UDP", port },
      { name: "dns-tcp", protocol: "TCP", port }
    ],
    addresses: []
  };
  return { endpoint, queries: ports("UDP", port) };
}
function dnsServers(network) {
  const declared = workloadsMatching(network, SERVERS);
  if (declared.length === 0) return { declared, servers: INSTALLATIONS.map((entry) => assumedServer(network, entry)) };
  const servers = members(declared).map((peer) => {
    const endpoint = network.endpoint(peer);
    const own = endpoint.ports.find(({ name, protocol: protocol2 }) => name === "dns" && protocol2 === "UDP");
    return { endpoint, queries: ports("UDP", own?.port ?? 53) };
  });
  return { declared, servers };
}
var LINK_LOCAL = parseCidr("169.254.0.0/16") ?? [];
function allowsOtherResolver({ action, peers, traffic }) {
  if (action !== "allow" || !overlaps2(traffic, ports("UDP", 53))) return false;
  const singlesOutDns = !covers2(traffic, ports("UDP"));
  return leavesOf(peers).some((leaf) => {
    if (leaf.kind === "labelled") return singlesOutDns && leaf.roles.includes("node");
    if (leaf.kind !== "addresses") return false;
    const isPrivate = publicPart(leaf.addresses).length === 0;
    return singlesOutDns && isPrivate || covers(LINK_LOCAL, leaf.addresses);
  });
}

// src/analysis/findings/openings.ts
function reasonWords(clause) {
  return clause ? phrase`by ${ruleWords(clause)}` : ["since no policy denies it"];
}
function viewsWithin(scene, direction, window) {
  const subjects = scene.scope(direction);
  if (!scene.edit) {
    const mapped = /* @__PURE__ */ new Map();
    const asNew = (view) => remember(mapped, view, () => mapSteps(view, (after) => delta(NONE, after)));
    return new Map(Array.from(viewsOf(scene.head, direction, subjects, window), ([peer, view]) => [peer, asNew(view)]));
  }
  const views = deltaViews(scene.edit, direction, subjects, window);
  for (const [now, was] of scene.former) {
    const [old, current] = [views.get(was), views.get(now)];
    if (old && current)
      views.set(
        now,
        zipSteps(old, current, (a, b) => delta(a.before, b.after))
      );
  }
  return views;
}
function joinedBlocks(blocks) {
  return {
    subjects: unionAll(blocks.map(({ subjects }) => subjects)),
    peers: unionAll(blocks.map(({ peers }) => peers)),
    traffic: unionAll2(blocks.map(({ value }) => value))
  };
}
function sharesOf(scene, clauses, block) {
  const shares = [];
  for (const clause of clauses) {
    if (clause.action !== "allow" || clause.tier.layer !== (shares[0]?.[0] ?? clause).tier.layer) continue;
    const peers = intersect(scene.head.select(clause.peers), block.peers);
    if (isUnlistable(block.value) && shares.some(([, share]) => covers(share.peers, peers))) continue;
    const { traffic } = clause;
    const value = intersect2(traffic.hasPortNames ? replacePortNames(traffic, () => ALL) : traffic, block.value);
    if (peers.length === 0 || value === NONE) continue;
    const repeats = ([earlier, share]) => !earlier.traffic.hasPortNames && covers2(share.value, value) && covers(share.peers, peers);
    if (!shares.some(repeats)) shares.push([clause, { ...block, peers, value }]);
  }
  return shares;
}
function attributed(scene, direction, gains) {
  const byClause = /* @__PURE__ */ new Map();
  const undenied = [];
  for (const gain of gains) {
    const { clausesOf: clausesOf2 } = scene.governance(scene.head, direction);
    for (const [clauses, members2] of groupBy(members(gain.subjects), clausesOf2)) {
      const block = { ...gain, subjects: fromAscending(members2) };
      const shares = sharesOf(scene, clauses, block);
      for (const [clause, share] of shares) append(byClause, clause, share);
      if (shares.length === 0) undenied.push(block);
    }
  }
  const ruled = Array.from(byClause, ([clause, blocks]) => ({ ...joinedBlocks(blocks), clause, site: siteOf(clause) }));
  const unruled = [...groupBy(undenied, ({ value }) => value).values()].map(joinedBlocks).flatMap((opening) => {
    const subjects = scene.edit ? opening.subjects : intersect(opening.subjects, scene.roster.workloads);
    const causes = blame(scene, subjects, { direction, opened: true, traffic: opening.traffic });
    return causes.map((cause) => ({ ...opening, ...cause }));
  });
  return [...ruled, ...unruled];
}
function openings(scene, direction, window) {
  const blocks = restricted(
    blocksOf(viewsWithin(scene, direction, window), window, () => true),
    scene.head.present,
    window
  );
  const gains = blocks.map((block) => ({ ...block, value: subtract2(block.value.after, block.value.before) }));
  const having = (side) => unionAll(blocks.flatMap(({ subjects, value }) => value[side] === NONE ? [] : [subjects]));
  const shut = subtract(having("before"), having("after"));
  const traffic = unionAll2(restricted(blocks, shut, window).map(({ value }) => value.before));
  const gained = gains.filter(({ value }) => value !== NONE);
  return {
    opened: attributed(scene, direction, gained),
    closed: credit(scene, shut, { direction, opened: false, traffic }).map((blamed) => ({ ...blamed, traffic }))
  };
}

// src/analysis/findings/finders/cluster-wide.ts
function strayDash({ peers, policy }) {
  const selectors = (peers.kind === "any" ? peers.of : []).flatMap((p) => p.kind === "labelled" ? [p.selector] : []);
  const local = selectors.find(
    (s) => s.pods.terms.length > 0 && policy.namespace && namespaceOf(s) === policy.namespace
  );
  if (!local || !selectors.some(({ id }) => id === ENTIRE_CLUSTER.id)) return void 0;
  return phrase` It lists every namespace and ${code(describePods(local))} as two peers. If they were meant as one, remove the dash before the second.`;
}
function opened(scene, direction, { clause, ...opening }) {
  const hint = clause && strayDash(clause);
  if (!hint && direction === "egress" && covers2(DNS_PORTS, opening.traffic)) return [];
  const takesAddresses = !clause || overlaps(scene.head.select(clause.peers), scene.roster.outside);
  const say = (who) => phrase`${who} can ${scene.now}${REACH[direction]} any pod in any namespace on ${portWords(opening.traffic)}, ${reasonWords(clause)}.${hint ?? ""}`;
  return [
    {
      ...opening,
      direction,
      severity: hint ? "high" : direction === "egress" ? "low" : void 0,
      foldsInto: hint ? [] : takesAddresses ? ["unprotected", `internet-${direction}`] : ["unprotected"],
      onlyIfStaying: !clause,
      say
    }
  ];
}
function clusterWide(scene) {
  return DIRECTIONS.flatMap((direction) => {
    const found = openings(scene, direction, range(scene.roster.entireCluster));
    const closed = found.closed.map(
      (blamed) => ({
        ...blamed,
        direction,
        cleared: true,
        foldsInto: ["unprotected", `internet-${direction}`],
        say: (who) => phrase`${who} can no longer ${REACH[direction]} every pod in the cluster.`
      })
    );
    return [...found.opened.flatMap((opening) => opened(scene, direction, opening)), ...closed];
  });
}

// src/analysis/findings/renames.ts
function programOf(pod) {
  const containers = podSetting(pod, "containers");
  const images = (Array.isArray(containers) ? containers : []).map(
    (container) => String(container?.image).replace(/(:[^/:@]*)?(@.*)?$/, "")
  );
  return JSON.stringify([images, pod.ports]);
}
function formerSelves({ base, head }) {
  const only = (own, other) => members(subtract(own.present, other.present)).flatMap((peer) => {
    const pod = podAt(own, peer);
    return pod ? [{ peer, pod, program: programOf(pod) }] : [];
  });
  const former = /* @__PURE__ */ new Map();
  const departed = only(base, head);
  const arrived = departed.length > 0 ? only(head, base) : [];
  for (const shared of [(pod) => pod.manifest.name, (pod) => pod.namespace]) {
    const taken = new Set(former.values());
    const left = departed.filter(({ peer }) => !taken.has(peer)).reverse();
    const waiting = groupBy(left, ({ pod, program }) => `${shared(pod)} ${program}`);
    for (const { peer, pod, program } of arrived) {
      const twin = former.has(peer) ? void 0 : waiting.get(`${shared(pod)} ${program}`)?.pop();
      if (twin) former.set(peer, twin.peer);
    }
  }
  return former;
}

// src/analysis/findings/scene.ts
function peersWhere(peers, holds) {
  return fromAscending(members(peers).filter(holds));
}
var Scene = class {
  constructor(head, edit) {
    this.head = head;
    this.edit = edit;
    this.roster = head.roster;
    this.base = edit?.base;
    this.former = edit ? formerSelves(edit) : /* @__PURE__ */ new Map();
    this.staying = intersect(head.present, this.carried(this.base?.present ?? []));
    this.now = edit ? "now " : "";
  }
  head;
  edit;
  roster;
  base;
  /** For each workload that was renamed, the number that it has at the base. */
  former;
  /** The subjects that the base has too, under whatever name. */
  staying;
  /** For sentences that are about a change in a diff, and about a state in an audit. */
  now;
  scopes = /* @__PURE__ */ new Map();
  governances = /* @__PURE__ */ new Map();
  edits = /* @__PURE__ */ new Map();
  rewrittenPeers;
  inhabited;
  /** The workloads and stand-ins whose own side is worth a look: in a diff, those that the edits can reach. */
  scope(direction) {
    return remember(this.scopes, direction, () => {
      const { head, edit, roster } = this;
      const changed = edit?.exposure.flatMap((block) => block.direction === direction ? [block.subjects] : []);
      const standIns = intersect(
        roster.standIns,
        changed ? unionAll(changed) : selectedIn(head, direction)
      );
      const edited = edit?.editedClauses.filter((clause) => clause.direction === direction);
      const reached = edit ? union(edit.editedPeers, this.subjectsOf(edited ?? [])) : roster.workloads;
      return union(
        intersect(reached, roster.workloads),
        peersWhere(standIns, (standIn) => this.speaksForItself(standIn) && !this.isInDeletedNamespace(standIn))
      );
    });
  }
  /** The workloads on both sides whose manifests differ in any way, even one that no rule can notice. */
  rewritten() {
    const { base, head } = this;
    this.rewrittenPeers ??= base ? peersWhere(
      intersect(intersect(base.present, head.present), this.roster.workloads),
      (peer) => podAt(base, peer)?.manifest.value !== podAt(head, peer)?.manifest.value
    ) : [];
    return this.rewrittenPeers;
  }
  /** What these clauses select on either side. */
  subjectsOf(clauses) {
    return unionAll([...new Set(this.sides().flatMap((side) => clauses.map((c) => side.select(c.subject))))]);
  }
  /** For a sentence about traffic that is denied. */
  cannot(subjects) {
    return overlaps(subjects, this.staying) ? "can no longer" : "cannot";
  }
  sides() {
    return this.base ? [this.base, this.head] : [this.head];
  }
  governance(network, direction) {
    const key = `${network === this.head} ${direction}`;
    return remember(this.governances, key, () => new Governance(network, direction, this.scope(direction)));
  }
  /** Returns a function that gives the edited clauses of one side that select a subject. */
  editsOf(network, direction) {
    return remember(this.edits, `${network === this.head} ${direction}`, () => {
      const { clauses } = network.decider.rulebooks[direction];
      const own = (this.edit?.editedClauses ?? []).filter((clause) => clauses[clause.position] === clause);
      return clausesByPeer(network, own, "subject", this.scope(direction));
    });
  }
  /** The declared workloads that a stand-in or representative matches, on either side. */
  instancesOf(peer) {
    return unionAll(this.sides().map((side) => workloadsMatching(side, this.roster.selectorOf(peer))));
  }
  /** Leaves out the stand-ins that some workload matches. */
  withoutDeclaredStandIns(peers) {
    const standIns = intersect(peers, this.roster.hypothetical);
    return subtract(
      peers,
      peersWhere(standIns, (peer) => this.instancesOf(peer).length > 0)
    );
  }
  /** Compares the subjects that have some fault on each side. One that departed has not cleared anything up. */
  compare(faulty) {
    const [before, after] = [this.carried(this.base ? faulty(this.base) : []), faulty(this.head)];
    return {
      fresh: subtract(after, before),
      cleared: intersect(subtract(before, after), this.staying)
    };
  }
  /** Peers of the base, and the new numbers of those among them that were renamed. */
  carried(peers) {
    const renamed = [...this.former].flatMap(([now, was]) => has(peers, was) ? [now] : []);
    return union(peers, fromNumbers(renamed));
  }
  /** A Namespace that goes with all that was in it takes its pods along, so none is left open. */
  isInDeletedNamespace(standIn) {
    const { base, head } = this;
    const name = head.endpoint(standIn)?.namespace;
    if (name === void 0 || !base?.world.namespaces.get(name)?.manifest) return false;
    this.inhabited ??= new Set(head.world.manifests.map(({ namespace }) => namespace ?? head.world.settings.namespace));
    return !head.world.namespaces.has(name) && !this.inhabited.has(name);
  }
  /**
   * The workloads that a stand-in matches speak for it. The exception is the stand-in for a whole namespace, which shows
   * what a workload with no policy of its own would get, unless the namespace itself comes or goes.
   */
  speaksForItself(standIn) {
    const instances = this.instancesOf(standIn);
    if (instances.length === 0) return true;
    const isWhole = this.roster.selectorOf(standIn).pods.terms.length === 0;
    return isWhole && (!this.edit || overlaps(instances, this.staying));
  }
};

// src/analysis/findings/finders/dns-lost.ts
var QUERIES = ports("UDP", 53);
function usesClusterDns(network, subject) {
  const pod = podAt(network, subject);
  if (!pod) return network.endpoint(subject) !== void 0;
  const policy = podSetting(pod, "dnsPolicy");
  return pod.role === "pod" ? policy !== "None" && policy !== "Default" : policy === "ClusterFirstWithHostNet";
}
function cutOff(network, subjects) {
  const { declared, servers } = dnsServers(network);
  const governance = new Governance(network, "egress", subjects);
  const verdicts = /* @__PURE__ */ new Map();
  const sends = (subject) => {
    const clauses = governance.clausesOf(subject);
    return remember(
      verdicts,
      clauses,
      () => servers.some(({ endpoint, queries }) => overlaps2(governance.ownSide(subject, endpoint), queries)) || clauses.some(allowsOtherResolver)
    );
  };
  const receivers = declared.length > 0 ? servers : servers.slice(0, 1);
  const isReceived = (subject) => receivers.some(({ endpoint, queries }) => overlaps2(governance.otherSide(subject, endpoint), queries));
  const clients = subtract(intersect(subjects, network.present), declared);
  const cut2 = peersWhere(clients, (peer) => !(sends(peer) && isReceived(peer)) && usesClusterDns(network, peer));
  const byServer = peersWhere(cut2, sends);
  const byOwnSide = subtract(cut2, byServer);
  const sealed = peersWhere(byOwnSide, (peer) => governance.clausesOf(peer).every(({ action }) => action !== "allow"));
  return { byOwnSide, byServer: intersect(byServer, network.roster.workloads), sealed };
}
function isServerEdited(scene) {
  const { edit } = scene;
  const ingress = edit?.editedClauses.filter(({ direction }) => direction === "ingress") ?? [];
  return scene.sides().some((side) => {
    const { declared, servers } = dnsServers(side);
    const isRelabelled = ({ namespace = "" }) => JSON.stringify([...edit?.base.world.namespaces.get(namespace)?.labels ?? []]) !== JSON.stringify([...scene.head.world.namespaces.get(namespace)?.labels ?? []]);
    return overlaps(declared, edit?.editedPeers ?? []) || servers.some(
      ({ endpoint }) => isRelabelled(endpoint) || ingress.some(({ subject }) => matches(subject, endpoint))
    );
  });
}
function refusedByServer(scene, subjects) {
  const { head } = scene;
  if (subjects.length === 0) return [];
  const clauses = head.decider.governing(at(dnsServers(head).servers, 0).endpoint, "ingress");
  return clauses.filter(({ action }) => action === "deny").slice(0, 1).map((clause) => ({
    subjects,
    direction: "egress",
    traffic: QUERIES,
    site: siteOf(clause),
    say: (who) => phrase`${who} ${scene.cannot(subjects)} look up names: ${policyWords(clause.policy)} refuses the queries at cluster DNS. Admit UDP and TCP 53 there.`
  }));
}
function dnsLost(scene) {
  const own = scene.withoutDeclaredStandIns(scene.scope("egress"));
  const subjects = scene.edit && isServerEdited(scene) ? union(own, scene.roster.workloads) : own;
  if (subjects.length === 0) return [];
  const atHead = cutOff(scene.head, subjects);
  const { fresh, cleared } = scene.compare((network) => {
    const { byOwnSide, byServer } = network === scene.head ? atHead : cutOff(network, subjects);
    return union(byOwnSide, byServer);
  });
  const lost = subtract(
    intersect(fresh, atHead.byOwnSide),
    subtract(atHead.sealed, scene.staying)
  );
  const ends = dnsServers(scene.head).servers.map(({ endpoint }) => endpoint);
  const about = { direction: "egress", traffic: QUERIES };
  return [
    ...blame(scene, lost, { ...about, ends, opened: false }).map((blamed) => {
      const say = (who) => phrase`${who} ${scene.cannot(blamed.subjects)} reach cluster DNS${underWords(blamed)}, so connections by name will fail. Allow egress to it on UDP and TCP 53.`;
      return { ...blamed, ...about, say };
    }),
    ...refusedByServer(scene, intersect(fresh, atHead.byServer)),
    ...credit(scene, cleared, { ...about, ends, opened: true }).map(
      (blamed) => ({
        ...blamed,
        ...about,
        cleared: true,
        say: (who) => phrase`${who} can now reach cluster DNS.`
      })
    )
  ];
}

// src/analysis/findings/finders/internet.ts
var WIDE = 1n << 24n;
var ICMP = union2(protocol(PROTOCOL_NUMBERS.ICMP), protocol(PROTOCOL_NUMBERS.ICMPv6));
function addressWords(roster, peers) {
  const addresses = publicPart(roster.addressesOf(peers));
  const isWide = runs(addresses).some(([start, end]) => end - start >= (start >> 32n ? 1n << 112n : WIDE));
  const ranges = listed(formatAddresses(addresses).map(code));
  return { words: isWide ? ["the internet"] : phrase`the internet (${ranges})`, isWide };
}
function opened2(scene, direction, { clause, ...opening }) {
  const { words, isWide } = addressWords(scene.roster, opening.peers);
  const isSlight = covers2(ICMP, opening.traffic) || direction === "egress" && (!isWide || covers2(DNS_PORTS, opening.traffic));
  return {
    ...opening,
    direction,
    severity: isSlight ? "low" : isWide && (clause || scene.edit) ? void 0 : "medium",
    foldsInto: ["unprotected"],
    onlyIfStaying: !clause,
    say: (who) => phrase`${who} can ${scene.now}${REACH[direction]} ${words} on ${portWords(opening.traffic)}, ${reasonWords(clause)}.`
  };
}
function find(scene, direction) {
  const { roster } = scene;
  const window = peersWhere(roster.outside, (peer) => publicPart(roster.addressesOf(range(peer))).length > 0);
  const found = openings(scene, direction, window);
  return [
    ...found.opened.map((opening) => opened2(scene, direction, opening)),
    ...found.closed.map(
      (blamed) => ({
        ...blamed,
        direction,
        cleared: true,
        foldsInto: ["unprotected"],
        say: (who) => phrase`${who} can no longer ${REACH[direction]} the internet.`
      })
    )
  ];
}
function internetIngress(scene) {
  return find(scene, "ingress");
}
function internetEgress(scene) {
  return find(scene, "egress");
}

// src/analysis/focus-targets.ts
function podsOfTarget({ text, selector: selector2 }) {
  return selector2 ?? (/[/[]/.test(text) ? void 0 : podSelector(inNamespace(text), EVERYTHING));
}
function takesIn({ text, selector: selector2 }, pod, owner) {
  if (selector2) return satisfies(pod.labels, selector2.pods) && satisfies(pod.namespaceLabels, selector2.namespaces);
  return pod.namespace === text || [pod.name, owner].some((name) => name.includes(text) && spellingsOf(name).includes(text));
}
function subjectsOf({ policies }) {
  return policies.flatMap(({ subject }) => podSelectorsOf(subject));
}
function isMatched(target, world) {
  const wanted = podsOfTarget(target);
  return world.workloads.some(({ name, pods }) => pods.some((pod) => takesIn(target, pod, name))) || wanted !== void 0 && subjectsOf(world).some((subject) => selectorImplies(subject, wanted));
}
function alternatives({ selector: selector2 }, worlds) {
  const pods = worlds.flatMap(({ workloads }) => workloads.flatMap((workload) => workload.pods));
  const homes = [...pods.map(({ namespace }) => namespace), ...worlds.flatMap(subjectsOf).map(namespaceOf)];
  const namespaces = homes.flatMap((name) => name ?? []);
  if (!selector2)
    return /* @__PURE__ */ new Set([...namespaces, ...worlds.flatMap((w) => w.workloads.flatMap(({ name }) => spellingsOf(name)))]);
  const labels = pods.flatMap(
    ({ labels: labels2, namespace }) => [...labels2].flatMap(
      ([key, value]) => key.startsWith("@") ? [] : [`${key}=${value}`, `${namespace}/{${key}=${value}}`]
    )
  );
  return /* @__PURE__ */ new Set([...namespaces.map((name) => `${name}/`), ...labels]);
}
function requireMatches(targets, worlds) {
  const missed = targets.find((target) => !worlds.some((world) => isMatched(target, world)));
  if (!missed) return;
  const known = alternatives(missed, worlds);
  const bare = missed.text.replace(/^.*\/|\[.*$/g, "");
  const elsewhere = [...known].filter((name) => name.endsWith(`/${bare}`));
  const meant = [.../* @__PURE__ */ new Set([...elsewhere.sort(), ...suggest(missed.text, known)])].slice(0, 3);
  const remedy = meant.length > 0 ? `Did you mean ${meant.join(" or ")}?` : "Give a workload like shop/web, a namespace, or a selector like app=web.";
  throw new UserError(
    `focus ${JSON.stringify(missed.text)} matches no workload, namespace or policy subject. ${remedy}`
  );
}

// src/analysis/focus.ts
function standsFor(standIn, wanted) {
  const isNested = satisfies(standIn.pods, wanted.pods) || satisfies(wanted.pods, standIn.pods);
  return isNested && intersectSelectors(standIn, wanted) !== void 0;
}
function lensOf(networks, focus) {
  if (!focus) return void 0;
  const { roster } = at(networks, 0);
  const { targets = [] } = focus;
  if (targets.length === 0) return { ...focus, peers: union(roster.workloads, roster.hypothetical) };
  const workloads = networks.flatMap(
    ({ world }) => world.workloads.flatMap(
      ({ name, pods }) => pods.filter((pod) => targets.some((target) => takesIn(target, pod, name))).flatMap((pod) => roster.numberOf(name) ?? roster.numberOf(pod.name) ?? [])
    )
  );
  const isHome = (selector2) => networks.some(({ namespaces }) => namespaces.has(namespaceOf(selector2) ?? "")) || namespaceOf(selector2) === void 0;
  const selectors = targets.flatMap((target) => podsOfTarget(target) ?? []).filter(isHome);
  const standIns = members(roster.hypothetical).filter((peer) => selectors.some((selector2) => standsFor(roster.selectorOf(peer), selector2)));
  return { ...focus, peers: fromNumbers([...workloads, ...standIns]) };
}
function withinTraffic(world, focus) {
  return focus?.traffic ? { ...world, settings: { ...world.settings, visibleTraffic: focus.traffic } } : world;
}
function showsPair(lens, source, destination) {
  if (!lens) return true;
  const leaves = lens.direction !== "ingress" && source !== void 0 && has(lens.peers, source);
  return leaves || lens.direction !== "egress" && has(lens.peers, destination);
}
function connectionsIn(lens, blocks) {
  if (!lens) return blocks;
  const sources = lens.direction === "ingress" ? [] : lens.peers;
  const destinations2 = lens.direction === "egress" ? [] : lens.peers;
  const parts = blocks.flatMap((block) => [
    ...restricted([block], sources, block.peers),
    ...restricted([block], subtract(block.subjects, sources), destinations2)
  ]);
  return parts.filter((block) => pairCount(block) > 0);
}
function subjectsIn(lens, direction, subjects) {
  if (!lens) return subjects;
  return (lens.direction ?? direction) === direction ? intersect(subjects, lens.peers) : [];
}
function exposureIn(lens, blocks) {
  return blocks.map((block) => ({ ...block, subjects: subjectsIn(lens, block.direction, block.subjects) })).filter(({ subjects }) => subjects.length > 0);
}

// src/analysis/ingress/controller-peers.ts
var ANY_CONTROLLER = "{ingress-controller}";
function controllerPeers(world) {
  const entrances = new Set(world.routes.map(({ entrance }) => entrance));
  const listed2 = controllerTable(world.settings).map((controller) => controllerPod(controller, world));
  return uniqueBy([...listed2, ...[...entrances].flatMap(({ assumed }) => assumed)], ({ name }) => name);
}

// src/analysis/ingress/inflows.ts
function familyOf({ peer, endpoint }) {
  return peer === void 0 && endpoint.family || endpoint;
}
function namedInflows(deliveries) {
  const inflows = at(deliveries, 0).attempts.map(({ source }, index) => ({
    source,
    traffic: unionAll2(deliveries.map(({ attempts }) => at(attempts, index).passed))
  }));
  const through = inflows.filter(({ traffic }) => traffic !== NONE);
  const [first] = through;
  if (!first) return [];
  const areAlike = first.source.peer === void 0 && inflows.every(({ traffic }) => traffic === first.traffic);
  if (areAlike) return [[ANY_CONTROLLER, first]];
  return uniqueBy(through, ({ source }) => familyOf(source)).map((inflow) => [inflow.source.endpoint.name, inflow]);
}
function inflowsOf(deliveries) {
  const inflows = /* @__PURE__ */ new Map();
  for (const group of groupBy(deliveries, ({ route }) => route.entrance).values()) {
    for (const [name, { source, traffic }] of namedInflows(group)) {
      inflows.set(name, { source, traffic: union2(traffic, inflows.get(name)?.traffic ?? NONE) });
    }
  }
  return inflows;
}
function rowsOf({ roster }, pairs) {
  const rows = /* @__PURE__ */ new Map();
  const bySource = /* @__PURE__ */ new Map();
  for (const pair of pairs) append(bySource, `${pair.from}
${pair.key}`, pair);
  for (const group of sortBy(bySource.values(), (same) => at(same, 0).from)) {
    const { from, key, value } = at(group, 0);
    const backends = group.map(({ backend }) => backend);
    remember(rows, `${backends.join()}
${key}`, () => ({
      from: [],
      to: backends.flatMap((backend) => roster.namesOf([backend, backend + 1])),
      ...value
    })).from.push(from);
  }
  return [...rows.values()];
}
function routedConnections(network, lens) {
  const assumed = [];
  const declared = [];
  for (const [backend, deliveries] of Routing.of(network).deliveries(network.roster.workloads)) {
    for (const [from, { source, traffic }] of inflowsOf(deliveries)) {
      if (source.peer === backend || !showsPair(lens, source.peer, backend)) continue;
      (source.peer === void 0 ? assumed : declared).push({
        from,
        backend,
        key: `${traffic.id}`,
        value: { traffic }
      });
    }
  }
  return { connections: rowsOf(network, assumed), routes: rowsOf(network, declared) };
}

// src/analysis/findings/reach.ts
var MOST_ROUNDS = 16;
var MOST_BEFORE_LOOKING = 32;
var isSome = (traffic) => traffic !== NONE;
function spread(reached, edges) {
  const leaving = /* @__PURE__ */ new Map();
  for (const edge of edges) for (const source of members(edge.subjects)) append(leaving, source, edge);
  const followed = /* @__PURE__ */ new Set();
  for (const [peer, { length }] of reached) {
    for (const edge of leaving.get(peer) ?? []) {
      if (followed.has(edge)) continue;
      followed.add(edge);
      for (const next of members(edge.peers)) {
        if (!reached.has(next)) reached.set(next, { from: "workload", peer, length: length + 1 });
      }
    }
  }
}
var Reach = class {
  constructor(network) {
    this.network = network;
  }
  network;
  entries;
  everything;
  /** The workloads that chains lead to from these, and these. */
  onwardFrom(start) {
    let [seen, frontier] = [start, start];
    for (let round = 0; round < MOST_ROUNDS && frontier.length > 0; round++) {
      frontier = subtract(
        unionAll(this.edgesAt(frontier, "egress").map(({ peers }) => peers)),
        seen
      );
      seen = union(seen, frontier);
    }
    if (frontier.length === 0) return seen;
    const reached = new Map(
      members(seen).map((peer) => [peer, { from: "workload", peer, length: 0 }])
    );
    spread(reached, this.allEdges());
    return fromNumbers(reached.keys());
  }
  /** The shortest chains from outside or a controller. The answer is exact for `targets` and the steps that lead to them. */
  waysInto(targets) {
    const entries = /* @__PURE__ */ new Map();
    let edges = [];
    let seen = intersect(targets, this.network.present);
    let [frontier, wanted] = [seen, members(seen)];
    for (let round = 1; round <= MOST_ROUNDS; round++) {
      for (const [peer, step] of this.entriesAmong(frontier)) entries.set(peer, step);
      const reached2 = new Map([...entries].sort(([a], [b]) => a - b));
      spread(reached2, edges);
      wanted = wanted.filter((target) => (reached2.get(target)?.length ?? Infinity) > round);
      if (wanted.length === 0 || frontier.length === 0) return reached2;
      if (size(seen) > MOST_BEFORE_LOOKING && this.allEntries().size === 0) return reached2;
      const further = this.edgesAt(subtract(frontier, fromNumbers(entries.keys())), "ingress");
      edges = edges.concat(further);
      frontier = subtract(unionAll(further.map(({ subjects }) => subjects)), seen);
      seen = union(seen, frontier);
    }
    const reached = new Map(this.allEntries());
    spread(reached, this.allEdges());
    return reached;
  }
  allEntries() {
    this.entries ??= this.entriesAmong(this.network.roster.workloads);
    return this.entries;
  }
  entriesAmong(workloads) {
    const { network } = this;
    const entries = /* @__PURE__ */ new Map();
    for (const [backend, deliveries] of Routing.of(network).deliveries(workloads)) {
      const [name] = inflowsOf(deliveries).keys();
      if (name !== void 0) entries.set(backend, { from: "controller", name, length: 1 });
    }
    const { outside } = network.roster;
    for (const { subjects, peers } of blocksOf(viewsOf(network, "ingress", workloads, outside), outside, isSome)) {
      const step = { from: "outside", peers, length: 1 };
      for (const subject of members(subjects)) if (!entries.has(subject)) entries.set(subject, step);
    }
    return entries;
  }
  /** The connections between workloads that have these at the end that `direction` says. */
  edgesAt(own, direction) {
    const { network } = this;
    const { workloads } = network.roster;
    const near = blocksOf(viewsOf(network, direction, own, workloads), workloads, isSome);
    const others = unionAll(near.map(({ peers }) => peers));
    const window = coarsened(own);
    const far = blocksOf(viewsOf(network, opposite(direction), others, window), window, isSome);
    const [egress, ingress] = direction === "egress" ? [near, far] : [far, near];
    return joined(egress, ingress, (a, b) => intersect2(a, b) === NONE ? void 0 : intersect2(a, b));
  }
  allEdges() {
    const { workloads } = this.network.roster;
    this.everything ??= restricted(connectivity(this.network), workloads, workloads);
    return this.everything;
  }
};

// src/analysis/findings/finders/new-path.ts
function destinations({ connections, routes, head }, lacking) {
  const routed = routes.changes.map(({ backend, value }) => ({ peers: range(backend), value }));
  const blocks = [...connections, ...routed].filter(({ value }) => value[lacking] === NONE);
  const arriving = /* @__PURE__ */ new Map();
  for (const [{ before, after }, alike] of groupBy(blocks, ({ value }) => value)) {
    const ends = intersect(unionAll(alike.map(({ peers }) => peers)), head.roster.workloads);
    for (const end of members(ends)) arriving.set(end, unionAll2([before, after, arriving.get(end) ?? NONE]));
  }
  return arriving;
}
function onlyReachedIn(own, other, starts, same) {
  const among = (candidates) => {
    const there = other.waysInto(fromNumbers(members(candidates).map(same)));
    const unreached = peersWhere(candidates, (peer) => !there.has(same(peer)));
    const ways = own.waysInto(unreached);
    return { peers: peersWhere(unreached, (peer) => ways.has(peer)), ways };
  };
  const first = among(starts);
  return first.peers.length === 0 ? first : among(own.onwardFrom(first.peers));
}
function entryWords({ roster }, step) {
  if (step.from !== "outside") return step.from === "controller" ? [{ peer: step.name }] : [];
  const addresses = roster.addressesOf(step.peers);
  const isInternet = covers(addresses, publicPart(IPV4));
  return isInternet ? ["the internet"] : listed(formatAddresses(addresses).map(code));
}
var MOST_STEPS = 8;
function chainWords(scene, ways, target) {
  const names = [];
  let [peer, step] = [target, ways.get(target)];
  for (; step.from === "workload" && names.length < MOST_STEPS; [peer, step] = [step.peer, ways.get(step.peer)]) {
    names.unshift(peerWords(scene.roster, range(peer)));
  }
  const start = step.from === "workload" ? ["\u2026"] : entryWords(scene, step);
  return [start, peerWords(scene.roster, range(peer)), ...names].flatMap(
    (name, index) => index === 0 ? name : [" \u2192 ", ...name]
  );
}
function siteOfStep(scene, first, step) {
  const before = step.from === "workload" ? editSite(scene, step.peer, "egress") : void 0;
  const route = step.from === "controller" ? Routing.of(scene.head).demands.get(first)?.at(-1)?.route : void 0;
  const edited = editSite(scene, first, "ingress") ?? before ?? (route && { origin: route.origin, side: "head" });
  const relabelled = step.from === "workload" && has(scene.edit?.editedPeers ?? [], step.peer);
  return edited ?? workloadSite(scene, range(relabelled && has(scene.staying, first) ? step.peer : first));
}
function opened3(scene, found, ways, arriving) {
  const firstNew = /* @__PURE__ */ new Map();
  for (const [peer, step] of ways) {
    if (has(found, peer))
      firstNew.set(peer, (step.from === "workload" ? firstNew.get(step.peer) : void 0) ?? peer);
  }
  const gateOf = (peer) => {
    const step = ways.get(firstNew.get(peer));
    return step.from === "workload" ? `${step.peer}` : step.from === "controller" ? step.name : step.peers.join();
  };
  const news = [...firstNew.keys()].filter(
    (peer) => has(scene.staying, peer) || ways.get(peer)?.from !== "outside"
  );
  return [...groupBy(news, gateOf).values()].map((members2) => {
    const subjects = fromNumbers(members2);
    const first = firstNew.get(at(members2, 0));
    const isDirect = members2.every((peer) => ways.get(peer)?.from === "outside");
    return {
      subjects,
      direction: "ingress",
      traffic: unionAll2(members2.map((peer) => arriving.get(firstNew.get(peer) ?? peer) ?? NONE)),
      severity: overlaps(subjects, scene.staying) ? void 0 : "low",
      site: siteOfStep(scene, first, ways.get(first)),
      foldsInto: isDirect ? ["unprotected", "internet-ingress"] : [],
      say: (who, left) => {
        const remaining = members2.filter((peer) => has(left, peer));
        const shown = remaining.find((peer) => ways.get(peer)?.from !== "outside") ?? at(remaining, 0);
        return phrase`A chain of connections now leads from outside the cluster to ${who}: ${chainWords(scene, ways, shown)}.`;
      }
    };
  });
}
function newPath(scene) {
  const { edit, former } = scene;
  if (!edit) return [];
  const [base, head] = [new Reach(edit.base), new Reach(edit.head)];
  const [added, removed] = [destinations(edit, "before"), destinations(edit, "after")];
  const gained = onlyReachedIn(head, base, fromNumbers(added.keys()), (peer) => former.get(peer) ?? peer);
  const cutOff2 = intersect(fromNumbers(removed.keys()), scene.staying);
  const lost = onlyReachedIn(base, head, cutOff2, (peer) => peer);
  const closed = intersect(lost.peers, scene.staying);
  const cleared = {
    subjects: closed,
    direction: "ingress",
    traffic: unionAll2(members(lost.peers).map((peer) => removed.get(peer) ?? NONE)),
    cleared: true,
    site: closed.length > 0 ? editSite(scene, at(closed, 0), "ingress") ?? workloadSite(scene, closed) : void 0,
    foldsInto: ["unprotected", "internet-ingress"],
    say: (who) => phrase`No chain of connections leads from outside the cluster to ${who} any more.`
  };
  return [...opened3(scene, gained.peers, gained.ways, added), ...closed.length > 0 ? [cleared] : []];
}

// src/analysis/findings/idle-selectors.ts
var OF_OPERATORS = /managed-by$|^job-name$/;
function idleTest(network) {
  const keys = /* @__PURE__ */ new Map();
  const keysIn = (namespace) => remember(keys, namespace, () => {
    const workloads = members(workloadsMatching(network, podSelector(inNamespace(namespace), EVERYTHING)));
    return new Set(workloads.flatMap((peer) => [...podAt(network, peer)?.labels.keys() ?? []]));
  });
  return (selector2) => {
    if (!isSatisfiable(selector2.pods) || !isSatisfiable(selector2.namespaces)) return true;
    const namespace = namespaceOf(selector2);
    const asked = selector2.pods.terms.filter(({ negated }) => !negated).map(({ key }) => key);
    if (namespace === void 0 || asked.length === 0 || workloadsMatching(network, selector2).length > 0) return false;
    if (selector2.namespaces.terms.some(({ key }) => key !== NAMESPACE_NAME)) return false;
    const used = keysIn(namespace);
    if (/^(kube|openshift)-/.test(namespace) || asked.some((key) => OF_OPERATORS.test(key))) return false;
    return asked.every((key) => used.has(key) || key !== SERVICE_ACCOUNT && suggest(key, used).length > 0);
  };
}

// src/analysis/findings/rule-faults.ts
function writtenSelectors(match) {
  if (match.kind === "labelled") return match.roles.includes("pod") ? [match] : [];
  if (match.kind === "any" || match.kind === "every" && !match.implicit) return match.of.flatMap(writtenSelectors);
  return [];
}
function rewritten({ base, head }) {
  const only = (own, other) => {
    const values = new Set(other.world.policies.map(({ manifest }) => manifest.value));
    return own.world.policies.filter(({ manifest }) => !values.has(manifest.value));
  };
  return new Set(base ? [...only(base, head), ...only(head, base)] : []);
}
var touchedPeers = /* @__PURE__ */ new WeakMap();
function touchedIn(scene) {
  return remember(touchedPeers, scene, () => {
    const policies = [...rewritten(scene)];
    const selections = scene.sides().flatMap((side) => policies.map(({ subject }) => side.select(subject)));
    const subjects = unionAll([...new Set(selections), scene.subjectsOf(scene.edit?.editedClauses ?? [])]);
    const parts = [...policies.flatMap(({ rules }) => rules), ...scene.edit?.editedClauses ?? []];
    const traffic = policies.some(({ isolates }) => isolates.length > 0) ? ALL : unionAll2(parts.map((part) => part.traffic));
    return { subjects, policies: new Set(policies.map(policyId)), traffic };
  });
}
function affectedClauses(scene, network, direction, affected) {
  const { clauses } = network.decider.rulebooks[direction];
  if (!scene.edit) return clauses;
  const touched = touchedIn(scene);
  const named = union(scene.edit.editedPeers, affected.named ?? []);
  const subjects = unionAll([touched.subjects, affected.subjects ?? [], named]);
  const isVoid = scene.edit.editedClauses.some(({ subject }) => network.select(subject).length === 0);
  const takesIn2 = (match, peers) => peers.length > 0 && scene.sides().some((side) => overlaps(side.select(match), peers));
  const isUnlimited = !affected.byTraffic || scene.edit.editedPeers.length > 0 || touched.traffic === ALL;
  const sharesTraffic = ({ rules }) => isUnlimited || rules.length === 0 || rules.some(({ traffic }) => overlaps2(traffic, touched.traffic));
  return (named.length > 0 || isVoid ? clauses : clausesNear(network, direction, subjects)).filter(
    ({ subject, peers, policy }) => sharesTraffic(policy) && (takesIn2(subject, subjects) || takesIn2(peers, named) || isVoid && touched.policies.has(policyId(policy)))
  );
}
function identities({ clause, kind }) {
  const { direction, subject, peers, traffic, policy } = clause;
  return [
    `${kind} ${direction} ${subject.id} ${peers.id} ${traffic.id}`,
    `${kind} ${direction} ${policyId(policy)} ${originOf(clause).path.slice(policy.manifest.path.length).join()}`
  ];
}
function ruleFaults(scene, affected, faultsOf4) {
  const [after, before = []] = scene.sides().reverse().map((side) => DIRECTIONS.flatMap((d) => faultsOf4(side, d, affectedClauses(scene, side, d, affected))));
  const absentFrom = (faults) => {
    const known = new Set(faults.flatMap(identities));
    return (fault2) => !identities(fault2).some((identity) => known.has(identity));
  };
  const gone = before.filter(absentFrom(after));
  const remaining = new Map(gone.length > 0 ? scene.head.world.policies.map((p) => [policyId(p), p]) : []);
  const mended = gone.flatMap((fault2) => {
    const policy = remaining.get(policyId(fault2.clause.policy));
    const subjects = intersect(fault2.subjects, scene.head.present);
    const hasDeparted = !covers(scene.head.present, union(fault2.subjects, fault2.peers ?? []));
    if (!policy || hasDeparted) return [];
    return [
      { ...fault2, subjects, cleared: true, site: { origin: policy.manifest, side: "head" }, say: () => fault2.mended }
    ];
  });
  return [...after.filter(absentFrom(before)), ...mended];
}
function draftOf(fault2) {
  return { ...fault2, site: fault2.site ?? siteOf(fault2.clause) };
}
function concrete({ roster }, peers) {
  const workloads = intersect(peers, roster.workloads);
  return workloads.length > 0 ? workloads : intersect(peers, roster.hypothetical);
}

// src/analysis/findings/shadows.ts
var MOST_KINDS_OF_TRAFFIC = 100;
function shadowsOf(network, direction, clauses) {
  const shadows = /* @__PURE__ */ new Map();
  const probed = clauses.flatMap((clause) => {
    const [subject, peer] = [network.select(clause.subject).at(-1), network.select(clause.peers).at(-1)];
    return subject && peer && clause.traffic !== NONE ? [{ clause, subject: subject - 1, peer: peer - 1 }] : [];
  });
  if (probed.length === 0) return shadows;
  const all = network.decider.rulebooks[direction].clauses;
  const stretches = stretchesOf(all).flatMap((stretch, number) => stretch.map(() => number));
  const firstPass = new Map(all.flatMap((c) => c.action === "pass" ? [[c.tier, c.position]] : []).reverse());
  const encloses = (wide, narrow) => covers(network.select(wide.subject), network.select(narrow.subject)) && covers(network.select(wide.peers), network.select(narrow.peers));
  const preempts = (other, clause) => {
    if (other === clause || other.tier.layer !== clause.tier.layer || !other.rule !== !clause.rule) return false;
    if (!overlaps2(other.traffic, clause.traffic) || !encloses(other, clause)) return false;
    if (other.position < clause.position) {
      const canBeSkipped = other.action === "pass" || (firstPass.get(other.tier) ?? Infinity) < other.position;
      return other.tier === clause.tier || !canBeSkipped;
    }
    const isWider = covers2(other.traffic, clause.traffic) && !(encloses(clause, other) && other.traffic === clause.traffic);
    return stretches[other.position] === stretches[clause.position] && isWider;
  };
  const governance = new Governance(network, direction, fromNumbers(probed.map(({ subject }) => subject)));
  for (const [governing, group] of groupBy(probed, ({ subject }) => governance.clausesOf(subject))) {
    const matching = clausesByPeer(network, governing, "peers", fromNumbers(group.map(({ peer }) => peer)));
    const isCrowded = new Set(governing.map(({ traffic }) => traffic)).size > MOST_KINDS_OF_TRAFFIC;
    for (const { clause, peer } of group) {
      const takers = [];
      let left = clause.traffic;
      for (const other of matching(peer)) {
        if (left === NONE) break;
        if (isCrowded && other.traffic !== clause.traffic) continue;
        if (!overlaps2(other.traffic, left) || !preempts(other, clause)) continue;
        takers.push(other);
        left = subtract2(left, other.traffic);
      }
      if (left === NONE) shadows.set(clause, takers);
    }
  }
  return shadows;
}

// src/analysis/findings/finders/no-effect.ts
function isWritten({ policy }) {
  return policy.manifest.kind.endsWith("Policy");
}
function fault(network, clause, kind, sentence) {
  return {
    clause,
    kind,
    subjects: concrete(network, network.select(clause.subject)),
    direction: clause.direction,
    say: () => sentence,
    mended: phrase`${policyWords(clause.policy)} no longer has a part with no effect.`
  };
}
function ofWholePolicy(found) {
  return { ...found, site: { origin: found.clause.policy.manifest, side: "head" } };
}
function selectingNothing(network, clauses) {
  const isIdle = idleTest(network);
  const faults = [];
  const live = [];
  for (const [policy, own] of groupBy(clauses, (clause) => clause.policy)) {
    const selectors = writtenSelectors(policy.subject).map(({ selector: selector2 }) => selector2);
    if (selectors.length > 0 && selectors.every(isIdle)) {
      const sentence = phrase`${policyWords(policy)} selects ${code(describePods(at(selectors, 0)))}, which matches none of the workloads in the manifests. Check the labels.`;
      faults.push({
        ...ofWholePolicy(fault(network, at(own, own.length - 1), "subject", sentence)),
        direction: void 0
      });
      continue;
    }
    for (const clause of own) {
      live.push(clause);
      for (const { selector: selector2 } of writtenSelectors(clause.peers).filter((leaf) => isIdle(leaf.selector))) {
        const sentence = phrase`${ruleWords(clause, "An")} names ${code(describePods(selector2))}, which matches none of the workloads in the manifests. Check the labels.`;
        faults.push(fault(network, clause, selector2.id, sentence));
      }
    }
  }
  return { faults, live };
}
function namingNoPort(network, clause) {
  if (!clause.traffic.hasPortNames) return [];
  const selected = network.select(clause.direction === "ingress" ? clause.subject : clause.peers);
  const isOpenEnded = clause.direction === "egress" && writtenSelectors(clause.peers).some(
    ({ selector: selector2 }) => selector2.pods.terms.length === 0 || workloadsMatching(network, selector2).length === 0
  );
  const pods = members(intersect(selected, network.roster.workloads));
  const hasPort = (pod) => arrivingAt(network.endpoint(pod), clause.traffic) !== NONE;
  if (isOpenEnded || overlaps(selected, network.roster.outside) || pods.length === 0 || pods.some(hasPort))
    return [];
  const names = listed(portNamesIn(clause.traffic).map(code));
  const sentence = phrase`${ruleWords(clause, "An")} names port ${names}, which none of the pods that it leads to declares. Name the container port, or give its number.`;
  return [{ ...fault(network, clause, "port", sentence), foldsInto: ["service-port"] }];
}
function shadowed(network, direction, clauses) {
  const judged = clauses.filter(
    ({ rule, policy }) => rule ?? (policy.rules.length === 0 && policy.isolates.length === 1)
  );
  const shadows = shadowsOf(network, direction, judged);
  const written = groupBy(
    judged.filter((c) => network.select(c.peers).length > 0),
    originOf
  );
  return [...written.values()].flatMap((parts) => {
    const clause = at(parts, 0);
    const takers = parts.flatMap((part) => shadows.get(part) ?? []);
    const [shadow] = takers;
    if (!shadow || parts.some((part) => !shadows.has(part)) || originOf(shadow) === originOf(clause)) return [];
    const other = shadow.policy === clause.policy ? "another of its rules" : policyWords(shadow.policy);
    const isOverruled = takers.every(({ action }) => action !== clause.action);
    const verb = { allow: "allows", deny: "denies", pass: "passes on" }[shadow.action];
    const reason = takers.every((taker) => originOf(taker) === originOf(shadow)) ? phrase`${other} ${verb} the same traffic ${isOverruled ? "first" : "already"}` : phrase`${other} and further rules decide all of its traffic`;
    const sentence = clause.rule ? phrase`${ruleWords(clause, "An")} has no effect, because ${reason}.` : phrase`${policyWords(clause.policy)} has no effect, because ${other} isolates the same pods already.`;
    return [
      {
        ...fault(network, clause, "shadowed", sentence),
        traffic: clause.traffic,
        severity: isOverruled ? "medium" : void 0
      }
    ];
  });
}
function denyingNothing(network, direction, clauses) {
  const isolating = new Set(clauses.filter(({ rule }) => !rule).map(({ policy }) => policy));
  const open = clauses.filter(
    (c) => isolating.has(c.policy) && c.action === "allow" && c.peers.id === ANYONE.id && c.traffic === ALL
  );
  if (open.length === 0) return [];
  const others = new Set(open.map(({ policy }) => policy));
  const subjects = unionAll(open.map(({ subject }) => network.select(subject)));
  const governance = new Governance(network, direction, subjects);
  const isAlone = (peer) => governance.clausesOf(peer).every((c) => c.action !== "deny" || others.has(c.policy));
  return open.flatMap((clause) => {
    if (clause.policy.isolates.length > 1 || !members(network.select(clause.subject)).every(isAlone))
      return [];
    const sentence = phrase`${policyWords(clause.policy)} has no effect: it allows all ${direction}, and no other policy denies any.`;
    return [{ ...fault(network, clause, "open", sentence), foldsInto: ["unprotected"] }];
  });
}
function faultsOf(network, direction, clauses) {
  const { faults, live } = selectingNothing(network, clauses.filter(isWritten));
  return [
    ...faults,
    ...live.flatMap((clause) => namingNoPort(network, clause)),
    ...shadowed(network, direction, live),
    ...denyingNothing(network, direction, live)
  ];
}
function noEffect(scene) {
  return ruleFaults(scene, { byTraffic: true }, faultsOf).map(draftOf);
}

// src/support/budget.ts
var Budget = class {
  constructor(left) {
    this.left = left;
  }
  left;
  get exhausted() {
    return this.left < 0;
  }
  spend(amount = 1) {
    this.left -= amount;
    return this.left >= 0;
  }
};

// src/sets/ascent.ts
function longestAscent(values) {
  const lowestEnds = [];
  const endings = [];
  const previous = values.map((value, position) => {
    const length = rank(lowestEnds, value);
    lowestEnds[length] = value;
    endings[length] = position;
    return endings[length - 1];
  });
  const kept = /* @__PURE__ */ new Set();
  for (let position = endings.at(-1); position !== void 0; position = previous[position]) kept.add(position);
  return kept;
}

// src/analysis/diff/edited-clauses.ts
function clauseKey({ tier, action, traffic, subject, peers }) {
  return `${tier.layer} ${tier.name} ${action} ${traffic.id} ${subject.id} ${peers.id}`;
}
function rankOf({ tier, policy }) {
  return `${tier.order} ${policy.order} ${policy.tieBreak}`;
}
function reordered(before, after) {
  if (before.length <= 1) return [];
  const places = /* @__PURE__ */ new Map();
  for (const [place, stretch] of after.entries()) for (const meaning of stretch.keys()) places.set(meaning, place);
  const moves = before.flatMap(
    (stretch) => Array.from(stretch, ([meaning, clause]) => ({ meaning, clause, place: places.get(meaning) ?? 0 })).sort(
      (a, b) => a.place - b.place
    )
  );
  const sorted = Int32Array.from(moves, ({ place }) => place).sort();
  const kept = longestAscent(moves.map(({ place }) => place));
  const isAstray = moves.map(({ place }, position) => !kept.has(position) || place !== at(sorted, position));
  const [first, last] = [isAstray.indexOf(true), isAstray.lastIndexOf(true)];
  return moves.slice(first, last + 1).flatMap(({ meaning, clause, place }, offset) => {
    const twin = at(after, place).get(meaning);
    return kept.has(first + offset) && rankOf(clause) === rankOf(twin) ? [] : [clause, twin];
  });
}
function isSameRule(a, b) {
  const sameMatches = a.peers === b?.peers && a.subject === b.subject;
  return sameMatches && a.traffic === b.traffic && a.action === b.action && a.direction === b.direction;
}
function twinsOf(before, after) {
  const byValue = new Map(before.map((policy) => [policy.manifest.value, policy]));
  const twins = /* @__PURE__ */ new Set();
  for (const is of after) {
    const was = byValue.get(is.manifest.value);
    if (was?.subject !== is.subject || was.tier !== is.tier || was.isolates !== is.isolates) continue;
    if (was.rules.length === is.rules.length && was.rules.every((rule, index) => isSameRule(rule, is.rules[index])))
      twins.add(was).add(is);
  }
  return twins;
}
function orderlessTiers(clauses) {
  const tiers = /* @__PURE__ */ new Set();
  const ordered = /* @__PURE__ */ new Set();
  for (const side of clauses) {
    for (const { tier, rule } of side) {
      tiers.add(tier);
      if (rule && rule.action !== "allow") ordered.add(tier.name);
    }
  }
  const hasMoved = ({ name, order }) => [...tiers].some((other) => other.name === name && other.order !== order);
  return new Set([...tiers].some(hasMoved) ? [] : [...tiers].filter(({ name }) => !ordered.has(name)));
}
function editedClauses({ base, head }, direction) {
  const twins = twinsOf(base.world.policies, head.world.policies);
  const sides = [base, head].map(({ decider }) => decider.rulebooks[direction].clauses);
  const orderless = orderlessTiers(sides);
  const [before, after] = sides.map((clauses) => {
    const first = /* @__PURE__ */ new Map();
    for (const clause of clauses) {
      if (orderless.has(clause.tier) && twins.has(clause.policy)) continue;
      const meaning = clauseKey(clause);
      if (!first.has(meaning)) first.set(meaning, clause);
    }
    return first;
  });
  const unmatched = [];
  const shared = (own, other) => {
    const common = /* @__PURE__ */ new Map();
    for (const [meaning, clause] of own) {
      if (other.has(meaning)) common.set(clause, meaning);
      else unmatched.push(clause);
    }
    return stretchesOf(common.keys()).map(
      (stretch) => new Map(stretch.map((clause) => [common.get(clause), clause]))
    );
  };
  const moved = reordered(shared(before, after), shared(after, before));
  return [...unmatched, ...moved];
}

// src/analysis/findings/finders/one-sided.ts
function offersOf(network, clause) {
  if (clause.action !== "allow" || clause.direction === "egress" && clause.tier.layer !== "network") return [];
  const subjects = concrete(network, network.select(clause.subject));
  return writtenSelectors(clause.peers).flatMap((leaf) => {
    if (leaf.selector.id === ENTIRE_CLUSTER.id) return [];
    const peers = concrete(network, intersect(network.select(leaf), network.select(clause.peers)));
    const destination = network.endpoint((clause.direction === "ingress" ? subjects : peers)[0] ?? -1);
    if (peers.length === 0 || subjects.length === 0 || !destination) return [];
    const traffic = arrivingAt(destination, clause.traffic);
    const isAlone = size(peers) === 1 && equal(peers, subjects);
    return traffic === NONE || isAlone ? [] : [{ clause, id: leaf.id, subjects, peers, traffic }];
  });
}
function allowsAny({ cuts, values }, { subjects, traffic }) {
  return runs(subjects).some(([start, end]) => {
    for (let step = rank(cuts, start) - 1; (cuts[step] ?? Infinity) < end; step++) {
      if (overlaps2(at(values, step), traffic)) return true;
    }
    return false;
  });
}
var MOST_PROBES = 5e5;
function couldBeAllowed(network, { clause, subjects, peers, traffic }, budget) {
  const { roster } = network;
  const fits = (match, among) => overlaps(network.select(match), among) || has(roster.hypothetical, at(among, 0)) && podSelectorsOf(match).some((selector2) => intersectSelectors(selector2, roster.selectorOf(at(among, 0))));
  if (has(roster.workloads, at(subjects, 0)) && has(roster.workloads, at(peers, 0))) return false;
  const rulebook = network.decider.rulebooks[opposite(clause.direction)];
  return rulebook.inNamespace(network.endpoint(at(peers, 0))?.namespace).some(
    (other) => !budget.spend() || other.action === "allow" && overlaps2(other.traffic, traffic) && fits(other.subject, peers) && fits(other.peers, subjects)
  );
}
function faultsOf2(network, direction, clauses) {
  const offers = clauses.flatMap((clause) => offersOf(network, clause));
  if (offers.length === 0) return [];
  const all = (end, of = offers) => unionAll(of.map((offer) => offer[end]));
  const views = viewsOf(network, opposite(direction), all("peers"), coarsened(all("subjects")));
  const distinct = /* @__PURE__ */ new Map();
  const viewsAt = ({ peers }) => remember(distinct, peers.join(), () => [...new Set(members(peers).flatMap((p) => views.get(p) ?? []))]);
  const budget = new Budget(MOST_PROBES);
  const refused = offers.filter(
    (offer) => !viewsAt(offer).some((view) => allowsAny(view, offer)) && !couldBeAllowed(network, offer, budget)
  );
  const refusing = new Governance(network, opposite(direction), all("peers", refused));
  return refused.map(({ clause, id, subjects, peers, traffic }) => {
    const denial = refusing.clausesOf(at(peers, 0)).find(
      (other) => other.action === "deny" && overlaps2(other.traffic, traffic) && overlaps(network.select(other.peers), subjects)
    );
    const others = peerWords(network.roster, peers);
    const by = denial ? policyWords(denial.policy) : "policy";
    return {
      clause,
      kind: id,
      subjects,
      peers,
      direction,
      traffic,
      say: (who) => {
        const [from, to] = direction === "ingress" ? [others, who] : [who, others];
        return phrase`${ruleWords(clause, "An")} lets ${from} reach ${to} on ${portWords(traffic)}, but ${by} refuses it at ${others}. Add an ${opposite(direction)} rule there, or remove this one.`;
      },
      mended: phrase`${others} and ${ruleWords(clause)} no longer disagree.`
    };
  });
}
function isReshuffle({ connections, exposure, editedPeers: editedPeers2, editedClauses: editedClauses2 }) {
  const versions = groupBy(editedClauses2, (clause) => `${clause.direction} ${clauseKey(clause)}`).values();
  const isQuiet = connections.length + exposure.length + editedPeers2.length === 0;
  return isQuiet && [...versions].every((clauses) => clauses.length === 2);
}
function oneSided2(scene) {
  const { edit, roster } = scene;
  if (edit && isReshuffle(edit)) return [];
  const ends = (edit?.connections ?? []).flatMap(
    ({ subjects: subjects2, peers }) => [subjects2, peers].every((end) => overlaps(end, roster.workloads)) ? [subjects2, peers] : []
  );
  const edited = scene.subjectsOf(edit?.editedClauses ?? []);
  const named = scene.withoutDeclaredStandIns(intersect(edited, roster.hypothetical));
  const exposed2 = (edit?.exposure ?? []).map(({ peers }) => intersect(peers, roster.hypothetical));
  const subjects = unionAll([intersect(unionAll(ends), roster.workloads), ...exposed2]);
  return ruleFaults(scene, { subjects, named, byTraffic: true }, faultsOf2).map(draftOf);
}

// src/analysis/findings/finders/replicas-cut.ts
var NO_GAP = { traffic: NONE, direction: "ingress" };
function hasReplicas({ name, manifest: { kind, value } }) {
  if (name.endsWith("[Pod]")) return false;
  const replicas = isRecord(value.spec) ? value.spec.replicas : void 0;
  return kind === "DaemonSet" || typeof replicas === "number" && replicas > 1;
}
function isClustered(pod) {
  return pod?.manifest.kind === "StatefulSet";
}
function gapsIn(network, workloads) {
  const [ingress, egress] = [
    new Governance(network, "ingress", workloads),
    new Governance(network, "egress", workloads)
  ];
  return (workload) => {
    const pod = podAt(network, workload);
    if (!pod || isClustered(pod) && !hasReplicas(pod)) return NO_GAP;
    const side = ({ clausesOf: clausesOf2 }) => arrivingAt(
      pod,
      allowedBy(clausesOf2(workload).filter(({ peers }) => has(network.select(peers), workload)))
    );
    const [admitted, sent] = [side(ingress), side(egress)];
    const allowed = intersect2(admitted, sent);
    const declared = pod.ports.map(({ protocol: protocol2, port }) => ports(protocol2, port));
    const needed = unionAll2([ports("TCP"), ...declared]);
    if (!overlaps2(allowed, needed))
      return { traffic: ALL, direction: overlaps2(admitted, needed) ? "egress" : "ingress" };
    if (!isClustered(pod)) return NO_GAP;
    const rules = ingress.clausesOf(workload).filter(({ action }) => action === "allow");
    const offered = arrivingAt(pod, unionAll2(rules.map(({ traffic: traffic2 }) => traffic2)));
    const traffic = subtract2(unionAll2(declared.filter((port) => !overlaps2(allowed, port))), offered);
    return { traffic, direction: overlaps2(admitted, traffic) ? "egress" : "ingress" };
  };
}
function cut(scene, subjects, { traffic, direction }) {
  const severity = isClustered(podAt(scene.head, at(subjects, 0))) ? void 0 : "low";
  const on = traffic === ALL ? "" : phrase` on ${portWords(traffic)}`;
  return blame(scene, subjects, { direction, opened: false, traffic }).map((blamed) => ({
    ...blamed,
    direction,
    traffic,
    severity,
    say: (who) => phrase`The replicas of ${who} ${scene.cannot(blamed.subjects)} reach each other${on}${underWords(blamed)}. If they form a cluster, add an ${direction} rule for their own labels.`
  }));
}
function replicasCut(scene) {
  const { head, base, staying } = scene;
  const scope = unionAll([...DIRECTIONS.map((direction) => scene.scope(direction)), scene.rewritten()]);
  const workloads = peersWhere(intersect(scope, head.roster.workloads), (peer) => {
    const pod = podAt(head, peer);
    return pod !== void 0 && hasReplicas(pod) && (isClustered(pod) || has(staying, peer));
  });
  const former = (workload) => scene.former.get(workload) ?? workload;
  const after = gapsIn(head, workloads);
  const before = base ? gapsIn(base, fromNumbers(members(workloads).map(former))) : () => NO_GAP;
  const states = members(workloads).map((workload) => ({
    workload,
    clustered: isClustered(podAt(head, workload)),
    was: before(former(workload)),
    is: after(workload)
  }));
  const numbersOf = (some) => fromAscending(some.map(({ workload }) => workload));
  const worse = states.filter(({ was, is }) => !covers2(was.traffic, is.traffic));
  const alike = groupBy(worse, ({ is, clustered }) => `${is.traffic.id} ${is.direction} ${clustered}`);
  const whole2 = states.filter(({ was, is, clustered }) => clustered && was.traffic !== NONE && is.traffic === NONE);
  return [
    ...[...alike.values()].flatMap((group) => cut(scene, numbersOf(group), at(group, 0).is)),
    ...credit(scene, numbersOf(whole2), { direction: "ingress", opened: true }).map(
      (blamed) => ({
        ...blamed,
        direction: void 0,
        cleared: true,
        say: (who) => phrase`The replicas of ${who} can now reach each other.`
      })
    )
  ];
}

// src/analysis/findings/finders/service-port.ts
import { isDeepStrictEqual } from "node:util";
function podsOf(network, { namespace, selector: selector2 }) {
  return selector2 ? network.select(podsMatching(inNamespace(namespace), selector2)) : [];
}
function servicePorts(network) {
  let unread;
  const served = /* @__PURE__ */ new Map();
  return (pod) => {
    unread ??= groupBy(network.world.services, ({ namespace: namespace2 }) => namespace2);
    const namespace = network.endpoint(pod)?.namespace;
    for (const service of unread.get(namespace) ?? []) {
      for (const member of members(podsOf(network, service))) {
        for (const port of service.ports) append(served, member, { service, port });
      }
    }
    unread.delete(namespace);
    return served.get(pod) ?? [];
  };
}
function mixIn(network, traffic, pods, servedAt) {
  const members2 = members(pods).map((pod) => ({ pod, endpoint: network.endpoint(pod) }));
  const listensOn = ({ protocol: protocol2, port }) => members2.some(
    ({ pod, endpoint }) => endpoint.ports.some((own) => own.port === port && own.protocol === protocol2) || servedAt(pod).some((other) => other.port.targetPort === port && other.port.protocol === protocol2)
  );
  const names = portNamesIn(traffic).filter(
    (name) => !members2.some(({ endpoint }) => endpoint.hypothetical || endpoint.ports.some((own) => own.name === name))
  );
  const heard = /* @__PURE__ */ new Map();
  for (const { pod, endpoint } of members2) {
    const allowed = arrivingAt(endpoint, traffic);
    for (const { service, port } of servedAt(pod)) {
      const [front, target] = [ports(port.protocol, port.port), arrivingAt(endpoint, targetTraffic(port))];
      if (target === NONE || overlaps2(allowed, target)) continue;
      const byName = names.includes(port.name ?? "");
      const byNumber = !allowed.hasPortNames && overlaps2(allowed, front) && !remember(heard, front, () => listensOn(port));
      if (byName || byNumber) return { service, port, pod, target, byName };
    }
  }
  return void 0;
}
function destinationsOf(network, { direction, subject, peers }) {
  const matches2 = direction === "ingress" ? [subject] : writtenSelectors(peers).filter(({ selector: selector2 }) => selector2.pods.terms.length > 0);
  return matches2.map((match) => ({ id: match.id, pods: concrete(network, network.select(match)) }));
}
function faultOf(network, clause, subjects, { service, port, pod, target, byName }) {
  const written = byName ? phrase`port ${code(port.name ?? "")}` : `${port.protocol} ${port.port}`;
  const owner = objectWords(service.manifest, service.namespace);
  const destination = range(pod);
  return {
    clause,
    kind: `${service.namespace} ${port.protocol} ${port.port}`,
    subjects,
    peers: destination,
    direction: clause.direction,
    traffic: union2(target, ports(port.protocol, port.port)),
    say: () => phrase`${ruleWords(clause, "An")} allows ${written}, which is the port of ${owner}, but ${peerWords(network.roster, destination)} listens on ${portWords(target)}. Policies see the pod's port, so allow that one.`,
    mended: phrase`${policyWords(clause.policy)} no longer mistakes the port of ${owner} for the pod's.`
  };
}
function faultsOf3(network, direction, clauses, servedAt) {
  const known = /* @__PURE__ */ new Map();
  const suspects = clauses.flatMap(
    (clause) => (clause.action === "allow" && clause.traffic !== ALL ? destinationsOf(network, clause) : []).flatMap(
      ({ id, pods }) => {
        const { mix } = remember(known, `${id} ${clause.traffic.id}`, () => ({
          mix: mixIn(network, clause.traffic, pods, servedAt)
        }));
        const subjects = mix && (direction === "ingress" ? range(mix.pod) : concrete(network, network.select(clause.subject)));
        return mix && subjects?.length ? [{ clause, mix, subjects }] : [];
      }
    )
  );
  const governance = new Governance(network, direction, unionAll(suspects.map(({ subjects }) => subjects)));
  const isMadeUpFor = ({ clause, mix, subjects }) => governance.clausesOf(at(subjects, 0)).some(
    ({ action, tier, traffic, peers }) => action === "allow" && tier.layer === clause.tier.layer && overlaps2(arrivingAt(network.endpoint(mix.pod), traffic), mix.target) && covers(
      network.select(peers),
      direction === "ingress" ? network.select(clause.peers) : range(mix.pod)
    )
  );
  return suspects.filter((suspect) => !isMadeUpFor(suspect)).map(({ clause, subjects, mix }) => faultOf(network, clause, subjects, mix));
}
function rewired(scene) {
  const { base, head } = scene;
  const only = (own, other) => {
    const services = new Set(other.world.services.map(({ manifest }) => manifest.value));
    return own.world.services.filter(({ manifest }) => !services.has(manifest.value)).map((service) => podsOf(own, service));
  };
  if (!base) return [];
  const reported = peersWhere(scene.rewritten(), (peer) => {
    const [before, after] = [podAt(base, peer), podAt(head, peer)];
    return !isDeepStrictEqual([before?.ports, before?.labels], [after?.ports, after?.labels]);
  });
  return unionAll([reported, ...only(base, head), ...only(head, base)]);
}
function servicePort(scene) {
  if (scene.sides().every(({ world }) => world.services.length === 0)) return [];
  const served = /* @__PURE__ */ new Map();
  return ruleFaults(
    scene,
    { named: rewired(scene) },
    (network, direction, clauses) => faultsOf3(
      network,
      direction,
      clauses,
      remember(served, network, () => servicePorts(network))
    )
  ).map(draftOf);
}

// src/analysis/findings/finders/unprotected.ts
function againstCustom(scene, direction, newcomers) {
  if (!scene.edit || newcomers.length === 0) return newcomers;
  const { head } = scene;
  const guarded = new Set(head.decider.rulebooks[direction].clauses.map(({ policy }) => policy.namespace));
  guarded.delete(void 0);
  if (guarded.size > head.namespaces.size / 2) return newcomers;
  const { clausesOf: clausesOf2 } = scene.governance(head, direction);
  return peersWhere(newcomers, (peer) => guarded.has(head.endpoint(peer)?.namespace) || clausesOf2(peer).length > 0);
}
function exposed(scene, direction, { policy, ...blamed }, wasProtected) {
  const what = direction === "ingress" ? "be reached by anything" : "reach anything";
  const isSelected = scene.governance(scene.head, direction).clausesOf(blamed.subjects[0] ?? 0).length > 0;
  const reason = !policy ? `no policy restricts ${direction}` : isSelected && blamed.site?.side === "head" ? phrase`${policyWords(policy)} applies, but denies no ${direction}` : phrase`${policyWords(policy)} no longer restricts ${direction}`;
  const severities = direction === "ingress" ? ["high", "medium"] : ["medium", "low"];
  return {
    ...blamed,
    direction,
    severity: severities[wasProtected || policy ? 0 : 1],
    say: (who) => phrase`${who} can ${wasProtected ? "now " : ""}${what}, on any port: ${reason}.`
  };
}
function findIn(scene, direction) {
  const scope = scene.scope(direction);
  if (scope.length === 0) return [];
  const { fresh, cleared } = scene.compare((network) => unprotectedIn(network, direction, scope));
  const newcomers = againstCustom(scene, direction, subtract(fresh, scene.staying));
  const opened4 = { direction, opened: true };
  return [
    ...blame(scene, intersect(fresh, scene.staying), opened4).map((b) => exposed(scene, direction, b, true)),
    ...blame(scene, newcomers, opened4).map((blamed) => exposed(scene, direction, blamed, false)),
    ...credit(scene, cleared, { direction, opened: false }).map(
      ({ policy, ...blamed }) => ({
        ...blamed,
        direction,
        cleared: true,
        say: (who) => phrase`${policy ? phrase`${policyWords(policy)} now restricts` : "Policies now restrict"} the ${direction} of ${who}.`
      })
    )
  ];
}
function unprotected(scene) {
  return DIRECTIONS.flatMap((direction) => findIn(scene, direction));
}

// src/analysis/findings/finders.ts
var FINDERS = {
  unprotected,
  "internet-ingress": internetIngress,
  "dns-lost": dnsLost,
  "service-port": servicePort,
  "backend-blocked": backendBlocked,
  "internet-egress": internetEgress,
  "cluster-wide": clusterWide,
  "new-path": newPath,
  "replicas-cut": replicasCut,
  "one-sided": oneSided2,
  "no-effect": noEffect
};

// src/analysis/findings/findings.ts
function subjectsOf2(entries) {
  return unionAll(entries.map(({ subjects }) => subjects));
}
function fold(entries) {
  for (const alike of groupBy(entries, ({ draft: draft2 }) => `${draft2.direction} ${!!draft2.cleared}`).values()) {
    const byCode = groupBy(alike, ({ code: code2 }) => code2);
    for (const [code2, group] of byCode) {
      for (const into of new Set(group.flatMap(({ draft: draft2 }) => draft2.foldsInto ?? []))) {
        const [stronger, weaker] = [
          byCode.get(into) ?? [],
          group.filter(({ draft: draft2 }) => draft2.foldsInto?.includes(into))
        ];
        const [said, repeated] = [subjectsOf2(stronger), subjectsOf2(weaker)];
        for (const { implies } of stronger) implies.set(code2, repeated);
        for (const entry of weaker) entry.subjects = subtract(entry.subjects, said);
      }
    }
  }
}
function worthNaming(scene, { draft: draft2, subjects }) {
  const kept = draft2.onlyIfStaying && scene.edit ? intersect(subjects, scene.staying) : subjects;
  const hasWorkloads = overlaps(draft2.subjects, scene.roster.workloads);
  return hasWorkloads ? scene.withoutDeclaredStandIns(kept) : kept;
}
function inFocus({ peers = [], direction, traffic }, subjects, lens) {
  if (traffic && lens.traffic && !overlaps2(traffic, lens.traffic)) return [];
  const faces = (isSubject) => !direction || !lens.direction || direction === lens.direction === isSubject;
  if (faces(false) && overlaps(peers, lens.peers)) return subjects;
  return faces(true) ? intersect(subjects, lens.peers) : [];
}
function findingOf(scene, { code: code2, severity, draft: draft2, implies }, subjects) {
  const { site, cleared } = draft2;
  const implied = [...implies].flatMap(([other, peers]) => overlaps(peers, subjects) ? [other] : []);
  return {
    code: code2,
    severity,
    ...scene.edit && { status: cleared ? "cleared" : "new" },
    workloads: scene.roster.namesOf(subjects),
    message: draft2.say(peerWords(scene.roster, subjects), subjects),
    ...implied.length > 0 && { implies: implied.sort() },
    // Finding a line means parsing its document again, and a comment shows only the first few findings.
    get place() {
      return site && { ...placeOf(site.origin), ...scene.edit && { side: site.side } };
    }
  };
}
function findingsOf(scene, lens) {
  const entries = FOUND_CODES.flatMap(
    ({ code: code2, severity }) => FINDERS[code2](scene).map(
      (draft2) => ({
        code: code2,
        severity: draft2.severity ?? severity,
        draft: draft2,
        subjects: draft2.subjects,
        implies: /* @__PURE__ */ new Map()
      })
    )
  );
  fold(entries);
  const ranked = entries.flatMap((entry) => {
    const { code: code2, severity, draft: draft2 } = entry;
    const named = worthNaming(scene, entry);
    const subjects = lens ? inFocus(draft2, named, lens) : named;
    if (subjects.length === 0 && (lens || draft2.subjects.length > 0)) return [];
    const finding = findingOf(scene, entry, subjects);
    const order = FOUND_CODES.findIndex((known) => known.code === code2);
    const rank2 = String.fromCharCode(Number(!!draft2.cleared), SEVERITIES.indexOf(severity), order);
    return [{ finding, key: `${rank2}${JSON.stringify(finding.message)} ${subjects.join()}` }];
  });
  const keyOf2 = ({ key }) => key;
  return uniqueBy(sortBy(ranked, keyOf2), keyOf2).map(({ finding }) => finding);
}

// src/analysis/audit.ts
function connectionsOf(network, lens) {
  const { roster } = network;
  const { connections, routes } = routedConnections(network, lens);
  const direct = connectionsIn(lens, connectivity(network)).map(
    ({ subjects, peers, value }) => ({
      from: roster.namesOf(subjects),
      to: roster.namesOf(peers),
      traffic: value
    })
  );
  return { connections: [...direct, ...connections], routes };
}
function unprotectedOf(network, lens) {
  return DIRECTIONS.flatMap((direction) => {
    const subjects = subjectsIn(lens, direction, network.roster.workloads);
    const [open, selected] = [unprotectedIn(network, direction, subjects), selectedIn(network, direction)];
    return [
      { workloads: network.roster.namesOf(subtract(open, selected)), direction, selected: false },
      { workloads: network.roster.namesOf(intersect(open, selected)), direction, selected: true }
    ].filter(({ workloads }) => workloads.length > 0);
  });
}
function audit(world, parts, focus) {
  const [whole2] = Network.of([world]);
  const [network] = focus?.traffic ? Network.of([withinTraffic(world, focus)]) : [whole2];
  const lens = lensOf([network], focus);
  const naming = new Naming([network]);
  const exposed2 = (parts.exposure ? DIRECTIONS : []).flatMap(
    (direction) => exposureIn(
      lens,
      exposureOf(network, direction).map((block) => ({ ...block, direction }))
    )
  );
  const exposure = exposed2.map(({ subjects, direction, peers, value }) => ({
    workloads: network.roster.namesOf(subjects),
    direction,
    peers: naming.exposurePeers(peers),
    traffic: value
  }));
  return {
    ...naming.overview(exposed2.map(({ subjects }) => subjects)),
    ...parts.connections && connectionsOf(network, lens),
    ...parts.exposure && { exposure, unprotected: unprotectedOf(whole2, lens) },
    ...parts.findings && { findings: findingsOf(new Scene(whole2), lens) }
  };
}

// src/analysis/ingress/route-changes.ts
import { createHash } from "node:crypto";
var sourceKeys = /* @__PURE__ */ new WeakMap();
function describeSource({ peer, endpoint }) {
  return peer ?? [endpoint.name, [...endpoint.labels], [...endpoint.namespaceLabels]];
}
function demandKey(routing, { route: { entrance }, traffic }) {
  const sources = routing.sourcesOf(entrance);
  const key = remember(
    sourceKeys,
    sources,
    () => createHash("sha256").update(JSON.stringify(sources.map(describeSource))).digest("base64")
  );
  return `${key} ${traffic.id}`;
}
function rerouted({ editedPeers: editedPeers2, editedClauses: editedClauses2 }, sides) {
  const egress = editedClauses2.filter(({ direction }) => direction === "egress");
  const edited = /* @__PURE__ */ new Map();
  const isEdited = ({ peer, endpoint }) => remember(
    edited,
    endpoint,
    () => peer !== void 0 && has(editedPeers2, peer) || egress.some(({ subject }) => matches(subject, endpoint))
  );
  const differs2 = (backend) => {
    const [before, after] = sides.map((side) => side.demands.get(backend)?.map((d) => demandKey(side, d)));
    return before?.join() !== after?.join() || sides.some(
      (side) => side.demands.get(backend)?.some(({ route }) => side.sourcesOf(route.entrance).some(isEdited))
    );
  };
  const backends = unionAll(sides.map((side) => side.backends));
  return fromAscending(members(backends).filter(differs2));
}
function compareRoutes(comparison) {
  const sides = [Routing.of(comparison.base), Routing.of(comparison.head)];
  const backends = union(sides[0].backends, sides[1].backends);
  const ingress = backends.length > 0 ? comparison.editedClauses.filter(({ direction }) => direction === "ingress") : [];
  const governed = new Set(ingress.flatMap(({ subject }) => sides.map(({ network }) => network.select(subject))));
  const reached = intersect(
    backends,
    unionAll([comparison.editedPeers, rerouted(comparison, sides), ...governed])
  );
  const [base, head] = [sides[0].deliveries(reached), sides[1].deliveries(reached)];
  const changes = members(reached).flatMap((backend) => {
    const [before, after] = [inflowsOf(base.get(backend) ?? []), inflowsOf(head.get(backend) ?? [])];
    return [...new Map([...before, ...after])].flatMap(([from, { source }]) => {
      const value = delta(before.get(from)?.traffic ?? NONE, after.get(from)?.traffic ?? NONE);
      return value.before === value.after || source.peer === backend ? [] : [{ from, backend, source, value }];
    });
  });
  return { base, head, changes };
}

// src/analysis/diff/connection-changes.ts
function meet(a, b) {
  const both = delta(intersect2(a.before, b.before), intersect2(a.after, b.after));
  return isChange(both) ? both : void 0;
}
function connectionChanges(sides, own) {
  const { roster } = sides.base;
  const { workloads } = roster;
  const changedWith = (direction, peers) => restricted(blocksOf(own[direction], peers, isChange), workloads, peers);
  const facing = (direction, blocks, keep) => {
    const subjects = unionAll(blocks.map((block) => block.peers));
    const window = coarsened(unionAll(blocks.map((block) => block.subjects)));
    return blocksOf(deltaViews(sides, opposite(direction), subjects, window), window, keep);
  };
  const [egress, ingress] = [changedWith("egress", workloads), changedWith("ingress", workloads)];
  const anyIngress = facing("egress", egress, ({ before, after }) => before !== NONE || after !== NONE);
  const steadyEgress = facing("ingress", ingress, ({ before, after }) => before === after && before !== NONE);
  const inside = [...joined(egress, anyIngress, meet), ...joined(steadyEgress, ingress, meet)];
  const beyond = union(roster.remote, roster.outside);
  return [
    ...merged(inside),
    ...merged(oneSided(roster, changedWith("egress", beyond), changedWith("ingress", beyond)))
  ];
}
function changeType({ before, after }) {
  return before === NONE ? "added" : after === NONE ? "removed" : "changed";
}
function unitsIn({ outside }, block) {
  const collapsed = (peers) => overlaps(peers, outside) ? union(subtract(peers, outside), range(outside[0] ?? 0)) : peers;
  return pairCount({ ...block, subjects: collapsed(block.subjects), peers: collapsed(block.peers) });
}

// src/analysis/versions.ts
var SIDES = ["base", "head"];
function onEachSide(make) {
  return { base: make("base"), head: make("head") };
}

// src/analysis/causes/edit-wording.ts
import { isDeepStrictEqual as isDeepStrictEqual3 } from "node:util";

// src/analysis/causes/alignment.ts
import { isDeepStrictEqual as isDeepStrictEqual2 } from "node:util";
var MOST_LEAVES = 64;
var MOST_COMPARISONS = 1e4;
function firstLeaves(root) {
  const leaves = [];
  const visit = (value, keys, depth) => {
    const entries = typeof value === "object" && value !== null && depth < MOST_LEAVES ? Object.entries(value) : [];
    if (entries.length === 0) leaves.push({ keys, value });
    for (const [key, part] of entries) {
      if (leaves.length < MOST_LEAVES) visit(part, Array.isArray(value) ? keys : [...keys, key], depth + 1);
    }
  };
  visit(root, [], 0);
  return leaves;
}
function traitsOf(item) {
  return firstLeaves(item).map(({ keys, value }) => `${keys.join()}=${typeof value === "object" ? "" : value}`);
}
function counterparts(before, after) {
  const [was, is] = [before.map(traitsOf), after.map(traitsOf)];
  const waiting = groupBy(before.keys(), (index) => at(was, index).toSorted().join());
  const pairs = /* @__PURE__ */ new Map();
  for (const [index, item] of after.entries()) {
    const candidates = waiting.get(at(is, index).toSorted().join()) ?? [];
    const found = candidates.findIndex((candidate) => isDeepStrictEqual2(before[candidate], item));
    if (found >= 0) pairs.set(index, at(candidates.splice(found, 1), 0));
  }
  const gone = new Set([...waiting.values()].flat());
  const come = [...after.keys()].filter((index) => !pairs.has(index));
  const comparisons = gone.size * come.length;
  if (comparisons > MOST_COMPARISONS) return pairs;
  const options = come.flatMap(
    (to) => Array.from(gone, (from) => ({ from, to, shared: at(is, to).filter((t) => at(was, from).includes(t)).length }))
  );
  options.sort((a, b) => b.shared - a.shared || Math.abs(a.from - a.to) - Math.abs(b.from - b.to));
  for (const { from, to, shared } of options) {
    const isInPlace = comparisons === 1 || from === to && before.length === after.length;
    if ((shared > 0 || isInPlace) && !pairs.has(to) && gone.delete(from)) pairs.set(to, from);
  }
  return pairs;
}
function align(before, after) {
  const sources = counterparts(before, after);
  const targets = new Map(Array.from(sources, ([to, from]) => [from, to]));
  const order = [...after.keys()].flatMap((index) => sources.get(index) ?? []);
  const steady = new Set(Array.from(longestAscent(order), (position) => at(order, position)));
  const slots = [];
  let next = 0;
  const passLeavers = () => {
    for (; next < before.length && !steady.has(next); next++)
      slots.push({ before: next, after: targets.get(next), ...targets.has(next) && { moved: "away" } });
  };
  passLeavers();
  for (const index of after.keys()) {
    const source = sources.get(index);
    slots.push({ before: source, after: index, ...source !== void 0 && source !== next && { moved: "here" } });
    if (source !== next) continue;
    next++;
    passLeavers();
  }
  return slots;
}

// src/analysis/causes/edit-wording.ts
var MOST_CHARACTERS = 60;
var OPEN_MAPS = /^(labels|matchLabels|annotations|selector)$/;
var RULE_LISTS = /^(ingress|egress|rules)$/;
var NOUNS = [
  [/^(ports|protocols|notPorts)$/, "port"],
  [/^operation$/, "operation"],
  [/^(from|to|source|destination)$/, "peer"],
  [/^(subject|selector|[a-z]\w*Selector)$/, "selector"]
];
function shortened(text) {
  const characters = [...text.slice(0, 2 * MOST_CHARACTERS + 2)];
  return characters.length > MOST_CHARACTERS ? `${characters.slice(0, MOST_CHARACTERS - 1).join("")}\u2026` : text;
}
function brief(value, withKeys) {
  const parts = firstLeaves(value).map(({ keys, value: leaf }, index, all) => {
    const text = typeof leaf === "object" ? Array.isArray(leaf) ? "[]" : "{}" : String(leaf) || '""';
    const isNewKey = keys.length > 0 && keys.join() !== all[index - 1]?.keys.join();
    return withKeys && isNewKey ? `${keys.at(-1)}: ${text}` : text;
  });
  return shortened(parts.join(withKeys ? ", " : " "));
}
function valuesOf({ before, after, moved }, withKeys = true) {
  const sides = [moved ? void 0 : before, after].filter((side) => side !== void 0);
  return sides.map(({ value }) => brief(value, withKeys)).join(" \u2192 ");
}
function verbOf({ before, after, moved }) {
  return moved ? "moved" : !before ? "added" : !after ? "removed" : "changed";
}
function doneWithin(edit, noun) {
  const verb = verbOf(edit);
  return verb === "added" ? `added to ${noun}` : verb === "removed" ? `removed from ${noun}` : `${noun} ${verb}`;
}
function objectWording(edit, { manifest: { kind, name } }) {
  const noun = kind.endsWith("Policy") ? "policy" : /^[A-Za-z]+$/.test(kind) ? kind : "object";
  if (isDeepStrictEqual3(edit.before?.value, edit.after?.value))
    return { summary: `other edits affect ${noun}`, detail: name };
  const summary = !edit.before ? `new ${noun}` : !edit.after ? `${noun} deleted` : `${noun} changed`;
  return { summary, detail: name };
}
function ruleWording(edit, { value }) {
  const summaries = { added: "new rule", removed: "rule deleted", changed: "rule replaced", moved: "rule moved" };
  const name = firstLeaves(value).find(({ keys }) => keys.join() === "name");
  return { summary: summaries[verbOf(edit)], detail: name && brief(name.value, false) };
}
function fieldWording(edit, { manifest, path, value }) {
  const open = path.findIndex((key) => OPEN_MAPS.test(String(key)));
  const fields = (open < 0 ? path : path.slice(0, open + 1)).filter((key) => typeof key === "string");
  const [field = "", last, verb] = [fields.at(-1), path.at(-1), verbOf(edit)];
  const isItem = typeof last === "number";
  const labelled = isItem ? valuesOf(edit) : `${shortened(String(last))}: ${valuesOf(edit)}`;
  if (isItem && path.length === 3 && RULE_LISTS.test(field)) return ruleWording(edit, { manifest, path, value });
  if (fields.at(-2) === "metadata" && open >= 0) {
    const noun2 = `${manifest.kind === "Namespace" ? "namespace " : ""}${field.slice(0, -1)}`;
    return { summary: verb === "added" ? noun2 : `${noun2} ${verb}`, detail: labelled };
  }
  const inner = isItem ? firstLeaves(value)[0]?.keys.slice(0, 1) ?? [] : [];
  const [holder, noun] = NOUNS.find(([name2]) => [...fields, ...inner].some((key) => name2.test(key))) ?? [];
  const isPort = noun === "port";
  if (noun && (isItem || last === field) && [field, ...inner].some((key) => holder?.test(key)))
    return { summary: `${noun} ${verb}`, detail: valuesOf(edit, !isPort) };
  if (isPort && /^(port|number|containerPort)$/.test(field)) return { summary: `port ${verb}`, detail: valuesOf(edit) };
  if (noun && !isItem) return { summary: doneWithin(edit, noun), detail: labelled };
  const name = /^[A-Za-z]+$/.test(field) ? field : "field";
  return { summary: isItem ? doneWithin(edit, name) : `${name} ${verb}`, detail: valuesOf(edit) };
}
function causeOf(edit, wording) {
  const written = edit.after ?? edit.before;
  const { manifest, path } = written;
  const { summary, detail } = wording ?? (path.length === 0 ? objectWording(edit, written) : fieldWording(edit, written));
  const origin = { document: manifest.document, path: [...manifest.path, ...path] };
  const across = origin.document.file.blameOtherSide?.(origin.document.value, origin.path);
  return {
    ...across ?? placeOf(origin),
    side: Boolean(edit.after) === !across ? "head" : "base",
    summary,
    ...detail !== void 0 && { detail }
  };
}

// src/analysis/causes/facts.ts
var PRESENCE = { kind: "presence", key: "" };
function factId({ kind, key }) {
  return `${kind} ${key}`;
}
function labelsIn(facts) {
  return "terms" in facts ? /* @__PURE__ */ new Map() : facts;
}
function factValue({ kind, key }, endpoint) {
  if (!endpoint) return void 0;
  switch (kind) {
    case "presence":
      return "present";
    case "role":
      return endpoint.role;
    case "addresses":
      return endpoint.addresses.join();
    case "label":
      return labelsIn(endpoint.labels).get(key);
    case "namespace label":
      return labelsIn(endpoint.namespaceLabels).get(key);
    case "port":
      return portNamesKey(endpoint.ports.filter(({ name }) => name === key));
  }
}
function withLabel(labels, key, value) {
  const result = new Map(labels);
  if (value === void 0) result.delete(key);
  else result.set(key, value);
  return result;
}
function withFact(endpoint, fact, from) {
  const { kind, key } = fact;
  if (kind === "port") {
    const others = endpoint.ports.filter(({ name }) => name !== key);
    return { ...endpoint, ports: [...others, ...from.ports.filter(({ name }) => name === key)] };
  }
  if (kind === "label" || kind === "namespace label") {
    const field = kind === "label" ? "labels" : "namespaceLabels";
    return { ...endpoint, [field]: withLabel(labelsIn(endpoint[field]), key, factValue(fact, from)) };
  }
  return kind === "presence" ? endpoint : { ...endpoint, [kind]: from[kind] };
}
var EndpointChange = class {
  base;
  head;
  /** The facts that differ, of those that some rule tests. */
  facts;
  /** The two sides, where a hypothetical pod has its namespace's labels even if they contradict its selector. */
  plain;
  constructor(versions, mentions, namespaces) {
    this.base = versions.base ?? versions.head;
    this.head = versions.head ?? this.base;
    const plain = (endpoint, known) => {
      const namespaceLabels = endpoint.hypothetical && known.get(endpoint.namespace ?? "");
      return namespaceLabels ? { ...endpoint, namespaceLabels } : endpoint;
    };
    this.plain = { base: plain(this.base, namespaces.base), head: plain(this.head, namespaces.head) };
    this.facts = this.base === this.head ? [] : this.differences(mentions);
  }
  /** The endpoint at the base, with these facts as they are at the head. */
  with(chosen) {
    if (chosen.length === 0) return this.base;
    if (chosen.length === this.facts.length) return this.head;
    const mixed = chosen.reduce((endpoint, fact) => withFact(endpoint, fact, this.plain.head), this.plain.base);
    if (!(this.base instanceof HypotheticalPod)) return mixed;
    const known = /* @__PURE__ */ new Map([[mixed.namespace ?? "", labelsIn(mixed.namespaceLabels)]]);
    return HypotheticalPod.matching(this.base.selector, known);
  }
  valueOf(fact) {
    return { base: factValue(fact, this.plain.base), head: factValue(fact, this.plain.head) };
  }
  differences({ podKeys, namespaceKeys, usesPortNames }) {
    const { base, head } = this.plain;
    const named = (kind, keys) => [...new Set(keys)].sort().map((key) => ({ kind, key }));
    const tested = (field, keys) => [...labelsIn(base[field]).keys(), ...labelsIn(head[field]).keys()].filter((key) => keys.has(key));
    const portNames = usesPortNames ? [...base.ports, ...head.ports].flatMap(({ name }) => name ?? []) : [];
    return [
      ...named("role", [""]),
      ...named("addresses", [""]),
      ...named("label", tested("labels", podKeys)),
      ...named("namespace label", tested("namespaceLabels", namespaceKeys)),
      ...named("port", portNames)
    ].filter((fact) => factValue(fact, base) !== factValue(fact, head));
  }
};

// src/analysis/causes/patch.ts
import { isDeepStrictEqual as isDeepStrictEqual4 } from "node:util";
var MOST_DEPTH = 32;
var edits = 0;
function editOf(before, after, moved = false) {
  return { id: edits++, before, after, moved };
}
function whole(manifest) {
  return manifest && { manifest, path: [], value: manifest.value };
}
function partOf(parent, key) {
  if (!parent || key === void 0 || typeof parent.value !== "object") return void 0;
  const value = Object.getOwnPropertyDescriptor(parent.value, key)?.value;
  return value === void 0 || value === null ? void 0 : { ...parent, path: [...parent.path, key], value };
}
function replacement(before, after) {
  const edit = editOf(before, after);
  return { edits: [edit], apply: (chosen) => (chosen.has(edit) ? after : before)?.value };
}
function recordPatch(before, after) {
  const keys = new Set([before, after].flatMap((side) => Object.keys(side?.value ?? {})));
  const parts = Array.from(keys, (key) => ({ key, patch: patchBetween(partOf(before, key), partOf(after, key)) }));
  return {
    edits: parts.flatMap(({ patch }) => patch.edits),
    apply: (chosen) => Object.fromEntries(parts.map(({ key, patch }) => [key, patch.apply(chosen)]).filter(([, v]) => v !== void 0))
  };
}
function itemPatch(before, after) {
  return before && after ? patchBetween(before, after) : replacement(before, after);
}
function listPatch(before, after) {
  const itemsOf = (side) => Array.isArray(side?.value) ? side.value : [];
  const movers = /* @__PURE__ */ new Map();
  const slots = align(itemsOf(before), itemsOf(after)).map((slot) => {
    const [was, is] = [partOf(before, slot.before), partOf(after, slot.after)];
    if (!was && !is) return { edits: [], apply: () => null };
    if (!slot.moved) return itemPatch(was, is);
    const { patch, move } = remember(movers, slot.after, () => ({
      patch: itemPatch(was, is),
      move: editOf(was, is, true)
    }));
    const isNewPlace = slot.moved === "here";
    return {
      edits: isNewPlace ? [move, ...patch.edits] : [],
      apply: (chosen) => chosen.has(move) === isNewPlace ? patch.apply(chosen) : void 0
    };
  });
  return {
    edits: slots.flatMap((slot) => slot.edits),
    apply: (chosen) => slots.map((slot) => slot.apply(chosen)).filter((item) => item !== void 0)
  };
}
function isOtherItem({ value: was }, { value: is, path }) {
  return typeof path.at(-1) === "number" && !Object.keys(was ?? {}).some((key) => Object.hasOwn(is ?? {}, key));
}
function finerPatch(before, after) {
  const sides = [before, after].filter((side) => side !== void 0);
  if (sides.some(({ path }) => path.length > MOST_DEPTH)) return void 0;
  if (sides.every(({ value }) => Array.isArray(value))) return listPatch(before, after);
  if (!sides.every(({ value }) => isRecord(value))) return void 0;
  return before && after && isOtherItem(before, after) ? void 0 : recordPatch(before, after);
}
function patchBetween(before, after) {
  if (isDeepStrictEqual4(before?.value, after?.value)) return { edits: [], apply: () => after?.value };
  const finer = finerPatch(before, after);
  if (!finer || finer.edits.length === 0) return replacement(before, after);
  const apply = (chosen) => {
    const count = finer.edits.filter((edit) => chosen.has(edit)).length;
    return count === 0 ? before?.value : count === finer.edits.length ? after?.value : finer.apply(chosen);
  };
  return { edits: finer.edits, apply };
}

// src/analysis/causes/objects.ts
var MOST_EDITS = 100;
function objectPatch(base, head) {
  const [before, after] = [whole(base), whole(head)];
  const patch = Boolean(base) === Boolean(head) ? patchBetween(before, after) : void 0;
  return patch && patch.edits.length <= MOST_EDITS ? patch : replacement(before, after);
}
var TrackedObject = class {
  base;
  head;
  known;
  get cameOrWent() {
    return Boolean(this.base) !== Boolean(this.head);
  }
  get edits() {
    return this.patch.edits;
  }
  /** The object with just these edits made, if it then exists. */
  with(chosen) {
    const value = this.patch.apply(chosen);
    const written = [this.head, this.base].find((manifest) => manifest?.value === value);
    return value && (written ?? { ...this.head, value });
  }
  get patch() {
    this.known ??= objectPatch(this.base, this.head);
    return this.known;
  }
};
var Objects = class {
  constructor(worlds) {
    this.worlds = worlds;
    for (const side of SIDES) for (const manifest of worlds[side].manifests) this.of(manifest)[side] = manifest;
  }
  worlds;
  byId = /* @__PURE__ */ new Map();
  byDocument;
  others;
  of({ group, kind, namespace = this.worlds.head.settings.namespace, name }) {
    return remember(this.byId, `${group} ${kind} ${namespace}/${name}`, () => new TrackedObject());
  }
  ofAll(manifests) {
    return [...new Set(manifests.flatMap((manifest) => manifest ? [this.of(manifest)] : []))];
  }
  inDocument(document) {
    this.byDocument ??= groupBy(
      SIDES.flatMap((side) => this.worlds[side].manifests),
      (manifest) => manifest.document
    );
    return this.byDocument.get(document) ?? [];
  }
  /** The policies of the dialects that these API groups belong to, or else every policy. */
  policies(groups) {
    const manifests = SIDES.flatMap((side) => this.worlds[side].policies.map(({ manifest }) => manifest));
    return this.ofAll(manifests.filter(({ group }) => groups?.has(group) ?? true));
  }
  /** What is neither a workload nor a policy: the namespaces, Services, tiers and sets that those can depend on. */
  get surroundings() {
    if (!this.others) {
      const pods = SIDES.flatMap((side) => allPods(this.worlds[side]));
      const inside = pods.filter(({ role }) => role !== "host").map(({ manifest }) => manifest);
      const excluded = /* @__PURE__ */ new Set([...this.ofAll(inside), ...this.policies()]);
      this.others = [...this.byId.values()].filter((object) => !excluded.has(object));
    }
    return this.others;
  }
};

// src/analysis/causes/blame.ts
var MOST_SUSPECTS = 40;
function blame2(suspects, { gained, lost }, allowedWith) {
  if (suspects.length <= 1 || suspects.length > MOST_SUSPECTS) return suspects;
  const shifted = union2(gained, lost);
  const shiftedBy = (some) => {
    const allowed = allowedWith(some);
    return allowed && union2(intersect2(gained, allowed), subtract2(lost, allowed));
  };
  const guilty = /* @__PURE__ */ new Set();
  let unexplained = shifted;
  const charge = (owedTo) => {
    const shares = suspects.map((suspect) => {
      const share = intersect2(owedTo(suspect), unexplained);
      if (share !== NONE) guilty.add(suspect);
      return share;
    });
    unexplained = subtract2(unexplained, unionAll2(shares));
  };
  charge((suspect) => subtract2(shifted, shiftedBy(without(suspects, [suspect])) ?? shifted));
  if (unexplained !== NONE) charge((suspect) => shiftedBy([suspect]) ?? NONE);
  if (unexplained !== NONE) {
    const suffices = (some) => some.length > 0 && !overlaps2(unexplained, subtract2(shifted, shiftedBy(some) ?? NONE));
    const few = suspects.reduce((kept, suspect) => {
      const fewer = without(kept, [suspect]);
      return suffices(fewer) ? fewer : kept;
    }, suspects);
    for (const suspect of few) guilty.add(suspect);
  }
  return suspects.filter((suspect) => guilty.has(suspect));
}

// src/analysis/causes/effect-wording.ts
function newPolicy(id, { head }, { lost }) {
  const denials = head.filter(({ policy: policy2, action }) => action === "deny" && policyId(policy2) === id);
  const [first] = denials;
  if (!first || lost === NONE || denials.some(({ rule }) => rule)) return void 0;
  const { subject, policy } = first;
  const isWhole = subject.kind === "labelled" && subject.selector.pods.terms.length === 0;
  const who = isWhole && namespaceOf(subject.selector) !== void 0 ? "namespace is now" : "now";
  return { summary: `${who} isolated by`, detail: policy.manifest.name };
}
function newOrder(id, field, matching, { gained, lost }) {
  const deciding = onEachSide(
    (side) => matching[side].filter(({ rule, traffic }) => rule && (overlaps2(traffic, gained) || overlaps2(traffic, lost)))
  );
  const placesOf = (wanted) => onEachSide((side) => deciding[side].findIndex(({ policy }) => policyId(policy) === wanted));
  const own = placesOf(id);
  for (const { policy, action } of deciding.head) {
    const other = placesOf(policyId(policy));
    if (Math.min(own.base, own.head, other.base) < 0 || action === deciding.head[own.head]?.action) continue;
    if (own.base < other.base === own.head < other.head) continue;
    return { summary: `${field} now ${own.head < other.head ? "above" : "below"}`, detail: policy.manifest.name };
  }
  return void 0;
}
function wordingByEffect({ before, after }, changes) {
  const change = changes.find(({ head }) => head[0]?.manifest === after?.manifest);
  const policy = change?.head[0];
  if (!policy || !after) return void 0;
  const isIsolating = !before && after.path.length === 0 && change.head.some(({ isolates }) => isolates.length > 0);
  if (isIsolating) return (matching, shift) => newPolicy(policyId(policy), matching, shift);
  const isOrder = after.path.length === 2 && after.value === policy.order && change.base[0]?.order !== policy.order;
  return isOrder ? (matching, shift) => newOrder(policyId(policy), String(after.path[1]), matching, shift) : void 0;
}

// src/analysis/causes/trace.ts
function endsOf(direction) {
  return direction === "egress" ? ["source", "destination"] : ["destination", "source"];
}
function shiftOf({ before, after }) {
  return { gained: subtract2(after, before), lost: subtract2(before, after) };
}
function policiesWith(governing, changes, edits2) {
  const varied = changes.map((change) => change.with(edits2));
  if (varied.includes(void 0)) return void 0;
  const ids = new Set(changes.flatMap((change) => [...change.base, ...change.head].map(policyId)));
  const steady = [...new Set(governing.clauses.head.map(({ policy }) => policy))];
  return [...steady.filter((policy) => !ids.has(policyId(policy))), ...varied.flatMap((policies) => policies ?? [])];
}
function trace(governing, pair, change, decider) {
  const { direction, clauses, edited } = governing;
  const [subjectEnd, peerEnd] = endsOf(direction);
  const [subject, peer] = [pair[subjectEnd], pair[peerEnd]];
  const matching = onEachSide(
    (side) => clauses[side].filter((clause) => matches(clause.subject, subject[side]) && matches(clause.peers, peer[side]))
  );
  const allowed = onEachSide((side) => decider.shown(arrivingAt(pair.destination[side], allowedBy(matching[side]))));
  const [own, overall] = [shiftOf({ before: allowed.base, after: allowed.head }), shiftOf(change)];
  const shift = { gained: intersect2(own.gained, overall.gained), lost: intersect2(own.lost, overall.lost) };
  if (shift.gained === NONE && shift.lost === NONE) return [];
  const near = edited.filter(({ clause }) => SIDES.some((side) => matches(clause.peers, peer[side])));
  const changes = [...new Set(near.map((entry) => entry.change))];
  const suspects = [
    ...Array.from(new Set(changes.flatMap(({ edits: edits2 }) => edits2)), (edit) => ({ edit })),
    ...[subjectEnd, peerEnd].flatMap((end) => pair[end].facts.map((fact) => ({ end, fact })))
  ];
  const allowedWith = (some) => {
    const edits2 = some.flatMap((reason) => "edit" in reason ? [reason.edit] : []);
    const policies = policiesWith(governing, changes, edits2);
    const endpointAt2 = (end) => pair[end].with(some.flatMap((reason) => "fact" in reason && reason.end === end ? [reason.fact] : []));
    const trial = policies && new Decider(policies, decider.everyProtocol, decider.visible);
    return trial?.side(endpointAt2(subjectEnd), direction, endpointAt2(peerEnd));
  };
  return blame2(suspects, shift, allowedWith).map(
    (reason) => "edit" in reason ? { ...reason, wording: wordingByEffect(reason.edit, changes)?.(matching, shift) } : reason
  );
}

// src/analysis/causes/fact-edits.ts
function manifestOf(endpoint) {
  return endpoint && "manifest" in endpoint ? endpoint.manifest : void 0;
}
function endpointNamed({ workloads, nodes }, name) {
  const own = workloads.find((workload) => workload.name === name)?.pods;
  if (own) return sortBy(own, (pod) => pod.name)[0];
  return [...workloads.flatMap(({ pods }) => pods), ...nodes].find((endpoint) => endpoint.name === name);
}
function holderOf(fact, { base, head }) {
  const endpoint = head ?? base;
  return (fact.kind === "namespace label" ? endpoint?.namespace : endpoint?.name) ?? "";
}
var FactEdits = class {
  constructor(worlds, investigator) {
    this.worlds = worlds;
    this.investigator = investigator;
  }
  worlds;
  investigator;
  known = /* @__PURE__ */ new Map();
  behind(fact, endpoint) {
    const holder = holderOf(fact, endpoint);
    return remember(
      this.known,
      `${factId(fact)} ${holder}`,
      () => fact.kind === "namespace label" ? this.ofNamespace(holder, fact.key) : this.ofEndpoint(holder, fact, endpoint)
    );
  }
  namespaceManifests(name) {
    return onEachSide((side) => this.worlds[side].namespaces.get(name ?? "")?.manifest);
  }
  ofNamespace(name, key) {
    const observe = ({ namespaces }) => namespaces.get(name)?.labels.get(key);
    return this.investigate(this.namespaceManifests(name), [], observe);
  }
  ofEndpoint(name, fact, endpoint) {
    const own = onEachSide((side) => manifestOf(endpoint[side]));
    const [object] = this.investigator.objects.ofAll([own.head, own.base]);
    if (fact.kind === "presence" && object?.cameOrWent) return object.edits;
    const namespace = this.namespaceManifests((endpoint.head ?? endpoint.base)?.namespace);
    const real = onEachSide((side) => factValue(fact, endpoint[side]));
    const observe = (world) => factValue(fact, endpointNamed(world, name));
    return this.investigate(own, [namespace.base, namespace.head], observe, real);
  }
  /** If no experiment shows the fact, the object as a whole is the best that can be named. */
  investigate(own, others, observe, real = onEachSide((side) => observe(this.worlds[side]))) {
    if (SIDES.every((side) => !own[side])) return [];
    const objects = this.investigator.objects.ofAll([own.base, own.head, ...others]);
    return this.investigator.investigate({ objects, observe, real })?.edits ?? [editOf(whole(own.base), whole(own.head))];
  }
};

// src/analysis/causes/experiment.ts
var OBJECTS_PER_UNIT = 50;
function errorsIn({ notices }) {
  return notices.filter(({ level }) => level === "error").length;
}
var Experiment = class {
  constructor(objects, original, budget) {
    this.objects = objects;
    this.original = original;
    this.budget = budget;
    this.edits = objects.flatMap((object) => object.edits);
  }
  objects;
  original;
  budget;
  edits;
  worlds = /* @__PURE__ */ new Map();
  /** Nothing if those edits are not valid without the others, or the budget has run out. */
  worldWith(chosen) {
    const [world, none, all] = [chosen, [], this.edits].map((edits2) => this.built(edits2));
    return world && none && all && errorsIn(world) <= Math.max(errorsIn(none), errorsIn(all)) ? world : void 0;
  }
  /** The edits that bear on what `observe` sees. Nothing if these objects are too few to show it as it really is. */
  editsBehind(observe, real) {
    const shows = (chosen, wanted) => {
      const world = this.worldWith(chosen);
      return world !== void 0 && observe(world) === wanted;
    };
    const search = (some) => {
      if (shows(some, real.base) && shows(without(this.edits, some), real.head)) return [];
      const half = some.length >> 1;
      return half === 0 ? [...some] : [...search(some.slice(0, half)), ...search(some.slice(half))];
    };
    if (this.edits.length === 0 || !shows([], real.base) || !shows(this.edits, real.head)) return void 0;
    const found = search(this.edits);
    return found.length === 0 || this.isCostly && this.budget.exhausted ? void 0 : found;
  }
  get isCostly() {
    return this.objects.length >= OBJECTS_PER_UNIT;
  }
  built(chosen) {
    const ids = chosen.length === this.edits.length ? ["all"] : chosen.map(({ id }) => id).sort();
    const key = ids.join();
    if (!this.worlds.has(key) && this.isCostly && !this.budget.spend(this.objects.length / OBJECTS_PER_UNIT))
      return void 0;
    return remember(this.worlds, key, () => {
      const made = new Set(chosen);
      return this.original.rebuiltFrom(this.objects.flatMap((object) => object.with(made) ?? []));
    });
  }
};

// src/analysis/causes/investigator.ts
var BUDGET = 5e3;
var Investigator = class {
  constructor(worlds) {
    this.worlds = worlds;
    this.objects = new Objects(worlds);
  }
  worlds;
  objects;
  budget = new Budget(BUDGET);
  shared = /* @__PURE__ */ new Map();
  investigate(inquiry) {
    for (const experiment of this.experimentsFor(inquiry)) {
      const edits2 = experiment.editsBehind(inquiry.observe, inquiry.real);
      if (edits2) return { edits: edits2, experiment };
    }
    return void 0;
  }
  *experimentsFor({ objects, group }) {
    const on = (more) => new Experiment([.../* @__PURE__ */ new Set([...more, ...objects])], this.worlds.head, this.budget);
    yield on([]);
    if (this.budget.exhausted) return;
    const { surroundings } = this.objects;
    if (group === void 0 || objects.some(({ edits: edits2 }) => edits2.length > 0)) yield on(surroundings);
    if (group === void 0) yield on([...surroundings, ...this.objects.policies()]);
    else yield remember(this.shared, group, () => on([...surroundings, ...this.objects.policies(/* @__PURE__ */ new Set([group]))]));
  }
};

// src/analysis/causes/policy-changes.ts
function meaningOf(policies) {
  const parts = policies.map(({ tier, order, subject, isolates, rules }) => [
    [tier.layer, tier.name, tier.order, order, subject.id, isolates],
    rules.map((rule) => [rule.direction, rule.action, rule.subject?.id, rule.peers.id, rule.traffic.id])
  ]);
  return parts.join("\n");
}
var indexes = /* @__PURE__ */ new WeakMap();
function policiesIn(world, id) {
  return remember(indexes, world, () => groupBy(world.policies, policyId)).get(id) ?? [];
}
var PolicyChanges = class {
  constructor(worlds, investigator) {
    this.worlds = worlds;
    this.investigator = investigator;
  }
  worlds;
  investigator;
  known = /* @__PURE__ */ new Map();
  /** Nothing for a policy that means the same on both sides. */
  of(policy) {
    return remember(this.known, policyId(policy), () => this.examine(policy)) ?? void 0;
  }
  examine(policy) {
    const id = policyId(policy);
    const versions = onEachSide((side) => policiesIn(this.worlds[side], id));
    const real = onEachSide((side) => meaningOf(versions[side]));
    if (real.base === real.head) return null;
    const { objects } = this.investigator;
    const policies = SIDES.flatMap((side) => versions[side]);
    const sources = policies.flatMap((one) => [one, ...one.rules].flatMap(({ dependsOn = [] }) => dependsOn));
    const own = objects.of(policy.manifest);
    const cameOrWent = own.cameOrWent && SIDES.some((side) => versions[side].length === 0);
    const result = cameOrWent ? void 0 : this.investigator.investigate({
      objects: objects.ofAll([
        ...policies.map(({ manifest }) => manifest),
        ...sources.flatMap(({ document }) => objects.inDocument(document))
      ]),
      observe: (world) => meaningOf(policiesIn(world, id)),
      real,
      group: policy.manifest.group
    });
    const written = onEachSide((side) => whole(own[side] ?? versions[side][0]?.manifest));
    const edits2 = result?.edits ?? (own.edits.length === 1 ? own.edits : [editOf(written.base, written.head)]);
    const withEdits = (chosen) => {
      const made = edits2.filter((edit) => chosen.includes(edit));
      if (made.length === 0 || made.length === edits2.length) return made.length === 0 ? versions.base : versions.head;
      const world = result?.experiment.worldWith(made);
      return world && policiesIn(world, id);
    };
    const nearby = edits2.flatMap((edit) => [withEdits([edit]) ?? [], withEdits(without(edits2, [edit])) ?? []]);
    return { ...versions, edits: edits2, with: withEdits, variants: [.../* @__PURE__ */ new Set([...policies, ...nearby.flat()])] };
  }
};

// src/analysis/causes/tracer.ts
var tracers = /* @__PURE__ */ new WeakMap();
function inOrder(causes) {
  const sorted = [...new Set(causes)].sort(
    (a, b) => compare(a.file, b.file) || compare(b.side, a.side) || a.line - b.line || compare(`${a.summary} ${a.detail}`, `${b.summary} ${b.detail}`)
  );
  return uniqueBy(sorted, ({ file, line, side, summary, detail }) => [file, line, side, summary, detail].join("\n"));
}
var Tracer = class _Tracer {
  constructor(comparison) {
    this.comparison = comparison;
    const worlds = onEachSide((side) => comparison[side].world);
    const investigator = new Investigator(worlds);
    this.policies = new PolicyChanges(worlds, investigator);
    this.facts = new FactEdits(worlds, investigator);
    this.editedMeanings = new Set(comparison.editedClauses.map(clauseKey));
  }
  comparison;
  policies;
  facts;
  editedMeanings;
  changesByClause = /* @__PURE__ */ new Map();
  cited = /* @__PURE__ */ new Map();
  static of(comparison) {
    return remember(tracers, comparison, () => new _Tracer(comparison));
  }
  endpoint(versions) {
    const { base, head } = this.comparison;
    return new EndpointChange(versions, base.roster.mentions, { base: base.namespaces, head: head.namespaces });
  }
  /** The one edit to a rule, if nothing else that matters was edited. It needs no tracing, however much it changes. */
  soleEdit() {
    if (this.comparison.editedPeers.length > 0) return void 0;
    let sole;
    for (const { policy } of this.comparison.editedClauses) {
      const change = this.policies.of(policy);
      if (!change) continue;
      sole ??= at(change.edits, 0);
      if (change.edits.some((edit) => edit !== sole) || wordingByEffect(sole, [change])) return void 0;
    }
    return sole;
  }
  /** A rule that was only renamed, or moved to another policy, is no suspect. */
  governing(direction, clauses) {
    const editedIn = (clause) => remember(this.changesByClause, clause, () => {
      const change = this.editedMeanings.has(clauseKey(clause)) ? this.policies.of(clause.policy) : void 0;
      return change ? [{ clause, change }] : [];
    });
    return { direction, clauses, edited: SIDES.flatMap((side) => clauses[side].flatMap(editedIn)) };
  }
  cite(edit, wording) {
    return remember(this.cited, `${edit.id} ${wording?.summary} ${wording?.detail}`, () => causeOf(edit, wording));
  }
  citeFact(fact, endpoint) {
    return this.facts.behind(fact, endpoint).map((edit) => this.cite(edit));
  }
};

// src/analysis/causes/causes.ts
function causesBetween(comparison, source, destination, change, directions = DIRECTIONS) {
  const ends = { source, destination };
  if ([source, destination].some(({ base, head }) => !base && !head)) return [];
  const tracer = Tracer.of(comparison);
  const pair = { source: tracer.endpoint(source), destination: tracer.endpoint(destination) };
  const reasons = (source.head && destination.head ? directions : []).flatMap((direction) => {
    const subject = pair[endsOf(direction)[0]];
    const clauses = onEachSide(
      (side) => comparison[side].decider.rulebooks[direction].inNamespace(subject.head.namespace).filter((clause) => SIDES.some((version) => matches(clause.subject, subject[version])))
    );
    return trace(tracer.governing(direction, clauses), pair, change, comparison.head.decider);
  });
  return inOrder([
    ...[source, destination].flatMap((end) => end.base && end.head ? [] : tracer.citeFact(PRESENCE, end)),
    ...reasons.flatMap(
      (reason) => "edit" in reason ? [tracer.cite(reason.edit, reason.wording)] : tracer.citeFact(reason.fact, ends[reason.end])
    )
  ]);
}
function causesWithin(before, after, under = []) {
  const touches = (path) => path?.slice(0, under.length).every((key, index) => key === under[index]) ?? false;
  const edits2 = objectPatch(before, after).edits.filter(
    (edit) => touches(edit.before?.path) || touches(edit.after?.path)
  );
  return inOrder(edits2.map((edit) => causeOf(edit)));
}

// src/analysis/ingress/route-causes.ts
function keyOf({ attempts, traffic }) {
  const sources = attempts.map(({ source: { peer, endpoint } }) => peer ?? [endpoint.name, [...endpoint.labels]]);
  return JSON.stringify([sources, traffic.id]);
}
var RouteCauses = class {
  constructor(comparison, routes) {
    this.comparison = comparison;
    this.routes = routes;
    this.objects = new Objects(onEachSide((side) => comparison[side].world));
  }
  comparison;
  routes;
  objects;
  edits = /* @__PURE__ */ new Map();
  byBackend = /* @__PURE__ */ new Map();
  of({ from, backend, value }) {
    const differing = union2(subtract2(value.before, value.after), subtract2(value.after, value.before));
    const relevant = onEachSide(
      (side) => (this.routes[side].get(backend) ?? []).filter(({ traffic }) => overlaps2(traffic, differing))
    );
    const earlier = new Map(relevant.base.map((delivery) => [keyOf(delivery), delivery]));
    const later = new Set(relevant.head.map((delivery) => keyOf(delivery)));
    return inOrder([
      ...relevant.base.flatMap((delivery) => later.has(keyOf(delivery)) ? [] : this.ofRoute(backend, delivery)),
      ...relevant.head.flatMap((delivery) => {
        const was = earlier.get(keyOf(delivery));
        return was ? this.ofPolicy(from, backend, was, delivery) : this.ofRoute(backend, delivery);
      })
    ]);
  }
  /** For a route that both sides have, and of which policy lets through something else. */
  ofPolicy(from, backend, was, is) {
    const changed = is.attempts.flatMap(({ source: source2, passed }, index) => {
      const earlier2 = was.attempts[index];
      return earlier2 && earlier2.passed !== passed ? [{ earlier: earlier2, source: source2, value: delta(earlier2.passed, passed) }] : [];
    });
    const attempt = changed.find(({ source: source2 }) => source2.endpoint.name === from) ?? changed[0];
    if (!attempt) return [];
    const { earlier, source, value } = attempt;
    const destination = onEachSide((side) => this.comparison[side].endpoint(backend));
    return remember(
      this.byBackend,
      `${source.endpoint.name} ${backend} ${value.before.id} ${value.after.id}`,
      () => causesBetween(this.comparison, { base: earlier.source.endpoint, head: source.endpoint }, destination, value)
    );
  }
  /** For a route that only one side has: the edits to the links of its chain, or failing any, to what surrounds them. */
  ofRoute(backend, { route, attempts }) {
    const { manifest, origin, service, port, through = [] } = route;
    const pods = SIDES.flatMap((side) => podAt(this.comparison[side], backend) ?? []);
    const below = (owner, path) => path.slice(owner.path.length);
    const podEdits = (pod, path) => this.editsIn(pod.manifest, [...below(pod.manifest, pod.template.path), ...path]);
    const keys = route.backend.pods.terms.map(({ key }) => key);
    const links = [
      ...this.editsIn(manifest, below(manifest, origin.path)),
      ...this.editsIn(service.manifest, ["spec", "selector"]),
      ...this.editsIn(service.manifest, below(service.manifest, port.origin.path)),
      ...pods.flatMap((pod) => keys.flatMap((key) => podEdits(pod, ["metadata", "labels", key])))
    ];
    if (links.length > 0) return links;
    const named = pods.flatMap(
      (pod) => route.traffic.hasPortNames ? portLists(pod).flatMap((path) => podEdits(pod, path)) : []
    );
    const around = [
      ...named,
      ...this.editsIn(manifest, ["spec"]),
      ...through.flatMap((other) => this.editsIn(other, []))
    ];
    if (around.length > 0) return around;
    const controllers = attempts.flatMap(
      ({ source }) => "manifest" in source.endpoint ? [source.endpoint.manifest] : []
    );
    return [manifest, service.manifest, ...controllers].flatMap((other) => this.editsIn(other, []));
  }
  /** An object that came or went is one edit, whatever the path. */
  editsIn(manifest, path) {
    const { base, head } = this.objects.of(manifest);
    if (base?.value === head?.value) return [];
    const known = remember(this.edits, manifest, () => /* @__PURE__ */ new Map());
    return remember(known, path.join("\n"), () => causesWithin(base, head, path));
  }
};
function portLists(pod) {
  const containers = podSetting(pod, "containers");
  return Array.isArray(containers) ? containers.map((_, index) => ["spec", "containers", index, "ports"]) : [];
}

// src/analysis/ingress/route-rows.ts
function routeRows(comparison, routes, changes) {
  if (changes.length === 0) return [];
  const { base, head } = comparison;
  const tracer = new RouteCauses(comparison, routes);
  const presence = (peer) => [base, head].map((side) => peer === void 0 || !!side.endpoint(peer));
  return rowsOf(
    head,
    changes.map((change) => {
      const { from, backend, source, value } = change;
      const causes = tracer.of(change);
      const key = JSON.stringify([value.before.id, value.after.id, presence(backend), presence(source.peer), causes]);
      return { from, backend, key, value: { type: changeType(value), ...value, causes } };
    })
  );
}

// src/analysis/diff/edited-peers.ts
function sameOn(keys, a, b) {
  if (a === b) return true;
  if ("terms" in a || "terms" in b) return false;
  for (const [key, value] of a) if (b.get(key) !== value && keys.has(key)) return false;
  for (const key of b.keys()) if (!a.has(key) && keys.has(key)) return false;
  return true;
}
function editedPeers({ base, head }) {
  const { mentions, outside } = base.roster;
  const isSame = (a, b) => a.role === b.role && sameOn(mentions.podKeys, a.labels, b.labels) && sameOn(mentions.namespaceKeys, a.namespaceLabels, b.namespaceLabels) && equal(a.addresses, b.addresses) && (!mentions.usesPortNames || portNamesKey(a.ports) === portNamesKey(b.ports));
  const edited = [];
  for (let peer = 0; peer < at(outside, 0); peer++) {
    const [before, after] = [base.endpoint(peer), head.endpoint(peer)];
    if (!before || !after || !isSame(before, after)) extend(edited, peer);
  }
  return edited;
}

// src/analysis/diff/probe.ts
var ENDS = ["subject", "peer"];
function endpointAt(network, end) {
  return typeof end === "number" ? network.endpoint(end) : HypotheticalPod.matching(end, network.namespaces);
}
function differs({ base, head }, { direction, subject, peer }) {
  const [before, after] = [base, head].map((network) => {
    const [own, other] = [endpointAt(network, subject), endpointAt(network, peer)];
    return own && other && network.decider.side(own, direction, other);
  });
  return before !== after;
}

// src/analysis/diff/real-changes.ts
function exampleOf(network, endpoint) {
  return endpoint instanceof HypotheticalPod ? endpoint.example(network.namespaces) : endpoint;
}
function withExamples(network) {
  return network.withEndpoints((endpoint) => exampleOf(network, endpoint));
}
function undecidedTerm(facts, { terms }) {
  return "terms" in facts ? terms.find((term2) => !impliesTerm(facts, term2)) : void 0;
}
function casesOf(network, probe, end) {
  const [own, vague, subject] = [probe[end], endpointAt(network, probe[end]), endpointAt(network, probe.subject)];
  if (typeof own === "number" || !vague || !subject) return void 0;
  const sample = exampleOf(network, vague);
  for (const clause of network.decider.rulebooks[probe.direction].inNamespace(exampleOf(network, subject).namespace)) {
    for (const leaf of leavesOf(end === "subject" ? clause.subject : clause.peers)) {
      if (leaf.kind !== "labelled" || !matches(leaf, sample)) continue;
      const ofNamespace = undecidedTerm(vague.namespaceLabels, leaf.selector.namespaces);
      const term2 = ofNamespace ?? undecidedTerm(vague.labels, leaf.selector.pods);
      if (!term2) continue;
      const halves = [selector([term2]), selector([negate(term2)])];
      return halves.flatMap(
        (half) => intersectSelectors(own, ofNamespace ? podSelector(half, EVERYTHING) : podSelector(EVERYTHING, half)) ?? []
      );
    }
  }
  return void 0;
}
function isReal(sides, probe, budget) {
  if (!differs(sides, probe)) return false;
  if (!budget.spend()) return true;
  for (const end of ENDS) {
    const cases = casesOf(sides.base, probe, end) ?? casesOf(sides.head, probe, end);
    if (cases) return cases.some((narrower) => isReal(sides, { ...probe, [end]: narrower }, budget));
  }
  return true;
}
var MOST_PROBES2 = 2e4;
function realChanges(sides, direction, blocks) {
  const { roster } = sides.base;
  const isExact = roster.mentions.leaves.every(
    (leaf) => leaf.kind !== "labelled" || [...leaf.selector.namespaces.terms, ...leaf.selector.pods.terms].every(isPlain)
  );
  if (isExact || blocks.length === 0) return blocks;
  const examples = { base: withExamples(sides.base), head: withExamples(sides.head) };
  const window = unionAll(blocks.map(({ peers }) => peers));
  const views = deltaViews(examples, direction, unionAll(blocks.map(({ subjects }) => subjects)), window);
  const doubtful = /* @__PURE__ */ new Map();
  for (const { subjects, peers } of blocksOf(views, window, (value) => !isChange(value))) {
    for (const subject of members(subjects)) append(doubtful, subject, peers);
  }
  const budget = new Budget(MOST_PROBES2);
  const endOf = (peer) => has(roster.hypothetical, peer) ? roster.selectorOf(peer) : peer;
  return blocks.flatMap((block) => {
    const trimmed = members(block.subjects).flatMap((subject) => {
      const suspects = unionAll(
        (doubtful.get(subject) ?? []).map((peers) => intersect(peers, block.peers))
      );
      const unreal = (budget.exhausted ? [] : members(suspects)).filter(
        (peer) => !isReal(sides, { direction, subject: endOf(subject), peer: endOf(peer) }, budget)
      );
      if (unreal.length === 0) return [];
      return [
        {
          ...block,
          subjects: range(subject),
          peers: subtract(block.peers, fromAscending(unreal))
        }
      ];
    });
    const whole2 = subtract(block.subjects, unionAll(trimmed.map(({ subjects }) => subjects)));
    return [{ ...block, subjects: whole2 }, ...trimmed].filter(
      ({ subjects, peers }) => subjects.length > 0 && peers.length > 0
    );
  });
}

// src/analysis/diff/exposure-changes.ts
function declaredAs({ base, head }, peer) {
  const selector2 = base.roster.selectorOf(peer);
  return union(workloadsMatching(base, selector2), workloadsMatching(head, selector2));
}
function asOn({ base, head }, workload, value) {
  const [before, after] = [base, head].map((network, side) => {
    const endpoint = network.endpoint(workload);
    const traffic = side === 0 ? value.before : value.after;
    return endpoint ? network.decider.shown(arrivingAt(endpoint, traffic)) : traffic;
  });
  return before && after ? delta(before, after) : value;
}
function beyondEntireCluster({ sides }, block) {
  const { entireCluster, representatives } = sides.base.roster;
  if (!has(block.peers, entireCluster)) return block;
  return {
    ...block,
    peers: union(subtract(block.peers, representatives), range(entireCluster))
  };
}
function beyondConnections({ sides, direction, connections }, blocks) {
  if (blocks.length === 0) return [];
  const { roster } = sides.base;
  const inside = restricted(connections, roster.workloads, roster.workloads);
  const index = new BlockIndex(direction === "egress" ? inside : inside.map(transposed));
  const instances = /* @__PURE__ */ new Map();
  const instancesOf = (peer) => remember(instances, peer, () => {
    const { terms } = roster.selectorOf(peer).pods;
    return terms.length > 0 && terms.every(isPlain) ? declaredAs(sides, peer) : [];
  });
  const shows = (connection, value, workloads) => {
    const common = intersect(connection.peers, workloads);
    if (connection.value === value) return common.length > 0;
    const hasNames = direction === "egress" && (value.before.hasPortNames || value.after.hasPortNames);
    return hasNames && members(common).some((workload) => asOn(sides, workload, value) === connection.value);
  };
  return blocks.flatMap((block) => {
    const repeats = members(block.peers).flatMap((peer) => {
      const workloads = instancesOf(peer);
      const near = workloads.length > 0 ? [...index.near(block.subjects, workloads)] : [];
      const shown = near.filter((connection) => shows(connection, block.value, workloads));
      if (shown.length === 0) return [];
      const subjects = subtract(
        block.subjects,
        unionAll(shown.map((connection) => connection.subjects))
      );
      return [{ subjects, peers: range(peer), value: block.value }];
    });
    const peers = subtract(block.peers, unionAll(repeats.map((repeat) => repeat.peers)));
    return [{ ...block, peers }, ...repeats];
  });
}
function beyondWorkloads({ sides, direction, own }, block, counted) {
  const { base, head } = sides;
  return members(block.subjects).map((standIn) => {
    let { peers } = block;
    for (const workload of members(intersect(declaredAs(sides, standIn), counted))) {
      const view = own.get(workload);
      if (peers.length === 0) break;
      if (!view) continue;
      const wanted = direction === "ingress" ? asOn(sides, workload, block.value) : block.value;
      const [atBase, atHead] = [base.endpoint(workload), head.endpoint(workload)];
      for (const [{ before, after }, same] of partition(view, base.roster.size)) {
        if ((!atBase || before === wanted.before) && (!atHead || after === wanted.after))
          peers = subtract(peers, same);
      }
    }
    return { ...block, subjects: range(standIn), peers };
  });
}
function exposureChanges(inputs) {
  const drafts = inputs.map((input) => {
    const { roster } = input.sides.base;
    const { workloads, standIns, representatives } = roster;
    const peers = union(representatives, subtract(connectable(roster, input.direction), workloads));
    const all = blocksOf(input.own, peers, isChange).map((block) => withoutOrdinaryRemotes(roster, block));
    const candidates = [...restricted(all, workloads, representatives), ...restricted(all, standIns, peers)];
    const real = realChanges(input.sides, input.direction, candidates).map(
      (block) => beyondEntireCluster(input, block)
    );
    const ofWorkloads = beyondConnections(input, restricted(real, workloads, representatives));
    return {
      input,
      ofWorkloads: restricted(ofWorkloads, workloads, peers),
      ofStandIns: restricted(real, standIns, peers)
    };
  });
  const counted = unionAll([
    ...drafts.flatMap(({ ofWorkloads }) => ofWorkloads.map(({ subjects }) => subjects)),
    ...(inputs[0]?.connections ?? []).flatMap(({ subjects, peers }) => [subjects, peers])
  ]);
  return drafts.map(({ input, ofWorkloads, ofStandIns }) => {
    const remaining = ofStandIns.flatMap((block) => beyondWorkloads(input, block, counted));
    return [...merged(ofWorkloads), ...merged(remaining.filter(({ peers }) => peers.length > 0))];
  });
}

// src/analysis/diff/intersections.ts
function overlap({ base, head }, end, other) {
  const both = intersectSelectors(end, other);
  const name = both && namespaceOf(both);
  if (!both || name === void 0) return both;
  const labels = [base, head].flatMap(({ namespaces }) => namespaces.get(name) ?? []);
  const fits = [end, other].every(({ namespaces }) => labels.some((own) => satisfies(own, namespaces)));
  if (fits) return podSelector(inNamespace(name), both.pods);
  return [base, head].every(({ world }) => world.namespaces.get(name)?.manifest) ? void 0 : both;
}
function narrowed(sides, end, match) {
  if (typeof end === "number") {
    const endpoints = [sides.base.endpoint(end), sides.head.endpoint(end)];
    return endpoints.some((endpoint) => endpoint && matches(match, endpoint)) ? [end] : [];
  }
  return podSelectorsOf(match).flatMap((selector2) => overlap(sides, end, selector2) ?? []);
}
var MOST_PASSES = 3;
function couldDecideWith(chosen, candidate) {
  const alike = chosen.filter(({ action, tier }) => action === candidate.action && tier.layer === candidate.tier.layer);
  if (candidate.action === "pass") return alike.length < MOST_PASSES;
  return alike.length === 0 && (candidate.action === "allow" || candidate.tier.layer === chosen[0]?.tier.layer);
}
function idOf(end) {
  return typeof end === "number" ? end : end.id;
}
function searchFrom(sides, { clause, ...start }, budget) {
  if (isReal(sides, start, budget)) return start;
  const home = endpointAt(sides.head, start.subject)?.namespace;
  const nearby = [sides.base, sides.head].flatMap(({ decider }) => {
    const rulebook = decider.rulebooks[start.direction];
    return home === void 0 ? rulebook.clauses : rulebook.inNamespace(home);
  });
  const candidates = uniqueBy(
    nearby.filter((other) => couldDecideWith([clause], other)),
    ({ tier, action, traffic, subject, peers }) => `${tier.layer} ${action} ${traffic.id} ${subject.id} ${peers.id}`
  );
  const search = (probe, chosen, traffic, first) => {
    for (const [offset, candidate] of candidates.slice(first).entries()) {
      const common = intersect2(traffic, candidate.traffic);
      if (common === NONE || !couldDecideWith(chosen, candidate)) continue;
      for (const subject of narrowed(sides, probe.subject, candidate.subject)) {
        for (const peer of narrowed(sides, probe.peer, candidate.peers)) {
          if (idOf(subject) === idOf(probe.subject) && idOf(peer) === idOf(probe.peer)) continue;
          if (!budget.spend()) return void 0;
          const next = { ...probe, subject, peer };
          const found = isReal(sides, next, budget) ? next : search(next, [...chosen, candidate], common, first + offset + 1);
          if (found) return found;
        }
      }
    }
    return void 0;
  };
  return search(start, [clause], clause.traffic, 0);
}

// src/analysis/diff/hidden-changes.ts
var MOST_PROBES3 = 2e5;
function clausesOf({ base, head }) {
  return DIRECTIONS.flatMap((direction) => [base, head].flatMap(({ decider }) => decider.rulebooks[direction].clauses));
}
function otherPeers({ base }) {
  const { outside, remote, mentions } = base.roster;
  const signatures = new Map(members(outside).map((peer) => [peer, ""]));
  for (const [index, leaf] of mentions.leaves.entries()) {
    if (leaf.kind !== "addresses") continue;
    const ranges = members(intersect(base.select(leaf), outside));
    for (const peer of ranges) signatures.set(peer, `${signatures.get(peer)} ${index}`);
  }
  return [...uniqueBy(signatures.keys(), (peer) => signatures.get(peer)), ...members(remote).slice(1)];
}
function leadsOf(sides, clause, subjects, peers) {
  const narrowedPeers = peers.flatMap((peer) => narrowed(sides, peer, clause.peers));
  return subjects.flatMap((subject) => narrowed(sides, subject, clause.subject)).flatMap((subject) => narrowedPeers.map((peer) => ({ direction: clause.direction, subject, peer, clause })));
}
function leadsOfEdited(sides, end, anyone, notices) {
  return clausesOf(sides).flatMap((clause) => [
    ...notices(clause.subject, clause) ? leadsOf(sides, clause, [end], anyone) : [],
    ...notices(clause.peers, clause) ? leadsOf(sides, clause, [ENTIRE_CLUSTER], [end]) : []
  ]);
}
function noticesWorkload(before, after) {
  const hasOtherPorts = portNamesKey(before.ports) !== portNamesKey(after.ports);
  return (match, { traffic }) => matches(match, before) ? !matches(match, after) || hasOtherPorts && traffic.hasPortNames : matches(match, after);
}
function noticesNamespace(before, after) {
  return (match) => leavesOf(match).flatMap(podSelectorsOf).some(({ namespaces }) => satisfies(before, namespaces) !== satisfies(after, namespaces));
}
function* silentEdits(sides, clauses, peers, shown) {
  const { base, head } = sides;
  const { roster } = base;
  let everyKind;
  const anyone = () => {
    everyKind ??= [ENTIRE_CLUSTER, ...otherPeers(sides)];
    return everyKind;
  };
  const isShown = (match) => [base, head].some((network) => overlaps(network.select(match), shown));
  for (const group of groupBy(clauses, ({ policy }) => policyId(policy)).values()) {
    if (!group.some(({ subject }) => isShown(subject)))
      yield group.flatMap((clause) => leadsOf(sides, clause, [ENTIRE_CLUSTER], anyone()));
  }
  for (const workload of members(subtract(intersect(peers, roster.workloads), shown))) {
    const [before, after] = [base.endpoint(workload), head.endpoint(workload)];
    if (before && after) yield leadsOfEdited(sides, workload, anyone(), noticesWorkload(before, after));
  }
  const busy = new Set(
    members(subtract(shown, roster.outside)).map((peer) => (head.endpoint(peer) ?? base.endpoint(peer))?.namespace)
  );
  for (const [name, before] of base.namespaces) {
    const after = head.namespaces.get(name) ?? before;
    if (busy.has(name) || sameOn(roster.mentions.namespaceKeys, before, after)) continue;
    yield leadsOfEdited(sides, podSelector(inNamespace(name), EVERYTHING), anyone(), noticesNamespace(before, after));
  }
}
function hiddenChanges(sides, clauses, peers, shown) {
  const budget = new Budget(MOST_PROBES3);
  const probes = [];
  for (const leads of silentEdits(sides, clauses, peers, shown)) {
    for (const lead of leads) {
      const found = searchFrom(sides, lead, budget);
      if (!found) continue;
      probes.push(found);
      break;
    }
    if (budget.exhausted) break;
  }
  return { probes, exhaustive: !budget.exhausted };
}

// src/analysis/diff/own-side.ts
function ownSide(sides, direction, clauses, editedPeers2) {
  const { roster } = sides.base;
  const selectedBy = (part) => unionAll([
    ...new Set(clauses.flatMap((clause) => [sides.base.select(clause[part]), sides.head.select(clause[part])]))
  ]);
  const subjects = union(roster.workloads, roster.standIns);
  const everyone = subtract(
    range(0, roster.size - 1),
    subtract(roster.hypothetical, roster.representatives)
  );
  const yardsticks = union(range(roster.entireCluster), range(roster.elsewhere));
  const windowOn = (peers) => {
    const window = intersect(peers, everyone);
    return window.length > 0 ? union(coarsened(window), yardsticks) : window;
  };
  const edited = intersect(subjects, editedPeers2);
  const governed = subtract(intersect(subjects, selectedBy("subject")), edited);
  const rest = subtract(subjects, union(edited, governed));
  return new Map([
    ...deltaViews(sides, direction, edited, coarsened(everyone)),
    ...deltaViews(sides, direction, governed, windowOn(union(selectedBy("peers"), editedPeers2))),
    ...deltaViews(sides, direction, rest, windowOn(editedPeers2))
  ]);
}

// src/analysis/diff/comparison.ts
function compareWith(worlds, hidden) {
  const selectors = (ends) => ends.filter((end) => typeof end !== "number");
  const standIns = selectors(hidden.map(({ subject }) => subject));
  const [base, head] = Network.of(worlds, { standIns, representatives: selectors(hidden.map(({ peer }) => peer)) });
  const sides = { base, head };
  const { roster } = base;
  const peers = editedPeers(sides);
  const clauses = { ingress: editedClauses(sides, "ingress"), egress: editedClauses(sides, "egress") };
  const own = {
    ingress: ownSide(sides, "ingress", clauses.ingress, peers),
    egress: ownSide(sides, "egress", clauses.egress, peers)
  };
  const connections = connectionChanges(sides, own);
  const exposure = exposureChanges(
    DIRECTIONS.map((direction) => ({ sides, direction, own: own[direction], connections }))
  );
  const relabelled = intersect(
    roster.workloads,
    unionAll(hidden.map(({ peer }) => typeof peer === "number" ? range(peer) : []))
  );
  const towardsRelabelled = (direction) => merged(
    realChanges(
      sides,
      direction,
      restricted(blocksOf(own[direction], relabelled, isChange), roster.standIns, relabelled)
    )
  );
  return {
    ...sides,
    editedClauses: [...clauses.ingress, ...clauses.egress],
    editedPeers: peers,
    connections,
    exposure: DIRECTIONS.flatMap(
      (direction, index) => [...exposure[index] ?? [], ...relabelled.length > 0 ? towardsRelabelled(direction) : []].map((block) => ({
        ...block,
        direction
      }))
    ),
    exhaustive: true
  };
}
function compareWorlds(base, head) {
  const first = compareWith([base, head], []);
  const shown = unionAll([
    ...first.exposure.map(({ subjects }) => subjects),
    ...first.connections.flatMap(({ subjects, peers }) => [subjects, peers])
  ]);
  const { probes, exhaustive } = hiddenChanges(first, first.editedClauses, first.editedPeers, shown);
  return { ...probes.length > 0 ? compareWith([base, head], probes) : first, exhaustive };
}

// src/analysis/diff/edited-policies.ts
import { isDeepStrictEqual as isDeepStrictEqual5 } from "node:util";
function editedPolicies(base, head) {
  const before = new Map(base.policies.map((policy) => [policyId(policy), policy]));
  const edited = [];
  for (const policy of uniqueBy(head.policies, ({ manifest }) => manifest)) {
    const id = policyId(policy);
    const [was, is] = [before.get(id)?.manifest.value, policy.manifest.value];
    if (was !== is && (!was || !isDeepStrictEqual5(was.spec, is.spec))) edited.push(policy);
    before.delete(id);
  }
  return [...new Set([...edited, ...before.values()].map(describePolicy))].sort();
}

// src/analysis/diff/host-network.ts
function hostNetworkNotices(base, head) {
  const onHost = head.workloads.filter(({ pods }) => pods[0]?.role === "host-network");
  if (onHost.length === 0) return [];
  const before = new Map(base.workloads.map(({ name, pods }) => [name, pods[0]]));
  const isIsolated = (pod) => head.policies.some(({ isolates, subject }) => isolates.length > 0 && matches(subject, pod));
  return onHost.flatMap(({ name, pods: [pod] }) => {
    if (!pod || before.get(name)?.role !== "pod" || !isIsolated(pod)) return [];
    const origin = { ...pod.template, path: [...pod.template.path, "spec", "hostNetwork"] };
    const message = `${name} now uses its node's network, where most network plugins do not enforce NetworkPolicy. The counts assume that yours does. Check that, or remove hostNetwork.`;
    return [noticeAt(origin, "warning", "host-network", message)];
  });
}

// src/analysis/causes/classify.ts
function classify(within2, items, peersOf) {
  const sets = Array.from(items, (item) => ({ item, peers: intersect(peersOf(item), within2) }));
  const cuts = Int32Array.from(/* @__PURE__ */ new Set([...within2, ...sets.flatMap(({ peers }) => peers)])).sort();
  const eachStep = (peers, visit) => {
    for (const [start, end] of runs(peers)) {
      for (let step = rank(cuts, start) - 1; at(cuts, step) < end; step++) visit(step);
    }
  };
  const chains = Array.from(cuts, () => void 0);
  for (const { item, peers } of sets) {
    const longer = /* @__PURE__ */ new Map();
    eachStep(peers, (step) => {
      chains[step] = remember(longer, chains[step], () => ({ last: item, earlier: chains[step] }));
    });
  }
  const classes = /* @__PURE__ */ new Map();
  eachStep(within2, (step) => {
    const peers = remember(classes, chains[step], () => []);
    extend(peers, at(cuts, step), at(cuts, step + 1));
  });
  return Array.from(classes, ([chain, peers]) => {
    const members2 = [];
    for (let link = chain; link; link = link.earlier) members2.push(link.last);
    return { peers, items: members2.reverse() };
  });
}

// src/analysis/causes/peer-groups.ts
var PeerGroups = class {
  constructor(comparison, endpoint) {
    this.comparison = comparison;
    this.endpoint = endpoint;
  }
  comparison;
  endpoint;
  byPortName = /* @__PURE__ */ new Map();
  distinctions = /* @__PURE__ */ new Map();
  byFacts;
  groups(peers, end, governing) {
    if (size(peers) === 1) return [peers];
    const known = remember(this.distinctions, governing, () => /* @__PURE__ */ new Map());
    const sets = remember(known, end, () => this.setsThatMatter(end, governing));
    return classify(peers, sets, (set) => set).map((group) => group.peers);
  }
  setsThatMatter(end, { direction, clauses, edited }) {
    const variants = [...new Set(edited.map(({ change }) => change))].flatMap((change) => change.variants);
    const rules = [
      ...SIDES.flatMap((side) => clauses[side]),
      ...variants.flatMap((policy) => policy.rules.filter((rule) => rule.direction === direction))
    ];
    const tested = end === endsOf(direction)[0] ? [...rules, ...variants].flatMap(({ subject }) => subject ?? []) : rules.map(({ peers }) => peers);
    const leaves = uniqueBy(uniqueBy(tested, ({ id }) => id).flatMap(leavesOf), ({ id }) => id);
    const portNames = new Set(end === "destination" ? rules.flatMap(({ traffic }) => portNamesIn(traffic)) : []);
    this.byFacts ??= this.grouped(this.comparison.editedPeers, ({ facts }) => facts.map(factId).join());
    return [
      ...leaves.flatMap((leaf) => SIDES.map((side) => this.comparison[side].select(leaf))),
      ...this.byFacts,
      ...[...portNames].flatMap((name) => this.byMeaningOf(name))
    ];
  }
  byMeaningOf(key) {
    return remember(
      this.byPortName,
      key,
      () => this.grouped(this.comparison.base.roster.workloads, (pod) => JSON.stringify(pod.valueOf({ kind: "port", key })))
    );
  }
  grouped(peers, keyOf2) {
    const groups = groupBy(members(peers), (peer) => keyOf2(this.endpoint(peer)));
    return Array.from(groups.values(), fromAscending);
  }
};

// src/analysis/causes/block-tracer.ts
function reasonId(reason) {
  if ("fact" in reason) return `${reason.end} ${factId(reason.fact)}`;
  return `${reason.edit.id} ${reason.wording?.summary} ${reason.wording?.detail}`;
}
var BlockTracer = class {
  constructor(tracer) {
    this.tracer = tracer;
    this.peerGroups = new PeerGroups(tracer.comparison, (peer) => this.endpoint(peer));
  }
  tracer;
  endpoints = /* @__PURE__ */ new Map();
  interned = /* @__PURE__ */ new Map();
  peerGroups;
  versionsOf(peer) {
    return onEachSide((side) => this.tracer.comparison[side].endpoint(peer));
  }
  intern(reasons) {
    const ids = [...new Set(reasons.map(reasonId))].sort();
    return remember(this.interned, ids.join("\n"), () => reasons);
  }
  /** For each block, its parts by what the subjects' own side has to do with the change. */
  reasonsFor(direction, blocks) {
    const edit = this.tracer.soleEdit();
    if (edit) return blocks.map((block) => [{ ...block, value: this.intern([{ edit }]) }]);
    const { head, editedClauses: editedClauses2, editedPeers: editedPeers2 } = this.tracer.comparison;
    const matches2 = editedClauses2.filter((clause) => clause.direction === direction).map(({ subject }) => subject);
    const selections = new Set(
      SIDES.flatMap((side) => matches2.map((match) => this.tracer.comparison[side].select(match)))
    );
    const touched = unionAll([editedPeers2, ...selections]);
    const involved = blocks.map(({ subjects, peers }) => {
      if (![subjects, peers].every((end) => overlaps(end, head.present))) return [];
      return overlaps(peers, editedPeers2) ? subjects : intersect(subjects, touched);
    });
    const rulesOf = this.rulesBySubject(direction, unionAll(involved));
    return blocks.map((block, index) => {
      const groups = groupBy(members(at(involved, index)), (peer) => rulesOf.get(peer));
      const traced = [...groups].flatMap(
        ([governing, members2]) => this.traceGroups(governing, { ...block, subjects: fromAscending(members2) })
      );
      const subjects = subtract(block.subjects, at(involved, index));
      return merged(subjects.length > 0 ? [...traced, { ...block, subjects, value: this.intern([]) }] : traced);
    });
  }
  endpoint(peer) {
    return remember(this.endpoints, peer, () => this.tracer.endpoint(this.versionsOf(peer)));
  }
  rulesBySubject(direction, subjects) {
    const { comparison } = this.tracer;
    const namespaces = new Set(members(subjects).map((peer) => this.endpoint(peer).head.namespace));
    const candidates = SIDES.flatMap(
      (side) => comparison[side].decider.rulebooks[direction].inNamespaces(namespaces).map((clause) => ({ side, clause }))
    );
    const classes = classify(subjects, groupBy(candidates, ({ clause }) => clause.subject.id).values(), (group) => {
      const { subject } = at(group, 0).clause;
      return union(comparison.base.select(subject), comparison.head.select(subject));
    });
    const rulesOf = /* @__PURE__ */ new Map();
    for (const { peers, items } of classes) {
      const all = items.flat().sort((a, b) => a.clause.position - b.clause.position);
      const clauses = onEachSide((side) => all.filter((entry) => entry.side === side).map(({ clause }) => clause));
      const governing = this.tracer.governing(direction, clauses);
      for (const peer of members(peers)) rulesOf.set(peer, governing);
    }
    return rulesOf;
  }
  traceGroups(governing, block) {
    const [subjectEnd, peerEnd] = endsOf(governing.direction);
    const { decider, roster } = this.tracer.comparison.head;
    const peerGroups = this.peerGroups.groups(block.peers, peerEnd, governing);
    return this.peerGroups.groups(block.subjects, subjectEnd, governing).flatMap(
      (subjects) => peerGroups.flatMap((peers) => {
        const [subject, peer] = [at(subjects, 0), at(peers, 0)];
        if (has(roster.workloads, subject) && pairCount({ ...block, subjects, peers }) === 0) return [];
        const pair = { [subjectEnd]: this.endpoint(subject), [peerEnd]: this.endpoint(peer) };
        return [{ subjects, peers, value: this.intern(trace(governing, pair, block.value, decider)) }];
      })
    );
  }
};

// src/analysis/causes/split.ts
var MOST_PIECES = 200;
var MOST_PIECES_FOR_LIKE_EDITS = 12;
var MOST_CAUSES = 50;
var SIDE_OF = { source: "subjects", destination: "peers" };
var Splitter = class {
  tracer;
  blocks;
  lasting;
  constructor(comparison) {
    this.tracer = Tracer.of(comparison);
    this.blocks = new BlockTracer(this.tracer);
    this.lasting = intersect(comparison.base.present, comparison.head.present);
  }
  /** The pieces of each block. No end of a block may mix workloads that came or went with others. */
  connections(blocks) {
    const egress = this.blocks.reasonsFor("egress", blocks);
    const ingress = this.blocks.reasonsFor("ingress", blocks.map(transposed));
    return blocks.map((block, index) => {
      const parts = this.overlaid(block, at(egress, index), at(ingress, index));
      return this.pieces(block, parts, (piece) => pairCount(piece) > 0);
    });
  }
  exposure(blocks) {
    const pieces = /* @__PURE__ */ new Map();
    for (const direction of DIRECTIONS) {
      const own = blocks.filter((block) => block.direction === direction);
      const turned = (block) => direction === "egress" ? block : transposed(block);
      for (const [index, parts] of this.blocks.reasonsFor(direction, own).entries()) {
        const block = at(own, index);
        pieces.set(block, this.pieces(turned(block), parts.map(turned), () => true).map(turned));
      }
    }
    return blocks.map((block) => pieces.get(block) ?? []);
  }
  overlaid(block, egress, ingress) {
    const both = (a, b) => this.blocks.intern([...a, ...b]);
    if (egress.length === 1 && ingress.length === 1)
      return [{ ...block, value: both(at(egress, 0).value, at(ingress, 0).value) }];
    const isTooMany = egress.length * ingress.length > MOST_PIECES ** 2;
    return isTooMany ? [...egress, ...ingress.map(transposed)] : merged(joined(egress, ingress, both));
  }
  pieces(block, parts, holdsPairs) {
    const presence = ["source", "destination"].filter((end) => !overlaps(block[SIDE_OF[end]], this.lasting)).map((end) => ({ end, fact: PRESENCE }));
    const complete = parts.map((part) => ({ ...part, value: [...presence, ...part.value] }));
    if (complete.length > MOST_PIECES) {
      const causes = complete.slice(0, MOST_CAUSES).flatMap((part) => this.cite(part));
      return [{ ...block, value: inOrder(causes).slice(0, MOST_CAUSES) }];
    }
    const lists = /* @__PURE__ */ new Map();
    const pieces = complete.flatMap((part) => this.byHolder(part)).map((part) => ({ ...part, value: this.cite(part) }));
    const shared = pieces.filter(holdsPairs).map((piece) => ({ ...piece, value: remember(lists, JSON.stringify(piece.value), () => piece.value) }));
    return lists.size === 1 ? [{ ...block, value: at(shared, 0).value }] : merged(shared);
  }
  /** The peers at one end, grouped by who holds the facts that changed there. */
  holders(part, end, facts) {
    const keyOf2 = (peer) => facts.map(({ fact }) => holderOf(fact, this.blocks.versionsOf(peer))).join();
    return [...groupBy(members(part[SIDE_OF[end]]), keyOf2).values()];
  }
  /** The same edit to several workloads is a cause for each, and concerns only that one's pairs. */
  byHolder(part) {
    const groupsAt = (end) => {
      const facts = part.value.flatMap((reason) => "fact" in reason && reason.end === end ? [reason] : []);
      return facts.length === 0 ? [part[SIDE_OF[end]]] : this.holders(part, end, facts).map(fromAscending);
    };
    const [sources, destinations2] = [groupsAt("source"), groupsAt("destination")];
    if (sources.length * destinations2.length > MOST_PIECES_FOR_LIKE_EDITS) return [part];
    return sources.flatMap((subjects) => destinations2.map((peers) => ({ ...part, subjects, peers })));
  }
  cite(part) {
    const causes = part.value.flatMap((reason) => {
      if ("edit" in reason) return [this.tracer.cite(reason.edit, reason.wording)];
      const first = this.holders(part, reason.end, [reason]).slice(0, MOST_CAUSES);
      return first.flatMap((peers) => this.tracer.citeFact(reason.fact, this.blocks.versionsOf(at(peers, 0))));
    });
    return inOrder(causes);
  }
};

// src/analysis/diff/rows.ts
function apart({ base, head }, blocks) {
  const staying = intersect(base.present, head.present);
  const groups = [staying, subtract(head.present, staying), subtract(base.present, staying)];
  const parts = groups.filter((group) => group.length > 0);
  return parts.flatMap(
    (subjects) => parts.flatMap(
      (peers) => blocks.flatMap((block) => restricted([block], subjects, peers).map((part) => ({ ...block, ...part })))
    )
  );
}
function workloadPeers({ head }, peers) {
  return members(intersect(peers, head.roster.workloads)).flatMap((peer) => {
    const pod = head.endpoint(peer);
    if (!pod || "terms" in pod.labels) return [];
    const labels = withLabels([...pod.labels].filter(([key]) => head.roster.mentions.podKeys.has(key)));
    return [{ kind: "workload", name: pod.name, selector: podSelector(inNamespace(pod.namespace ?? ""), labels) }];
  });
}
function changeRows(comparison) {
  const { base, connections } = comparison;
  const blocks = apart(comparison, connections).filter((block) => pairCount(block) > 0);
  if (blocks.length === 0) return [];
  return new Splitter(comparison).connections(blocks).flatMap((pieces, index) => {
    const { value } = at(blocks, index);
    return pieces.map(({ subjects, peers, value: causes }) => ({
      type: changeType(value),
      from: base.roster.namesOf(subjects),
      to: base.roster.namesOf(peers),
      ...value,
      causes
    }));
  });
}
function exposureRows(comparison, naming) {
  const { base } = comparison;
  const exposure = apart(comparison, comparison.exposure);
  if (exposure.length === 0) return [];
  return new Splitter(comparison).exposure(exposure).flatMap((pieces, index) => {
    const { direction, value } = at(exposure, index);
    return pieces.map(({ subjects, peers, value: causes }) => ({
      workloads: base.roster.namesOf(subjects),
      direction,
      peers: [...naming.exposurePeers(peers), ...workloadPeers(comparison, peers)],
      ...value,
      causes
    }));
  });
}

// src/analysis/diff/diff.ts
var SEARCH_CUT_SHORT = {
  level: "out-of-sight",
  code: "search-cut-short",
  message: "An edit changes nothing for the declared workloads, and too many selectors overlap to rule out a change for pods that match several. Review the edited policies by hand."
};
function countsOf({ base, connections, exposure }, routed) {
  const counts = { added: 0, removed: 0, changed: 0, exposure: 0 };
  for (const block of connections) counts[changeType(block.value)] += unitsIn(base.roster, block);
  for (const { value } of routed) counts[changeType(value)]++;
  for (const block of exposure) {
    const subjects = size(block.subjects);
    const named = size(subtract(block.peers, base.roster.outside));
    counts.exposure += subjects * (named + Number(overlaps(block.peers, base.roster.outside)));
  }
  return counts;
}
function editOf2(base, head) {
  const comparison = compareWorlds(base, head);
  return { ...comparison, routes: compareRoutes(comparison) };
}
function diffWorlds(baseWorld, headWorld, focus) {
  const whole2 = editOf2(baseWorld, headWorld);
  const edit = focus?.traffic ? editOf2(withinTraffic(baseWorld, focus), withinTraffic(headWorld, focus)) : whole2;
  const { base, head, routes } = edit;
  const lens = lensOf([base, head], focus);
  const shown = {
    ...edit,
    connections: connectionsIn(lens, edit.connections),
    exposure: exposureIn(lens, edit.exposure)
  };
  const routed = routes.changes.filter(({ source, backend }) => showsPair(lens, source.peer, backend));
  const assumed = routed.filter(({ source }) => source.peer === void 0);
  const declared = routed.filter(({ source }) => source.peer !== void 0);
  const naming = new Naming([base, head]);
  const only = (own, other) => base.roster.namesOf(subtract(own.present, other.present));
  return {
    ...naming.overview(shown.exposure.map(({ subjects }) => subjects)),
    counts: countsOf(shown, assumed),
    changes: [...changeRows(shown), ...routeRows(shown, routes, assumed)],
    routeChanges: routeRows(shown, routes, declared),
    exposureChanges: exposureRows(shown, naming),
    arrived: only(head, base),
    departed: only(base, head),
    // Out of focus an edit may well have an effect, so a report must not call it one that has none.
    editedPolicies: focus ? [] : editedPolicies(baseWorld, headWorld),
    findings: findingsOf(new Scene(whole2.head, whole2), edit === whole2 ? lens : lensOf([whole2.base, whole2.head], focus)),
    notices: [...edit.exhaustive ? [] : [SEARCH_CUT_SHORT], ...hostNetworkNotices(baseWorld, headWorld)]
  };
}

// src/review/review.ts
var NO_CLUSTER = { manifests: [], notices: [], roots: [] };
var NOTHING_FOUND = {
  level: "warning",
  code: "no-manifests",
  message: "No workloads and no policies were found. Check the paths and exclusions."
};
var NARROWED = {
  level: "info",
  code: "narrowed",
  message: "The rows, counts and findings are narrowed by focus, direction or port. Everything else is left out."
};
function withNoticesOf(cluster, world) {
  return { ...world, notices: [...cluster.notices, ...world.notices] };
}
function worldOf(cluster, settings) {
  return withNoticesOf(cluster, buildWorld(cluster.manifests, settings));
}
function worldsOf(base, head, settings) {
  const [before, after] = buildWorlds(base.manifests, head.manifests, settings);
  return [withNoticesOf(base, before), withNoticesOf(head, after)];
}
function revisionOf({ label, commit }) {
  return { label, commit };
}
function isEmpty({ manifests, unread }) {
  return manifests.length === unread.length && !unread.some(isAboutConnectivity);
}
function diffCluster({ name, roots }, [before, after], focus) {
  const diff = diffWorlds(before, after, focus);
  const notices = noticesOfBothSides(before.notices, [...after.notices, ...diff.notices]);
  return { ...diff, name, roots, notices, findings: [...diff.findings, ...notModelledFindings(notices)] };
}
function reviewChange(base, head, options) {
  const names = [...new Set([...head.clusters, ...base.clusters].map(({ name }) => name))].sort();
  const named = ({ clusters: clusters2 }, name) => clusters2.find((cluster) => cluster.name === name);
  const { settings, focus } = options;
  const pairs = names.map((name) => {
    const [before, after] = [named(base, name), named(head, name)];
    return {
      cluster: after ?? before ?? NO_CLUSTER,
      worlds: worldsOf(before ?? NO_CLUSTER, after ?? NO_CLUSTER, settings)
    };
  });
  const clusters = pairs.map(({ cluster, worlds }) => diffCluster(cluster, worlds, focus));
  const total = (count) => clusters.reduce((sum, { counts: counts2 }) => sum + counts2[count], 0);
  const counts = {
    added: total("added"),
    removed: total("removed"),
    changed: total("changed"),
    exposure: total("exposure")
  };
  const foundNothing = pairs.every(({ worlds }) => worlds.every(isEmpty));
  const notices = [
    ...clusters.flatMap((cluster) => cluster.notices),
    ...foundNothing ? [NOTHING_FOUND] : [],
    ...focus ? [NARROWED] : []
  ];
  const graded = grade(notices, ({ side }) => side === "head" && !options.allowIncomplete);
  requireMatches(
    focus?.targets ?? [],
    pairs.flatMap(({ worlds }) => worlds)
  );
  return {
    kind: "diff",
    base: revisionOf(base),
    head: revisionOf(head),
    clusters,
    counts,
    ...graded,
    verdict: judge(
      counts,
      clusters.flatMap(({ findings }) => findings),
      options.expectations ?? {}
    )
  };
}
function reviewState(head, parts, options) {
  const worlds = head.clusters.map((cluster) => ({ cluster, world: worldOf(cluster, options.settings) }));
  const clusters = worlds.map(({ cluster: { name, roots }, world }) => ({
    ...audit(world, parts, options.focus),
    name,
    roots
  }));
  const notices = [
    ...worlds.flatMap(({ world }) => world.notices),
    ...worlds.every(({ world }) => isEmpty(world)) ? [NOTHING_FOUND] : [],
    ...options.focus ? [NARROWED] : []
  ];
  const graded = grade(notices, () => !options.allowIncomplete);
  requireMatches(
    options.focus?.targets ?? [],
    worlds.map(({ world }) => world)
  );
  return {
    kind: "audit",
    head: revisionOf(head),
    clusters,
    ...graded,
    verdict: judge(
      void 0,
      clusters.flatMap(({ findings }) => findings ?? []),
      options.expectations ?? {}
    )
  };
}

export {
  exposureOf,
  unprotectedIn,
  Naming,
  ANY_CONTROLLER,
  controllerPeers,
  audit,
  worldOf,
  reviewChange,
  reviewState
};
