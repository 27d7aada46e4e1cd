import { jsonPieces, reportJson } from "../report/formats/json.ts";
import { renderSarif } from "../report/formats/sarif.ts";
import type { Failure, Report, Verdict } from "../report/reports.ts";
import { reportDocument } from "../report/sections/layout.ts";
import { isWorthAComment } from "../report/worth.ts";
import { annotationsOf } from "./annotations.ts";
import type { Context } from "./context.ts";
import { linksTo } from "./links.ts";
import type { Outcome } from "./outcome.ts";

function describeFailure(failure: Failure): string {
  if (failure.kind === "finding") return `The finding ${failure.code} is present, and fail-on names it.`;
  if (failure.kind === "not-modelled") return "The change edits something that the counts leave out.";
  const { count, expected, found } = failure;
  const range = expected.min === expected.max ? expected.min : `${expected.min}..${expected.max}`;
  return `Expected ${range} ${count}, found ${found}.`;
}

function failuresOf({ failures, expectationLine }: Verdict): string[] {
  const remedy = expectationLine && `If that is intended, add this line to the description:\n${expectationLine}`;
  return [...failures.map(describeFailure), ...(remedy ? [remedy] : [])];
}

export function reportOutcome(report: Report, notes: readonly string[], context: Context): Outcome {
  const diff = report.kind === "diff" ? report : undefined;
  return {
    failures: failuresOf(report.verdict),
    outputs: diff?.counts ?? {},
    document: reportDocument(report, { name: context.name || undefined, notes }),
    link: linksTo({ base: diff?.base.commit, head: report.head.commit }, context.job),
    isNews: diff === undefined || isWorthAComment(diff),
    annotations: annotationsOf(report),
    files: [
      { output: "report-json", name: "report.json", pieces: jsonPieces(reportJson(report)) },
      { output: "report-sarif", name: "report.sarif", pieces: [renderSarif(report)] },
    ],
  };
}
