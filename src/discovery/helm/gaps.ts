import { sortBy } from "../../support/collections.ts";
import type { Notice } from "../../support/notice.ts";
import { dig } from "../../support/unvalidated.ts";
import { documentsIn } from "../loose.ts";
import { FETCH_REMEDY, mentionsPolicy, outOfSight, policySettings, unseenPolicies } from "../out-of-sight.ts";
import type { StagedChart } from "./chart.ts";
import { type Release, textOfValues } from "./release.ts";

function settingsOf(release: Release, subject: string, valueTexts: readonly string[]): Notice[] {
  const flags = (release.settings ?? []).filter((flag) => policySettings({ [flag]: true }).length > 0);
  const meaning = [...policySettings(valueTexts.map(documentsIn)), ...flags];
  return unseenPolicies(release.where, `Values configure the policies of ${subject}`, meaning);
}

export function outsideChartNotices(release: Release, name: string): Notice[] {
  const chart = `chart ${name} of the release ${release.name}`;
  const message = `The ${chart} is not in this repository, so it is left out. ${FETCH_REMEDY}`;
  const settings = settingsOf(release, `the ${chart}`, release.values.map(textOfValues));
  return [outOfSight(release.where, "outside-chart", message), ...settings];
}

/** A dependency's values are under its name. Those at the top are for the chart's own templates, which are in sight. */
export function dependencyNotices(release: Release, chart: StagedChart, valueTexts: readonly string[]): Notice[] {
  const layers = chart.absent.length > 0 ? valueTexts.flatMap(documentsIn) : [];
  const sections = layers.flatMap((layer) => chart.absent.map((name) => dig(layer, name)));
  return unseenPolicies(release.where, "Values configure the policies of a dependency", policySettings(sections));
}

/** For a chart that failed only for want of a named template from an outside dependency. Otherwise nothing. */
export function libraryNotices(
  release: Release,
  chart: StagedChart,
  valueTexts: readonly string[],
  failure: { readonly file: string; readonly reason: string },
): Notice[] | undefined {
  const helper = /no template "([^"]*)"|template "([^"]*)" not defined/.exec(failure.reason);
  if (!helper || chart.absent.length === 0) return undefined;
  const where = { file: failure.file };
  const message = `This chart is left out: it needs ${helper[1] ?? helper[2]} from a dependency. ${FETCH_REMEDY}`;
  const templates = sortBy(chart.templates.values(), ({ key }) => key).map(({ text }) => text);
  return [
    outOfSight(where, "outside-chart", message),
    ...unseenPolicies(where, "This chart has templates for policies", templates.filter(mentionsPolicy)),
    ...settingsOf(release, "this chart", valueTexts),
  ];
}
