import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  exposedPairs
} from "./chunk-EFYQXOGT.js";
import {
  describeTraffic
} from "./chunk-CHH2RUZI.js";
import {
  isAddress,
  namespaceIn,
  withoutKind
} from "./chunk-2RNAM5DA.js";
import {
  CONTROLLERS
} from "./chunk-NYJONWXV.js";
import {
  EVERY_ADDRESS,
  IPV4,
  IPV6,
  formatAddresses,
  parseAddresses
} from "./chunk-RYJRX4AN.js";
import {
  NAMESPACE_NAME,
  SERVICE_ACCOUNT,
  namespaceOf
} from "./chunk-QPVSDLXF.js";
import {
  codes,
  counted,
  firstOf,
  joined,
  numeral,
  plainText
} from "./chunk-QAJFVQIA.js";
import {
  NONE,
  covers2 as covers,
  describeSelector,
  intersect,
  plainValue,
  runs,
  subtract,
  subtract2,
  unionAll
} from "./chunk-LFUZRV4W.js";
import {
  at,
  groupBy,
  inTurns,
  remember,
  uniqueBy
} from "./chunk-UIFFESXX.js";

// src/report/sections/joining.ts
function kindsOfEdit(causes) {
  return [...new Set(causes.map(({ summary }) => summary))].sort().join("\n");
}
function joinBy(rows, keyOf, merge) {
  return [...groupBy(rows, keyOf).values()].flatMap((group) => {
    const [first] = group;
    if (!first || group.length === 1) return group;
    return { ...first, ...merge(group), causes: group.flatMap(({ causes = [] }) => causes) };
  });
}
function sortedUnion(lists) {
  return [...new Set(lists.flat())].sort();
}
function joinChanges(rows) {
  const alike = groupBy(rows, ({ before, after, causes }) => `${before.id} ${after.id} ${kindsOfEdit(causes)}`);
  const along = (some, same, other) => joinBy(
    some,
    (row) => row[same].join("\n"),
    (group) => ({ [other]: sortedUnion(group.map((row) => row[other])) })
  );
  return [...alike.values()].flatMap(
    (some) => some.length === 1 ? some : along(along(some, "from", "to"), "to", "from")
  );
}
function peerId(peer) {
  return peer.kind === "addresses" ? peer.addresses.join() : peer.kind === "pods" ? peer.selector.id : peer.name;
}
function joinExposure(rows, sameIf) {
  const along = (some, endOf) => joinBy(
    some,
    (row) => [row.direction, sameIf(row), endOf(row).join("\n")].join("\n"),
    (group) => ({
      workloads: sortedUnion(group.map(({ workloads }) => workloads)),
      peers: uniqueBy(
        group.flatMap(({ peers }) => peers),
        peerId
      )
    })
  );
  const filled = rows.filter(({ workloads, peers }) => workloads.length > 0 && peers.length > 0);
  return along(
    along(filled, ({ workloads }) => workloads),
    ({ peers }) => peers.map(peerId)
  );
}

// src/report/graph/links.ts
var COLOURS = {
  added: "#2da44e",
  removed: "#e5534b",
  changed: "#bf8700",
  allowed: "#6e7781",
  denied: "#e5534b"
};
function changed({ from, to }, { before, after }) {
  if (before === NONE) return { from, to, type: "added", label: `+ ${describeTraffic(after)}` };
  if (after === NONE) return { from, to, type: "removed", label: `\u2212 ${describeTraffic(before)}` };
  const label = covers(after, before) ? `also ${describeTraffic(subtract2(after, before))}` : `${covers(before, after) ? "only" : "now"} ${describeTraffic(after)}`;
  return { from, to, type: "changed", label };
}
function allowed({ from, to }, traffic) {
  return { from, to, type: traffic === NONE ? "denied" : "allowed", label: describeTraffic(traffic) };
}
function connectionLinks(result) {
  if ("changes" in result) return joinChanges(result.changes).map((row) => changed(row, row));
  return (result.connections ?? []).map((row) => allowed(row, row.traffic));
}
function exposureLinks(result) {
  if ("changes" in result) return result.exposureChanges.map((row) => changed(exposedPairs(row), row));
  return (result.exposure ?? []).map((row) => allowed(exposedPairs(row), row.traffic));
}
function wholeReport({ clusters }) {
  return { clusters, linksOf: (cluster) => [...connectionLinks(cluster), ...exposureLinks(cluster)], apart: true };
}

