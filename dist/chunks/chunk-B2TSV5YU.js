import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  FETCH_REMEDY,
  documentsIn,
  encryptionNotices,
  entriesWithin,
  fieldsOf,
  fingerprintOf,
  itemsOf,
  mentionsPolicy,
  orNotice,
  outOfSight,
  policySettings,
  readWritten,
  reasonOf,
  renderError,
  renderRelease,
  splitOutput,
  textOf,
  textsOf,
  tiedTo,
  unseenPolicies
} from "./chunk-RDDEZZVT.js";
import {
  CHART_FILE,
  kustomizationIn
} from "./chunk-LPOKZTID.js";
import {
  isRecord
} from "./chunk-SAZTILDQ.js";
import {
  between,
  childOf,
  commonFolder,
  follow,
  isWithin,
  nameOf
} from "./chunk-XN5MXCKK.js";
import {
  append,
  remember
} from "./chunk-UIFFESXX.js";

// src/discovery/gitops/catalogue.ts
var Catalogue = class {
  /** `elsewhere` holds the files of the whole repository, for objects that were put in the cluster by hand. */
  constructor(elsewhere) {
    this.elsewhere = elsewhere;
  }
  elsewhere;
  objects = /* @__PURE__ */ new Map();
  add(manifests) {
    for (const manifest of manifests) {
      if (/^(ConfigMap|Secret|\w+Repository)$/.test(manifest.kind)) {
        append(this.objects, `${manifest.kind} ${manifest.name}`, manifest);
      }
    }
    return this;
  }
  has(reference, from) {
    return this.matches(reference, from).length > 0;
  }
  find(reference, from) {
    const own = this.matches(reference, from).at(-1);
    if (own) return own;
    const others = this.elsewhere?.().matches(reference, from) ?? [];
    return others.length === 1 ? others[0] : void 0;
  }
  matches(reference, from) {
    const { kind, name, namespace = from.namespace } = fieldsOf(reference);
    const named = this.objects.get(`${kind} ${name}`) ?? [];
    return named.filter((manifest) => !manifest.namespace || !namespace || manifest.namespace === namespace);
  }
};
function dataOf({ kind, value }) {
  const entries = (key, decode) => Object.entries(fieldsOf(value, key)).map(([name, entry]) => {
    const text = textOf(entry) ?? "";
    return [name, text.startsWith("ENC[") ? void 0 : decode(text)];
  });
  const fromBase64 = (text) => Buffer.from(text, "base64").toString();
  return new Map([...entries("data", kind === "Secret" ? fromBase64 : String), ...entries("stringData", String)]);
}

