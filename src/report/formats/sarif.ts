import { createHash } from "node:crypto";
import { isAbsolute } from "node:path";
import { pathToFileURL } from "node:url";
import { FINDING_CODES } from "../../analysis/findings/registry.ts";
import { type Finding, SEVERITIES } from "../../analysis/results.ts";
import type { Notice } from "../../support/notice.ts";
import { VERSION } from "../../support/version.ts";
import { type Cited, describePlace, phraseText } from "../document.ts";
import { inertQuoted, sarifText, urlPath } from "../escape.ts";
import type { Report } from "../reports.ts";

const LEVELS = { high: "error", medium: "warning", low: "note" } as const;

/** GitHub refuses a run with more. */
const MOST_RESULTS = 25_000;

function uriOf(file: string): string {
  return isAbsolute(file) ? pathToFileURL(file).href : urlPath(file);
}

/** Viewers open the head, where a line of the base would point at something else. */
function locationOf({ file, line, side }: Cited): object {
  const startLine = side === "base" ? 1 : (line ?? 1);
  return { physicalLocation: { artifactLocation: { uri: uriOf(file) }, region: { startLine } } };
}

function resultOf(
  { code, severity, message, place, workloads }: Finding,
  cluster: string | undefined,
  root: string,
): object {
  const notes = [
    ...(cluster === undefined ? [] : [`in ${cluster}`]),
    ...(place?.side === "base" ? [`was at ${describePlace(place)}`] : []),
  ];
  const text = phraseText(message) + (notes.length > 0 ? ` (${notes.join("; ")})` : "");
  const identity = JSON.stringify([code, cluster, place?.file, phraseText(message)]);
  return {
    ruleId: code,
    level: LEVELS[severity],
    message: { text: sarifText(text) },
    // GitHub refuses a result that has no location.
    locations: [locationOf(place ?? { file: root })],
    partialFingerprints: { "netpolReview/v1": createHash("sha256").update(identity).digest("hex") },
    properties: { workloads, cluster },
  };
}

function notificationOf({ level, code, message, file, line, side }: Notice): object {
  return {
    level: level === "info" ? "note" : "warning",
    descriptor: { id: code },
    message: { text: sarifText(message) },
    locations: file === undefined ? undefined : [locationOf({ file, line, side })],
  };
}

/** The findings as SARIF 2.1.0. Those that a change clears up are left out, as a viewer would show them as faults. */
export function renderSarif({ clusters, notices }: Report): string {
  const rules = FINDING_CODES.map(({ code, severity, description }) => ({
    id: code,
    shortDescription: { text: description },
    defaultConfiguration: { level: LEVELS[severity] },
  }));
  const results = SEVERITIES.flatMap((wanted) =>
    clusters.flatMap(({ findings = [], name, roots }) =>
      findings
        .filter(({ severity, status }) => severity === wanted && status !== "cleared")
        .map((finding) => resultOf(finding, name, roots[0]?.path ?? ".")),
    ),
  );
  const run = {
    tool: { driver: { name: "netpol-review", version: VERSION, rules } },
    invocations: [{ executionSuccessful: true, toolExecutionNotifications: notices.map(notificationOf) }],
    results: results.slice(0, MOST_RESULTS),
  };
  const log = { $schema: "https://json.schemastore.org/sarif-2.1.0.json", version: "2.1.0", runs: [run] };
  return `${inertQuoted(JSON.stringify(log, null, 2))}\n`;
}
