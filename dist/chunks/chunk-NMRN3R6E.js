import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  linksTo
} from "./chunk-HMCR3LM7.js";
import {
  messageOf,
  mostImportant
} from "./chunk-4YJOTE25.js";
import {
  renderSarif
} from "./chunk-DWSVJ7CN.js";
import {
  isWorthAComment,
  reportDocument
} from "./chunk-JTLM2YO6.js";
import {
  SEVERITIES
} from "./chunk-CG2A5MSW.js";
import {
  jsonPieces,
  reportJson
} from "./chunk-PJ3WLTRH.js";
import {
  list,
  noticeLine,
  paragraph,
  phraseText
} from "./chunk-QAJFVQIA.js";
import {
  UserError,
  describeNotice
} from "./chunk-RXYQL3BF.js";
import {
  uniqueBy
} from "./chunk-UIFFESXX.js";

// src/action/outcome.ts
function noticeAnnotation(level, { code, message, file, line }) {
  return { level, message, title: code, file, startLine: line };
}
function noticesOf(error) {
  return error instanceof UserError && "notices" in error ? error.notices : [];
}
function describeError(error) {
  const [first, ...others] = noticesOf(error);
  if (first && others.length > 0) return `${describeNotice(first)}
The job summary lists ${others.length} more.`;
  if (error instanceof UserError) return error.message;
  return `This is a fault in netpol-review. Please report it.
${error instanceof Error && error.stack || error}`;
}
function failedOutcome(error, name) {
  const notices = noticesOf(error);
  const title = ["Network connectivity", ...name ? [" of ", { code: name }] : [], ": the review could not run"];
  return {
    failures: [describeError(error)],
    outputs: {},
    document: [
      { kind: "title", status: "failed", line: title },
      paragraph("Nothing is known about what the latest commit does to the network."),
      ...notices.length > 0 ? list(notices.map(noticeLine)) : [paragraph({ prose: messageOf(error) })]
    ],
    isNews: false,
    annotations: notices.map((notice) => noticeAnnotation("error", notice)),
    files: []
  };
}

// src/action/annotations.ts
function findingAnnotation(level, { code, message, place }) {
  const atHead = place?.side === "base" ? void 0 : place;
  return { level, title: code, message: phraseText(message), file: atHead?.file, startLine: atHead?.line };
}
function annotationsOf(report) {
  const failing = new Set(report.verdict.failures.map((failure) => failure.kind === "finding" && failure.code));
  const levelOf = ({ code, implies = [], severity }) => {
    if ([code, ...implies].some((each) => failing.has(each))) return "error";
    return severity === "low" ? "notice" : "warning";
  };
  const all = report.clusters.flatMap((cluster) => cluster.findings ?? []).filter(({ status }) => status !== "cleared");
  const findings = uniqueBy(all, ({ message }) => phraseText(message)).sort(
    (a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity)
  );
  const faults = report.notices.filter(
    ({ level, side }) => level === "warning" && (side === "head" || report.kind === "audit")
  );
  return [
    // Working out a finding's place is costly, so only those that can be shown are asked.
    ...mostImportant(findings, levelOf).map((finding) => findingAnnotation(levelOf(finding), finding)),
    ...faults.map((notice) => noticeAnnotation("warning", notice))
  ];
}

// src/action/report-outcome.ts
function describeFailure(failure) {
  if (failure.kind === "finding") return `The finding ${failure.code} is present, and fail-on names it.`;
  if (failure.kind === "not-modelled") return "The change edits something that the counts leave out.";
  const { count, expected, found } = failure;
  const range = expected.min === expected.max ? expected.min : `${expected.min}..${expected.max}`;
  return `Expected ${range} ${count}, found ${found}.`;
}
function failuresOf({ failures, expectationLine }) {
  const remedy = expectationLine && `If that is intended, add this line to the description:
${expectationLine}`;
  return [...failures.map(describeFailure), ...remedy ? [remedy] : []];
}
function reportOutcome(report, notes, context) {
  const diff = report.kind === "diff" ? report : void 0;
  return {
    failures: failuresOf(report.verdict),
    outputs: diff?.counts ?? {},
    document: reportDocument(report, { name: context.name || void 0, notes }),
    link: linksTo({ base: diff?.base.commit, head: report.head.commit }, context.job),
    isNews: diff === void 0 || isWorthAComment(diff),
    annotations: annotationsOf(report),
    files: [
      { output: "report-json", name: "report.json", pieces: jsonPieces(reportJson(report)) },
      { output: "report-sarif", name: "report.sarif", pieces: [renderSarif(report)] }
    ]
  };
}

export {
  describeError,
  failedOutcome,
  reportOutcome
};
