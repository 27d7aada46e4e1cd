import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  FORMATS,
  renderPieces
} from "./chunks/chunk-FJY23JMC.js";
import {
  explanationJson
} from "./chunks/chunk-MMD4B767.js";
import {
  check,
  explained,
  findPeer,
  unknownPeer
} from "./chunks/chunk-UPBCH6VX.js";
import {
  Naming,
  audit,
  exposureOf,
  reviewChange,
  reviewState,
  unprotectedIn,
  worldOf
} from "./chunks/chunk-VHF5QE6P.js";
import {
  Decider,
  HypotheticalPod,
  Network,
  buildWorld,
  grade,
  labelled,
  matches,
  readSelector,
  workloadName
} from "./chunks/chunk-6FBIIXR2.js";
import {
  ManifestReader,
  manifestsIn
} from "./chunks/chunk-B4PPHFDU.js";
import "./chunks/chunk-BGEZOUYD.js";
import "./chunks/chunk-LONKCF5E.js";
import "./chunks/chunk-RNPUI322.js";
import {
  ANALYSIS_OPTIONS,
  parsePort,
  readAnalysisOptions
} from "./chunks/chunk-R2FSKF6X.js";
import "./chunks/chunk-VEE4T7ZZ.js";
import "./chunks/chunk-XCNM6BNB.js";
import {
  cleanText
} from "./chunks/chunk-6R226U6O.js";
import "./chunks/chunk-CG2A5MSW.js";
import {
  spellingsOf
} from "./chunks/chunk-2RNAM5DA.js";
import "./chunks/chunk-NYJONWXV.js";
import {
  formatAddresses,
  parseAddresses
} from "./chunks/chunk-RYJRX4AN.js";
import {
  ENTIRE_CLUSTER,
  NODE_NAME,
  inNamespace
} from "./chunks/chunk-QPVSDLXF.js";
import {
  noticeJson,
  peerJson,
  reportJson
} from "./chunks/chunk-PJ3WLTRH.js";
import {
  trafficJson
} from "./chunks/chunk-3VF54PUW.js";
import "./chunks/chunk-QAJFVQIA.js";
import "./chunks/chunk-TO6XC4BG.js";
import {
  EVERYTHING,
  both,
  has,
  intersect,
  intersectAll,
  members,
  pieces,
  range,
  unionAll
} from "./chunks/chunk-LFUZRV4W.js";
import "./chunks/chunk-EDZPLSQV.js";
import {
  Field,
  isRecord,
  suggest
} from "./chunks/chunk-SAZTILDQ.js";
import "./chunks/chunk-PEFCRR2N.js";
import "./chunks/chunk-OSDUC4VB.js";
import {
  InputError,
  UserError
} from "./chunks/chunk-RXYQL3BF.js";
import {
  groupBy,
  remember,
  sortBy,
  uniqueBy
} from "./chunks/chunk-UIFFESXX.js";
import "./chunks/chunk-PBTHCYGG.js";

// src/library/addresses.ts
function parsed(blocks) {
  const sets = blocks.map((block) => {
    const addresses = parseAddresses(block);
    if (addresses) return addresses;
    throw new UserError(`${JSON.stringify(block)} is not an address block. Give an address, a CIDR or first-last.`);
  });
  return unionAll(sets);
}
function mergeAddresses(blocks) {
  return formatAddresses(parsed(blocks));
}
function splitAddresses(sets) {
  const parts = sets.map(parsed);
  return pieces(unionAll(parts), parts.flat()).flatMap(formatAddresses);
}

// src/library/objects.ts
function documentOf(path, value) {
  let written;
  const text = () => {
    written ??= JSON.stringify(value, null, 2);
    return written;
  };
  return {
    file: {
      path,
      get text() {
        return text();
      }
    },
    offset: 0,
    value,
    get text() {
      return text();
    }
  };
}
function plain(value) {
  return JSON.parse(JSON.stringify(value ?? null));
}
function manifestsOf(objects) {
  const found = [objects].flat().flatMap((object) => {
    if (isRecord(object) && typeof object.kind === "string") return manifestsIn(documentOf("", plain(object)));
    throw new UserError("An object has no kind. Give each its apiVersion and kind, which API clients can leave out.");
  });
  return found.map((manifest) => {
    const { kind, namespace, name, value } = manifest;
    const path = [kind, namespace, name].filter((part) => part !== void 0).join("/");
    return { ...manifest, document: documentOf(path, value), path: [] };
  });
}
function podObject({ name, namespace, labels, ports = [], serviceAccount }) {
  const container = { name: "main", ports: ports.map(({ port, ...rest }) => ({ ...rest, containerPort: port })) };
  return {
    apiVersion: "v1",
    kind: "Pod",
    metadata: { name, namespace, labels },
    spec: { serviceAccountName: serviceAccount, containers: [container] }
  };
}

