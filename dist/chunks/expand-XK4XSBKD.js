import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  Catalogue,
  dataOf,
  globMatcher,
  inNamespace,
  isInstaller,
  layerOf,
  readKustomization,
  readPlain,
  renderLayer
} from "./chunk-B2TSV5YU.js";
import {
  documentsIn,
  fieldsOf,
  itemsOf,
  orNotice,
  outOfSight,
  partOf,
  readWritten,
  renderRelease,
  textOf,
  textsOf
} from "./chunk-RDDEZZVT.js";
import "./chunk-SCPXQLLQ.js";
import {
  isChart,
  isKustomizationFile,
  kustomizationIn,
  mayHoldManifests
} from "./chunk-LPOKZTID.js";
import {
  dig,
  isRecord,
  placeOf
} from "./chunk-SAZTILDQ.js";
import "./chunk-PEFCRR2N.js";
import "./chunk-OSDUC4VB.js";
import {
  InputError
} from "./chunk-RXYQL3BF.js";
import {
  ancestorsOf,
  between,
  follow,
  nameOf,
  parentOf
} from "./chunk-XN5MXCKK.js";
import "./chunk-6LBTANRM.js";
import "./chunk-UIFFESXX.js";
import "./chunk-PBTHCYGG.js";

// src/discovery/gitops/installer.ts
function whereIs({ manifest }) {
  return placeOf(manifest);
}
function noticesOnly(installer, notices) {
  return { parts: [{ path: whereIs(installer).file, manifests: [], notices }], inputs: [] };
}
function elsewhere(installer, name = installer.manifest.name) {
  const message = `${installer.manifest.kind} ${name} installs something that is not in this repository, so that is left out.`;
  return noticesOnly(installer, [outOfSight(whereIs(installer), "outside-source", message)]);
}
function pathInRepository({ tree, home, top }, reference) {
  const inside = follow("", reference.replace(/^\/+/, ""));
  const paths = inside === void 0 ? [] : [follow(home, inside), follow(top, inside)];
  return paths.find((path) => path !== void 0 && ["file", "folder"].includes(tree.find(path).kind));
}
function areDifferent(a, b) {
  const ending = (address) => address.toLowerCase().replace(/(\.git)?\/*$/, "").replace(/.*[:/]/, "");
  return a !== void 0 && b !== void 0 && !`${a}${b}`.includes("${") && ending(a) !== ending(b);
}
async function valuesFiles(installer, names, find, areOptional) {
  const { site } = installer;
  const found = { values: [], inputs: [], notices: [] };
  for (const name of names) {
    const path = find(name);
    if (path === void 0 || !(mayHoldManifests(path) || ancestorsOf(path).some((above) => isChart(site.tree, above)))) {
      const message = `The values file ${name} is not a YAML file in this repository, so it is left out.`;
      if (path !== void 0 || !areOptional)
        found.notices.push(outOfSight(whereIs(installer), "unknown-values", message));
      continue;
    }
    found.inputs.push(path);
    const written = await orNotice(readWritten(site, path), found.notices);
    if (written) found.values.push(written);
  }
  return found;
}

// src/discovery/gitops/substitute.ts
var PLACEHOLDER = /\$\$\{|\$\{([A-Za-z_]\w*)(?::?[-=]([^}]{0,1000}))?\}/g;
function substitute(text, variables, areAllKnown) {
  if (/^ *kustomize\.toolkit\.fluxcd\.io\/substitute: "?disabled/m.test(text)) return text;
  return text.replace(PLACEHOLDER, (placeholder, name, fallback) => {
    if (name === void 0) return "${";
    const value = variables.get(name);
    if (value === void 0 && variables.has(name)) return placeholder;
    return value?.replaceAll("\n", "") || (fallback ?? (areAllKnown || value === "" ? "" : placeholder));
  });
}

// src/discovery/gitops/flux-kustomization.ts
var BOOTSTRAP_SOURCE = { kind: "GitRepository", name: "flux-system", namespace: "flux-system" };
function pathInSource(installer, sourceRef, reference) {
  const { site, catalogue, manifest } = installer;
  const source = catalogue.find(sourceRef, manifest);
  const addressOf = (found) => textOf(fieldsOf(found?.value, "spec").url);
  const path = pathInRepository(site, reference);
  const { kind, name } = fieldsOf(sourceRef);
  if (name === BOOTSTRAP_SOURCE.name) return path;
  const own = kind === "GitRepository" ? addressOf(catalogue.find(BOOTSTRAP_SOURCE, manifest)) : void 0;
  if (source && own) return areDifferent(addressOf(source), own) ? void 0 : path;
  return source && path === site.home && !kustomizationIn(site.tree, path) ? void 0 : path;
}
async function generatedKustomization(site, folder, file) {
  const paths = site.tree.list(folder).filter(({ kind }) => kind !== "folder").map(({ path }) => path);
  const nested = new Set(paths.filter(isKustomizationFile).map(parentOf));
  const isFree = (path) => !ancestorsOf(path).some((above) => nested.has(above)) && !site.isExcluded(path);
  const files = paths.filter((path) => /\.ya?ml$/.test(path) && mayHoldManifests(path) && isFree(path));
  const texts = await Promise.all(files.map((path) => orNotice(site.tree.text(path), [])));
  const objects = files.filter((_, index) => /^[-{"' \t]*(apiVersion|kind)\b|\0/m.test(texts[index] ?? "kind"));
  const resources = [...objects, ...[...nested].filter(isFree)].map((path) => `./${between(folder, path)}`).sort();
  return { folder, file, fields: { resources }, inputs: [], notices: [] };
}
function amended(kustomization, settings) {
  const fields = { ...kustomization.fields };
  for (const [key, value] of Object.entries(settings)) {
    if (Array.isArray(value)) fields[key] = [...itemsOf(fields[key]), ...value];
    else if (value !== void 0 && value !== null) fields[key] = value;
  }
  return { ...kustomization, fields };
}
function patchesOf({ patches, patchesStrategicMerge, patchesJson6902 }) {
  return [
    ...itemsOf(patchesStrategicMerge).map((patch) => ({ patch: JSON.stringify(patch) })),
    ...itemsOf(patches).map((item) => ({ ...fieldsOf(item), path: void 0 })),
    ...itemsOf(patchesJson6902).map((item) => ({ ...fieldsOf(item), patch: JSON.stringify(fieldsOf(item).patch) }))
  ];
}
function destinationOf(spec) {
  return textOf(fieldsOf(spec, "kubeConfig", "secretRef").name) ?? textOf(fieldsOf(spec, "kubeConfig", "configMapRef").name);
}
function variablesOf({ site, manifest, catalogue }, postBuild) {
  const references = itemsOf(postBuild.substituteFrom);
  const sources = references.flatMap((reference) => catalogue.find(reference, manifest) ?? []);
  const inline = Object.entries(fieldsOf(postBuild.substitute)).map(([name, value]) => [name, String(value)]);
  return {
    values: new Map([...sources.flatMap((source) => [...dataOf(source)]), ...inline]),
    areAllKnown: sources.length === references.length,
    files: sources.flatMap((source) => site.provenance.filesBehind(source))
  };
}
async function installKustomization(installer) {
  const { site, manifest, id, settings } = installer;
  const spec = fieldsOf(manifest.value, "spec");
  const folder = pathInSource(installer, spec.sourceRef, textOf(spec.path) ?? "");
  if (folder === void 0) return [elsewhere(installer)];
  if (site.isExcluded(folder)) return [];
  const [declaration = { key: id, path: manifest.document.file.path, text: "" }] = settings;
  const original = kustomizationIn(site.tree, folder) ? await readKustomization(site, folder) : await generatedKustomization(site, folder, declaration);
  const { targetNamespace: namespace, namePrefix, nameSuffix, components } = spec;
  const kustomization = amended(original, { namespace, namePrefix, nameSuffix, components, patches: patchesOf(spec) });
  const output = await renderLayer(site, await layerOf(site, kustomization));
  installer.catalogue.add(
    partOf(site, folder, id, { ...output, documents: output.documents.filter(isSettings) }).manifests
  );
  const postBuild = fieldsOf(spec.postBuild);
  const { values, areAllKnown, files } = variablesOf(installer, postBuild);
  const documents = output.documents.map(
    (document) => values.size > 0 || !areAllKnown ? { ...document, text: substitute(document.text, values, areAllKnown) } : document
  );
  const part = partOf(site, folder, id, { ...output, documents }, [...settings, ...files]);
  return [
    { parts: [part], inputs: output.inputs, from: { path: folder, how: "flux" }, destination: destinationOf(spec) }
  ];
}
function isSettings({ text }) {
  return /^kind: (ConfigMap|Secret)$/m.test(text);
}

// src/discovery/gitops/argo-application.ts
async function installChart(step, chart) {
  const { site, id, settings, source } = step;
  const helm = fieldsOf(source.helm);
  const find = (name) => {
    if (/^[$/]/.test(name)) return pathInRepository(site, name.replace(/^\$[^/]*/, ""));
    const path = typeof chart === "string" ? follow(chart, name) : void 0;
    return path !== void 0 && site.tree.isFile(path) ? path : void 0;
  };
  const files = await valuesFiles(step, textsOf(helm.valueFiles), find, helm.ignoreMissingValueFiles === true);
  const inline = helm.valuesObject ? JSON.stringify(helm.valuesObject) : textOf(helm.values);
  const release = {
    chart,
    name: textOf(helm.releaseName) ?? step.name,
    namespace: textOf(helm.namespace) ?? step.namespace,
    values: [...files.values, ...inline ? [inline] : []],
    settings: itemsOf(helm.parameters).map((parameter) => {
      const { name, value = "", forceString } = fieldsOf(parameter);
      const escaped = /^\{.*\}$/.test(String(value)) ? value : String(value).replace(/(?<!\\),/g, "\\,");
      return `--set${forceString ? "-string" : ""}=${name}=${escaped}`;
    }),
    where: whereIs(step)
  };
  const output = await renderRelease(site, release);
  const notices = [...output.notices, ...files.notices];
  const part = partOf(site, typeof chart === "string" ? chart : site.home, id, { ...output, notices }, settings);
  return { parts: [part], inputs: [...output.inputs, ...files.inputs] };
}
async function installKustomization2({ site, id, settings, source }, folder) {
  const { namespace, namePrefix, nameSuffix, patches, components, ...rest } = fieldsOf(source.kustomize);
  const reach = { includeSelectors: !rest.labelWithoutSelector, includeTemplates: rest.labelIncludeTemplates === true };
  const labels = rest.commonLabels ? [{ pairs: rest.commonLabels, ...reach }] : void 0;
  const edits = { namespace, namePrefix, nameSuffix, patches, components, labels };
  const output = await renderLayer(site, await layerOf(site, amended(await readKustomization(site, folder), edits)));
  return { parts: [partOf(site, folder, id, output, settings)], inputs: output.inputs };
}
async function installDirectory(step, folder) {
  const { site, source } = step;
  const { recurse, include, exclude } = fieldsOf(source.directory);
  const matcher = (glob) => globMatcher(textsOf([glob]), { bash: true });
  const [isIncluded, isLeftOut] = [await matcher(include ?? "*"), await matcher(exclude)];
  const paths = site.tree.list(folder).filter(({ kind, path }) => kind !== "folder" && (recurse === true || parentOf(path) === folder)).map(({ path }) => path).filter((path) => isIncluded(between(folder, path)) && !isLeftOut(between(folder, path)) && !site.isExcluded(path));
  const inputs = paths.filter(mayHoldManifests);
  const parts = await Promise.all(inputs.map((path) => readPlain(site, path)));
  const jsonnet = paths.filter((path) => path.endsWith(".jsonnet"));
  const message = "Jsonnet is not rendered, so this is left out. Render it, and review the result.";
  const notices = jsonnet.map((path) => outOfSight({ file: site.tree.show(path) }, "plugin-not-run", message));
  return { parts: [...parts, { path: site.tree.show(folder), manifests: [], notices }], inputs };
}
async function installSource(step) {
  const { site, source, name } = step;
  const [chart, address] = [textOf(source.chart), textOf(source.repoURL)];
  if (chart !== void 0) {
    const repository = address?.includes("://") ? address : `oci://${address}`;
    return [await installChart(step, { name: chart, repository, version: textOf(source.targetRevision) })];
  }
  if (source.path === void 0 && source.ref !== void 0) return [];
  const folder = areDifferent(address, step.ownAddress) ? void 0 : pathInRepository(site, textOf(source.path) ?? "");
  if (folder === void 0 || address?.startsWith("oci:")) return [elsewhere(step, name)];
  if (site.isExcluded(folder)) return [];
  const isPlain = source.directory !== void 0 || !(isChart(site.tree, folder) || kustomizationIn(site.tree, folder));
  if (isPlain && folder === site.home && (source.helm || source.kustomize)) return [elsewhere(step, name)];
  const how = isPlain ? installDirectory : isChart(site.tree, folder) && !source.kustomize ? installChart : installKustomization2;
  const installed = { ...await how(step, folder), from: { path: folder, how: "argocd", address } };
  const message = `The plugin of the application ${name} is not run. Its folder is read as if it had none.`;
  return source.plugin ? [installed, noticesOnly(step, [outOfSight(whereIs(step), "plugin-not-run", message)])] : [installed];
}
function managedNamespace(installer, spec, name) {
  const { labels } = fieldsOf(spec, "syncPolicy", "managedNamespaceMetadata");
  if (name === void 0 || labels === void 0) return [];
  const { document, path } = installer.manifest;
  const value = { apiVersion: "v1", kind: "Namespace", metadata: { name, labels } };
  const at = [...path, "spec", "syncPolicy", "managedNamespaceMetadata"];
  return [{ document, path: at, apiVersion: "v1", group: "", kind: "Namespace", name, namespace: void 0, value }];
}
async function installApplication(installer, { name, spec }) {
  const { server, name: cluster, namespace: given } = fieldsOf(spec.destination);
  const target = textOf(cluster ?? server)?.replace(/^https?:\/\/|\/$/g, "");
  const destination = /^(in-cluster|kubernetes\.default(\.svc.*)?)$/.test(target ?? "") ? void 0 : target;
  const namespace = textOf(given);
  const sources = itemsOf(spec.sources).length > 0 ? itemsOf(spec.sources) : [spec.source];
  const steps = sources.map((source, index) => ({
    ...installer,
    id: `${installer.id} ${index}`,
    name,
    namespace,
    source: fieldsOf(source)
  }));
  const installed = (await Promise.all(steps.map(installSource))).flat();
  const isDeclared = installed.some(
    ({ parts }) => parts.some(({ manifests }) => manifests.some((m) => m.kind === "Namespace" && m.name === namespace))
  );
  const made = { path: "", manifests: isDeclared ? [] : managedNamespace(installer, spec, namespace), notices: [] };
  return [...installed, { parts: [made], inputs: [] }].map((one) => ({
    ...one,
    parts: one.parts.map((part) => inNamespace(part, namespace)),
    destination
  }));
}

