import { between, childOf, commonFolder, follow } from "../../sources/paths.ts";
import { fingerprintOf, type Job } from "../../sources/renderer.ts";
import type { Notice } from "../../support/notice.ts";
import { renderRelease } from "../helm/render.ts";
import { itemsOf, textOf } from "../loose.ts";
import { mentionsPolicy, outOfSight, unseenPolicies } from "../out-of-sight.ts";
import { type Output, type Rendered, reasonOf, renderError, splitOutput, tiedTo } from "../render/output.ts";
import type { Site, Written } from "../site.ts";
import { type Layer, stackOf } from "./layer.ts";
import { lenient, targetedPatches } from "./lenient.ts";

const ORIGIN = /^ {4}config\.kubernetes\.io\/origin: \|\n((?: {6}.*\n)*)/m;
const NEEDS_MISSING_OBJECT =
  /nothing selected by|does not exist; cannot merge|no matches for|were never replaced|cannot be mapped/;
const MAY_HAVE_ALIASES = /(^|[\s[,])\*[\w-]+\s*([,\]}]|$)/m;

type Build = {
  readonly site: Site;
  readonly top: Layer;
  readonly stack: readonly Layer[];
  /** What each layer's charts gave. */
  readonly charts: ReadonlyMap<string, readonly Output[]>;
};

/** Paths start at the folder that the layers share, so that a root in two places is one job. */
function stage({ site, top, charts }: Build, stack: readonly Layer[]) {
  const shared = commonFolder(stack.map(({ folder }) => folder));
  const files = new Map<string, string | Uint8Array>();
  const origins = new Map<string, Written>();
  const put = (path: string, content: string | Uint8Array, origin: Written): void => {
    files.set(path, content);
    origins.set(path, origin);
  };
  for (const { folder, references } of stack) {
    for (const [name, file] of references.files)
      put(childOf(between(shared, folder), name), file.content, file.written);
  }
  for (const { folder, fields, file } of stack) {
    const at = between(shared, folder);
    const resources = (charts.get(folder) ?? [])
      .flatMap(({ documents }) => documents)
      .map(({ text, origin }, index) => {
        put(childOf(at, `.charts/${index}.yaml`), text, origin);
        return `./.charts/${index}.yaml`;
      });
    const isList = Array.isArray(fields.resources ?? []);
    const additions = {
      ...(isList ? { resources: [...itemsOf(fields.resources), ...resources] } : {}),
      // Every layer has it, since Kustomize refuses one that is left with nothing in it.
      buildMetadata: [...new Set([...itemsOf(fields.buildMetadata), "originAnnotations"])],
    };
    put(childOf(at, "kustomization.yaml"), JSON.stringify({ ...fields, ...additions }), file);
  }
  const start = between(shared, top.folder);
  const online = site.options.fetchDependencies === true;
  const job: Job = { program: "kustomize", commands: [["build", `./${start}`]], files, online };
  return { job, originOf: (reference: string) => origins.get(follow(start, reference) ?? "") ?? top.file };
}

async function run(build: Build, stack: readonly Layer[]) {
  const { site, top } = build;
  const { job, originOf } = stage(build, stack);
  const onStart = (): void => site.options.onProgress?.(`Rendering ${site.tree.show(top.folder)}`);
  const outcome = await site.renderer.run(job, onStart);
  const documents = splitOutput(outcome.kind === "output" ? outcome.text : "").map((text): Rendered => {
    const reference = /^ *(?:path|configuredIn): (.*)/m.exec(ORIGIN.exec(text)?.[1] ?? "")?.[1] ?? "";
    return {
      text: text.replace(ORIGIN, "").replace(/^ {2}annotations:\n(?! {4})/m, ""),
      origin: originOf(reference.replace(/^["']|["']$/g, "")),
    };
  });
  return { outcome, documents };
}

/** Our own reader says where a fault is, and it refuses aliases that would fill the memory. */
function faultsIn({ reader }: Site, files: readonly Written[]): Notice[] {
  return reader.read(files.map(({ path, text }) => ({ path, text }))).notices.filter(({ level }) => level === "error");
}

/** Patches for policies that come from a remote base or an outside chart. */
function patchesOutOfSight({ stack, top }: Build, documents: readonly Rendered[]): Notice[] {
  const isInSight = (kind: string, name = ""): boolean =>
    documents.some(({ text }) => text.includes(`kind: ${kind}\n`) && text.includes(name));
  const unseen = stack.flatMap(targetedPatches).filter(({ target }) => {
    const kind = textOf(target.kind) ?? "";
    return mentionsPolicy(`kind: ${kind}`) && !isInSight(kind, textOf(target.name));
  });
  return unseenPolicies({ file: top.file.path }, "Patches alter policies from elsewhere", unseen);
}

export async function renderLayer(site: Site, top: Layer): Promise<Output> {
  const stack = await stackOf(site, top);
  const renderCharts = async ({ folder, releases }: Layer) =>
    [folder, await Promise.all(releases.map((release) => renderRelease(site, release)))] as const;
  const build: Build = { site, top, stack, charts: new Map(await Promise.all(stack.map(renderCharts))) };
  const charts = [...build.charts.values()].flat();
  const staged = stack.toReversed().flatMap(({ references }) => [...references.files.values()]);
  const resources = staged.filter(({ isResource }) => isResource).map(({ written }) => written);
  const modifiers = [
    ...charts.flatMap((chart) => chart.modifiers),
    ...staged.filter(({ isResource }) => !isResource).map(({ written }) => written),
    ...stack.map(({ file }) => file),
  ];
  const known = [...stack.map(({ references }) => references), ...charts];
  const notices = known.flatMap((part) => part.notices);
  const hasGaps =
    stack.some(({ references }) => references.hasGaps) || charts.some(({ documents }) => !documents.length);

  const faults = faultsIn(
    site,
    resources.filter(({ text }) => MAY_HAVE_ALIASES.test(text)),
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
      ...unseenPolicies(where, "This kustomization has policies", policies),
    );
  } else if (!notices.some(({ level }) => level === "error")) {
    notices.push(renderError(top.file.path, outcome, "Run kustomize build on it to see more, or exclude it"));
  }
  const fingerprint = fingerprintOf(stage(build, stack).job);
  return { documents, modifiers, inputs: known.flatMap(({ inputs }) => inputs), notices: tiedTo(fingerprint, notices) };
}
