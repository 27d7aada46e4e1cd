import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  Provenance
} from "./chunk-2PN6PFEV.js";
import {
  Opener
} from "./chunk-YKQKC3EA.js";
import {
  ManifestReader
} from "./chunk-B4PPHFDU.js";
import {
  cleanText,
  decode
} from "./chunk-6R226U6O.js";
import {
  Catalogue,
  exclusionMatcher,
  inNamespace,
  isInstaller,
  layerAt,
  rankOf,
  readPlain,
  renderLayer,
  stackOf
} from "./chunk-B2TSV5YU.js";
import {
  Renderer,
  describeChart,
  fieldsOf,
  itemsOf,
  mentionsPolicy,
  orNotice,
  outOfSight,
  partOf,
  readWritten,
  renderRelease,
  textOf
} from "./chunk-RDDEZZVT.js";
import {
  CHART_FILE,
  STAGES,
  areSiblingStages,
  asideOf,
  environmentOf,
  isChart,
  isKustomizationFile,
  kustomizationIn,
  mayHoldManifests
} from "./chunk-LPOKZTID.js";
import {
  NOT_MODELLED,
  UserError
} from "./chunk-RXYQL3BF.js";
import {
  ancestorsOf,
  between,
  childOf,
  commonFolder,
  follow,
  nameOf,
  parentOf
} from "./chunk-XN5MXCKK.js";
import {
  append,
  at,
  compare,
  groupBy,
  remember,
  sortBy,
  uniqueBy
} from "./chunk-UIFFESXX.js";

