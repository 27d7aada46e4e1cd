import { type Block, type Document, type Line, list, paragraph, section, table } from "../../report/document.ts";
import { counted, joined } from "../../report/words/lists.ts";
import { trafficWords } from "../../report/words/traffic.ts";
import type { Notice } from "../../support/notice.ts";
import type {
  ConfigResult,
  ConnectionEvidence,
  Evidence,
  Mismatch,
  QueryResult,
  RunResult,
  SchemeResult,
} from "../results.ts";

const MOST_NAMES = 5;

function at({ file, line }: Partial<Pick<Evidence, "file" | "line">>): Line {
  return file === undefined ? [] : [" · ", { place: { file, line } }];
}

function evidenceLine(evidence: Evidence): Line {
  return [{ prose: evidence.text }, ...at(evidence)];
}

function noticeLine(notice: Notice): Line {
  return evidenceLine({ ...notice, text: notice.message });
}

function names(all: readonly string[], most: number): Line {
  const shown = joined(all.slice(0, most).map((code): Line => [{ code }]));
  return all.length > most ? [...shown, ` and ${all.length - most} more`] : shown;
}

function connectionBlocks({ heading, rows, complete }: ConnectionEvidence, mostNames: number): Block[] {
  const cells = rows.map(({ from, to, traffic, rules }) => [
    names(from, mostNames),
    names(to, mostNames),
    trafficWords(traffic),
    joined(rules.map(evidenceLine), "; "),
  ]);
  return [
    paragraph({ prose: heading }, complete ? ":" : ", for example:"),
    ...table(["From", "To", "Traffic", "Because"], cells),
  ];
}

function runBlocks({ executed, summary, evidence, connections }: RunResult, mostNames: number): Block[] {
  return [
    paragraph(executed ? "" : "Not executed: ", { prose: summary }),
    ...list(evidence.map(evidenceLine)),
    ...connections.flatMap((section) => connectionBlocks(section, mostNames)),
  ];
}

function listing(text: string, language = ""): Block[] {
  return [{ kind: "listing", language, lines: text.trimEnd().split("\n") }];
}

function mismatchBlocks(mismatch: Mismatch): Block[] {
  const diff: Block[] = mismatch.diff === undefined ? [] : listing(mismatch.diff, "diff");
  return [paragraph({ strong: [{ prose: mismatch.message }] }, ...at(mismatch)), ...diff];
}

function queryName({ name, cluster }: QueryResult): Line {
  return cluster === undefined ? [{ code: name }] : [{ code: name }, " in ", { code: cluster }];
}

function answerBlocks({ type, runs, output }: QueryResult, mostNames: number): Block[] {
  const printed = output === undefined ? [] : listing(output);
  if (type === "connectivityMap" && printed.length > 0) return printed;
  return [...runs.flatMap((run) => runBlocks(run, mostNames)), ...printed];
}

function configBlocks({ mismatches, errors, warnings }: ConfigResult): Block[] {
  if (mismatches.length === 0) return [];
  return [...mismatches.flatMap(mismatchBlocks), ...list([...errors.map(noticeLine), ...warnings.map(evidenceLine)])];
}

function title({ mismatches, queries }: SchemeResult): Block {
  const asked = counted(queries.length, "query", "queries");
  if (mismatches.length === 0) return { kind: "title", status: "passed", line: [`Scheme: ${asked}, no mismatches`] };
  const count = counted(mismatches.length, "mismatch", "mismatches");
  return { kind: "title", status: "failed", line: [`Scheme: ${count} in ${asked}`] };
}

/** What needs a decision comes first. A terminal gets its notices on standard error, and every name in a row. */
export function schemeDocument(result: SchemeResult, medium: "markdown" | "terminal"): Document {
  const { configs, queries, notices } = result;
  const mostNames = medium === "markdown" ? MOST_NAMES : Infinity;
  const failed = queries.filter(({ mismatches }) => mismatches.length > 0);
  // A query that expects nothing is asked for its answer.
  const shown = queries.filter(
    (query) => !failed.includes(query) && (query.expected === undefined || query.output !== undefined),
  );
  const rows = queries.map((query): Line[] => [
    [query.mismatches.length > 0 ? { tone: "high", words: "failed" } : query.expected === undefined ? "ran" : "passed"],
    queryName(query),
    [query.type ?? ""],
    [String(query.result)],
    query.expected === undefined ? [] : [String(query.expected)],
    query.notExecuted > 0 ? [String(query.notExecuted)] : [],
  ]);
  const uncounted = configs.filter(({ used }) => !used).flatMap(configBlocks);
  return [
    title(result),
    ...configs.filter(({ used }) => used).flatMap(configBlocks),
    ...failed.flatMap((query) => [...query.mismatches.flatMap(mismatchBlocks), ...answerBlocks(query, mostNames)]),
    ...section(
      "Answers",
      shown.flatMap((query) => [paragraph({ strong: queryName(query) }), ...answerBlocks(query, mostNames)]),
    ),
    ...section("Configs that no query uses, which do not count", uncounted),
    ...section("All queries", table(["", "Query", "Type", "Result", "Expected", "Not executed"], rows)),
    ...(medium === "markdown" ? section(counted(notices.length, "notice"), list(notices.map(noticeLine))) : []),
  ];
}