// src/report/graph/nodes.ts
var MOST_NAMESPACES = 4;
function boxOf(name) {
  return /^([^{/][^/]*)\//.exec(name)?.[1];
}
function single(name, words) {
  const box = boxOf(name);
  const short = words.short(name);
  const shape = name.endsWith("}") ? "selector" : box === void 0 ? "outside" : "pods";
  const label = name === "{any namespace}/{any pod}" ? "any pod in the cluster" : short.slice(box === void 0 ? 0 : box.length + 1);
  return { key: name, lines: [label], box, shape };
}
function several(names, words) {
  const nodes = names.slice(0, 3).map((name) => single(name, words));
  const [first] = nodes;
  const lines = nodes.flatMap((node) => node.lines);
  const shown = names.length > 3 ? [...lines.slice(0, 2), `and ${names.length - 2} more`] : lines;
  return { shape: "pods", ...first, key: names.join("\n"), lines: shown };
}
function grain(inside) {
  return (names, words) => {
    const groups = groupBy(names, isAddress);
    const addresses = groups.get(true);
    const outside = addresses ? [
      {
        key: addresses.join(),
        lines: plainText(words.of(addresses)).split(/(?<=,) | (?=but )/, 5),
        shape: "outside"
      }
    ] : [];
    return [...outside, ...inside(groups.get(false) ?? [], words)];
  };
}
function perNamespace(draw) {
  return grain((names, words) => {
    const groups = groupBy(names, boxOf);
    const loose = groups.get(void 0);
    const boxes = [...groups].flatMap(([box, members]) => box === void 0 ? [] : [{ box, members }]);
    const spread = {
      key: boxes.map(({ box }) => box).join("\n"),
      lines: [`pods in ${counted(boxes.length, "namespace")}`],
      shape: "pods"
    };
    return [
      ...loose ? [several(loose, words)] : [],
      ...boxes.length > MOST_NAMESPACES ? [spread] : boxes.map(({ box, members }) => draw(box, members, words))
    ];
  });
}
var EACH_PEER = grain((names, words) => names.map((name) => single(name, words)));
var GROUPS = perNamespace((_box, names, words) => several(names, words));
var NAMESPACES = perNamespace((box) => ({ key: box, lines: [box], shape: "pods" }));

// src/report/words/addresses.ts
function ranges(addresses) {
  return firstOf(codes(formatAddresses(addresses)), 3);
}
function count(addresses) {
  return runs(addresses).reduce((sum, [start, end]) => sum + end - start, 0n);
}
function isMostOf(family, addresses) {
  return count(intersect(family, addresses)) * 2n > count(family);
}
function addressWords(names, ipv6InPlay) {
  const addresses = unionAll(names.map((name) => parseAddresses(name) ?? []));
  const [mostV4, mostV6] = [isMostOf(IPV4, addresses), isMostOf(IPV6, addresses)];
  if (!mostV4 && !mostV6) return ranges(addresses);
  const whole = mostV4 && mostV6 ? EVERY_ADDRESS : mostV4 ? IPV4 : IPV6;
  const [missing, extra] = [subtract(whole, addresses), subtract(addresses, whole)];
  const isEverywhere = whole === EVERY_ADDRESS || whole === IPV4 && !ipv6InPlay;
  return [
    ...extra.length > 0 ? [...ranges(extra), " and "] : [],
    isEverywhere ? "anywhere outside" : `anywhere outside on ${whole === IPV4 ? "IPv4" : "IPv6"}`,
    ...missing.length > 0 ? [" but ", ...ranges(missing)] : []
  ];
}

// src/report/words/selectors.ts
var MOST_NAMES = 4;
function onlyName(selector) {
  return selector.namespaces.terms.length === 1 ? namespaceOf(selector) : void 0;
}
function onlyServiceAccount(pods) {
  return pods.terms.length === 1 ? plainValue(pods, SERVICE_ACCOUNT) : void 0;
}
function alternatives(texts) {
  return firstOf(codes(texts), MOST_NAMES, texts.length <= MOST_NAMES ? " or " : ", ");
}
function namespaceWords(namespaces) {
  const [first, ...others] = namespaces.terms;
  if (!first) return ["any namespace"];
  if (others.length > 0 || first.key !== NAMESPACE_NAME || first.test !== "in" || first.values.length === 0)
    return ["namespaces with ", { code: describeSelector(namespaces) }];
  return [...first.negated ? ["any namespace but "] : [], ...alternatives(first.values)];
}
function phraseKey(selector) {
  if (selector.pods.terms.length === 0) return onlyName(selector) === void 0 ? selector.id : "whole namespaces";
  return `${onlyServiceAccount(selector.pods) === void 0 ? "labels" : "accounts"} ${selector.namespaces.id}`;
}
function phrase(group, pod) {
  const { namespaces, pods } = at(group, 0);
  if (pods.terms.length === 0) {
    if (namespaces.terms.length === 0) return [`any ${pod} in the cluster`];
    const names = group.flatMap((selector) => onlyName(selector) ?? []);
    return [`any ${pod} in `, ...names.length > 0 ? alternatives(names) : namespaceWords(namespaces)];
  }
  const where = [" in ", ...namespaceWords(namespaces)];
  const accounts = group.flatMap((selector) => onlyServiceAccount(selector.pods) ?? []);
  if (accounts.length > 0) return [`${pod}s`, ...where, " that run as ", ...alternatives(accounts)];
  return [`${pod}s with `, ...alternatives(group.map((selector) => describeSelector(selector.pods))), ...where];
}
function selectorPhrases(selectors, pod = "pod") {
  return [...groupBy(selectors, phraseKey).values()].map((group) => phrase(group, pod));
}

// src/report/words/workloads.ts
var SMALLEST_GROUP = 3;
var MOST_NAMES2 = 4;
var Cohort = class {
  constructor(members, noun, short) {
    this.members = members;
    this.noun = noun;
    this.short = short;
    this.namespaces = groupBy(members, namespaceIn);
  }
  members;
  noun;
  short;
  namespaces;
  /** Some of the members, as a person would say them. `self` is the one workload at the row's other end. */
  words(names, self) {
    const everyone = this.namespaces.size > 1 ? this.nearlyAll(names, void 0, self) : void 0;
    if (everyone) return everyone;
    const groups = [...groupBy(names, namespaceIn)];
    const smallest = groups.length > MOST_NAMES2 ? 1 : SMALLEST_GROUP;
    const isWhole = ([namespace, some]) => namespace !== "" && some.length >= smallest && some.length === this.namespaces.get(namespace)?.length;
    const whole = groups.filter(isWhole);
    const parts = groups.filter((group) => !isWhole(group)).flatMap(([namespace, some]) => {
      const nearlyAll = namespace === "" ? void 0 : this.nearlyAll(some, namespace, self);
      return nearlyAll ? [nearlyAll] : codes(some.map(this.short));
    });
    const all = whole.length > 0 ? [this.wholeNamespaces(whole), ...parts] : parts;
    const separator = all.some((part) => part.length > 1) ? "; " : ", ";
    if (all.length <= MOST_NAMES2 + 1) return joined(all, separator);
    return [`${numeral(names.length)} workloads: `, ...firstOf(all, MOST_NAMES2 - 1, separator)];
  }
  wholeNamespaces(groups) {
    const members = groups.flatMap(([, some]) => some);
    if (members.length < SMALLEST_GROUP) return this.listed(members);
    const named = groups.map(([namespace]) => namespace);
    const all = `all ${numeral(members.length)} ${this.noun(named)}`;
    if (named.length <= MOST_NAMES2) return [`${all} in `, ...joined(codes(named))];
    if (this.namespaces.size - named.length > 2)
      return [`${all} in `, { folded: joined(codes(named)), summary: `${numeral(named.length)} namespaces` }];
    const taken = new Set(named);
    const others = [...this.namespaces.keys()].filter((name) => !taken.has(name));
    return [`${all} that are not in `, ...joined(codes(others), " or ")];
  }
  /** All but a few of the members, in one namespace or in every one. */
  nearlyAll(names, namespace, self) {
    const all = namespace === void 0 ? this.members : this.namespaces.get(namespace) ?? [];
    const gap = all.length - names.length;
    if (names.length < SMALLEST_GROUP || gap > 3) return void 0;
    const count2 = `${numeral(names.length)} ${this.noun(namespace === void 0 ? "all" : [namespace])}`;
    const where = namespace === void 0 ? [] : [" in ", { code: namespace }];
    if (gap === 0) return [`all ${count2}`, ...where];
    const present = new Set(names);
    const missing = all.filter((name) => !present.has(name));
    if (gap === 1 && missing[0] === self) return [`the other ${count2}`, ...where];
    if (names.length < SMALLEST_GROUP + 2 * gap) return void 0;
    return [count2, ...where, " (all but ", ...this.listed(missing), ")"];
  }
  listed(names) {
    return joined(codes(names.map(this.short)));
  }
};

// src/report/words/peers.ts
function mentionsIpv6(result) {
  const [pairs, exposed] = "changes" in result ? [result.changes, result.exposureChanges] : [result.connections, result.exposure];
  const isIpv6 = (name) => name?.includes(":") === true && isAddress(name);
  return (pairs ?? []).some(({ from, to }) => from.some(isIpv6) || to.some(isIpv6)) || (exposed ?? []).some(({ peers }) => peers.some((peer) => peer.kind === "addresses" && peer.addresses.some(isIpv6)));
}
function hasUsualKind(name) {
  return name.endsWith("[Pod]") || CONTROLLERS.some(({ kind }) => name.endsWith(`[${kind}]`));
}
var PeerWords = class {
  constructor(result) {
    this.result = result;
    const namesakes = [...groupBy(result.workloads, withoutKind).values()];
    this.ambiguous = new Set(namesakes.filter((names) => names.length > 1).flat());
    this.namespaces = groupBy(result.workloads, namespaceIn);
    this.ipv6 = mentionsIpv6(result);
    const { arrived = [], departed = [] } = "changes" in result ? result : {};
    const passing = /* @__PURE__ */ new Set([...arrived, ...departed]);
    const staying = result.workloads.filter((name) => !passing.has(name));
    const stirred = new Set([...passing].map(namespaceIn));
    this.addCohort(staying, (namespaces) => {
      const hasOthers = namespaces === "all" ? passing.size > 0 : namespaces.some((name) => stirred.has(name));
      return hasOthers ? "existing workloads" : "workloads";
    });
    this.addCohort(arrived, () => "new workloads");
    this.addCohort(departed, () => "deleted workloads");
  }
  result;
  ambiguous;
  cohorts = /* @__PURE__ */ new Map();
  namespaces;
  ipv6;
  /** A workload's kind is left out unless another has the same name, or an operator makes it: `k8s` says nothing. */
  short(name) {
    return this.cohorts.has(name) && !this.ambiguous.has(name) && hasUsualKind(name) ? withoutKind(name) : name;
  }
  /** One end of a row. A workload that is all of the other end is no peer of its own. */
  of(all, otherEnd = []) {
    const self = otherEnd.length === 1 ? otherEnd[0] : void 0;
    const covered = this.coveredNamespaces(all);
    const names = all.filter((name) => name !== self && !(this.cohorts.has(name) && covered.has(namespaceIn(name))));
    const groups = groupBy(names, (name) => this.cohorts.get(name) ?? (isAddress(name) ? "addresses" : "others"));
    const parts = [...groups].map(([group, members]) => {
      if (group instanceof Cohort) return group.words(members, self);
      if (group === "addresses") return addressWords(members, this.ipv6);
      return this.others(members, covered);
    });
    return joined(parts, "; ");
  }
  exposurePeers(peers) {
    const names = peers.flatMap(
      (peer) => peer.kind === "addresses" ? peer.addresses : peer.kind === "workload" ? peer.name : []
    );
    const selectors = selectorPhrases(peers.flatMap((peer) => peer.kind === "pods" ? peer.selector : []));
    return firstOf(names.length > 0 ? [this.of(names), ...selectors] : selectors, 3, "; ");
  }
  phrase(phrase2) {
    return phrase2.flatMap((part) => typeof part !== "string" && "peer" in part ? this.of([part.peer]) : [part]);
  }
  /** The namespaces for which "any pod" says it all: the names have that stand-in, and every workload too. */
  coveredNamespaces(names) {
    const candidates = names.filter((name) => name.endsWith("/{any pod}")).map(namespaceIn);
    if (candidates.length === 0) return /* @__PURE__ */ new Set();
    const present = new Set(names);
    return new Set(
      candidates.filter((namespace) => this.namespaces.get(namespace)?.every((name) => present.has(name)))
    );
  }
  others(names, covered) {
    const { standIns } = this.result;
    const nouns = groupBy(
      names,
      (name) => standIns.get(name)?.declared && !covered.has(namespaceIn(name)) ? "undeclared pod" : "pod"
    );
    const selectors = [...nouns].flatMap(
      ([noun, some]) => selectorPhrases(
        some.flatMap((name) => standIns.get(name)?.selector ?? []),
        noun
      )
    );
    const named = names.filter((name) => !standIns.has(name)).map((name) => [name === "{ingress-controller}" ? "the ingress controller" : { code: name }]);
    return firstOf([...named, ...selectors], 3, "; ");
  }
  addCohort(members, noun) {
    const cohort = new Cohort(members, noun, (name) => this.short(name));
    for (const name of members) this.cohorts.set(name, cohort);
  }
};

// src/report/sections/clusters.ts
var vocabularies = /* @__PURE__ */ new WeakMap();
function wordsFor(cluster) {
  return remember(vocabularies, cluster, () => new PeerWords(cluster));
}
function acrossClusters(clusters, rowsOf, identity) {
  const all = clusters.flatMap((cluster) => rowsOf(cluster, wordsFor(cluster)).map((row) => ({ row, cluster })));
  if (clusters.length <= 1) return all.map(({ row }) => ({ row, copies: [row], clusters: [] }));
  return [...groupBy(all, ({ row }) => JSON.stringify(identity(row))).values()].flatMap((group) => {
    const copies = group.map(({ row }) => row);
    const names = new Set(group.map(({ cluster }) => cluster.name ?? "."));
    const where = names.size === clusters.length && names.size > 2 ? [`all ${names.size} clusters`] : firstOf(codes(names), 3);
    return copies.slice(0, 1).map((row) => ({ row, copies, clusters: where }));
  });
}

// src/report/graph/picture.ts
function* bundlesOf({ clusters, linksOf, apart }, grain2) {
  const known = /* @__PURE__ */ new Map();
  for (const cluster of clusters) {
    const name = apart ? cluster.name : void 0;
    const placed = (node) => remember(
      known,
      JSON.stringify([name, node.key]),
      () => name === void 0 ? node : { ...node, box: node.box === void 0 ? name : `${name}: ${node.box}` }
    );
    const nodesOf = (names) => grain2(names, wordsFor(cluster)).map(placed);
    for (const link of linksOf(cluster)) yield { ...link, from: nodesOf(link.from), to: nodesOf(link.to) };
  }
}
function arrowsOf(subject, grain2, limit) {
  const numbers = /* @__PURE__ */ new Map();
  const numberOf = (node) => remember(numbers, node, () => numbers.size);
  const arrows = /* @__PURE__ */ new Map();
  for (const { type, label, ...ends } of bundlesOf(subject, grain2)) {
    for (const from of ends.from) {
      for (const to of ends.to) {
        if (from === to && from.box !== void 0 && from.lines.length === 1) continue;
        const key = `${numberOf(from)} ${numberOf(to)} ${type}`;
        remember(arrows, key, () => ({ from, to, type, labels: /* @__PURE__ */ new Set() })).labels.add(label);
        if (arrows.size > limit) return void 0;
      }
    }
  }
  return [...arrows.values()];
}
function pictureOf(subject, limit) {
  const fine = arrowsOf(subject, EACH_PEER, limit * 0.6) ?? arrowsOf(subject, GROUPS, limit);
  if (fine) return { arrows: fine, byNamespace: false, omitted: 0 };
  const all = arrowsOf(subject, NAMESPACES, Number.POSITIVE_INFINITY) ?? [];
  const loopsLast = all.toSorted((a, b) => Number(a.from === a.to) - Number(b.from === b.to));
  const arrows = inTurns([...groupBy(loopsLast, ({ type }) => type).values()], limit);
  return { arrows, byNamespace: true, omitted: all.length - arrows.length };
}

export {
  joinChanges,
  joinExposure,
  COLOURS,
  connectionLinks,
  exposureLinks,
  wholeReport,
  wordsFor,
  acrossClusters,
  EACH_PEER,
  bundlesOf,
  pictureOf
};