// src/library/options.ts
function keyFor(option) {
  return option.replace(/-([a-z])/g, (_, letter) => letter.toUpperCase());
}
function analysisOf(options) {
  const given = new Map(Object.entries(options).filter(([, value]) => value !== void 0));
  const keys = ANALYSIS_OPTIONS.map(({ name }) => keyFor(name));
  for (const key of given.keys()) {
    if (keys.includes(key)) continue;
    const [meant] = suggest(key, keys);
    throw new UserError(
      `There is no option ${JSON.stringify(key)}. ${meant ? `Did you mean ${meant}?` : "Remove it."}`
    );
  }
  const list = (name) => [given.get(keyFor(name)) ?? []].flat().map(String);
  return readAnalysisOptions({
    switch: (name) => given.get(keyFor(name)) === true,
    text: (name) => list(name)[0],
    list
  });
}

// src/library/peers.ts
function selectedBy(network, value) {
  const notices = [];
  const filter = Field.of({ document: documentOf("filter", value), path: [], value }, notices);
  filter.only(["namespace", "namespaceSelector", "podSelector"]);
  const name = filter.get("namespace").optionalString();
  const namespaces = both(readSelector(filter.get("namespaceSelector")), name ? inNamespace(name) : EVERYTHING);
  const pods = readSelector(filter.get("podSelector"));
  if (notices.length > 0) throw new InputError(notices);
  return network.select(labelled(namespaces, pods, ["pod", "host-network", "host"]));
}
function listPeers(network, filter) {
  const { roster } = network;
  const chosen = intersect(
    unionAll([roster.workloads, roster.representatives, roster.outside]),
    filter ? selectedBy(network, filter) : network.present
  );
  const describe = (peer) => {
    const { name, namespace, labels = /* @__PURE__ */ new Map() } = network.endpoint(peer) ?? {};
    if (has(roster.outside, peer)) return { kind: "addresses", name };
    if ("terms" in labels) {
      const selectors = peerJson({ kind: "pods", selector: roster.selectorOf(peer), declared: false });
      return { kind: "representative", name, ...selectors };
    }
    const written = [...labels].filter(([key]) => !key.startsWith("@"));
    return { kind: "workload", name, namespace, labels: Object.fromEntries(written) };
  };
  return plain(members(chosen).map(describe));
}
function numbersOf({ roster, world }, { name, endpoints }) {
  const own = roster.numberOf(name);
  if (own !== void 0) return range(own);
  const owner = world.workloads.find(({ pods }) => pods.some((pod) => pod.name === name));
  const numbers = [owner?.name ?? "", ...endpoints.map((pod) => pod.name)].flatMap((n) => roster.numberOf(n) ?? []);
  if (numbers.length === 0) throw new UserError(`${name} is not a workload. Name one, or add it with addPod.`);
  return unionAll(numbers.map((number) => range(number)));
}

