import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  pLimit
} from "./chunk-SCPXQLLQ.js";
import {
  CHART_FILE
} from "./chunk-LPOKZTID.js";
import {
  dig,
  firstLineOf,
  isRecord,
  parseYaml,
  placeOf
} from "./chunk-SAZTILDQ.js";
import {
  InputError,
  NOT_MODELLED
} from "./chunk-RXYQL3BF.js";
import {
  between,
  childOf,
  follow,
  nameOf,
  parentOf
} from "./chunk-XN5MXCKK.js";
import {
  MOST_FILE_BYTES
} from "./chunk-6LBTANRM.js";
import {
  groupBy,
  remember,
  sortBy,
  uniqueBy
} from "./chunk-UIFFESXX.js";

// src/discovery/loose.ts
function fieldsOf(value, ...keys) {
  const found = dig(value, ...keys);
  return isRecord(found) ? found : {};
}
function itemsOf(value) {
  return Array.isArray(value) ? value : [];
}
function textOf(value) {
  return ["string", "number", "boolean"].includes(typeof value) && value !== "" ? String(value) : void 0;
}
function textsOf(value) {
  return itemsOf(value).flatMap((item) => textOf(item) ?? []);
}
function* entriesWithin(value, key = "") {
  if (Array.isArray(value)) {
    for (const item of value) yield* entriesWithin(item, key);
    return;
  }
  yield [key, value];
  if (isRecord(value)) for (const [name, inner] of Object.entries(value)) yield* entriesWithin(inner, name);
}
function documentsIn(text) {
  try {
    return parseYaml(text).filter((value) => value !== null && value !== void 0);
  } catch {
    return [];
  }
}

// src/discovery/render/locate.ts
import { isDeepStrictEqual as isDeepStrictEqual2 } from "node:util";

