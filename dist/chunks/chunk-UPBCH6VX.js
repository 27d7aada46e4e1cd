import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  ANY_CONTROLLER,
  controllerPeers,
  worldOf
} from "./chunk-VHF5QE6P.js";
import {
  Decider,
  HypotheticalPod,
  arrivingAt,
  grade,
  impliedNamespace,
  leavesOf,
  matches,
  originOf
} from "./chunk-6FBIIXR2.js";
import {
  parsePort
} from "./chunk-R2FSKF6X.js";
import {
  describePolicy,
  opposite
} from "./chunk-XCNM6BNB.js";
import {
  spellingsOf
} from "./chunk-2RNAM5DA.js";
import {
  formatAddresses,
  parseAddresses
} from "./chunk-RYJRX4AN.js";
import {
  DOMAIN_SUFFIX,
  bareEndpoint,
  domainEndpoint,
  inNamespace,
  podSelector
} from "./chunk-QPVSDLXF.js";
import {
  abridged,
  boxesOf
} from "./chunk-TO6XC4BG.js";
import {
  ALL,
  NONE,
  PORT,
  PROTOCOL,
  covers2 as covers,
  intersect2 as intersect,
  intersectAll,
  pieces,
  portNamesIn,
  portNamesKey,
  resolvePortNames,
  subtract2 as subtract,
  union2 as union,
  unionAll,
  unionAll2,
  withLabels,
  within
} from "./chunk-LFUZRV4W.js";
import {
  placeOf,
  suggest
} from "./chunk-SAZTILDQ.js";
import {
  UserError
} from "./chunk-RXYQL3BF.js";
import {
  at,
  groupBy,
  sortBy,
  uniqueBy
} from "./chunk-UIFFESXX.js";

// src/analysis/check/peers.ts
var UnknownPeerError = class extends UserError {
  name = "UnknownPeerError";
};
var MOST_SUGGESTIONS = 5;
function single(endpoint) {
  return { name: endpoint.name, endpoints: [endpoint] };
}
function declaredIn({ workloads, nodes }) {
  const members = workloads.flatMap(({ name, pods }) => pods.filter((pod) => pod.name !== name));
  return [workloads.map(({ name, pods }) => ({ name, endpoints: pods })), [...members, ...nodes].map(single)];
}
function standIn(world, text) {
  const [, namespace, labels] = /^([^/{}]+)\/\{(.*)\}$/.exec(text) ?? [];
  if (namespace === void 0 || labels === void 0) return void 0;
  const pairs = /^(any pod)?$/.test(labels) ? [] : labels.split(",").map((pair) => /^ *([^=! ]+)=([^= ]*) *$/.exec(pair));
  if (pairs.includes(null))
    throw new UserError(`${JSON.stringify(text)} is not a pod. Write it like shop/{app=db,tier=x}.`);
  const selector = podSelector(
    inNamespace(namespace),
    withLabels(pairs.map((pair) => [pair?.[1] ?? "", pair?.[2] ?? ""]))
  );
  const home = world.namespaces.get(namespace) ?? impliedNamespace(namespace);
  const known = /* @__PURE__ */ new Map([[namespace, home.labels]]);
  return single(HypotheticalPod.matching(selector, known).example(known));
}
function undeclared(world, text) {
  const addresses = parseAddresses(text);
  if (addresses) return single(bareEndpoint(formatAddresses(addresses).join(), "outside", { addresses }));
  if (text.endsWith(DOMAIN_SUFFIX)) return single(domainEndpoint(text.slice(0, -DOMAIN_SUFFIX.length).toLowerCase()));
  if (text === ANY_CONTROLLER) return { name: text, endpoints: controllerPeers(world) };
  if (!text.startsWith("{")) return standIn(world, text);
  const controller = controllerPeers(world).find(({ name }) => name === text);
  return controller && single(controller);
}
function someOf(names) {
  const more = names.length - MOST_SUGGESTIONS;
  return `${names.slice(0, MOST_SUGGESTIONS).join(", ")}${more > 0 ? ` and ${more} more` : ""}`;
}
function findPeer(world, text) {
  const direct = undeclared(world, text);
  if (direct) return direct;
  for (const peers of declaredIn(world)) {
    const found = peers.filter(({ name }) => name.includes(text) && spellingsOf(name).includes(text));
    if (found.length === 1) return found[0];
    const names = found.map(({ name }) => name).sort();
    if (found.length > 1)
      throw new UserError(`${JSON.stringify(text)} could be ${someOf(names)}. Give more of its name.`);
  }
  return void 0;
}
function closestTo(text, names) {
  const near = suggest(text, new Set(names.flatMap(spellingsOf)));
  const bare = (name) => spellingsOf(name).at(-1) ?? "";
  const misspelt = near.flatMap((spelling) => names.filter((name) => spellingsOf(name).includes(spelling)));
  const misplaced = names.filter((name) => bare(name) === bare(text));
  const partial = text.length < 3 ? [] : names.filter((name) => name.includes(text));
  return [.../* @__PURE__ */ new Set([...misplaced, ...misspelt, ...partial])];
}
function unknownPeer(worlds, text) {
  const peers = worlds.flatMap((world) => [...declaredIn(world).flat(), ...controllerPeers(world)]);
  const meant = closestTo(text, [.../* @__PURE__ */ new Set([ANY_CONTROLLER, ...peers.map(({ name }) => name)])].sort());
  const remedy = /^[\d.:/-]+$/.test(text) ? "Write an address like 203.0.113.7 or 10.0.0.0/8." : meant.length > 0 ? `Did you mean ${someOf(meant)}?` : "Name a workload like shop/web, an address like 203.0.113.7, or a host like example.com[Domain].";
  return new UnknownPeerError(`Nothing in the manifests is named ${JSON.stringify(text)}. ${remedy}`);
}