// src/discovery/gitops/argo-template.ts
function normalized(text) {
  return text.toLowerCase().replace(/[^a-z0-9.-]/g, "-").replace(/^[-.]+|[-.]+$/g, "");
}
var FUNCTIONS = /* @__PURE__ */ new Map([
  ["index", (value, ...keys) => dig(value, ...keys.map(String))],
  ["default", (fallback, value) => value || fallback],
  ["lower", (text) => textOf(text)?.toLowerCase()],
  ["normalize", (text) => text === void 0 ? text : normalized(String(text))],
  ["base", (text) => textOf(text)?.replace(/.*\//, "")],
  ["dir", (text) => textOf(text)?.replace(/\/[^/]*$/, "")],
  ["replace", (from, to, text) => textOf(text)?.replaceAll(String(from), String(to))],
  [
    "trimPrefix",
    (prefix, text) => textOf(text)?.startsWith(`${prefix}`) ? `${text}`.slice(`${prefix}`.length) : text
  ],
  [
    "trimSuffix",
    (suffix, text) => textOf(text)?.endsWith(`${suffix}`) ? `${text}`.slice(0, -`${suffix}`.length) : text
  ]
]);
function goValue(action, parameters) {
  const operand = (word) => word.startsWith(".") ? dig(parameters, ...word.split(".").filter(Boolean)) : word.replace(/^"|"$/g, "");
  let piped = [];
  for (const command of action.split("|")) {
    const [first = "", ...rest] = command.match(/"[^"]*"|\S+/g) ?? [];
    if (/[()$]/.test(command)) return void 0;
    piped = [/^[."]/.test(first) ? operand(first) : FUNCTIONS.get(first)?.(...rest.map(operand), ...piped)];
  }
  return piped[0];
}
function plainValue(name, parameters) {
  if (Object.hasOwn(parameters, name) && !isRecord(parameters[name])) return parameters[name];
  const nested = name.replace(/^path$/, "path.path").replace(/^path\[(\d+)\]$/, "path.segments.$1");
  return dig(parameters, ...nested.split("."));
}
function filled(template, parameters, isGo) {
  if (Array.isArray(template)) return template.map((item) => filled(item, parameters, isGo));
  if (isRecord(template)) {
    return Object.fromEntries(
      Object.entries(template).map((entry) => filled(entry, parameters, isGo))
    );
  }
  if (typeof template !== "string") return template;
  return template.replace(/\{\{-?([^{}]*)\}\}/g, (whole, inner) => {
    const action = inner.replace(/-$/, "").trim();
    const value = isGo ? goValue(action, parameters) : plainValue(action, parameters);
    return value === "" ? "" : textOf(value) ?? whole;
  });
}

// src/discovery/gitops/argo-set.ts
var MOST_APPLICATIONS = 5e3;
function pathParameters(folder, filename = "") {
  const basename = nameOf(folder);
  const names = {
    basename,
    basenameNormalized: normalized(basename),
    filename,
    filenameNormalized: normalized(filename)
  };
  return { path: { path: folder || ".", segments: folder.split("/"), ...names } };
}
async function fromGit({ tree }, home, git) {
  const rules = itemsOf(git.directories ?? git.files).map((rule) => fieldsOf(rule));
  const matcher = (isExcluding) => {
    const globs = rules.filter(({ exclude }) => exclude === true === isExcluding).map(({ path }) => String(path));
    return globMatcher(
      globs.map((glob) => glob.replace(/^\.?\/|\/$/g, "")),
      { bash: !git.directories }
    );
  };
  const [isWanted, isUnwanted] = [await matcher(false), await matcher(true)];
  const entries = tree.list(home).filter(({ kind, path }) => {
    const name = between(home, path);
    const isEligible = git.directories ? kind === "folder" && !/(^|\/)\./.test(name) : kind === "file" && mayHoldManifests(path);
    return isEligible && name !== "" && isWanted(name) && !isUnwanted(name);
  });
  if (git.directories) return entries.map(({ path }) => pathParameters(between(home, path)));
  const texts = await Promise.all(entries.map(({ path }) => orNotice(tree.text(path), [])));
  return entries.flatMap(({ path }, index) => {
    const place = pathParameters(parentOf(between(home, path)), nameOf(path));
    return documentsIn(texts[index] ?? "").flat().map((content) => ({ ...fieldsOf(content), ...place }));
  });
}
async function generate(site, generator, isGo, depth = 0) {
  if (generator.selector !== void 0) return void 0;
  const { elements, elementsYaml } = fieldsOf(generator.list);
  if (generator.list) return [...itemsOf(elements), ...documentsIn(textOf(elementsYaml) ?? "").flat()].filter(isRecord);
  if (generator.git) {
    const git = fieldsOf(generator.git);
    const near = await fromGit(site, site.home, git);
    const matches = near.length > 0 ? near : await fromGit(site, site.top, git);
    if (matches.length === 0) return void 0;
    return matches.map((found) => ({
      ...found,
      ...git.values ? { values: filled(git.values, found, isGo) } : {}
    }));
  }
  const [first, second] = itemsOf(fieldsOf(generator.matrix).generators);
  const outer = first && depth < 2 ? await generate(site, fieldsOf(first), isGo, depth + 1) : void 0;
  if (!outer) return void 0;
  const combined = [];
  for (const left of outer) {
    const inner = await generate(site, fieldsOf(filled(second, left, isGo)), isGo, depth + 1);
    if (!inner || combined.length + inner.length > MOST_APPLICATIONS) return void 0;
    for (const right of inner) combined.push({ ...right, ...left });
  }
  return combined;
}
function merged(base, over) {
  if (!isRecord(base) || !isRecord(over)) return over === void 0 || over === "" ? base : over;
  const keys = /* @__PURE__ */ new Set([...Object.keys(base), ...Object.keys(over)]);
  return Object.fromEntries(Array.from(keys, (key) => [key, merged(base[key], over[key])]));
}
function isUnsettled({ name, spec }) {
  const sources = [spec.source, ...itemsOf(spec.sources)].map((source) => fieldsOf(source));
  return JSON.stringify([name, spec.destination, sources.map(({ path, chart }) => [path, chart])]).includes("{{");
}
async function installSet(installer) {
  const spec = fieldsOf(installer.manifest.value, "spec");
  const isGo = spec.goTemplate === true;
  const applications = [];
  let isPartial = /\b(source|sources|destination)\b/.test(textOf(spec.templatePatch) ?? "");
  for (const generator of itemsOf(spec.generators).map((item) => fieldsOf(item))) {
    const sets = await generate(installer.site, generator, isGo);
    const template = merged(spec.template, fieldsOf(generator.list ?? generator.git ?? generator.matrix).template);
    isPartial ||= sets === void 0 || sets.length > MOST_APPLICATIONS;
    for (const parameters of sets?.slice(0, MOST_APPLICATIONS) ?? []) {
      const made = filled(template, parameters, isGo);
      const application = { name: textOf(fieldsOf(made, "metadata").name) ?? "", spec: fieldsOf(made, "spec") };
      if (isUnsettled(application)) isPartial = true;
      else applications.push(application);
    }
  }
  const install = async (application) => [
    application.name,
    await installApplication({ ...installer, id: `${installer.id} ${application.name}` }, application)
  ];
  const installed = new Map(await Promise.all(applications.map(install)));
  if (!isPartial) return installed;
  const message = `Not all that the ApplicationSet ${installer.manifest.name} generates can be worked out from this repository. The folders that it would install are read on their own.`;
  return installed.set("", [noticesOnly(installer, [outOfSight(whereIs(installer), "unknown-generator", message)])]);
}

// src/discovery/gitops/flux-release.ts
function chartOf(installer, spec) {
  const { chart, version, sourceRef } = fieldsOf(spec, "chart", "spec");
  const isInRepository = spec.chartRef === void 0 && fieldsOf(sourceRef).kind !== "HelmRepository";
  const path = isInRepository ? pathInSource(installer, sourceRef, textOf(chart) ?? "") : void 0;
  if (path !== void 0 && isChart(installer.site.tree, path)) return path;
  const source = fieldsOf(installer.catalogue.find(spec.chartRef ?? sourceRef, installer.manifest)?.value, "spec");
  const url = isInRepository ? void 0 : textOf(source.url);
  if (spec.chartRef === void 0) return { name: textOf(chart) ?? "", repository: url, version: textOf(version) };
  const [, repository, name = textOf(fieldsOf(spec.chartRef).name) ?? ""] = /(.*)\/(.+)/.exec(url ?? "") ?? [];
  return { name, repository, version: textOf(fieldsOf(source.ref).semver ?? fieldsOf(source.ref).tag) };
}
function referredValues(installer, spec) {
  const found = { values: [], settings: [], files: [], notices: [] };
  for (const reference of itemsOf(spec.valuesFrom)) {
    const { kind, name, valuesKey = "values.yaml", targetPath, optional } = fieldsOf(reference);
    const source = installer.catalogue.find(reference, installer.manifest);
    const text = source && dataOf(source).get(String(valuesKey));
    if (source) found.files.push(...installer.site.provenance.filesBehind(source));
    if (text !== void 0 && targetPath) found.settings.push(`--set=${targetPath}=${text}`);
    else if (text !== void 0) found.values.push(text);
    else if (targetPath) found.settings.push(`--set-string=${targetPath}=unknown`);
    else if (source || !optional) {
      const message = `The values in the ${kind} ${name} are encrypted or not in this repository, so they are left out.`;
      found.notices.push(outOfSight(whereIs(installer), "unknown-values", message));
    }
  }
  return found;
}
async function render(installer, release, patches) {
  const { site, settings, id } = installer;
  if (patches.length === 0) return renderRelease(site, release);
  const [file = { key: id, path: release.where.file, text: "" }] = settings;
  const layer = await layerOf(site, { folder: site.home, file, fields: { patches }, inputs: [], notices: [] });
  return renderLayer(site, { ...layer, releases: [release] });
}
async function installRelease(installer) {
  const { site, manifest, id, settings } = installer;
  const spec = fieldsOf(manifest.value, "spec");
  const chart = chartOf(installer, spec);
  const folder = typeof chart === "string" ? chart : void 0;
  if (folder !== void 0 && site.isExcluded(folder)) return [];
  const { valuesFile, valuesFiles: listed, ignoreMissingValuesFiles } = fieldsOf(spec, "chart", "spec");
  const names = folder === void 0 ? [] : textsOf([valuesFile, ...itemsOf(listed)]);
  const files = await valuesFiles(
    installer,
    names,
    (name) => pathInRepository(site, name),
    ignoreMissingValuesFiles === true
  );
  const referred = referredValues(installer, spec);
  const target = textOf(spec.targetNamespace);
  const release = {
    chart,
    name: textOf(spec.releaseName) ?? (target ? `${target}-${manifest.name}` : manifest.name),
    namespace: target ?? manifest.namespace,
    values: [...files.values, ...referred.values, JSON.stringify(fieldsOf(spec.values))],
    settings: referred.settings,
    ignoresDefaults: files.values.length > 0,
    where: whereIs(installer)
  };
  const patches = itemsOf(spec.postRenderers).flatMap((renderer) => patchesOf(fieldsOf(renderer, "kustomize")));
  const output = await render(installer, release, patches);
  const notices = [...output.notices, ...files.notices, ...folder === void 0 ? [] : referred.notices];
  const part = partOf(site, folder ?? site.home, id, { ...output, notices }, [...settings, ...referred.files]);
  return [
    {
      parts: [inNamespace(part, release.namespace)],
      inputs: [...output.inputs, ...files.inputs],
      from: folder === void 0 ? void 0 : { path: folder, how: "helm" },
      destination: destinationOf(spec)
    }
  ];
}

// src/discovery/gitops/expand.ts
var MOST_INSTALLATIONS = 2e4;
function isReady({ manifest }, catalogue) {
  const { postBuild, valuesFrom } = fieldsOf(manifest.value, "spec");
  const references = [...itemsOf(fieldsOf(postBuild).substituteFrom), ...itemsOf(valuesFrom)];
  return references.every((reference) => catalogue.has(reference, manifest));
}
async function carryOut(installer) {
  const { kind, name, value } = installer.manifest;
  if (kind === "ApplicationSet") return installSet(installer);
  if (kind === "Application")
    return [[name, await installApplication(installer, { name, spec: fieldsOf(value, "spec") })]];
  return [[void 0, await (kind === "HelmRelease" ? installRelease(installer) : installKustomization(installer))]];
}
function branchOf({ document: { file } }, application) {
  const stem = file.locate ? "" : nameOf(file.path).replace(/\.\w+$/, "");
  return [.../* @__PURE__ */ new Set([stem, application])].filter(Boolean).join("/");
}
async function expand(site, key, parts, elsewhere2) {
  const catalogue = new Catalogue(elsewhere2);
  const installations = [];
  const seen = /* @__PURE__ */ new Set();
  let pending = [];
  const take = (found, parent) => {
    for (const { manifests } of found) {
      catalogue.add(manifests);
      for (const manifest of manifests.filter(isInstaller)) {
        const identity = JSON.stringify([
          manifest.kind,
          manifest.name,
          manifest.value.spec,
          parent?.destination,
          parent?.branch ?? branchOf(manifest, void 0),
          manifest.kind === "HelmRelease" && manifest.namespace
        ]);
        if (!seen.has(identity)) pending.push({ manifest, parent });
        seen.add(identity);
      }
    }
  };
  const install = async ({ manifest, parent }) => {
    const id = `${key} ${parent?.branch ?? branchOf(manifest, void 0)} ${parent?.destination} ${manifest.kind} ${manifest.namespace}/${manifest.name}`;
    const settings = site.provenance.filesBehind(manifest);
    const results = await carryOut({ site, manifest, id, settings, catalogue, ownAddress: parent?.from?.address });
    return [...results].flatMap(
      ([application, installed]) => installed.map((one) => ({
        ...one,
        destination: one.destination ?? parent?.destination,
        branch: parent?.branch ?? branchOf(manifest, application)
      }))
    );
  };
  take(parts);
  while (pending.length > 0) {
    const [first] = pending;
    if (first && seen.size > MOST_INSTALLATIONS) {
      const message = `More than ${MOST_INSTALLATIONS} applications and releases follow from this one. Check for a cycle.`;
      throw new InputError([{ level: "error", code: "too-many-roots", message, ...whereIs(first) }]);
    }
    const ready = pending.filter((installer) => isReady(installer, catalogue));
    const kustomizations = pending.filter(({ manifest }) => manifest.kind !== "HelmRelease");
    const next = new Set([ready, kustomizations, pending].find(({ length }) => length > 0));
    pending = pending.filter((installer) => !next.has(installer));
    for (const installation of (await Promise.all([...next].map(install))).flat()) {
      installations.push(installation);
      take(installation.parts, installation);
    }
  }
  return installations;
}
export {
  expand
};