// src/discovery/units.ts
async function rankOfFiles({ tree }, files) {
  const texts = await Promise.all(files.map((path) => orNotice(tree.text(path), [])));
  return texts.reduce((rank, text) => Math.min(rank, rankOf(text ?? "")), 2);
}
async function kustomizationUnit(site, layer) {
  const { folder, fields } = layer;
  const isComponent = fields.kind === "Component";
  if (isComponent && itemsOf(fields.resources).length === 0) return [];
  const top = isComponent ? { ...layer, fields: { resources: fields.resources } } : layer;
  const inputs = (await stackOf(site, layer)).flatMap(({ references }) => references.inputs);
  const key = site.keyOf(folder);
  const read = async () => partOf(site, folder, key, await renderLayer(site, top));
  const anchors = [kustomizationIn(site.tree, folder) ?? childOf(folder, "kustomization.yaml")];
  const rank = await rankOfFiles(site, inputs);
  return [{ key, path: folder, how: "kustomize", anchors, rank, aside: isComponent ? key : void 0, read }];
}
async function chartUnits(site, folder, isGiven) {
  const files = site.tree.list(folder).flatMap(({ kind, path }) => kind === "file" ? path : []);
  const rank = await rankOfFiles(
    site,
    files.filter((path) => /(^|\/)templates\//.test(between(folder, path)))
  );
  const unit = (values, variant) => {
    const key = site.keyOf(values ?? folder);
    const read = async () => {
      const notices = [];
      const file = values === void 0 ? void 0 : await orNotice(readWritten(site, values), notices);
      const { helmRelease: name = "release-name", namespace } = site.options;
      const where = { file: site.tree.show(values ?? childOf(folder, CHART_FILE)) };
      const output = await renderRelease(site, { chart: folder, name, namespace, values: file ? [file] : [], where });
      return inNamespace(partOf(site, folder, key, { ...output, notices: [...output.notices, ...notices] }), namespace);
    };
    return { key, path: values ?? folder, how: "helm", anchors: [childOf(folder, CHART_FILE)], rank, variant, read };
  };
  const variants = (isGiven || site.options.helmValues?.length ? [] : files).flatMap((path) => {
    const name = environmentOf(between(folder, path), folder === site.top);
    return name === void 0 || name === "schema" || site.isExcluded(path) ? [] : [unit(path, name)];
  });
  return [unit(), ...variants];
}
async function unitsOf(survey2, other) {
  const { site, given, kustomizations, charts } = survey2;
  const present = new Set([...kustomizations.map(({ folder }) => folder), ...charts].map(site.keyOf));
  const isIn = (relation, path) => survey2[relation].has(site.keyOf(path)) || other.some((side) => side[relation].get(site.keyOf(path))?.some((user) => present.has(user)));
  const isFree = (path) => !isIn("users", path);
  const unused = survey2.files.filter((path) => !survey2.users.has(site.keyOf(path)));
  const isUnlisted = (path) => !given.has(path) && isIn("owners", parentOf(path));
  const folders = groupBy(
    unused.filter((path) => !isUnlisted(path)),
    (path) => given.has(path) || path === site.home ? path : parentOf(path)
  );
  const units = await Promise.all([
    ...Array.from(folders, async ([path, anchors]) => {
      const rank = await rankOfFiles(site, anchors);
      return [{ key: site.keyOf(path), path, how: "plain", anchors, rank, read: (file) => readPlain(site, file) }];
    }),
    ...kustomizations.filter(({ folder }) => isFree(folder)).map((layer) => kustomizationUnit(site, layer)),
    ...charts.filter(isFree).map((folder) => chartUnits(site, folder, given.has(folder)))
  ]);
  return { units: units.flat(), unlisted: unused.filter(isUnlisted) };
}

// src/discovery/entries.ts
async function catalogueOf({ site, files }) {
  const texts = await Promise.all(files.map((path) => orNotice(site.tree.text(path), [])));
  let catalogue;
  return () => {
    catalogue ??= files.reduce((all, path, index) => {
      const text = texts[index] ?? "";
      const isWanted = /^kind: (ConfigMap|Secret|\w+Repository)/m.test(text);
      return isWanted ? all.add(site.readFile(path, text).manifests) : all;
    }, new Catalogue());
    return catalogue;
  };
}
async function enter(site, unit, anchors, catalogue) {
  const parts = await Promise.all(anchors.map((anchor) => unit.read(anchor)));
  let installations = [];
  if (parts.some(({ manifests }) => manifests.some(isInstaller))) {
    const { expand } = await import("./expand-XK4XSBKD.js");
    installations = await expand(site, unit.key, parts, await catalogue());
  }
  const claims = new Set(installations.flatMap(({ inputs }) => inputs));
  return { unit, parts: new Map(anchors.map((anchor, index) => [anchor, at(parts, index)])), installations, claims };
}
function without(entry, isGone) {
  const parts = new Map([...entry.parts].filter(([anchor]) => !isGone(anchor)));
  return parts.size > 0 ? [{ ...entry, parts }] : [];
}
async function unlistedNotices(site, files) {
  const texts = await Promise.all(files.map((path) => orNotice(site.tree.text(path), [])));
  const message = "No kustomization lists this file, so its policies are not applied. Add it to resources, or delete it.";
  return files.flatMap((path, index) => {
    const content = texts[index] ?? "";
    return mentionsPolicy(content) ? [{ level: "warning", code: "not-listed", message, file: site.tree.show(path), content }] : [];
  });
}
async function entriesOf(survey2, other) {
  const { site } = survey2;
  const { units, unlisted } = await unitsOf(survey2, other);
  const [entries, claimed] = [[], /* @__PURE__ */ new Set()];
  let made;
  const catalogue = () => {
    made ??= catalogueOf(survey2);
    return made;
  };
  for (const rank of [0, 1, 2]) {
    const reads = units.filter((unit) => unit.rank === rank).map((unit) => ({ unit, anchors: unit.anchors.filter((anchor) => !claimed.has(anchor)) })).filter(({ anchors }) => anchors.length > 0).map(({ unit, anchors }) => enter(site, unit, anchors, catalogue));
    for (const entry of (await Promise.all(reads)).sort((a, b) => b.claims.size - a.claims.size)) {
      const rest = without(entry, (anchor) => claimed.has(anchor));
      entries.push(...rest);
      if (rest.length > 0) for (const path of entry.claims) claimed.add(path);
    }
  }
  const notices = await unlistedNotices(
    site,
    unlisted.filter((path) => !claimed.has(path))
  );
  return { survey: survey2, entries, notices: [...survey2.notices, ...notices] };
}

// src/discovery/roots.ts
var LOOSE = "";
var MANAGED = "\0managed";
function installsFolders({ installations }, how) {
  return installations.some(({ from }) => from !== void 0 && from.how !== "helm" && (how ?? from.how) === from.how);
}
function withoutDormant({ survey: survey2, entries }, other) {
  const { keyOf, provenance } = survey2.site;
  const present = new Set(entries.map(({ unit }) => unit.key));
  const [byPresent, byGone] = [/* @__PURE__ */ new Set(), /* @__PURE__ */ new Set()];
  for (const side of other) {
    for (const { unit, claims } of side.entries) {
      const own = new Set(unit.anchors);
      const into = present.has(unit.key) ? byPresent : byGone;
      for (const path of claims) if (!own.has(path)) into.add(side.survey.site.keyOf(path));
    }
  }
  if (byPresent.size + byGone.size === 0) return [...entries];
  const isManaged = entries.some((entry) => installsFolders(entry));
  return entries.flatMap((entry) => {
    const wasRemoved = !installsFolders(entry) && (provenance.side === "head" || isManaged);
    return without(entry, (anchor) => byPresent.has(keyOf(anchor)) || wasRemoved && byGone.has(keyOf(anchor)));
  });
}
function isFluxEntry(entry) {
  const installsItself = entry.unit.anchors.some((anchor) => entry.claims.has(anchor));
  return installsFolders(entry, "flux") && (installsItself || /(^|\/)(clusters?|flux(-system)?)(\/|$)/.test(entry.unit.key));
}
function isUnusableDefault({ unit, parts }, entries) {
  const fails = [...parts.values()].some(({ notices }) => notices.some(({ code }) => code === "render-failed"));
  const isVariant = (other) => other.unit.variant !== void 0 && other.unit.anchors[0] === unit.anchors[0];
  return fails && unit.how === "helm" && unit.variant === void 0 && entries.some(isVariant);
}
function isPinned(entry, given) {
  const { how, path } = entry.unit;
  return how === "plain" ? given.size > 0 && !installsFolders(entry) : given.has(path);
}
function realmOf(entry, hasFluxEntry) {
  const isStray = hasFluxEntry && installsFolders(entry, "flux") && !isFluxEntry(entry);
  return entry.unit.aside ?? asideOf(entry.unit.key) ?? (installsFolders(entry) && !isStray ? MANAGED : LOOSE);
}
function quietened(part) {
  const quieten = (notice) => notice.level === "out-of-sight" && notice.code !== NOT_MODELLED ? { ...notice, level: "info" } : notice;
  return { ...part, notices: part.notices.map(quieten) };
}
function ownParts({ provenance, keyOf }, { parts, claims }) {
  if (claims.size === 0) return [...parts.values()];
  const installed = new Set(Array.from(claims, keyOf));
  const isOwn = (manifest) => !installed.has(provenance.lineageOf(manifest)?.origin.key ?? "\0");
  return [...parts].flatMap(
    ([anchor, part]) => claims.has(anchor) ? [] : { ...part, manifests: part.manifests.filter(isOwn) }
  );
}
function rootsOfEntry({ site, given }, entry, realm) {
  const { unit, installations } = entry;
  const key = unit.key.endsWith("/flux-system") && realm === MANAGED ? parentOf(unit.key) : unit.key;
  const isAside2 = realm !== LOOSE && realm !== MANAGED;
  const rootOf = (members, own = []) => {
    const { branch, destination } = members[0] ?? {};
    const sources = members.flatMap(({ from }) => from ?? []);
    const parts2 = [...own, ...members.flatMap((member) => member.parts)];
    const isListed = own.some(({ manifests, notices }) => manifests.length + notices.length > 0);
    const kind = unit.how === "plain" ? "plain" : "rendered";
    return {
      key: branch ? childOf(key, branch) : key,
      realm: destination ?? realm,
      destination,
      variant: unit.variant,
      rivalry: isPinned(entry, given) ? "none" : sources.length > 0 ? "installed" : kind,
      hints: branch ? sources.slice(0, 1).map(({ path }) => site.keyOf(path)) : [],
      parts: isAside2 ? parts2.map(quietened) : parts2,
      reads: [...isListed ? [unit] : [], ...sources].map(({ path, how }) => ({ path: site.tree.show(path), how }))
    };
  };
  const isOwn = ({ branch, destination }) => !branch && !destination;
  const others = installations.filter((installation) => !isOwn(installation));
  const parts = ownParts(site, entry);
  return [
    rootOf(installations.filter(isOwn), parts),
    ...Array.from(
      groupBy(others, ({ branch, destination }) => `${branch}\0${destination}`).values(),
      (members) => rootOf(members)
    )
  ];
}
function rootsOf(found, other) {
  const { survey: survey2 } = found;
  const live = withoutDormant(found, other);
  const entries = live.filter((entry) => !isUnusableDefault(entry, live));
  const hasFluxEntry = entries.some(isFluxEntry);
  const roots = entries.flatMap(
    (entry) => rootsOfEntry(survey2, entry, survey2.given.size > 0 ? LOOSE : realmOf(entry, hasFluxEntry))
  );
  return sortBy(roots, ({ key }) => key);
}

// src/discovery/clusters/contents.ts
var POLICY = /Network(Policy|Set)$|^(AuthorizationPolicy|PeerAuthentication|Sidecar)$/;
var OPERATOR_GROUP = /^(monitoring\.coreos\.com (Prometheus|Alertmanager)|postgresql\.cnpg\.io Cluster|kafka\.strimzi\.io Kafka)$/;
function makesPods({ kind, group, value }) {
  const spec = fieldsOf(value.spec);
  const template = fieldsOf(spec.jobTemplate ?? spec.template, "spec");
  return kind === "Pod" || "containers" in template || "template" in template || OPERATOR_GROUP.test(`${group} ${kind}`) || /^(Deployment|StatefulSet|DaemonSet)$/.test(kind);
}
function isOnlyReported(id) {
  return /^Cilium\w*NetworkPolicy /.test(id);
}
var known = /* @__PURE__ */ new WeakMap();
function contentsOf(root) {
  return remember(known, root, () => {
    const [objects, namespaces] = [/* @__PURE__ */ new Map(), /* @__PURE__ */ new Set()];
    let size = 0;
    for (const manifest of root.parts.flatMap(({ manifests }) => manifests)) {
      const { kind, name, namespace, document } = manifest;
      const isWorkload = makesPods(manifest);
      if (kind === "Namespace") namespaces.add(name);
      if (!isWorkload && !POLICY.test(kind) && !isInstaller(manifest)) continue;
      objects.set(`${kind} ${namespace ?? "default"}/${name}`, document.text);
      if (isInstaller(manifest)) continue;
      size++;
      namespaces.add(namespace ?? (/Admin|Cluster|Global/.test(kind) ? "" : "default"));
      if (document.file.locate && root.rivalry === "rendered") {
        objects.set(`${kind} ${isWorkload ? "" : namespace} from ${document.file.path}`, document.text);
      }
    }
    return { objects, namespaces, size };
  });
}

// src/discovery/clusters/rivals.ts
var noOverlap = () => ({ count: 0, differs: false, onlyReported: true });
function overlapsOf(roots) {
  const holders = /* @__PURE__ */ new Map();
  for (const [index, root] of roots.entries()) {
    if (root) for (const id of contentsOf(root).objects.keys()) append(holders, id, index);
  }
  const overlaps = /* @__PURE__ */ new Map();
  for (const [id, indexes] of holders) {
    if (indexes.length < 2) continue;
    const overlap = remember(overlaps, indexes.join(), noOverlap);
    overlap.count++;
    overlap.onlyReported &&= isOnlyReported(id);
    overlap.differs ||= new Set(indexes.map((index) => contentsOf(roots[index]).objects.get(id))).size > 1;
  }
  return overlaps;
}
function areRivals(a, b, { count, differs, onlyReported }) {
  if (a === b) return false;
  const maySlip = a.rivalry === b.rivalry && (a.rivalry === "plain" || a.rivalry === "installed" && onlyReported);
  if (differs && !maySlip) return true;
  return 2 * count > Math.min(contentsOf(a).objects.size, contentsOf(b).objects.size);
}
function rivalsAmong(all) {
  const pairs = all.filter(({ root }) => root.rivalry !== "none");
  const rivals = /* @__PURE__ */ new Map();
  for (const side of pairs.length > 1 ? ["base", "head"] : []) {
    const roots = pairs.map((pair) => pair[side]);
    const shared = /* @__PURE__ */ new Map();
    for (const [holders, { count, differs, onlyReported }] of overlapsOf(roots)) {
      const indexes = holders.split(",").map(Number);
      for (const a of indexes) {
        for (const b of indexes) {
          const overlap = remember(shared, a * pairs.length + b, noOverlap);
          overlap.count += count;
          overlap.differs ||= differs;
          overlap.onlyReported &&= onlyReported;
        }
      }
    }
    for (const [both, overlap] of shared) {
      const [a, b] = [Math.floor(both / pairs.length), both % pairs.length];
      if (areRivals(roots[a], roots[b], overlap))
        remember(rivals, at(pairs, a), () => /* @__PURE__ */ new Set()).add(at(pairs, b));
    }
  }
  return rivals;
}

// src/discovery/clusters/variants.ts
var STAGE_AT_END = new RegExp(`^(?!(?:${STAGES}|pre|non)[-_]).+[-_](${STAGES})$`);
var STAGE_AT_START = new RegExp(`^(${STAGES})([-_./\\d]|$)`);
var LIST_OF_ENVIRONMENTS = /(^|\/)(overlays?|clusters?|envs?|environments?|stages|regions|targets)\/$/;
function variantOf({ key, variant }, rivals) {
  if (variant !== void 0) return { label: variant, folder: key, isEnvironment: true };
  const parts = key.split("/");
  const siblings = rivals.map((rival) => rival.key.split("/")).filter(
    (other) => other.length === parts.length && (parts.length === 1 || other.some((part, i) => part === parts[i]))
  );
  const differing = parts.flatMap((part, index) => siblings.some((other) => other[index] !== part) ? index : []);
  const listed = parts.findLastIndex((_, index) => LIST_OF_ENVIRONMENTS.test(`${parts.slice(0, index).join("/")}/`));
  const telling = differing.length > 0 ? differing : listed > 0 ? [listed] : parts.map((_, index) => index);
  const name = telling.map((index) => parts[index]).join("/") || ".";
  const isListed = telling.includes(listed);
  const label = isListed ? name : STAGE_AT_END.exec(name)?.[1] ?? name;
  const folder = parts.slice(0, (telling.at(-1) ?? 0) + 1).join("/");
  return { label, folder, isEnvironment: isListed || STAGE_AT_START.test(label) };
}
function variantsOf(pairs, rivals) {
  const variants = Array.from(rivals, ([pair, others]) => ({
    pair,
    ...variantOf(
      pair.root,
      [...others].map(({ root }) => root)
    )
  }));
  const byLabel = groupBy(variants, ({ label }) => label);
  const environments = variants.filter(({ label, isEnvironment }) => isEnvironment || byLabel.get(label)?.length !== 1);
  const names = new Set(environments.map(({ label }) => label));
  const ties = new Map(environments.map(({ pair, label }) => [pair, label]));
  const folders = new Map(variants.map(({ folder, label }) => [folder, label]));
  folders.delete("");
  for (const pair of pairs.filter((other) => !rivals.has(other))) {
    const { key, hints } = pair.root;
    const around = [key, ...ancestorsOf(key)].map((folder) => folders.get(folder)).find((label2) => label2 !== void 0);
    const label = around ?? [key, ...hints].flatMap((path) => path.split("/")).find((part) => names.has(part));
    if (label !== void 0) ties.set(pair, label);
  }
  return { labels: new Map(variants.map(({ pair, label }) => [pair, label])), ties };
}

// src/discovery/clusters/group.ts
var MINOR = 50;
function sizeOf({ base, head }) {
  return Math.max(base ? contentsOf(base).size : 0, head ? contentsOf(head).size : 0);
}
function isEmpty({ pairs }) {
  return pairs.every((pair) => sizeOf(pair) === 0);
}
function namespacesOf({ base, head }) {
  return [base, head].flatMap((root) => root ? [...contentsOf(root).namespaces] : []);
}
function fill(candidates, rivals) {
  const [members, barred] = [/* @__PURE__ */ new Set(), /* @__PURE__ */ new Set()];
  for (const pair of candidates) {
    if (barred.has(pair)) continue;
    members.add(pair);
    for (const rival of rivals.get(pair) ?? []) barred.add(rival);
  }
  return [...members];
}
function split(pairs, rivals) {
  const { labels, ties } = variantsOf(pairs, rivals);
  const shared = pairs.filter((pair) => !rivals.has(pair) && !ties.has(pair));
  const sharedSize = shared.reduce((sum, pair) => sum + sizeOf(pair), 0);
  const contested = pairs.filter((pair) => rivals.has(pair));
  const kin = groupBy(pairs, (pair) => labels.get(pair) ?? ties.get(pair));
  const kinOf = (pair) => kin.get(labels.get(pair)) ?? [];
  const isMinor = (pair) => kinOf(pair).reduce((sum, other) => sum + sizeOf(other), 1) * MINOR < sharedSize;
  const clusters = [];
  const placed = /* @__PURE__ */ new Set();
  const add = (label, candidates) => {
    const members = fill(candidates, rivals);
    for (const pair of members) placed.add(pair);
    clusters.push({ label, pairs: members });
  };
  const unplaced = (pair) => !placed.has(pair);
  const untied = contested.filter((pair) => !ties.has(pair));
  const major = [...contested.filter((pair) => ties.has(pair)), ...untied].filter((pair) => !isMinor(pair));
  for (const seed of major) {
    if (unplaced(seed)) add(labels.get(seed), [seed, ...kinOf(seed), ...shared, ...untied.filter(unplaced), ...untied]);
  }
  if (clusters.length === 0) add(void 0, [...shared, ...pairs]);
  for (const seed of pairs) {
    if (!unplaced(seed)) continue;
    const namespaces = /* @__PURE__ */ new Set(["", ...namespacesOf(seed)]);
    const context = shared.filter((pair) => namespacesOf(pair).some((namespace) => namespaces.has(namespace)));
    add(labels.get(seed) ?? ties.get(seed), [seed, ...kinOf(seed).filter(unplaced), ...context]);
  }
  return clusters;
}
function groupRoots(pairs) {
  const isManaged = pairs.some(({ root }) => root.realm === MANAGED);
  const groups = [...groupBy(pairs, ({ root }) => root.realm)].flatMap(([realm, members]) => {
    const rivals = rivalsAmong(members);
    const isUsual = realm === LOOSE || realm === MANAGED;
    return (rivals.size > 0 ? split(members, rivals) : [{ pairs: members }]).map(({ label, pairs: chosen2 }) => {
      const listed = chosen2.filter(({ root }) => root.reads.length > 0).map(({ root }) => root.key);
      const own = label ?? (commonFolder(listed) || (realm === LOOSE && isManaged ? "other" : "main"));
      const name = isUsual ? own : label === void 0 || label.startsWith(realm) ? label ?? realm : `${realm}/${label}`;
      return { name, realm, pairs: chosen2 };
    });
  });
  const rank = ({ realm, name }) => `${realm === MANAGED ? 0 : realm === LOOSE ? 1 : 2}${name}`;
  return sortBy(groups, rank);
}

// src/discovery/clusters/moves.ts
function hasMoved({ base, head }) {
  return base !== void 0 && head !== void 0 && base.key !== head.key;
}
function parting(pairs, isParted) {
  const halves = pairs.filter(isParted).flatMap(
    ({ base, head }) => base && head ? [
      { base, root: base },
      { head, root: head }
    ] : []
  );
  const all = [...pairs.filter((pair) => !isParted(pair)), ...uniqueBy(halves, ({ root }) => root)];
  return sortBy(all, ({ root }) => root.key);
}
function standingAmong(groups) {
  return [...groupBy(groups, ({ realm }) => realm).values()].flatMap((siblings) => {
    const memberships = groupBy(
      siblings.flatMap(({ pairs }) => pairs),
      (pair) => pair
    );
    const isOwn = (pair) => memberships.get(pair)?.length !== siblings.length;
    return siblings.filter(({ pairs }) => !isEmpty({ pairs: pairs.filter((p) => p.base && p.head && isOwn(p)) }));
  });
}
function isAside({ realm, destination }) {
  return destination === void 0 && realm !== LOOSE && realm !== MANAGED;
}
function partMovesBetweenClusters(pairs) {
  if (!pairs.some(hasMoved)) return pairs;
  const homes = /* @__PURE__ */ new Map();
  for (const [index, group] of standingAmong(groupRoots(parting(pairs, hasMoved))).entries()) {
    for (const { root } of group.pairs) append(homes, root, index);
  }
  return parting(pairs, (pair) => {
    const { base, head } = pair;
    if (!base || !head || !hasMoved(pair)) return false;
    if (base.realm !== head.realm) return isAside(base) !== isAside(head);
    return homes.get(base)?.join() !== homes.get(head)?.join();
  });
}

// src/discovery/clusters/pairs.ts
var MOST_HOLDERS = 200;
function hasSameName({ base, head }) {
  return nameOf(base?.key ?? "") === nameOf(head?.key ?? "");
}
function likenesses(gone, come) {
  const holders = /* @__PURE__ */ new Map();
  for (const root of gone) for (const id of contentsOf(root).objects.keys()) append(holders, id, root);
  const found = come.flatMap((head) => {
    const { objects } = contentsOf(head);
    const sharing = [...objects.keys()].flatMap((id) => holders.get(id)?.slice(0, MOST_HOLDERS) ?? []);
    const parts = new Set(head.key.split("/"));
    return Array.from(
      groupBy(sharing, (root) => root),
      ([base, { length }]) => {
        const overlap = length / Math.max(objects.size, contentsOf(base).objects.size);
        return { base, head, score: overlap + base.key.split("/").filter((part) => parts.has(part)).length / 2 };
      }
    );
  });
  return found.filter(({ base, head }) => base.destination === head.destination).sort((a, b) => b.score - a.score || compare(a.head.key, b.head.key) || compare(a.base.key, b.base.key));
}
function pairRoots(base, head) {
  const idOf = ({ key, destination, rivalry }) => `${key}\0${destination}\0${rivalry === "plain"}`;
  const waiting = groupBy(base, idOf);
  const pairs = /* @__PURE__ */ new Map();
  const join = (pair) => {
    for (const root of [pair.base, pair.head]) if (root && !pairs.has(root)) pairs.set(root, pair);
  };
  for (const root of head) {
    const namesake = waiting.get(idOf(root))?.shift();
    if (namesake) join({ base: namesake, head: root, root });
  }
  const isSingle = (root) => !pairs.has(root);
  const alike = base.length > 0 ? likenesses(base.filter(isSingle), head.filter(isSingle)) : [];
  for (const found of alike) if (isSingle(found.base) && isSingle(found.head)) join({ ...found, root: found.head });
  for (const found of alike) {
    const [single, taken] = isSingle(found.head) ? [found.head, found.base] : [found.base, found.head];
    if (isSingle(single) && !hasSameName(pairs.get(taken) ?? {})) join({ ...found, root: single });
  }
  for (const root of base.filter(isSingle)) join({ base: root, root });
  for (const root of head.filter(isSingle)) join({ head: root, root });
  return sortBy(new Set(pairs.values()), ({ root }) => root.key);
}

// src/discovery/clusters/assemble.ts
var MOST_PLAIN_FOLDERS = 5;
function rootsOn(side, pairs) {
  return [...new Set(pairs.flatMap((pair) => pair[side] ?? []))];
}
function readsOf(roots) {
  const reads = uniqueBy(
    roots.flatMap((root) => root.reads),
    ({ path, how }) => `${how} ${path}`
  );
  const plain = reads.filter(({ how }) => how === "plain");
  if (plain.length <= MOST_PLAIN_FOLDERS) return sortBy(reads, ({ path }) => path);
  const all = { path: commonFolder(plain.map(({ path }) => path)) || ".", how: "plain" };
  return sortBy([all, ...reads.filter(({ how }) => how !== "plain")], ({ path }) => path);
}
function manifestsOf(roots) {
  const parts = sortBy(
    roots.flatMap((root) => root.parts),
    ({ path }) => path
  );
  const seen = /* @__PURE__ */ new Set();
  const isFirst = (id) => seen.size < seen.add(id).size;
  return parts.flatMap(
    ({ manifests, real }) => real !== void 0 && !isFirst(`${real} ${manifests[0]?.namespace}`) ? [] : manifests.filter(
      ({ document, namespace, path }) => !document.file.locate || isFirst(`${namespace} ${path} ${document.text}`)
    )
  );
}
function withNamespacesOf(loose, manifests) {
  const isNamespace = ({ kind }) => kind === "Namespace";
  const declared = new Set(manifests.filter(isNamespace).map(({ name }) => name));
  const others = manifestsOf(loose).filter((manifest) => isNamespace(manifest) && !declared.has(manifest.name));
  return [...uniqueBy(others, ({ name }) => name), ...manifests];
}
function uniquelyNamed(groups) {
  const taken = /* @__PURE__ */ new Set();
  return groups.map((group) => {
    let name = group.name;
    for (let count = 2; taken.has(name); count++) name = `${group.name}-${count}`;
    taken.add(name);
    return { ...group, name };
  });
}
function assemble(found) {
  const pairs = partMovesBetweenClusters(pairRoots(found.base.roots, found.head.roots));
  const all = groupRoots(pairs);
  const filled = all.length > 1 ? all.filter((group) => !isEmpty(group)) : all;
  const groups = uniquelyNamed(
    filled.length > 0 ? filled : [{ name: "default", realm: LOOSE, pairs: all[0]?.pairs ?? [] }]
  );
  const placed = new Set(groups.flatMap((group) => group.pairs));
  const [rest, loose] = [pairs.filter((pair) => !placed.has(pair)), pairs.filter(({ root }) => root.realm === LOOSE)];
  return groups.map(({ name, realm, pairs: members }, index) => {
    const on = (side) => {
      const roots = rootsOn(side, members);
      const noticed = index === 0 ? [...roots, ...rootsOn(side, rest)] : roots;
      const manifests = manifestsOf(roots);
      return {
        name: groups.length > 1 ? name : void 0,
        manifests: realm === MANAGED ? withNamespacesOf(rootsOn(side, loose), manifests) : manifests,
        notices: [
          ...noticed.flatMap(({ parts }) => parts.flatMap(({ notices }) => notices)),
          ...index === 0 ? found[side].notices : []
        ],
        roots: readsOf(roots)
      };
    };
    return { name: groups.length > 1 ? name : "default", base: on("base"), head: on("head") };
  });
}

// src/discovery/sides.ts
import { existsSync } from "node:fs";
async function inHand(source) {
  if (source.kind === "text") {
    const { label, text } = source;
    return {
      label,
      how: "plain",
      files: [{ path: label, text: typeof text === "string" ? cleanText(text) : decode(text) }]
    };
  }
  if (source.kind !== "cluster") return void 0;
  const { declaredFiles } = await import("./live-kinds-6ZCZMGGW.js");
  return { ...await declaredFiles(source.context), how: "kubectl" };
}
function onlyRoot(reader, { label: path, how, files }) {
  return {
    key: "",
    realm: "",
    rivalry: "none",
    hints: [],
    parts: [{ path, ...reader.read(files) }],
    reads: [{ path, how }]
  };
}
async function valuesOf(opener, sources, name) {
  let scopes = await Promise.all(sources.map((source) => source?.scopeOf(name)));
  if (scopes.every((scope) => scope === void 0)) {
    if (!existsSync(name)) throw new UserError(`The values file ${name} does not exist. Check the path.`);
    const [scope] = (await opener.open({ kind: "path", path: name }, [])).scopes;
    scopes = sources.map(() => scope);
  }
  return Promise.all(scopes.map(async (scope) => scope ? [await readWritten(scope, scope.path)] : []));
}
async function openSides(sources, options) {
  const { paths = [], helmValues = [], exclude = [] } = options;
  const [reader, renderer, opener] = [new ManifestReader(), new Renderer(), new Opener()];
  const opened = await Promise.all(
    sources.map(
      (source) => source.kind === "text" || source.kind === "cluster" ? void 0 : opener.open(source, paths)
    )
  );
  const wrong = paths.find((_, index) => opened.some(Boolean) && !opened.some((source) => source?.scopes[index]));
  if (wrong !== void 0) {
    const labels = [...new Set(opened.flatMap((source) => source && source.label !== "." ? source.label : []))];
    throw new UserError(
      `${wrong} does not exist${labels.length > 0 ? ` in ${labels.join(" or ")}` : ""}. Check the path.`
    );
  }
  const values = await Promise.all(helmValues.map((name) => valuesOf(opener, opened, name)));
  const matches = await exclusionMatcher(exclude);
  const held = await Promise.all(sources.map(inHand));
  return held.map((source, index) => {
    const provenance = new Provenance(index < sources.length - 1 ? "base" : "head");
    if (source) return { label: source.label, provenance, sites: /* @__PURE__ */ new Map(), roots: [onlyRoot(reader, source)] };
    const { label, commit, scopes } = at(opened, index);
    const siteAt = (location) => ({
      ...location,
      options,
      reader,
      renderer,
      provenance,
      helmValues: values.flatMap((versions) => at(versions, index)),
      isExcluded: (path) => exclude.length > 0 && (matches(location.keyOf(path)) || matches(location.tree.show(path))),
      readFile: (path, text) => {
        const file = { key: location.keyOf(path), path: location.tree.show(path), text };
        provenance.recordFile(file);
        return reader.read([file]);
      }
    });
    const byTree = groupBy(
      scopes.filter((scope) => scope !== void 0),
      ({ tree }) => tree
    );
    const sites = new Map(
      Array.from(byTree.values(), (found) => [siteAt(at(found, 0)), found.map(({ path }) => path)])
    );
    return { label, commit, provenance, sites, roots: [] };
  });
}
async function compareSides(base, head) {
  const textIn = ({ sites }) => async (key) => {
    for (const { tree, home, keyOf } of sites.keys()) {
      const path = follow(home, key.slice(keyOf(home).length).replace(/^\//, ""));
      if (path !== void 0 && keyOf(path) === key && tree.isFile(path)) return orNotice(tree.text(path), []);
    }
    return void 0;
  };
  await Promise.all([
    base.provenance.compareWith(head.provenance, textIn(head)),
    head.provenance.compareWith(base.provenance, textIn(base))
  ]);
}

// src/discovery/survey.ts
function isRootFile(path) {
  return isKustomizationFile(path) || nameOf(path) === CHART_FILE;
}
function filesIn(site, path, isGiven, notices) {
  const entries = site.tree.list(path);
  const own = entries.filter((entry) => isRootFile(entry.path) && parentOf(entry.path) === path);
  const isWanted = (file) => file === path || isKustomizationFile(file) || mayHoldManifests(between(isGiven ? path : site.home, file));
  const files = [];
  for (const { kind, path: file, real } of isGiven && own.length > 0 ? own : entries) {
    const isSkipped = /(^|\/)(testdata|node_modules)\//.test(file.slice(path.length)) || site.isExcluded(file);
    if (isSkipped || kind === "folder" || kind === "missing" && real === file) continue;
    if (kind !== "submodule" && isWanted(file)) files.push(file);
    if (kind !== "submodule") continue;
    const notice = outOfSight({ file: site.tree.show(file) }, "submodule", "This is a submodule, so it is not read.");
    notices.push(isGiven ? notice : { ...notice, level: "info" });
  }
  return files;
}
function withoutDoubles({ tree, keyOf }, paths) {
  const doubles = /* @__PURE__ */ new Set();
  for (const path of paths) {
    const { real } = tree.find(path);
    if (real === path || !paths.has(real)) continue;
    const isInRoot = ancestorsOf(real).some((folder) => kustomizationIn(tree, folder) ?? isChart(tree, folder));
    const isAlias = parentOf(path) === parentOf(real) || asideOf(keyOf(path)) !== asideOf(keyOf(real));
    doubles.add(isInRoot || isAlias ? path : real);
  }
  return [...paths].filter((path) => !doubles.has(path));
}
function isPartOfChart({ top }, charts, path) {
  return ancestorsOf(path).some((folder) => {
    if (!charts.has(folder)) return false;
    const isCore = /^(templates|charts|crds|ci|files)\/|^values|^Chart\./.test(between(folder, path));
    return isCore || folder !== top && !isRootFile(path);
  });
}
function isInCycle(users, key) {
  const above = new Set(users.get(key));
  for (const user of above) for (const next of users.get(user) ?? []) above.add(next);
  return above.has(key);
}
async function survey(site, paths, areGiven) {
  const { tree, keyOf } = site;
  const notices = [];
  const found = withoutDoubles(site, new Set(paths.flatMap((path) => filesIn(site, path, areGiven, notices)))).sort();
  await Promise.allSettled(found.map((path) => tree.bytes(path)));
  const chartFiles = found.filter((path) => nameOf(path) === CHART_FILE && isChart(tree, parentOf(path)));
  const chartFolders = new Set(chartFiles.map(parentOf));
  const outer = (folder) => !isPartOfChart(site, chartFolders, childOf(folder, "Kustomization"));
  const free = chartFolders.size === 0 ? found : found.filter((path) => !isPartOfChart(site, chartFolders, path));
  const layers = await Promise.all(
    [...new Set(free.filter(isKustomizationFile).map(parentOf))].map((folder) => layerAt(site, folder))
  );
  const kustomizations = layers.filter(({ fields }) => !textOf(fields.apiVersion)?.includes("fluxcd.io"));
  const kustomizationFiles = new Set(kustomizations.map(({ file }) => file.key));
  const [users, owners] = [/* @__PURE__ */ new Map(), /* @__PURE__ */ new Map()];
  const use = (user, used) => {
    if (areSiblingStages(user, used) && !tree.isFile(used)) return;
    if (used !== user && (areGiven || asideOf(keyOf(user)) === asideOf(keyOf(used))))
      append(users, keyOf(used), keyOf(user));
  };
  for (const { folder, references, releases } of kustomizations) {
    const charts2 = releases.flatMap(({ chart }) => typeof chart === "string" ? chart : []);
    for (const path of [...references.bases, ...references.pluginFolders, ...references.inputs, ...charts2])
      use(folder, path);
    const taken = references.inputs.filter((path) => mayHoldManifests(path) && users.has(keyOf(path)));
    for (const owned of /* @__PURE__ */ new Set([folder, ...taken.map(parentOf)])) append(owners, keyOf(owned), keyOf(folder));
  }
  const charts = [];
  for (const folder of [...chartFolders].filter(outer)) {
    const { isLibrary, uses } = await describeChart(site, folder);
    for (const path of uses) use(folder, path);
    if (!isLibrary) charts.push(folder);
  }
  const folders = [...kustomizations.map(({ folder }) => folder), ...charts].map(keyOf);
  for (const key of folders.filter((folder) => isInCycle(users, folder))) users.delete(key);
  const given = new Set(areGiven ? paths.map((path) => isRootFile(path) ? parentOf(path) : path) : []);
  const files = free.filter((path) => !kustomizationFiles.has(keyOf(path)));
  return { site, given, files, kustomizations, charts, users, owners, notices };
}

// src/discovery/load.ts
var NOTHING = { roots: [], notices: [] };
async function findRoots(sides, { paths = [] }) {
  const others = (all, index) => all.filter((_, i) => i !== index).flat();
  const surveys = await Promise.all(
    sides.map(({ sites }) => Promise.all(Array.from(sites, ([site, own]) => survey(site, own, paths.length > 0))))
  );
  const entries = await Promise.all(
    surveys.map((side, index) => Promise.all(side.map((one) => entriesOf(one, others(surveys, index)))))
  );
  return entries.map((side, index) => ({
    roots: [...at(sides, index).roots, ...side.flatMap((one) => rootsOf(one, others(entries, index)))],
    notices: side.flatMap(({ notices }) => notices)
  }));
}
function chosen(clusters, { clusters: names = [] }) {
  const known2 = clusters.map(({ name }) => name);
  const unknown = names.find((name) => !known2.includes(name));
  if (unknown !== void 0) throw new UserError(`There is no cluster "${unknown}". Give one of: ${known2.join(", ")}.`);
  return names.length > 0 ? clusters.filter(({ name }) => names.includes(name)) : clusters;
}
function snapshotOf({ label, commit }, clusters) {
  return { label, commit, clusters };
}
async function loadBoth(base, head, options) {
  const sides = await openSides([base, head], options);
  const [before = NOTHING, after = NOTHING] = await findRoots(sides, options);
  return {
    before: at(sides, 0),
    after: at(sides, 1),
    clusters: chosen(assemble({ base: before, head: after }), options)
  };
}
async function loadSnapshot(source, options) {
  const sides = await openSides([source], options);
  const [found = NOTHING] = await findRoots(sides, options);
  return snapshotOf(
    at(sides, 0),
    chosen(assemble({ base: NOTHING, head: found }), options).map(({ head }) => head)
  );
}
async function loadSides(base, head, options) {
  const { before, after, clusters } = await loadBoth(base, head, options);
  await compareSides(before, after);
  return {
    base: snapshotOf(
      before,
      clusters.map((cluster) => cluster.base)
    ),
    head: snapshotOf(
      after,
      clusters.map((cluster) => cluster.head)
    )
  };
}
function isAffected({ base, head }) {
  const traces = ({ manifests, notices }) => [
    ...manifests.flatMap(({ namespace, document }) => [namespace, document.text]),
    ...notices.flatMap(({ code, content, message }) => [code, content ?? message])
  ];
  const [before, after] = [traces(base), traces(head)];
  return before.length !== after.length || before.some((trace, index) => trace !== after[index]);
}
async function affectedClusters(base, head, options) {
  const { clusters } = await loadBoth(base, head, options);
  return { all: clusters.map(({ name }) => name), affected: clusters.filter(isAffected).map(({ name }) => name) };
}

export {
  loadSnapshot,
  loadSides,
  affectedClusters
};
