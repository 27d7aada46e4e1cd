import { isRecord } from "../../manifests/field.ts";
import { between, nameOf, parentOf } from "../../sources/paths.ts";
import { mayHoldManifests } from "../file-names.ts";
import { globMatcher } from "../globs.ts";
import { documentsIn, type Fields, fieldsOf, itemsOf, textOf } from "../loose.ts";
import { outOfSight } from "../out-of-sight.ts";
import { orNotice, type Site } from "../site.ts";
import { type Application, installApplication } from "./argo-application.ts";
import { filled, normalized } from "./argo-template.ts";
import { type Installed, type Installer, noticesOnly, whereIs } from "./installer.ts";

const MOST_APPLICATIONS = 5000;

function pathParameters(folder: string, filename = ""): Fields {
  const basename = nameOf(folder);
  const names = {
    basename,
    basenameNormalized: normalized(basename),
    filename,
    filenameNormalized: normalized(filename),
  };
  return { path: { path: folder || ".", segments: folder.split("/"), ...names } };
}

async function fromGit({ tree }: Site, home: string, git: Fields): Promise<Fields[]> {
  const rules = itemsOf(git.directories ?? git.files).map((rule) => fieldsOf(rule));
  const matcher = (isExcluding: boolean) => {
    const globs = rules.filter(({ exclude }) => (exclude === true) === isExcluding).map(({ path }) => String(path));
    // For files, Argo CD asks git, whose `*` also matches slashes.
    return globMatcher(
      globs.map((glob) => glob.replace(/^\.?\/|\/$/g, "")),
      { bash: !git.directories },
    );
  };
  const [isWanted, isUnwanted] = [await matcher(false), await matcher(true)];
  const entries = tree.list(home).filter(({ kind, path }) => {
    const name = between(home, path);
    const isEligible = git.directories
      ? kind === "folder" && !/(^|\/)\./.test(name)
      : kind === "file" && mayHoldManifests(path);
    return isEligible && name !== "" && isWanted(name) && !isUnwanted(name);
  });
  if (git.directories) return entries.map(({ path }) => pathParameters(between(home, path)));
  const texts = await Promise.all(entries.map(({ path }) => orNotice(tree.text(path), [])));
  return entries.flatMap(({ path }, index) => {
    const place = pathParameters(parentOf(between(home, path)), nameOf(path));
    return documentsIn(texts[index] ?? "")
      .flat()
      .map((content) => ({ ...fieldsOf(content), ...place }));
  });
}

/** The parameters of each application. Nothing for a generator that asks a cluster or a server. */
async function generate(site: Site, generator: Fields, isGo: boolean, depth = 0): Promise<Fields[] | undefined> {
  if (generator.selector !== undefined) return undefined;
  const { elements, elementsYaml } = fieldsOf(generator.list);
  if (generator.list) return [...itemsOf(elements), ...documentsIn(textOf(elementsYaml) ?? "").flat()].filter(isRecord);
  if (generator.git) {
    const git = fieldsOf(generator.git);
    const near = await fromGit(site, site.home, git);
    const matches = near.length > 0 ? near : await fromGit(site, site.top, git);
    // With no match, it is presumably about another repository.
    if (matches.length === 0) return undefined;
    return matches.map((found) => ({
      ...found,
      ...(git.values ? { values: filled(git.values, found, isGo) } : {}),
    }));
  }
  const [first, second] = itemsOf(fieldsOf(generator.matrix).generators);
  const outer = first && depth < 2 ? await generate(site, fieldsOf(first), isGo, depth + 1) : undefined;
  if (!outer) return undefined;
  const combined: Fields[] = [];
  for (const left of outer) {
    const inner = await generate(site, fieldsOf(filled(second, left, isGo)), isGo, depth + 1);
    if (!inner || combined.length + inner.length > MOST_APPLICATIONS) return undefined;
    for (const right of inner) combined.push({ ...right, ...left });
  }
  return combined;
}

function merged(base: unknown, over: unknown): unknown {
  if (!isRecord(base) || !isRecord(over)) return over === undefined || over === "" ? base : over;
  const keys = new Set([...Object.keys(base), ...Object.keys(over)]);
  return Object.fromEntries(Array.from(keys, (key) => [key, merged(base[key], over[key])]));
}

/** Whether a template left something open that decides what is installed, or where. */
function isUnsettled({ name, spec }: Application): boolean {
  const sources = [spec.source, ...itemsOf(spec.sources)].map((source) => fieldsOf(source));
  return JSON.stringify([name, spec.destination, sources.map(({ path, chart }) => [path, chart])]).includes("{{");
}

/** Each application's installations, by its name. */
export async function installSet(installer: Installer): Promise<Map<string, Installed[]>> {
  const spec = fieldsOf(installer.manifest.value, "spec");
  const isGo = spec.goTemplate === true;
  const applications: Application[] = [];
  let isPartial = /\b(source|sources|destination)\b/.test(textOf(spec.templatePatch) ?? "");
  for (const generator of itemsOf(spec.generators).map((item) => fieldsOf(item))) {
    const sets = await generate(installer.site, generator, isGo);
    const template = merged(spec.template, fieldsOf(generator.list ?? generator.git ?? generator.matrix).template);
    isPartial ||= sets === undefined || sets.length > MOST_APPLICATIONS;
    for (const parameters of sets?.slice(0, MOST_APPLICATIONS) ?? []) {
      const made = filled(template, parameters, isGo);
      const application = { name: textOf(fieldsOf(made, "metadata").name) ?? "", spec: fieldsOf(made, "spec") };
      if (isUnsettled(application)) isPartial = true;
      else applications.push(application);
    }
  }
  const install = async (application: Application): Promise<[string, Installed[]]> => [
    application.name,
    await installApplication({ ...installer, id: `${installer.id} ${application.name}` }, application),
  ];
  const installed = new Map(await Promise.all(applications.map(install)));
  if (!isPartial) return installed;
  const message = `Not all that the ApplicationSet ${installer.manifest.name} generates can be worked out from this repository. The folders that it would install are read on their own.`;
  return installed.set("", [noticesOnly(installer, [outOfSight(whereIs(installer), "unknown-generator", message)])]);
}