// src/discovery/render/written-at.ts
import { isDeepStrictEqual } from "node:util";
function sourceObject(reader, file, object) {
  const name = textOf(fieldsOf(object, "metadata").name) ?? "";
  const { manifests } = reader.read([{ path: file.path, text: file.text }]);
  const alike = manifests.filter((manifest) => manifest.kind === fieldsOf(object).kind && name.includes(manifest.name));
  return alike.sort((a, b) => b.name.length - a.name.length)[0];
}
function lineInTemplate(text, object, path) {
  const lines = text.split("\n").map((line) => line.replace(/^[\s-]*/, "").replace(/["']/g, ""));
  let at = Math.max(0, lines.indexOf(`kind: ${fieldsOf(object).kind}`));
  for (const [depth, step] of path.entries()) {
    if (typeof step === "number") continue;
    const after = (isMatch) => lines.findIndex((l, i) => i > at && isMatch(l));
    const exact = `${step}: ${textOf(dig(object, ...path.slice(0, depth + 1)))}`;
    const found = [after((line) => line === exact), after((line) => line.startsWith(`${step}:`))].find((i) => i >= 0);
    if (found === void 0) break;
    at = found;
  }
  return at + 1;
}
function writtenAt(reader, lineage, object, path) {
  const { origin, modifiers } = lineage;
  const source = /(^|\/)templates\//.test(origin.key) ? void 0 : sourceObject(reader, origin, object);
  if (!source) return { file: origin.path, line: lineInTemplate(origin.text, object, path) };
  const gives = (manifest) => manifest !== void 0 && isDeepStrictEqual(dig(manifest.value, ...path), dig(object, ...path));
  const patches = gives(source) ? [] : modifiers.map((file) => sourceObject(reader, file, object));
  const writer = patches.findLast(gives) ?? source;
  return placeOf({ document: writer.document, path: [...writer.path, ...path] });
}

// src/discovery/render/locate.ts
function wordsIn(text) {
  return text.match(/[\w.-]+/g) ?? [];
}
function wordsOf(value) {
  return [...entriesWithin(value)].flatMap(([key, inner]) => wordsIn(`${key} ${textOf(inner) ?? ""}`));
}
function counterpartOf({ id, origin, provenance }, object) {
  const [kind, name] = [fieldsOf(object).kind, fieldsOf(object, "metadata").name];
  const alike = (provenance.other?.objectsOf(id) ?? []).filter((other) => other.kind === kind && other.name === name);
  return alike.find((other) => provenance.other?.lineageOf(other)?.origin.key === origin.key) ?? alike[0];
}
function extentOf({ reader, origin }, object) {
  const document = origin.text.includes("{{") ? void 0 : sourceObject(reader, origin, object)?.document;
  if (!document) return () => true;
  const first = firstLineOf(document) - 1;
  return (index) => index >= first && index < first + document.text.split("\n").length;
}
function touchedCandidates(context, object, clues, near) {
  const { origin, modifiers, provenance } = context;
  const candidatesIn = (file, indexes) => {
    const lines = indexes.length > 0 ? file.text.split("\n") : [];
    const bonus = file === origin ? 3 : Number(file.text.includes(clues.name));
    return indexes.flatMap((index) => {
      const code = (lines[index] ?? "").replace(/(^|\s)#.*/, "");
      if (code.trim() === "") return [];
      const words = wordsIn(code);
      const novel = words.filter((word) => clues.novel.has(word)).length;
      const isRelated = words.some((word) => clues.related.has(word));
      const distance = file.path === near.file ? Math.abs(index + 1 - near.line) : 1e3;
      const score = 8 * Math.min(novel, 2) + 2 * Number(isRelated) + bonus + 1 / (2 + distance);
      return [{ file: file.path, line: index + 1, score }];
    });
  };
  return [
    ...candidatesIn(origin, provenance.touchedLines(origin).filter(extentOf(context, object))),
    ...modifiers.flatMap((file) => candidatesIn(file, provenance.touchedLines(file)))
  ];
}
function best(candidates) {
  return candidates.reduce((a, b) => a && a.score >= b.score ? a : b, void 0);
}
function cluesOf(context, object, path) {
  const { origin, provenance } = context;
  const counterpart = counterpartOf(context, object);
  const [ours, theirs] = [dig(object, ...path), dig(counterpart?.value, ...path)];
  const { namespace, name } = fieldsOf(object, "metadata");
  const isMoved = counterpart !== void 0 && counterpart.namespace !== textOf(namespace);
  if (!provenance.other || counterpart && !isMoved && isDeepStrictEqual2(ours, theirs)) return void 0;
  const known = new Set(wordsOf(theirs));
  const key = wordsIn(path.findLast((step) => typeof step === "string") ?? "");
  const news = [...wordsOf(ours), ...theirs === void 0 ? key : []].filter((word) => !known.has(word));
  const settings = Array.from(origin.text.matchAll(/\.Values\.([\w.]+)/g), ([, keys = ""]) => keys.split(".")).flat();
  const listedAs = [nameOf(origin.key), nameOf(parentOf(origin.key))];
  const isSwitched = counterpart === void 0 && provenance.touchedLines(origin).length === 0;
  return {
    novel: new Set(isMoved ? wordsOf(namespace) : isSwitched ? [...listedAs, "enabled", "delete"] : news),
    related: /* @__PURE__ */ new Set([...settings, ...listedAs, ...news, ...key, "remove"]),
    name: textOf(name) ?? "\0"
  };
}
function placeOf2(candidate) {
  return candidate && { file: candidate.file, line: candidate.line };
}
function locate(context, object, path) {
  const written = writtenAt(context.reader, context, object, path);
  const clues = cluesOf(context, object, path);
  return placeOf2(clues && best(touchedCandidates(context, object, clues, written))) ?? written;
}
function blameOtherSide(context, object, path) {
  const { other } = context.provenance;
  const clues = cluesOf(context, object, path);
  const counterpart = counterpartOf(context, object);
  const sibling = counterpart ?? other?.objectsOf(context.id)[0];
  const lineage = sibling && other?.lineageOf(sibling);
  if (!clues || !other || !lineage) return void 0;
  const near = writtenAt(context.reader, context, object, path);
  const origin = counterpart ? lineage.origin : { key: "", path: "", text: "" };
  const ours = best(touchedCandidates(context, object, clues, near));
  const theirs = best(touchedCandidates({ ...context, ...lineage, origin, provenance: other }, object, clues, near));
  return theirs && (!ours || theirs.score > ours.score + 1) ? placeOf2(theirs) : void 0;
}

// src/discovery/render/output.ts
var NO_OUTPUT = { documents: [], modifiers: [], inputs: [], notices: [] };
var MOST_REASON_LENGTH = 600;
function splitOutput(text) {
  return text.split(/^---[ \t]*\n/m).filter((document) => document.trim() !== "");
}
function reasonOf({ reason }) {
  const lines = reason.split("\n").filter((line) => !/^(# Warning|Use --debug|\S+\.go:\d+: )/.test(line));
  const gist = lines.join(" ").replace(/\s+/g, " ").replace(/^Error: /i, "").replace(/[.\s]*$/, "");
  return gist.length > MOST_REASON_LENGTH ? `\u2026${gist.slice(-MOST_REASON_LENGTH)}` : gist;
}
function renderError(file, outcome, remedy) {
  if (outcome.kind === "absent") return { level: "error", code: "missing-program", message: outcome.reason, file };
  return {
    level: "error",
    code: "render-failed",
    message: `This does not render: ${reasonOf(outcome)}. ${remedy}.`,
    file
  };
}
function tiedTo(fingerprint, notices) {
  return notices.map(
    (notice) => notice.level === "error" ? { ...notice, content: `${fingerprint} ${notice.content ?? ""}` } : notice
  );
}
function partOf(site, path, id, output, settings = []) {
  const { provenance, reader } = site;
  const modifiers = uniqueBy([...output.modifiers, ...settings], ({ key }) => key);
  const files = output.documents.map(({ text, origin }) => {
    const lineage = { id, origin, modifiers };
    const context = { ...lineage, provenance, reader };
    const file = {
      path: origin.path,
      text,
      locate: (object, field) => locate(context, object, field),
      blameOtherSide: (object, field) => blameOtherSide(context, object, field)
    };
    provenance.record(file, lineage);
    return file;
  });
  const { manifests, notices } = reader.read(files);
  provenance.recordObjects(id, manifests);
  return { path: site.tree.show(path), manifests, notices: [...output.notices, ...notices] };
}

// src/discovery/out-of-sight.ts
var POLICY_KIND = /\bkind["']?:\s*["']?\w*(NetworkPolicy|AuthorizationPolicy|PeerAuthentication)\b/;
var FETCH_REMEDY = "Commit a copy of it, or turn on fetch-dependencies.";
function mentionsPolicy(text) {
  return POLICY_KIND.test(text);
}
function outOfSight(where, code, message) {
  return { level: "out-of-sight", code, message, ...where, content: message };
}
function unseenPolicies(where, subject, meaning) {
  if (meaning.length === 0) return [];
  const message = `${subject}, and the result is out of sight. Review it by hand.`;
  return [
    { level: "out-of-sight", code: NOT_MODELLED, message, ...where, content: JSON.stringify([message, meaning]) }
  ];
}
function policySettings(values) {
  return [...entriesWithin(values)].filter(
    ([key, value]) => /network.?polic|netpol/i.test(key) || isRecord(value) && typeof value.kind === "string" && mentionsPolicy(`kind: ${value.kind}`) || typeof value === "string" && mentionsPolicy(value)
  );
}
function encryptionNotices(file, bytes, text) {
  const isVault = /^(\0GITCRYPT|\$ANSIBLE_VAULT)/.test(Buffer.from(bytes.subarray(0, 16)).toString("latin1"));
  if (!isVault && !(text.includes("ENC[AES256_GCM,") && /^[ \t]*"?sops"?:/m.test(text))) return void 0;
  const kinds = Array.from(text.matchAll(/^kind: *(\S+)/gm), ([, kind]) => kind);
  if (kinds.length > 0 && kinds.every((kind) => kind === "Secret")) return void 0;
  return [
    outOfSight({ file }, "encrypted", "This file is encrypted. If it holds workloads or policies, they are left out."),
    ...unseenPolicies({ file }, "This file holds an encrypted policy", mentionsPolicy(text) ? [text] : [])
  ];
}

// src/discovery/site.ts
async function readWritten(site, path) {
  return { key: site.keyOf(path), path: site.tree.show(path), text: await site.tree.text(path) };
}
async function orNotice(read, notices) {
  try {
    return await read;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    notices.push(...error.notices);
    return void 0;
  }
}

// src/discovery/helm/pin.ts
var ACTION = /\{\{[^{}]{0,2000}\}\}/g;
var STRING_OR_CHANCE = /"(?:\\.|[^"\\])*"|`[^`]*`|(?<![\w.$])(rand(?:AlphaNum|Alpha|Numeric|Ascii)|uuidv4|now)\b(?!\.)/g;
var CONSTANTS = {
  uuidv4: '(print "a0000000-0000-4000-8000-000000000000")',
  now: '(toDate "2006-01-02" "2000-01-01")',
  randNumeric: 'printf "%0[1]*[1]d"'
};
function pinChance(template) {
  return template.replace(
    ACTION,
    (action) => action.replace(
      STRING_OR_CHANCE,
      (match, name) => name === void 0 ? match : CONSTANTS[name] ?? 'printf "r%0[1]*[1]d"'
    )
  );
}

// src/discovery/helm/chart.ts
var MOST_DEPTH = 8;
var MOST_FILES = 5e4;
async function metadataOf(site, folder) {
  const read = async (name) => fieldsOf(documentsIn(await orNotice(site.tree.text(childOf(folder, name)), []) ?? "")[0]);
  const [chart, requirements] = await Promise.all([read(CHART_FILE), read("requirements.yaml")]);
  return { ...chart, dependencies: requirements.dependencies ?? chart.dependencies };
}
function localFolderOf(site, folder, { repository }) {
  const reference = textOf(repository);
  const path = reference?.startsWith("file://") ? follow(folder, reference.slice("file://".length)) : void 0;
  return path !== void 0 && site.tree.isFile(childOf(path, CHART_FILE)) ? path : void 0;
}
async function describeChart(site, folder) {
  const { type, dependencies } = await metadataOf(site, folder);
  const uses = itemsOf(dependencies).flatMap((item) => localFolderOf(site, folder, fieldsOf(item)) ?? []);
  return { isLibrary: type === "library", uses };
}
async function stageFile(site, slot, path, into) {
  const name = between(slot.folder, path);
  const bytes = await orNotice(site.tree.bytes(path), into.notices);
  if (!bytes) return;
  if (!/^templates\/|^values\.yaml$/.test(name)) return void into.files.set(slot.staged + name, bytes);
  const written = await readWritten(site, path);
  into.files.set(slot.staged + name, pinChance(written.text));
  if (name === "values.yaml" || nameOf(name).startsWith("_")) into.modifiers.push(written);
  else for (const prefix of slot.printed) into.templates.set(prefix + name, written);
}
async function stageDependencies(site, slot, declared, into) {
  const { tree } = site;
  const vendor = childOf(slot.folder, "charts");
  const vendored = tree.list(vendor).filter(({ path }) => /^[^/]+(\.tgz|\/Chart\.yaml)$/.test(between(vendor, path)));
  const archives = vendored.filter(({ path }) => path.endsWith(".tgz")).map(({ path }) => path);
  const folders = /* @__PURE__ */ new Map();
  for (const { path } of vendored.filter(({ path: path2 }) => !archives.includes(path2))) {
    const folder = path.slice(0, -CHART_FILE.length - 1);
    folders.set(textOf((await metadataOf(site, folder)).name) ?? nameOf(folder), folder);
  }
  const archiveOf = (name, path) => nameOf(path).startsWith(name) && /^(-v?\d.*)?\.tgz$/.test(nameOf(path).slice(name.length));
  const found = declared.flatMap((dependency) => {
    const name = textOf(dependency.name) ?? "";
    const local = localFolderOf(site, slot.folder, dependency);
    if (local !== void 0) folders.set(name, local);
    if (folders.has(name) || archives.some((path) => archiveOf(name, path))) return [{ ...dependency, repository: "" }];
    const repository = textOf(dependency.repository) ?? "";
    if (site.options.fetchDependencies && slot.depth === 0 && /^(https?|oci):\/\//.test(repository)) {
      into.toFetch.push(name);
      return [dependency];
    }
    into.absent.push(textOf(dependency.alias) ?? name);
    const message = `The chart's dependency ${name} is not in this repository, so it is left out. ${FETCH_REMEDY}`;
    into.notices.push(outOfSight({ file: tree.show(childOf(slot.folder, CHART_FILE)) }, "outside-chart", message));
    return [];
  });
  const current = archives.filter((path) => ![...folders.keys()].some((name) => archiveOf(name, path)));
  await Promise.all(current.map((path) => stageFile(site, slot, path, into)));
  for (const [name, folder] of folders) {
    const aliases = declared.filter((item) => item.name === name).flatMap(({ alias }) => textOf(alias) ?? []);
    const printed = slot.printed.flatMap((prefix) => [name, ...aliases].map((as) => `${prefix}charts/${as}/`));
    const staged = `${slot.staged}charts/${name.replace(/[^\w-]/g, "-")}/`;
    await stageSlot(site, { folder, staged, printed: printed.slice(0, 100), depth: slot.depth + 1 }, into);
  }
  return found;
}
async function stageSlot(site, slot, into) {
  if (slot.depth > MOST_DEPTH || into.inputs.length > MOST_FILES) {
    const message = `Dependencies nest more than ${MOST_DEPTH} deep, or have more than ${MOST_FILES} files. Check for a cycle.`;
    into.notices.push({ level: "error", code: "render-failed", message, file: site.tree.show(slot.folder) });
    return;
  }
  const entries = site.tree.list(slot.folder).filter(({ kind }) => kind === "file" || kind === "outside");
  for (const { path } of entries) into.inputs.push(path);
  const isCopied = (path) => !/^(charts\/|(Chart|requirements)\.lock$|requirements\.yaml$|README\.md$)|(^|\/)node_modules\//.test(
    between(slot.folder, path)
  );
  await Promise.all(entries.filter(({ path }) => isCopied(path)).map(({ path }) => stageFile(site, slot, path, into)));
  const metadata = await metadataOf(site, slot.folder);
  const declared = itemsOf(metadata.dependencies).map((item) => fieldsOf(item));
  const dependencies = await stageDependencies(site, slot, declared, into);
  if (metadata.name === void 0) return;
  const rewritten = { ...metadata, apiVersion: "v2", kubeVersion: void 0, dependencies };
  into.files.set(slot.staged + CHART_FILE, JSON.stringify(rewritten));
  into.modifiers.push(await readWritten(site, childOf(slot.folder, CHART_FILE)));
}
async function stageChart(site, folder) {
  const chart = {
    files: /* @__PURE__ */ new Map(),
    templates: /* @__PURE__ */ new Map(),
    modifiers: [],
    inputs: [],
    notices: [],
    toFetch: [],
    absent: []
  };
  await stageSlot(site, { folder, staged: "chart/", printed: [""], depth: 0 }, chart);
  chart.modifiers.sort((a, b) => a.key < b.key ? -1 : 1);
  return chart;
}

// src/discovery/helm/release.ts
function textOfValues(values) {
  return typeof values === "string" ? values : values.text;
}

// src/discovery/helm/gaps.ts
function settingsOf(release, subject, valueTexts) {
  const flags = (release.settings ?? []).filter((flag) => policySettings({ [flag]: true }).length > 0);
  const meaning = [...policySettings(valueTexts.map(documentsIn)), ...flags];
  return unseenPolicies(release.where, `Values configure the policies of ${subject}`, meaning);
}
function outsideChartNotices(release, name) {
  const chart = `chart ${name} of the release ${release.name}`;
  const message = `The ${chart} is not in this repository, so it is left out. ${FETCH_REMEDY}`;
  const settings = settingsOf(release, `the ${chart}`, release.values.map(textOfValues));
  return [outOfSight(release.where, "outside-chart", message), ...settings];
}
function dependencyNotices(release, chart, valueTexts) {
  const layers = chart.absent.length > 0 ? valueTexts.flatMap(documentsIn) : [];
  const sections = layers.flatMap((layer) => chart.absent.map((name) => dig(layer, name)));
  return unseenPolicies(release.where, "Values configure the policies of a dependency", policySettings(sections));
}
function libraryNotices(release, chart, valueTexts, failure) {
  const helper = /no template "([^"]*)"|template "([^"]*)" not defined/.exec(failure.reason);
  if (!helper || chart.absent.length === 0) return void 0;
  const where = { file: failure.file };
  const message = `This chart is left out: it needs ${helper[1] ?? helper[2]} from a dependency. ${FETCH_REMEDY}`;
  const templates = sortBy(chart.templates.values(), ({ key }) => key).map(({ text }) => text);
  return [
    outOfSight(where, "outside-chart", message),
    ...unseenPolicies(where, "This chart has templates for policies", templates.filter(mentionsPolicy)),
    ...settingsOf(release, "this chart", valueTexts)
  ];
}

// src/discovery/helm/policies-off.ts
function policiesIn({ text }) {
  const open = [];
  return text.split(/^---/m).flatMap((document) => {
    let guards;
    for (const [token, keyword] of document.matchAll(/\{\{-?\s*(if|with|range|define|end)\b[^}]*|^ *kind:.*/gm)) {
      if (keyword === "end") open.pop();
      else if (keyword) open.push(token);
      else if (mentionsPolicy(token)) guards ??= [...open];
    }
    return guards ? [{ text: document, guards }] : [];
  });
}
function flagsFor(guards, values) {
  const conditions = guards.filter((guard) => /^\W*if\b/.test(guard)).join(" ");
  const tested = Array.from(conditions.matchAll(/(?<!not \$?)\.Values\.([\w.]+)/g), ([, key = ""]) => key);
  const settingAt = (key) => values.map((layer) => dig(layer, ...key.split("."))).findLast((value) => value !== void 0);
  const off = [...new Set(tested)].filter((key) => !settingAt(key));
  return off.map((key) => `--helm-set ${key}=true`).join(" ");
}
function policiesOff(templates, documents, valueTexts) {
  const used = new Set(documents.filter(({ text }) => mentionsPolicy(text)).map(({ origin }) => origin.key));
  const off = sortBy(new Set(templates), ({ key }) => key).filter(
    ({ key, text }) => mentionsPolicy(text) && !used.has(key) && !/helm\.sh\/hook"?: *"?test/.test(text)
  );
  const values = off.length > 0 ? valueTexts.flatMap(documentsIn) : [];
  const policies = off.flatMap(
    (template) => policiesIn(template).map((policy) => ({ ...policy, file: template.path }))
  );
  return Array.from(
    groupBy(policies, ({ guards }) => flagsFor(guards, values)),
    ([flags, group]) => ({
      level: "warning",
      code: "policies-off",
      message: `The chart has policies that its values turn off, so they are not reviewed. Try ${flags || "--helm-values with the values that you install it with"}.`,
      file: group[0]?.file ?? "",
      content: group.map(({ text }) => text).join("\n")
    })
  );
}

// src/discovery/helm/render.ts
var FLAGS = [
  "--skip-tests",
  // A schema can refer to any file or address.
  "--skip-schema-validation",
  // Without a cluster to ask, Helm assumes whichever version it was built with, and knows of no kinds.
  "--kube-version=1.33.0",
  "--api-versions=networking.k8s.io/v1/NetworkPolicy,networking.k8s.io/v1/Ingress,apps/v1/Deployment"
];
var REMEDY = "Fix the chart, give it the values that it needs with helm-values or helm-set, or exclude it";
function jobOf(site, release, chart, staged) {
  const values = release.values.map((layer, index) => [`values-${index}.yaml`, textOfValues(layer)]);
  const files = new Map([...staged?.files ?? [], ...values]);
  if (staged && release.ignoresDefaults) files.delete("chart/values.yaml");
  const template = [
    "template",
    ...FLAGS,
    `--namespace=${release.namespace ?? site.options.namespace ?? "default"}`,
    ...values.map(([name]) => `--values=${name}`),
    ...release.settings ?? [],
    ...chart.slice(1),
    "--",
    release.name,
    ...chart.slice(0, 1)
  ];
  const fetches = staged?.toFetch.length ? [["dependency", "update", "chart"]] : [];
  return { program: "helm", commands: [...fetches, template], files, online: !staged || fetches.length > 0 };
}
function documentsOf(text, originOf) {
  return splitOutput(text).map((document) => ({
    text: document.replace(/^# Source: .*\n/, ""),
    origin: originOf(/^# Source: [^/]*\/(.*)/.exec(document)?.[1] ?? "")
  }));
}
async function renderOutside(site, release, { name, repository, version }) {
  const canFetch = /^(https?|oci):\/\//.test(repository ?? "") && /^\w[\w./-]*$/.test(name);
  if (!site.options.fetchDependencies || !canFetch)
    return { ...NO_OUTPUT, notices: outsideChartNotices(release, name) };
  const reference = repository?.startsWith("oci:") ? [`${repository.replace(/\/$/, "")}/${name}`] : [name, `--repo=${repository}`];
  const job = jobOf(site, release, [...reference, ...version ? [`--version=${version}`] : []]);
  const outcome = await site.renderer.run(job, () => site.options.onProgress?.(`Fetching the chart ${name}`));
  if (outcome.kind !== "output") {
    return { ...NO_OUTPUT, notices: tiedTo(outcome.fingerprint, [renderError(release.where.file, outcome, REMEDY)]) };
  }
  const origin = { key: `${release.name}/templates/`, path: release.where.file, text: "" };
  return { ...NO_OUTPUT, documents: documentsOf(outcome.text, () => origin) };
}
async function renderLocal(site, release, folder) {
  const chart = await stageChart(site, folder);
  const { templates, modifiers, inputs } = chart;
  const onStart = () => site.options.onProgress?.(`Rendering ${site.tree.show(folder)}`);
  const outcome = await site.renderer.run(jobOf(site, release, ["./chart"], chart), onStart);
  const file = childOf(folder, CHART_FILE);
  const top = { key: `${site.keyOf(folder)}/templates/`, path: site.tree.show(file), text: "" };
  const defaults = modifiers.filter(({ key }) => key === site.keyOf(childOf(folder, "values.yaml")));
  const values = [...defaults, ...release.values].map(textOfValues);
  const result = (documents2, notices) => ({
    documents: documents2,
    modifiers,
    inputs,
    notices: tiedTo(outcome.fingerprint, [...chart.notices, ...notices])
  });
  if (outcome.kind !== "output") {
    const gaps = libraryNotices(release, chart, values, { file: top.path, reason: outcome.reason });
    return result([], gaps ?? [failureOf(renderError(top.path, outcome, REMEDY), outcome.reason, templates)]);
  }
  const documents = documentsOf(outcome.text, (source) => templates.get(source) ?? top);
  return result(documents, [
    ...policiesOff(templates.values(), documents, values),
    ...dependencyNotices(release, chart, values)
  ]);
}
function failureOf(error, reason, templates) {
  const [, source = "", line] = /[\w.-]+\/((?:charts\/[^/]+\/)*templates\/[^\s:)]+)(?::(\d+))?/.exec(reason) ?? [];
  const template = templates.get(source);
  return template ? { ...error, file: template.path, ...line ? { line: Number(line) } : {} } : error;
}
async function renderRelease(site, given) {
  const flags = (site.options.helmSet ?? []).map((setting) => `--set=${setting}`);
  const release = {
    ...given,
    values: [...given.values, ...site.helmValues],
    settings: [...given.settings ?? [], ...flags]
  };
  const { chart } = release;
  const output = typeof chart === "string" ? await renderLocal(site, release, chart) : await renderOutside(site, given, chart);
  const files = release.values.filter((layer) => typeof layer !== "string");
  return { ...output, modifiers: [...output.modifiers, ...files] };
}

// src/sources/renderer.ts
import { createHash } from "node:crypto";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { dirname, join as join2, sep } from "node:path";

// src/sources/program.ts
import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
var NEEDED_TO_START = /^(PATH|PATHEXT|SYSTEMROOT)$/i;
var NEEDED_ONLINE = /^((HTTPS?|NO)_PROXY|SSL_CERT_(FILE|DIR))$/i;
var MOST_ERROR_BYTES = 64 << 10;
function environmentOf({ home, online }) {
  const isPassed = (name) => NEEDED_TO_START.test(name) || online && NEEDED_ONLINE.test(name);
  return {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => isPassed(name))),
    ...Object.fromEntries(["HOME", "USERPROFILE", "APPDATA", "TMPDIR", "TEMP"].map((name) => [name, home])),
    KUBECONFIG: join(home, "kubeconfig"),
    GIT_ALLOW_PROTOCOL: online ? "https:http" : "none",
    GIT_TERMINAL_PROMPT: "0"
  };
}
function memoryOf({ pid }) {
  try {
    return 1024 * Number(/^VmRSS:\s*(\d+)/m.exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1] ?? 0);
  } catch {
    return 0;
  }
}
function runProgram(program, args, launch) {
  const { seconds, outputBytes, memoryBytes } = launch.limits;
  const child = spawn(program, args, {
    cwd: launch.cwd,
    env: environmentOf(launch),
    stdio: ["ignore", "pipe", "pipe"]
  });
  const output = [];
  let [size, errors] = [0, ""];
  let excess;
  const stop = (what) => {
    excess ??= what;
    child.kill("SIGKILL");
    child.stdout.destroy();
    child.stderr.destroy();
  };
  const clock = setTimeout(() => stop(`ran for more than ${seconds} seconds`), seconds * 1e3);
  const watch = setInterval(() => {
    if (memoryOf(child) > memoryBytes) stop(`took more than ${Math.round(memoryBytes / 2 ** 20)} MiB of memory`);
  }, 25);
  child.stdout.on("data", (chunk) => {
    size += chunk.length;
    if (size > outputBytes) stop(`printed more than ${Math.round(outputBytes / 2 ** 20)} MiB`);
    else output.push(chunk);
  });
  child.stderr.on("data", (chunk) => {
    errors = (errors + chunk).slice(-MOST_ERROR_BYTES);
  });
  return new Promise((resolve) => {
    child.on(
      "error",
      ({ code }) => resolve({ kind: code === "ENOENT" ? "absent" : "stopped", reason: `${program} could not start (${code}).` })
    );
    child.on("close", (status) => {
      if (excess) resolve({ kind: "stopped", reason: `${program} ${excess}, which is the limit.` });
      else if (status === 0) resolve({ kind: "output", text: Buffer.concat(output).toString() });
      else resolve({ kind: "failed", reason: errors.trim() || `${program} ended with status ${status}.` });
    });
  }).finally(() => {
    clearTimeout(clock);
    clearInterval(watch);
  });
}

// src/sources/renderer.ts
var INSTALLING = {
  helm: "Helm is needed and is not on the PATH. Install it (https://helm.sh/docs/intro/install), or exclude this chart.",
  kustomize: "Kustomize is needed, and neither kustomize nor kubectl is on the PATH. Install one (https://kubectl.docs.kubernetes.io/installation), or exclude this folder."
};
function limitsOf({ files }) {
  const bytes = [...files.values()].reduce((sum, { length }) => sum + length, 0);
  return { seconds: 120, outputBytes: MOST_FILE_BYTES, memoryBytes: Math.min((384 << 20) + 200 * bytes, 2 ** 32) };
}
function fingerprintOf({ program, commands, files }) {
  const hash = createHash("sha256").update(JSON.stringify([program, commands]));
  for (const [path, content] of sortBy(files, ([name]) => name)) {
    hash.update(`\0${path}\0${content.length}\0`).update(content);
  }
  return hash.digest("hex");
}
async function runCommand(program, args, launch) {
  let outcome = await runProgram(program, args, launch);
  if (outcome.kind === "absent" && program === "kustomize") {
    outcome = await runProgram("kubectl", ["kustomize", ...args.slice(1)], launch);
  }
  return outcome.kind === "absent" ? { kind: "absent", reason: INSTALLING[program] } : outcome;
}
function stage(folder, files) {
  for (const [path, content] of files) {
    const file = join2(folder, path);
    if (!file.startsWith(folder + sep))
      return { kind: "stopped", reason: `${path} is not a name that a file can have.` };
    try {
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(file, content);
    } catch (error) {
      const { code } = error;
      return { kind: "stopped", reason: `${path} could not be copied to a temporary folder (${code}).` };
    }
  }
  return void 0;
}
async function runJob(job) {
  const top = realpathSync(mkdtempSync(join2(tmpdir(), "netpol-review-")));
  try {
    const launch = { cwd: join2(top, "files"), home: join2(top, "home"), online: job.online, limits: limitsOf(job) };
    for (const folder of [launch.cwd, launch.home]) mkdirSync(folder);
    let outcome = stage(launch.cwd, job.files) ?? { kind: "output", text: "" };
    for (const args of job.commands) {
      if (outcome.kind === "output") outcome = await runCommand(job.program, args, launch);
    }
    if (outcome.kind === "output") return outcome;
    return { ...outcome, reason: outcome.reason.replaceAll(launch.cwd + sep, "").replaceAll(top, "") };
  } finally {
    rmSync(top, { recursive: true, force: true });
  }
}
var Renderer = class {
  outcomes = /* @__PURE__ */ new Map();
  limit = pLimit(availableParallelism());
  async run(job, onStart) {
    const fingerprint = fingerprintOf(job);
    const start = () => {
      onStart?.();
      return runJob(job);
    };
    return { ...await remember(this.outcomes, fingerprint, () => this.limit(start)), fingerprint };
  }
};

export {
  fieldsOf,
  itemsOf,
  textOf,
  textsOf,
  entriesWithin,
  documentsIn,
  FETCH_REMEDY,
  mentionsPolicy,
  outOfSight,
  unseenPolicies,
  policySettings,
  encryptionNotices,
  readWritten,
  orNotice,
  splitOutput,
  reasonOf,
  renderError,
  tiedTo,
  partOf,
  describeChart,
  renderRelease,
  fingerprintOf,
  Renderer
};
