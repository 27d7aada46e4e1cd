import type { Notice } from "../support/notice.ts";
import type { Catalogue } from "./catalogue.ts";
import { QUERY_TYPES, type QueryEntry, type QueryType } from "./definition.ts";
import { runResult } from "./evidence.ts";
import { operandNamed } from "./operands.ts";
import { type Answered, ask, QUERIES } from "./queries/queries.ts";
import type { SchemeRequest } from "./request.ts";
import type { Mismatch, QueryResult } from "./results.ts";
import { faultAt, type SchemeFile } from "./scheme-file.ts";

export type Running = {
  readonly scheme: SchemeFile;
  readonly request: SchemeRequest;
  readonly notices: Notice[];
};

/** The types that a query has, in the order written. */
export function typesOf(entry: QueryEntry, index: number, { placeOf }: SchemeFile): QueryType[] {
  const lineOf = (type: QueryType): number => placeOf("queries", index, type).line;
  return QUERY_TYPES.filter((type) => entry[type]).sort((a, b) => lineOf(a) - lineOf(b));
}

export async function runQuery(
  entry: QueryEntry,
  index: number,
  catalogue: Catalogue,
  running: Running,
): Promise<QueryResult> {
  const { scheme, request, notices } = running;
  const placeOf = (...path: (string | number)[]) => scheme.placeOf("queries", index, ...path);
  const output = entry.outputConfiguration ?? {};
  const format = request.outputFormat ?? output.outputFormat ?? "txt";
  const byPod = output.outputEndpoints === "pods";
  const ipv6 = output.excludeIPv6Range === false || request.analysis.review.settings.ipv6 === true;
  const types = typesOf(entry, index, scheme);
  if (types.length !== 1) {
    const problem =
      types.length === 0
        ? "asks nothing. Give it a type, such as forbids"
        : "has several types, and only the last counts. Split it";
    notices.push({
      level: "warning",
      code: "query-type",
      message: `The query "${entry.name}" ${problem}.`,
      ...placeOf(),
    });
  }
  const answersTo = (type: QueryType): Answered[] => {
    const operands = (entry[type] ?? []).map((label, position) =>
      operandNamed(label, catalogue, placeOf(type, position)),
    );
    const { fewestOperands } = QUERIES[type];
    if (operands.length >= fewestOperands) return ask(type, operands, format, { ipv6, byPod });
    throw faultAt(
      placeOf(type),
      `${type} needs ${fewestOperands === 1 ? "an operand" : "two operands"}. List more configs.`,
    );
  };
  const type = types.at(-1);
  const answers = type ? answersTo(type) : [];
  for (const { caution } of answers) {
    if (caution) notices.push({ level: "warning", code: "trivial-assertion", message: caution, ...placeOf() });
  }
  const result = answers.reduce((sum, { number }) => sum + number, 0);
  const notExecuted = answers.filter(({ executed }) => !executed).length;
  const detail = { byPod, full: output.fullExplanation === true || (type !== undefined && QUERIES[type].alwaysFull) };
  const check = (
    key: "expected" | "expectedNotExecuted",
    what: string,
    found: number,
    wanted?: number | null,
  ): Mismatch[] =>
    (wanted ?? found) === found
      ? []
      : [{ key, message: `${entry.name}: ${what} is ${found}, and should be ${wanted}.`, ...placeOf(key) }];
  return {
    name: entry.name,
    type,
    cluster: catalogue.cluster,
    ...placeOf(),
    result,
    notExecuted,
    expected: entry.expected ?? undefined,
    mismatches: [
      ...check("expected", "the result", result, entry.expected),
      ...check("expectedNotExecuted", "the number of runs not executed", notExecuted, entry.expectedNotExecuted ?? 0),
    ],
    runs: answers.map((answer) => runResult(answer, detail)),
    output: undefined,
  };
}
