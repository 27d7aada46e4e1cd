import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  VERSION
} from "./chunk-MXY2PV6U.js";
import {
  FINDING_CODES
} from "./chunk-RNPUI322.js";
import {
  SEVERITIES
} from "./chunk-CG2A5MSW.js";
import {
  describePlace,
  phraseText
} from "./chunk-QAJFVQIA.js";
import {
  inertQuoted,
  sarifText,
  urlPath
} from "./chunk-EDZPLSQV.js";

// src/report/formats/sarif.ts
import { createHash } from "node:crypto";
import { isAbsolute } from "node:path";
import { pathToFileURL } from "node:url";
var LEVELS = { high: "error", medium: "warning", low: "note" };
var MOST_RESULTS = 25e3;
function uriOf(file) {
  return isAbsolute(file) ? pathToFileURL(file).href : urlPath(file);
}
function locationOf({ file, line, side }) {
  const startLine = side === "base" ? 1 : line ?? 1;
  return { physicalLocation: { artifactLocation: { uri: uriOf(file) }, region: { startLine } } };
}
function resultOf({ code, severity, message, place, workloads }, cluster, root) {
  const notes = [
    ...cluster === void 0 ? [] : [`in ${cluster}`],
    ...place?.side === "base" ? [`was at ${describePlace(place)}`] : []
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
    properties: { workloads, cluster }
  };
}
function notificationOf({ level, code, message, file, line, side }) {
  return {
    level: level === "info" ? "note" : "warning",
    descriptor: { id: code },
    message: { text: sarifText(message) },
    locations: file === void 0 ? void 0 : [locationOf({ file, line, side })]
  };
}
function renderSarif({ clusters, notices }) {
  const rules = FINDING_CODES.map(({ code, severity, description }) => ({
    id: code,
    shortDescription: { text: description },
    defaultConfiguration: { level: LEVELS[severity] }
  }));
  const results = SEVERITIES.flatMap(
    (wanted) => clusters.flatMap(
      ({ findings = [], name, roots }) => findings.filter(({ severity, status }) => severity === wanted && status !== "cleared").map((finding) => resultOf(finding, name, roots[0]?.path ?? "."))
    )
  );
  const run = {
    tool: { driver: { name: "netpol-review", version: VERSION, rules } },
    invocations: [{ executionSuccessful: true, toolExecutionNotifications: notices.map(notificationOf) }],
    results: results.slice(0, MOST_RESULTS)
  };
  const log = { $schema: "https://json.schemastore.org/sarif-2.1.0.json", version: "2.1.0", runs: [run] };
  return `${inertQuoted(JSON.stringify(log, null, 2))}
`;
}

export {
  renderSarif
};
