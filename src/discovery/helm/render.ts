import { childOf } from "../../sources/paths.ts";
import type { Job } from "../../sources/renderer.ts";
import type { Notice } from "../../support/notice.ts";
import { CHART_FILE } from "../file-names.ts";
import { NO_OUTPUT, type Output, type Rendered, renderError, splitOutput, tiedTo } from "../render/output.ts";
import type { Site, Written } from "../site.ts";
import { type StagedChart, stageChart } from "./chart.ts";
import { dependencyNotices, libraryNotices, outsideChartNotices } from "./gaps.ts";
import { policiesOff } from "./policies-off.ts";
import { type OutsideChart, type Release, textOfValues } from "./release.ts";

const FLAGS = [
  "--skip-tests",
  // A schema can refer to any file or address.
  "--skip-schema-validation",
  // Without a cluster to ask, Helm assumes whichever version it was built with, and knows of no kinds.
  "--kube-version=1.33.0",
  "--api-versions=networking.k8s.io/v1/NetworkPolicy,networking.k8s.io/v1/Ingress,apps/v1/Deployment",
];

const REMEDY = "Fix the chart, give it the values that it needs with helm-values or helm-set, or exclude it";

function jobOf(site: Site, release: Release, chart: readonly string[], staged?: StagedChart): Job {
  const values = release.values.map((layer, index) => [`values-${index}.yaml`, textOfValues(layer)] as const);
  const files = new Map([...(staged?.files ?? []), ...values]);
  if (staged && release.ignoresDefaults) files.delete("chart/values.yaml");
  const template = [
    "template",
    ...FLAGS,
    `--namespace=${release.namespace ?? site.options.namespace ?? "default"}`,
    ...values.map(([name]) => `--values=${name}`),
    ...(release.settings ?? []),
    ...chart.slice(1),
    "--",
    release.name,
    ...chart.slice(0, 1),
  ];
  const fetches = staged?.toFetch.length ? [["dependency", "update", "chart"]] : [];
  return { program: "helm", commands: [...fetches, template], files, online: !staged || fetches.length > 0 };
}

function documentsOf(text: string, originOf: (source: string) => Written): Rendered[] {
  return splitOutput(text).map((document) => ({
    text: document.replace(/^# Source: .*\n/, ""),
    origin: originOf(/^# Source: [^/]*\/(.*)/.exec(document)?.[1] ?? ""),
  }));
}

async function renderOutside(
  site: Site,
  release: Release,
  { name, repository, version }: OutsideChart,
): Promise<Output> {
  const canFetch = /^(https?|oci):\/\//.test(repository ?? "") && /^\w[\w./-]*$/.test(name);
  if (!site.options.fetchDependencies || !canFetch)
    return { ...NO_OUTPUT, notices: outsideChartNotices(release, name) };
  const reference = repository?.startsWith("oci:")
    ? [`${repository.replace(/\/$/, "")}/${name}`]
    : [name, `--repo=${repository}`];
  const job = jobOf(site, release, [...reference, ...(version ? [`--version=${version}`] : [])]);
  const outcome = await site.renderer.run(job, () => site.options.onProgress?.(`Fetching the chart ${name}`));
  if (outcome.kind !== "output") {
    return { ...NO_OUTPUT, notices: tiedTo(outcome.fingerprint, [renderError(release.where.file, outcome, REMEDY)]) };
  }
  const origin = { key: `${release.name}/templates/`, path: release.where.file, text: "" };
  return { ...NO_OUTPUT, documents: documentsOf(outcome.text, () => origin) };
}

async function renderLocal(site: Site, release: Release, folder: string): Promise<Output> {
  const chart = await stageChart(site, folder);
  const { templates, modifiers, inputs } = chart;
  const onStart = (): void => site.options.onProgress?.(`Rendering ${site.tree.show(folder)}`);
  const outcome = await site.renderer.run(jobOf(site, release, ["./chart"], chart), onStart);
  const file = childOf(folder, CHART_FILE);
  const top: Written = { key: `${site.keyOf(folder)}/templates/`, path: site.tree.show(file), text: "" };
  const defaults = modifiers.filter(({ key }) => key === site.keyOf(childOf(folder, "values.yaml")));
  const values = [...defaults, ...release.values].map(textOfValues);
  const result = (documents: readonly Rendered[], notices: readonly Notice[]): Output => ({
    documents,
    modifiers,
    inputs,
    notices: tiedTo(outcome.fingerprint, [...chart.notices, ...notices]),
  });
  if (outcome.kind !== "output") {
    const gaps = libraryNotices(release, chart, values, { file: top.path, reason: outcome.reason });
    return result([], gaps ?? [failureOf(renderError(top.path, outcome, REMEDY), outcome.reason, templates)]);
  }
  const documents = documentsOf(outcome.text, (source) => templates.get(source) ?? top);
  return result(documents, [
    ...policiesOff(templates.values(), documents, values),
    ...dependencyNotices(release, chart, values),
  ]);
}

/** Points at the template and line that Helm blames. */
function failureOf(error: Notice, reason: string, templates: ReadonlyMap<string, Written>): Notice {
  const [, source = "", line] = /[\w.-]+\/((?:charts\/[^/]+\/)*templates\/[^\s:)]+)(?::(\d+))?/.exec(reason) ?? [];
  const template = templates.get(source);
  return template ? { ...error, file: template.path, ...(line ? { line: Number(line) } : {}) } : error;
}

export async function renderRelease(site: Site, given: Release): Promise<Output> {
  const flags = (site.options.helmSet ?? []).map((setting) => `--set=${setting}`);
  const release = {
    ...given,
    values: [...given.values, ...site.helmValues],
    settings: [...(given.settings ?? []), ...flags],
  };
  const { chart } = release;
  const output =
    typeof chart === "string" ? await renderLocal(site, release, chart) : await renderOutside(site, given, chart);
  const files = release.values.filter((layer) => typeof layer !== "string");
  return { ...output, modifiers: [...output.modifiers, ...files] };
}