// src/library/entries.ts
var CLUSTER_SCOPED = /^(Namespace|Node|(Admin|BaselineAdmin|Cluster)NetworkPolicy)$/;
function isBuiltIn(group) {
  return !group.includes(".") || group.endsWith(".k8s.io");
}
function idOf({ group, kind, namespace, name }, defaultNamespace) {
  const home = isBuiltIn(group) && CLUSTER_SCOPED.test(kind) ? "" : namespace ?? defaultNamespace;
  return `${kind} ${home}/${name} ${isBuiltIn(group) ? "" : group}`;
}
function clusterObjectId(kind, name) {
  return idOf({ group: "", kind, namespace: void 0, name }, "");
}
function policiesKey(namespace) {
  return `policies in ${namespace}`;
}
function nameKey(name) {
  return `named ${spellingsOf(name)[1]}`;
}
function partOf({ group, kind }, policies, isRead) {
  if (!isBuiltIn(group)) return isRead || policies.length > 0 ? "entangled" : "other";
  if (policies.length === 0) return kind === "Node" ? "cluster" : "other";
  if (!kind.endsWith("NetworkPolicy") || policies.some(({ rules }) => rules.some(({ subject }) => subject)))
    return "entangled";
  return kind === "NetworkPolicy" ? "local" : "cluster";
}
function entriesIn(world) {
  const policiesOf = groupBy(world.policies, ({ manifest }) => manifest);
  const members2 = world.workloads.flatMap(({ name, pods }) => pods.map((pod) => ({ workload: name, pod })));
  const podsOf = groupBy(members2, ({ pod }) => pod.manifest);
  const unread = new Set(world.unread);
  return world.manifests.map((manifest) => {
    const [policies = [], pods = []] = [policiesOf.get(manifest), podsOf.get(manifest)];
    const part = partOf(manifest, policies, pods.length === 0 && !unread.has(manifest));
    const home = manifest.namespace ?? world.settings.namespace;
    const names = [`${home}/${manifest.name}`, ...new Set(pods.map(({ workload }) => workload))];
    const nameKeys = names.flatMap((name) => [name, name.slice(name.indexOf("/") + 1)].map(nameKey));
    const nodes = pods.flatMap(({ pod }) => pod.labels.get(NODE_NAME) ?? []);
    return {
      id: idOf(manifest, world.settings.namespace),
      manifest,
      part,
      keys: part === "local" ? [policiesKey(home)] : [part, ...policies.length === 0 ? nameKeys : []],
      policies,
      needs: [clusterObjectId("Namespace", home), ...nodes.map((node) => clusterObjectId("Node", node))]
    };
  });
}
function entriesOf(world) {
  const entries = entriesIn(world);
  const entangled = entries.filter(({ part }) => part === "entangled");
  if (entangled.length === 0 || entangled.length === entries.length) return entries;
  const others = entries.filter(({ part }) => part !== "entangled").map(({ manifest }) => manifest);
  return [...entangled, ...entriesOf(buildWorld(others, world.settings))];
}

// src/library/store.ts
function manifestsInOrder(entries) {
  return sortBy(entries, ({ id }) => id).map(({ manifest }) => manifest);
}
var Store = class _Store {
  constructor(options) {
    this.options = options;
    this.hasRulesOfItsOwn = buildWorld([], options.settings).policies.length > 0;
  }
  options;
  entries = /* @__PURE__ */ new Map();
  byKey = /* @__PURE__ */ new Map();
  /** About input that gave no object, such as a chart that is out of sight. */
  notices = [];
  clusterPolicies;
  whole = {};
  /** Whether the options alone make rules, which apply to whatever objects there are. */
  hasRulesOfItsOwn;
  /** If any of the objects is not valid, it throws and takes none. */
  insert({ manifests, notices }) {
    const latest = uniqueBy(manifests.toReversed(), (manifest) => this.idOf(manifest));
    const world = buildWorld(latest, this.options.settings);
    this.refuseErrors([...notices, ...world.notices]);
    for (const entry of entriesOf(world)) this.put(entry.id, entry);
    if (notices.length > 0) [this.notices, this.whole] = [[...this.notices, ...notices], {}];
  }
  delete(manifest) {
    const id = this.idOf(manifest);
    const existed = this.entries.has(id);
    if (existed) this.put(id, void 0);
    return existed;
  }
  copy() {
    const copy = new _Store(this.options);
    for (const [id, entry] of this.entries) copy.put(id, entry);
    copy.notices = this.notices;
    return copy;
  }
  get cluster() {
    return { manifests: manifestsInOrder(this.entries.values()), notices: this.notices, roots: [] };
  }
  get world() {
    if (!this.whole.world) {
      const world = worldOf(this.cluster, this.options.settings);
      this.refuseErrors(world.notices);
      this.whole.world = world;
    }
    return this.whole.world;
  }
  get network() {
    this.whole.network ??= Network.of([this.world])[0];
    return this.whole.network;
  }
  peerNamed(text) {
    const needsWorld = this.isEntangled || text.startsWith("{");
    const peer = (needsWorld ? void 0 : findPeer(this.worldAround(text), text)) ?? findPeer(this.world, text);
    if (!peer) throw unknownPeer([this.world], text);
    return peer;
  }
  /** It has at least the policies that select any of these endpoints. */
  deciderFor(endpoints) {
    if (this.isEntangled) {
      this.whole.decider ??= new Decider(this.world.policies, this.world.everyProtocol);
      return this.whole.decider;
    }
    this.clusterPolicies ??= buildWorld(manifestsInOrder(this.under("cluster")), this.options.settings).policies;
    const homes = [...new Set(endpoints.map(({ namespace }) => policiesKey(namespace)))];
    const local = homes.flatMap((home) => this.under(home)).flatMap(({ policies }) => policies);
    const selects = ({ subject }) => endpoints.some((endpoint) => matches(subject, endpoint));
    return new Decider([...this.clusterPolicies, ...local].filter(selects), false);
  }
  get isEntangled() {
    return this.hasRulesOfItsOwn || this.byKey.has("entangled");
  }
  idOf(manifest) {
    return idOf(manifest, this.options.settings.namespace);
  }
  under(key) {
    return [...this.byKey.get(key) ?? []];
  }
  /** A world with every peer that the text could name. A StatefulSet's pods are found under its own name. */
  worldAround(text) {
    const named = [nameKey(text), nameKey(text).replace(/-\d+$/, "")].flatMap((key) => this.under(key));
    const needs = [clusterObjectId("Namespace", text.split("/")[0] ?? ""), ...named.flatMap((entry) => entry.needs)];
    const entries = /* @__PURE__ */ new Set([...named, ...needs.flatMap((id) => this.entries.get(id) ?? [])]);
    return buildWorld(manifestsInOrder(entries), this.options.settings);
  }
  refuseErrors(notices) {
    const errors = notices.filter(({ level }) => level === "error");
    grade(errors, () => !this.options.allowIncomplete);
  }
  put(id, entry) {
    const earlier = this.entries.get(id);
    for (const key of earlier?.keys ?? []) {
      const members2 = this.byKey.get(key);
      if (earlier && members2?.delete(earlier) && members2.size === 0) this.byKey.delete(key);
    }
    if (entry) {
      this.entries.set(id, entry);
      for (const key of entry.keys) remember(this.byKey, key, () => /* @__PURE__ */ new Set()).add(entry);
    } else {
      this.entries.delete(id);
    }
    if (earlier?.part === "cluster" || entry?.part === "cluster") this.clusterPolicies = void 0;
    this.whole = {};
  }
};