// src/analysis/check/cases.ts
function rangesOf(addresses, tests) {
  const boundaries = tests.flatMap(leavesOf).flatMap((leaf) => leaf.kind === "addresses" ? leaf.addresses : []);
  const ranges = pieces(addresses, boundaries);
  return ranges.map((range) => bareEndpoint(formatAddresses(range).join(), "outside", { addresses: range }));
}
function casesOf(decider, peer, direction, other) {
  const first = at(peer.endpoints, 0);
  if (peer.endpoints.length === 1 && first.role !== "outside") return [{ names: [peer.name], sample: first }];
  const facing = new Set(other.endpoints.flatMap((endpoint) => decider.governing(endpoint, opposite(direction))));
  const tests = Array.from(facing, ({ peers }) => peers);
  const isOutside = first.role === "outside";
  const members = isOutside ? rangesOf(first.addresses, tests) : sortBy(peer.endpoints, ({ name }) => name);
  const signatureOf = (member) => [
    decider.governing(member, direction).map(({ position }) => position),
    tests.map((test) => matches(test, member)),
    direction === "ingress" ? portNamesKey(member.ports) : ""
  ].join("\n");
  const groups = [...groupBy(members, signatureOf).values()];
  const namesOf = (group) => isOutside ? formatAddresses(unionAll(group.map(({ addresses }) => addresses))) : group.map(({ name }) => name);
  return groups.map((group) => ({ names: groups.length === 1 ? [peer.name] : namesOf(group), sample: at(group, 0) }));
}

// src/analysis/check/rulings.ts
function walkTier(clauses, reaching) {
  const hits = [];
  let [open, allowed, passed, isolated] = [reaching, NONE, NONE, NONE];
  for (const clause of clauses) {
    const effect = clause.rule ? clause.action : "isolate";
    const isEqual = effect === "allow" && hits.every((hit) => hit.clause.policy.order === clause.policy.order);
    const traffic = intersect(union(open, effect === "isolate" ? isolated : isEqual ? allowed : NONE), clause.traffic);
    if (traffic === NONE) continue;
    hits.push({ clause, effect, traffic });
    open = subtract(open, traffic);
    if (effect === "allow") allowed = union(allowed, traffic);
    if (effect === "pass") passed = union(passed, traffic);
    if (effect === "isolate") isolated = union(isolated, traffic);
  }
  const others = isolated === reaching ? clauses.filter((c) => c.action === "allow" && c.traffic !== NONE) : [];
  const misses = others.map((clause) => ({ clause, effect: "other-traffic", traffic: clause.traffic }));
  return { hits: [...hits, ...misses], allowed, onward: union(open, passed) };
}
function rulingsOf(hits, decider) {
  const cited = hits.map(({ clause, effect, traffic }) => ({
    effect,
    policy: describePolicy(clause.policy),
    rule: clause.rule?.name,
    ...placeOf(originOf(clause)),
    traffic
  }));
  const groups = groupBy(
    cited,
    ({ effect, policy, rule, file, line }) => [effect, policy, rule, file, line].join("\n")
  );
  return Array.from(groups.values(), (group) => ({
    ...at(group, 0),
    traffic: decider.shown(group.reduce((sum, { traffic }) => union(sum, traffic), NONE))
  })).filter(({ traffic }) => traffic !== NONE);
}
function explainSide(decider, { subject, direction, peer, asked }) {
  const destination = direction === "ingress" ? subject : peer;
  const governing = decider.governing(subject, direction);
  const layers = uniqueBy(governing, ({ tier }) => tier.layer).map(({ tier: { layer } }) => {
    const tiers = [];
    let [reaching, allowed] = [asked, NONE];
    for (const [tier, members] of groupBy(governing, (clause) => clause.tier)) {
      if (tier.layer !== layer || decider.shown(reaching) === NONE) continue;
      const matching = members.filter((clause) => matches(clause.peers, peer)).map((clause) => ({ ...clause, traffic: arrivingAt(destination, clause.traffic) }));
      const outcome = walkTier(matching, reaching);
      tiers.push({ tier: tier.name, rulings: rulingsOf(outcome.hits, decider) });
      [reaching, allowed] = [outcome.onward, union(allowed, outcome.allowed)];
    }
    return { layer, allowed: decider.shown(union(allowed, reaching)), undecided: decider.shown(reaching), tiers };
  });
  return { allowed: decider.shown(intersectAll([asked, ...layers.map(({ allowed }) => allowed)])), layers };
}