// src/discovery/gitops/kinds.ts
var INSTALLER_KINDS = {
  Kustomization: "kustomize.toolkit.fluxcd.io",
  HelmRelease: "helm.toolkit.fluxcd.io",
  Application: "argoproj.io",
  ApplicationSet: "argoproj.io"
};
function isInstaller({ kind, group }) {
  return INSTALLER_KINDS[kind] === group;
}
function rankOf(text) {
  if (text.includes("kustomize.toolkit.fluxcd.io/v")) return 0;
  if (text.includes("argoproj.io/v") && /kind"?: *["']?Application/.test(text)) return 0;
  return text.includes("helm.toolkit.fluxcd.io/v") ? 1 : 2;
}

// src/discovery/kustomize/charts.ts
function releasesOf(references, kustomization) {
  const home = textOf(fieldsOf(kustomization.helmGlobals).chartHome) ?? "charts";
  const releases = itemsOf(kustomization.helmCharts).map(async (item) => {
    const entry = fieldsOf(item);
    const [name, version] = [textOf(entry.name) ?? "", textOf(entry.version)];
    const local = [`${home}/${name}-${version}/${name}`, `${home}/${name}`].map((reference) => follow(references.folder, reference)).find((path) => path !== void 0 && references.site.tree.isFile(childOf(path, CHART_FILE)));
    const read = async (listed) => {
      const names = await Promise.all(textsOf(listed).map((reference) => references.file(reference)));
      return names.flatMap((staged) => references.files.get(staged?.slice("./".length) ?? "")?.written ?? []);
    };
    const [file, inline] = [
      await read([entry.valuesFile]),
      entry.valuesInline ? [JSON.stringify(entry.valuesInline)] : []
    ];
    const first = entry.valuesMerge === "merge" ? [...inline, ...file] : [...file, ...inline];
    const isReplaced = entry.valuesMerge === "replace" && inline.length > 0;
    return {
      chart: local ?? { name, repository: textOf(entry.repo), version },
      name: textOf(entry.releaseName) ?? "release-name",
      namespace: textOf(entry.namespace) ?? textOf(kustomization.namespace),
      values: [...isReplaced ? inline : first, ...await read(entry.additionalValuesFiles)],
      where: references.where(`name: ${name}`)
    };
  });
  return Promise.all(releases);
}

// src/discovery/kustomize/references.ts
var REMOTE = /^([a-z][\w+.-]*:\/\/|git::|[\w.-]+@[\w.-]+[:/]|[\w-]+(\.[\w-]+)*\.(com|org|io|net)[:/])/i;
function isRemote(reference) {
  return REMOTE.test(reference);
}
var References = class {
  constructor(site, folder, declaration) {
    this.site = site;
    this.folder = folder;
    this.declaration = declaration;
  }
  site;
  folder;
  declaration;
  /** By their paths from the kustomization's folder. */
  files = /* @__PURE__ */ new Map();
  inputs = [];
  bases = [];
  /** Folders whose kustomizations only list the settings of generators or transformers. */
  pluginFolders = [];
  notices = [];
  /** Whether some objects are left out, so that patches may find nothing to patch. */
  hasGaps = false;
  where(reference) {
    const { path: file, text } = this.declaration;
    const offset = text.indexOf(reference);
    return offset < 0 ? { file } : { file, line: text.slice(0, offset).split("\n").length };
  }
  leaveOut(reference, code, message) {
    this.hasGaps = true;
    this.notices.push(outOfSight(this.where(reference), code, message));
    return void 0;
  }
  fail(reference, code, problem) {
    const message = `${reference} ${problem}.`;
    this.notices.push({ level: "error", code, message, ...this.where(reference), content: message });
    return void 0;
  }
  /** A file, or a folder with a kustomization. */
  async resource(reference) {
    const path = follow(this.folder, reference);
    if (path === void 0 || this.site.tree.find(path).kind !== "folder") return this.file(reference, true);
    const base = this.site.tree.find(path).real;
    if (kustomizationIn(this.site.tree, base) === void 0) {
      return this.fail(reference, "missing-file", "is a folder with no kustomization.yaml. Add one, or list its files");
    }
    this.bases.push(base);
    return `./${between(this.folder, base)}`;
  }
  async file(reference, isResource = false) {
    const { tree, top, options } = this.site;
    const path = follow(this.folder, reference);
    const kind = path === void 0 ? "outside" : tree.find(path).kind;
    if (kind !== "file" && isRemote(reference)) {
      if (options.fetchDependencies && !/^file:/i.test(reference)) return reference;
      const unversioned = reference.slice(0, 500).replace(/\?.*|(?<=\/\/)[^/@]*@/g, "").replace(/\bv?\d+(\.\d+)+[\w.-]*?(?=\/|\.ya?ml|$)|\b[\da-f]{40}\b/g, "*");
      return this.leaveOut(
        reference,
        "remote-base",
        `${unversioned} is not in this repository, so it is left out. ${FETCH_REMEDY}`
      );
    }
    if (kind === "submodule")
      return this.leaveOut(reference, "submodule", `${reference} is in a submodule, so it is left out.`);
    if (path === void 0 || kind === "outside" || !(isWithin(top, path) || isWithin(this.folder, path))) {
      return this.fail(reference, "path-outside", "is outside the files under review. Move it inside");
    }
    if (kind !== "file")
      return this.fail(reference, "missing-file", "is not a file here. Add it, or remove the reference");
    return this.stage(path, isResource);
  }
  async stage(path, isResource) {
    this.inputs.push(path);
    const bytes = await orNotice(this.site.tree.bytes(path), this.notices);
    if (!bytes) return void 0;
    const written = await readWritten(this.site, path);
    const encrypted = isResource && encryptionNotices(written.path, bytes, written.text);
    if (encrypted) {
      this.hasGaps = true;
      this.notices.push(...encrypted);
      return void 0;
    }
    const way = between(this.folder, path);
    const name = isWithin(this.folder, path) ? way : `.elsewhere/${way.replaceAll("../", "up/")}`;
    const isText = /\.(ya?ml|json)$/i.test(nameOf(path));
    this.files.set(name, { content: isText ? written.text : bytes, written, isResource });
    return `./${name}`;
  }
};

// src/discovery/kustomize/plugins.ts
var FILE_KEY = /^(paths?|files?|envs?|\w*FilePath)$/iu;
function fileNamesIn(settings) {
  return [...entriesWithin(settings)].flatMap(
    ([key, value]) => FILE_KEY.test(key) && typeof value === "string" ? [value] : []
  );
}
function isAddress(name) {
  return /(^|=)\s*[a-z][\w+.-]*:\//i.test(name);
}
async function configsAt(references, reference, depth = 0) {
  if (reference.includes("\n")) return documentsIn(reference);
  const { tree } = references.site;
  const path = follow(references.folder, reference);
  const nested = path === void 0 || depth > 3 ? void 0 : kustomizationIn(tree, path);
  if (nested === void 0) {
    const staged = await references.file(reference);
    const file = references.files.get(staged?.slice("./".length) ?? "");
    if (staged !== void 0 && isRemote(staged))
      references.fail(reference, "path-outside", "is a remote plugin. Commit a copy");
    return file ? documentsIn(file.written.text) : [];
  }
  references.inputs.push(nested);
  references.pluginFolders.push(path ?? "");
  const { resources } = fieldsOf(documentsIn(await orNotice(tree.text(nested), references.notices) ?? "")[0]);
  const configs = textsOf(resources).map((name) => configsAt(references, childOf(reference, name), depth + 1));
  return (await Promise.all(configs)).flat();
}
async function builtInPlugins(references, listed, role) {
  const kept = [];
  for (const reference of textsOf(listed)) {
    for (const config of await configsAt(references, reference)) {
      const { apiVersion, kind } = fieldsOf(config);
      const names = fileNamesIn(config);
      if (apiVersion !== "builtin" || kind === "HelmChartInflationGenerator" || names.some(isAddress)) {
        const plugin = `The plugin ${textOf(kind) ?? "here"}`;
        references.leaveOut(reference, "plugin-not-run", `${plugin} is not run, so what it does is left out.`);
        const meaning = role === "transformers" ? [config] : [];
        references.notices.push(
          ...unseenPolicies(references.where(reference), `${plugin} can alter policies`, meaning)
        );
        continue;
      }
      for (const name of names.map((entry) => entry.replace(/^[^=]*=/, ""))) {
        const path = follow(references.folder, name);
        if (path !== void 0 && references.site.tree.isFile(path)) await references.file(name);
      }
      kept.push(`${JSON.stringify(config)}
`);
    }
  }
  return kept;
}

// src/discovery/kustomize/layer.ts
var FIELDS_WITH_FILES = [
  ...["resources", "bases", "components", "crds", "configurations", "openapi", "replacements"],
  ...["patches", "patchesJson6902", "patchesStrategicMerge", "configMapGenerator", "secretGenerator"],
  ...["generators", "transformers", "validators", "helmCharts", "helmGlobals", "helmChartInflationGenerator"]
];
function withUsualKeys(fields) {
  const usual = (key) => FIELDS_WITH_FILES.find((name) => name.toUpperCase() === key.normalize("NFKC").toUpperCase()) ?? key;
  return Object.fromEntries(Object.entries(fields).map(([key, value]) => [usual(key), value]));
}
async function readKustomization(site, folder) {
  const path = kustomizationIn(site.tree, folder) ?? folder;
  const notices = [];
  const read = await orNotice(readWritten(site, path), notices);
  const file = read ?? { key: site.keyOf(path), path: site.tree.show(path), text: "" };
  const [fields = {}] = documentsIn(file.text);
  const isBroken = !isRecord(fields) || Object.keys(fields).length === 0 && /^[ \t]*[^\s#{}-]/m.test(file.text);
  if (isBroken) {
    const [syntax] = site.reader.read([{ path: file.path, text: `${file.text}
# kind` }]).notices;
    const message = "This is not a kustomization. Write it as key: value pairs.";
    notices.push({ level: "error", code: "invalid-yaml", message, file: file.path, ...syntax, content: file.text });
  }
  return { folder, file, fields: withUsualKeys(fieldsOf(fields)), inputs: [path], notices };
}
async function each(listed, follows) {
  if (!Array.isArray(listed)) return listed;
  const kept = [];
  for (const item of listed) kept.push(await follows(item));
  return kept.filter((item) => item !== void 0);
}
async function withFile(references, entry) {
  if (typeof entry === "string") return /\n|^\s*\{/.test(entry) && !isAddress(entry) ? entry : references.file(entry);
  const reference = textOf(fieldsOf(entry).path);
  if (reference === void 0) return entry;
  const path = await references.file(reference);
  return path === void 0 ? void 0 : { ...fieldsOf(entry), path };
}
async function generatorOf(references, entry, isSecret) {
  const { env, envs, files, ...rest } = fieldsOf(entry);
  const stage2 = async (reference) => {
    const path = follow(references.folder, reference);
    const isWithheld = isSecret && path !== void 0 && !references.site.tree.isFile(path);
    return isWithheld ? void 0 : references.file(reference);
  };
  const withKey = async (item) => {
    const [, key, reference = ""] = /^(?:([^=]*)=)?(.*)$/s.exec(String(item)) ?? [];
    const path = await stage2(reference);
    return path && `${key ?? nameOf(reference)}=${path}`;
  };
  return {
    ...rest,
    files: await each(files, withKey),
    envs: await each(textsOf([env, ...itemsOf(envs)]), (item) => stage2(String(item)))
  };
}
async function layerOf(site, kustomization) {
  const { folder, file, fields } = kustomization;
  const references = new References(site, folder, file);
  references.inputs.push(...kustomization.inputs);
  references.notices.push(...kustomization.notices);
  const { helmCharts: _charts, helmGlobals: _globals, validators: _validators, ...rest } = fields;
  const safe = rest;
  for (const key of ["resources", "bases", "components"]) {
    safe[key] = await each(fields[key], (item) => references.resource(String(item)));
  }
  for (const key of ["crds", "configurations"])
    safe[key] = await each(fields[key], (item) => references.file(String(item)));
  for (const key of ["patches", "patchesJson6902", "patchesStrategicMerge", "replacements"]) {
    safe[key] = await each(fields[key], (item) => withFile(references, item));
  }
  for (const key of ["configMapGenerator", "secretGenerator"]) {
    safe[key] = await each(fields[key], (item) => generatorOf(references, item, key === "secretGenerator"));
  }
  for (const key of ["generators", "transformers"]) safe[key] = await builtInPlugins(references, fields[key], key);
  safe.openapi = fields.openapi && await withFile(references, fields.openapi);
  const [address] = site.options.fetchDependencies ? [] : fileNamesIn(safe).filter(isAddress);
  if (address !== void 0) references.fail(address, "path-outside", "is not in this repository. Commit a copy of it");
  return { folder, file, fields: address ? {} : safe, references, releases: await releasesOf(references, fields) };
}
var layers = /* @__PURE__ */ new WeakMap();
function layerAt(site, folder) {
  const known = remember(layers, site, () => /* @__PURE__ */ new Map());
  return remember(known, folder, async () => layerOf(site, await readKustomization(site, folder)));
}
async function stackOf(site, top) {
  const stack = /* @__PURE__ */ new Map([[top.folder, top]]);
  for (const { references } of stack.values()) {
    const bases = references.bases.filter((base) => !stack.has(base));
    for (const layer of await Promise.all(bases.map((base) => layerAt(site, base)))) stack.set(layer.folder, layer);
  }
  return [...stack.values()];
}

// src/discovery/kustomize/lenient.ts
function targeted({ references }, entry) {
  const fields = typeof entry === "string" ? { path: entry, patch: entry } : fieldsOf(entry);
  const file = references.files.get(textOf(fields.path)?.slice("./".length) ?? "");
  const patch = file?.written.text ?? textOf(fields.patch) ?? "";
  if (fields.target) return [{ patch, target: fieldsOf(fields.target), options: fields.options }];
  return documentsIn(patch).map((object) => {
    const { name, namespace } = fieldsOf(object, "metadata");
    return {
      patch: JSON.stringify(object),
      target: { kind: fieldsOf(object).kind, name, namespace },
      options: fields.options
    };
  });
}
function targetedPatches(layer) {
  const { patchesStrategicMerge, patches, patchesJson6902 } = layer.fields;
  return [patchesStrategicMerge, patches, patchesJson6902].flatMap(itemsOf).flatMap((entry) => targeted(layer, entry));
}
function lenient(layer) {
  const { patchesStrategicMerge: _merges, patchesJson6902: _edits, ...fields } = layer.fields;
  return { ...layer, fields: { ...fields, patches: targetedPatches(layer) } };
}

// src/discovery/kustomize/render.ts
var ORIGIN = /^ {4}config\.kubernetes\.io\/origin: \|\n((?: {6}.*\n)*)/m;
var NEEDS_MISSING_OBJECT = /nothing selected by|does not exist; cannot merge|no matches for|were never replaced|cannot be mapped/;
var MAY_HAVE_ALIASES = /(^|[\s[,])\*[\w-]+\s*([,\]}]|$)/m;
function stage({ site, top, charts }, stack) {
  const shared = commonFolder(stack.map(({ folder }) => folder));
  const files = /* @__PURE__ */ new Map();
  const origins = /* @__PURE__ */ new Map();
  const put = (path, content, origin) => {
    files.set(path, content);
    origins.set(path, origin);
  };
  for (const { folder, references } of stack) {
    for (const [name, file] of references.files)
      put(childOf(between(shared, folder), name), file.content, file.written);
  }
  for (const { folder, fields, file } of stack) {
    const at = between(shared, folder);
    const resources = (charts.get(folder) ?? []).flatMap(({ documents }) => documents).map(({ text, origin }, index) => {
      put(childOf(at, `.charts/${index}.yaml`), text, origin);
      return `./.charts/${index}.yaml`;
    });
    const isList = Array.isArray(fields.resources ?? []);
    const additions = {
      ...isList ? { resources: [...itemsOf(fields.resources), ...resources] } : {},
      // Every layer has it, since Kustomize refuses one that is left with nothing in it.
      buildMetadata: [.../* @__PURE__ */ new Set([...itemsOf(fields.buildMetadata), "originAnnotations"])]
    };
    put(childOf(at, "kustomization.yaml"), JSON.stringify({ ...fields, ...additions }), file);
  }
  const start = between(shared, top.folder);
  const online = site.options.fetchDependencies === true;
  const job = { program: "kustomize", commands: [["build", `./${start}`]], files, online };
  return { job, originOf: (reference) => origins.get(follow(start, reference) ?? "") ?? top.file };
}
async function run(build, stack) {
  const { site, top } = build;
  const { job, originOf } = stage(build, stack);
  const onStart = () => site.options.onProgress?.(`Rendering ${site.tree.show(top.folder)}`);
  const outcome = await site.renderer.run(job, onStart);
  const documents = splitOutput(outcome.kind === "output" ? outcome.text : "").map((text) => {
    const reference = /^ *(?:path|configuredIn): (.*)/m.exec(ORIGIN.exec(text)?.[1] ?? "")?.[1] ?? "";
    return {
      text: text.replace(ORIGIN, "").replace(/^ {2}annotations:\n(?! {4})/m, ""),
      origin: originOf(reference.replace(/^["']|["']$/g, ""))
    };
  });
  return { outcome, documents };
}
function faultsIn({ reader }, files) {
  return reader.read(files.map(({ path, text }) => ({ path, text }))).notices.filter(({ level }) => level === "error");
}
function patchesOutOfSight({ stack, top }, documents) {
  const isInSight = (kind, name = "") => documents.some(({ text }) => text.includes(`kind: ${kind}
`) && text.includes(name));
  const unseen = stack.flatMap(targetedPatches).filter(({ target }) => {
    const kind = textOf(target.kind) ?? "";
    return mentionsPolicy(`kind: ${kind}`) && !isInSight(kind, textOf(target.name));
  });
  return unseenPolicies({ file: top.file.path }, "Patches alter policies from elsewhere", unseen);
}
async function renderLayer(site, top) {
  const stack = await stackOf(site, top);
  const renderCharts = async ({ folder, releases }) => [folder, await Promise.all(releases.map((release) => renderRelease(site, release)))];
  const build = { site, top, stack, charts: new Map(await Promise.all(stack.map(renderCharts))) };
  const charts = [...build.charts.values()].flat();
  const staged = stack.toReversed().flatMap(({ references }) => [...references.files.values()]);
  const resources = staged.filter(({ isResource }) => isResource).map(({ written }) => written);
  const modifiers = [
    ...charts.flatMap((chart) => chart.modifiers),
    ...staged.filter(({ isResource }) => !isResource).map(({ written }) => written),
    ...stack.map(({ file }) => file)
  ];
  const known = [...stack.map(({ references }) => references), ...charts];
  const notices = known.flatMap((part) => part.notices);
  const hasGaps = stack.some(({ references }) => references.hasGaps) || charts.some(({ documents: documents2 }) => !documents2.length);
  const faults = faultsIn(
    site,
    resources.filter(({ text }) => MAY_HAVE_ALIASES.test(text))
  );
  let { outcome, documents } = await run(build, faults.length > 0 ? [{ ...top, fields: {} }] : stack);
  if (outcome.kind === "failed" && hasGaps) ({ outcome, documents } = await run(build, stack.map(lenient)));
  if (outcome.kind === "failed") faults.push(...faultsIn(site, resources));
  const where = { file: top.file.path };
  if (faults.length > 0) {
    notices.push(...faults);
  } else if (outcome.kind === "output") {
    if (hasGaps) notices.push(...patchesOutOfSight(build, documents));
  } else if (hasGaps && outcome.kind === "failed" && NEEDS_MISSING_OBJECT.test(outcome.reason)) {
    const policies = [...resources, ...modifiers].map(({ text }) => text).filter(mentionsPolicy);
    notices.push(
      outOfSight(where, "remote-base", `This is left out, since it needs what is out of sight: ${reasonOf(outcome)}.`),
      ...unseenPolicies(where, "This kustomization has policies", policies)
    );
  } else if (!notices.some(({ level }) => level === "error")) {
    notices.push(renderError(top.file.path, outcome, "Run kustomize build on it to see more, or exclude it"));
  }
  const fingerprint = fingerprintOf(stage(build, stack).job);
  return { documents, modifiers, inputs: known.flatMap(({ inputs }) => inputs), notices: tiedTo(fingerprint, notices) };
}

// src/discovery/plain.ts
function strayValues(file, text) {
  const isValues = /values/i.test(nameOf(file)) || /^networkPolic(y|ies):/m.test(text);
  if (!isValues || /\b(lint|schema)\b/.test(nameOf(file))) return [];
  return unseenPolicies({ file }, "These values configure the policies of a chart", policySettings(documentsIn(text)));
}
async function readPlain({ tree, readFile }, file) {
  const [path, notices] = [tree.show(file), []];
  const bytes = await orNotice(tree.bytes(file), notices);
  if (!bytes) return { path, manifests: [], notices };
  const text = await tree.text(file);
  const encrypted = encryptionNotices(path, bytes, text);
  if (encrypted) return { path, manifests: [], notices: encrypted };
  const read = readFile(file, text);
  const isEmpty = read.manifests.length + read.notices.length === 0;
  return isEmpty ? { path, manifests: [], notices: strayValues(path, text) } : { path, real: tree.show(tree.find(file).real), ...read };
}
function inNamespace(part, namespace) {
  if (namespace === void 0) return part;
  const place = (manifest) => manifest.namespace ? manifest : { ...manifest, namespace };
  return { ...part, manifests: part.manifests.map(place) };
}

// src/discovery/globs.ts
async function globMatcher(globs, { bash = false } = {}) {
  const patterns = globs.filter((glob) => glob !== "");
  if (patterns.length === 0) return () => false;
  const { default: picomatch } = await import("./picomatch-JVBNPTXP.js");
  const isMatch = picomatch(patterns, { dot: true, bash, noextglob: true, nonegate: true });
  return (path) => isMatch(path);
}
function exclusionMatcher(globs) {
  return globMatcher(
    globs.flatMap((glob) => {
      const trimmed = glob.replace(/\/+$/, "");
      const pattern = trimmed.includes("/") ? trimmed.replace(/^\.\//, "") : `**/${trimmed}`;
      return trimmed === "" ? [] : [pattern, `${pattern}/**`];
    })
  );
}

export {
  Catalogue,
  dataOf,
  isInstaller,
  rankOf,
  readKustomization,
  layerOf,
  layerAt,
  stackOf,
  renderLayer,
  readPlain,
  inNamespace,
  globMatcher,
  exclusionMatcher
};