// src/library/engine.ts
function checked(direction) {
  if (direction === "ingress" || direction === "egress") return direction;
  throw new UserError(`The direction is ${JSON.stringify(direction)}. Give "ingress" or "egress".`);
}
var PolicyEngine = class _PolicyEngine {
  #store;
  constructor(objects = [], options = {}) {
    this.#store = new Store(analysisOf(options).review);
    this.insert(objects);
  }
  /** Reads files and folders as one cluster, and renders the charts and kustomizations among them. */
  static async fromPaths(paths, options = {}) {
    if (paths.length === 0) throw new UserError("No paths were given. Name at least one file or folder.");
    const engine = new _PolicyEngine([], options);
    const { loadSnapshot } = await import("./chunks/load-OAPHH2VW.js");
    const { clusters } = await loadSnapshot({ kind: "path", path: "." }, { ...analysisOf(options).load, paths });
    for (const cluster of clusters) engine.#store.insert(cluster);
    return engine;
  }
  /** Adds objects, or replaces those of the same kind, namespace and name. If one is not valid, it takes none. */
  insert(objects) {
    this.#store.insert({ manifests: manifestsOf(objects), notices: [] });
    return this;
  }
  /** The same for the objects in YAML or JSON text. Answers cite lines of `file`. */
  insertManifests(text, file = "manifests.yaml") {
    this.#store.insert(new ManifestReader().read([{ path: file, text: cleanText(text) }]));
    return this;
  }
  /** Inserts a Pod, to ask what it would be allowed. Returns its name as a peer. */
  addPod(pod) {
    this.insert(podObject(pod));
    return workloadName(pod.namespace ?? this.#store.options.settings.namespace, pod.name, "Pod");
  }
  /** Removes the object of the same kind, namespace and name, and says whether there was one. */
  delete(object) {
    return manifestsOf(object).filter((manifest) => this.#store.delete(manifest)).length > 0;
  }
  clear() {
    this.#store = new Store(this.#store.options);
  }
  /** An engine with the same objects and options, which changes apart from this one. */
  clone() {
    const engine = new _PolicyEngine();
    engine.#store = this.#store.copy();
    return engine;
  }
  /** Whether traffic gets through on the port, or with no port, on any. */
  allows(from, to, port) {
    return this.#check(from, to, port).every(({ allowed }) => allowed);
  }
  /** All that gets through. For a range of addresses, what gets through for every one of them. */
  traffic(from, to) {
    return plain(trafficJson(intersectAll(this.#check(from, to).map(({ traffic }) => traffic))));
  }
  /** The rules that decide it. There are several explanations when rules divide a range of addresses or a workload. */
  explain(from, to, port) {
    return plain(this.#check(from, to, port).map((answer) => explanationJson(explained(answer))));
  }
  /** Workloads, representatives and address blocks. With a filter, the workloads and representatives that match it. */
  peers(filter) {
    return listPeers(this.#store.network, filter);
  }
  /** The ports that a workload's containers declare. */
  ports(workload) {
    const declared = this.#store.peerNamed(workload).endpoints.flatMap(({ ports }) => ports);
    return plain(uniqueBy(declared, ({ name, protocol, port }) => `${name} ${protocol} ${port}`));
  }
  resolvePort(workload, name) {
    return this.ports(workload).find((port) => port.name === name);
  }
  /** Whether anything at all is denied in this direction. */
  isProtected(workload, direction) {
    const { network } = this.#store;
    return unprotectedIn(network, checked(direction), numbersOf(network, this.#store.peerNamed(workload))).length === 0;
  }
  /** What a workload allows with outside addresses, the entire cluster, and the representatives that differ from it. */
  exposure(workload, direction) {
    const { network } = this.#store;
    const naming = new Naming([network]);
    const blocks = exposureOf(network, checked(direction), numbersOf(network, this.#store.peerNamed(workload)));
    const rows = blocks.flatMap(({ subjects, peers, value }) => {
      const row = { workloads: network.roster.namesOf(subjects), direction, traffic: trafficJson(value) };
      return naming.exposurePeers(peers).map((peer) => ({ ...row, peer: peerJson(peer) }));
    });
    return plain(rows);
  }
  /** What a workload's own side allows with a pod that no selector singles out, in any namespace. */
  trafficWithCluster(workload, direction) {
    const { endpoints } = this.#store.peerNamed(workload);
    const [decider, anyPod] = [this.#store.deciderFor(endpoints), HypotheticalPod.matching(ENTIRE_CLUSTER, /* @__PURE__ */ new Map())];
    return plain(trafficJson(intersectAll(endpoints.map((pod) => decider.side(pod, checked(direction), anyPod)))));
  }
  /** Every allowed connection. No pair is in two rows. */
  connections() {
    const { connections = [] } = audit(this.#store.world, { connections: true });
    return plain(connections.map((row) => ({ ...row, traffic: trafficJson(row.traffic) })));
  }
  /** Warnings about the objects, and what is left out of the analysis. */
  notices() {
    return plain(grade(this.#store.world.notices, () => false).notices.map(noticeJson));
  }
  /** What changes from this engine to `head`, read with the options of `head`. */
  diff(head) {
    const { counts, changes, exposureChanges, findings, partial, notices } = plain(
      reportJson(this.#review(head))
    );
    return { counts, changes, exposureChanges, findings, partial, notices };
  }
  /** The connections, exposure and findings as a report, or with `head`, what changes from this engine to that one. */
  async report(format, head) {
    if (!FORMATS.includes(format))
      throw new UserError(`The format is ${JSON.stringify(format)}. Give one of ${FORMATS.join(", ")}.`);
    const parts = { connections: true, exposure: true, findings: true };
    const report = head ? this.#review(head) : reviewState(this.#snapshot("cluster"), parts, this.#store.options);
    return [...await renderPieces(report, format)].join("");
  }
  #check(from, to, port) {
    const asked = port === void 0 ? void 0 : parsePort(String(port));
    const [source, destination] = [this.#store.peerNamed(from), this.#store.peerNamed(to)];
    return check(this.#store.deciderFor([...source.endpoints, ...destination.endpoints]), source, destination, asked);
  }
  #snapshot(label) {
    return { label, clusters: [this.#store.cluster] };
  }
  #review(head) {
    return reviewChange(this.#snapshot("base"), head.#snapshot("head"), head.#store.options);
  }
};
export {
  PolicyEngine,
  UserError,
  mergeAddresses,
  splitAddresses
};