// src/analysis/check/check.ts
function isGoverned({ role }) {
  return role === "pod" || role === "host-network" || role === "host";
}
function portsOf(traffic) {
  const parts = boxesOf(abridged(traffic)).map(
    (box) => box.flatMap(
      (part) => part.kind === "number" && [PROTOCOL, PORT].includes(part.dimension) ? [within(part.dimension, part.values)] : []
    )
  );
  return unionAll2(parts.map(intersectAll));
}
function askedOf(decider, port, { names, sample }) {
  const resolved = resolvePortNames(port, sample.ports);
  if (resolved === NONE) {
    const declared = sample.ports.flatMap(({ name, protocol }) => name ? [`${protocol.toLowerCase()}/${name}`] : []);
    const remedy = declared.length > 0 ? `Give a number, or one of ${declared.join(", ")}.` : "Give a number.";
    throw new UserError(`${names[0]} declares no such port as ${JSON.stringify(portNamesIn(port)[0])}. ${remedy}`);
  }
  if (decider.shown(resolved) !== NONE) return resolved;
  throw new UserError("These policies govern only TCP, UDP and SCTP. Ask about one of those.");
}
function answer(decider, from, to, port) {
  const [source, destination] = [from.sample, to.sample];
  const asked = port ? askedOf(decider, port, to) : ALL;
  const allTraffic = decider.between(source, destination);
  const traffic = intersect(allTraffic, asked);
  const explain = (direction) => {
    const [subject, peer] = direction === "egress" ? [source, destination] : [destination, source];
    return isGoverned(subject) ? explainSide(decider, { subject, direction, peer, asked }) : void 0;
  };
  const allowed = port ? covers(portsOf(traffic), asked) : traffic !== NONE;
  return { from: from.names, to: to.names, allowed, asked, traffic, allTraffic, explain };
}
function isOnePod({ names }) {
  return names.length === 1 && at(names, 0).endsWith("[Pod]");
}
function check(decider, from, to, port) {
  const [source, destination] = [at(from.endpoints, 0), at(to.endpoints, 0)];
  if (source.role === "node" || source.role === "domain")
    throw new UserError(`Policies name ${from.name} only as a destination. Give its address as the source.`);
  if (!isGoverned(source) && !isGoverned(destination))
    throw new UserError("No policy governs traffic between two outside peers. Make one end a workload.");
  const destinations = casesOf(decider, to, "ingress", from);
  const answers = casesOf(decider, from, "egress", to).flatMap(
    (one) => destinations.filter((other) => !(isOnePod(one) && isOnePod(other) && one.names[0] === other.names[0])).map((other) => answer(decider, one, other, port))
  );
  if (answers.length > 0) return answers;
  throw new UserError(`${from.name} is one pod, and a pod can always reach itself. Name another peer.`);
}

// src/review/check.ts
function explained({ explain, ...answer2 }, cluster) {
  return { ...answer2, cluster, egress: explain("egress"), ingress: explain("ingress") };
}
function inEach(worlds, name) {
  const peers = worlds.map((world) => findPeer(world, name));
  if (peers.every((peer) => !peer)) throw unknownPeer(worlds, name);
  return peers;
}
function reviewCheck(head, { from, to, port }, options) {
  const asked = port === void 0 ? void 0 : parsePort(port);
  const clusters = head.clusters.map((cluster) => ({ name: cluster.name, world: worldOf(cluster, options.settings) }));
  const worlds = clusters.map(({ world }) => world);
  const graded = grade(
    worlds.flatMap(({ notices }) => notices),
    () => !options.allowIncomplete
  );
  const [sources, destinations] = [inEach(worlds, from), inEach(worlds, to)];
  const found = clusters.map((cluster, index) => ({
    ...cluster,
    source: sources[index],
    destination: destinations[index]
  }));
  const explanations = found.flatMap(({ name, world, source, destination }) => {
    if (!source || !destination) return [];
    const decider = new Decider(world.policies, world.everyProtocol);
    return check(decider, source, destination, asked).map((answer2) => explained(answer2, name));
  });
  if (explanations.length === 0) {
    const names = [from, to].map((name) => JSON.stringify(name)).join(" and ");
    throw new UnknownPeerError(`No cluster has both ${names}. Give their paths together to read them as one cluster.`);
  }
  return {
    allowed: explanations.every(({ allowed }) => allowed),
    explanations,
    skippedClusters: found.flatMap(({ name, source, destination }) => source && destination ? [] : name ?? []),
    ...graded
  };
}

// src/report/check/report.ts
function refusalsIn(explanation) {
  return ["egress", "ingress"].flatMap(
    (direction) => (explanation[direction]?.layers ?? []).filter(({ allowed }) => allowed !== explanation.asked).map(({ layer }) => ({ direction, layer }))
  );
}

export {
  refusalsIn,
  check,
  UnknownPeerError,
  findPeer,
  unknownPeer,
  explained,
  reviewCheck
};
