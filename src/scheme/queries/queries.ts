import type { OutputFormat, QueryType } from "../definition.ts";
import type { Operand } from "../scene.ts";
import { type Answer, notExecuted, type QuerySettings } from "./answer.ts";
import { forbids, permits } from "./assertions.ts";
import { allCaptured, connectivityMap, disjointness, emptiness, redundancy, sanity, vacuity } from "./audits.ts";
import {
  type Comparison,
  containment,
  equivalence,
  interferes,
  strongEquivalence,
  twoWayContainment,
} from "./comparisons.ts";
import { semanticDiff } from "./semantic-diff.ts";

/** One question that a query expands into. */
type Run = {
  readonly operands: readonly Operand[];
  /** The operands that must have peers. */
  readonly populated: readonly Operand[];
  ask(settings: QuerySettings): Answer;
};

type Query = {
  readonly fewestOperands: number;
  readonly formats: readonly OutputFormat[];
  /** Whether it lists all its evidence without being asked to. */
  readonly alwaysFull: boolean;
  runs(operands: readonly Operand[]): Run[];
};

const COMMON: readonly OutputFormat[] = ["txt", "yaml", "json"];
const TABULAR: readonly OutputFormat[] = [...COMMON, "txt_no_fw_rules", "csv", "md"];

function ofEach(ask: (operand: Operand, settings: QuerySettings) => Answer, alwaysFull: boolean): Query {
  const runs = (operands: readonly Operand[]): Run[] =>
    operands.map((operand) => ({
      operands: [operand],
      populated: [operand],
      ask: (settings) => ask(operand, settings),
    }));
  return { fewestOperands: 1, formats: COMMON, alwaysFull, runs };
}

type Pairing = (first: Operand, second: Operand, firstIndex: number, secondIndex: number) => boolean;

const UNORDERED: Pairing = (_a, _b, i, j) => i < j;
const FIRST_WITH_EACH: Pairing = (_a, _b, i, j) => i === 0 && j > 0;
const ORDERED: Pairing = (a, b) => a.label !== b.label;

function ofPairs(compare: Comparison, isPair: Pairing, sharesTopology = false): Query {
  const run = (a: Operand, b: Operand): Run => ({
    operands: [a, b],
    populated: sharesTopology ? [a] : [a, b],
    ask: (settings) => compare(a, b, settings),
  });
  const runs = (operands: readonly Operand[]): Run[] =>
    operands.flatMap((a, i) => operands.flatMap((b, j) => (isPair(a, b, i, j) ? [run(a, b)] : [])));
  return { fewestOperands: 2, formats: COMMON, alwaysFull: false, runs };
}

export const QUERIES: Readonly<Record<QueryType, Query>> = {
  emptiness: ofEach(emptiness, true),
  redundancy: ofEach(redundancy, true),
  vacuity: ofEach(vacuity, false),
  sanity: { ...ofEach(sanity, false), formats: ["txt"] },
  disjointness: ofEach(disjointness, false),
  allCaptured: ofEach(allCaptured, true),
  connectivityMap: { ...ofEach(connectivityMap, true), formats: [...TABULAR, "dot", "jpg", "html"] },
  equivalence: ofPairs(equivalence, UNORDERED),
  strongEquivalence: ofPairs(strongEquivalence, UNORDERED),
  semanticDiff: { ...ofPairs(semanticDiff, UNORDERED), formats: TABULAR, alwaysFull: true },
  containment: ofPairs(containment, FIRST_WITH_EACH),
  twoWayContainment: ofPairs(twoWayContainment, UNORDERED),
  interferes: ofPairs(interferes, FIRST_WITH_EACH),
  pairwiseInterferes: ofPairs(interferes, ORDERED),
  permits: ofPairs(permits, FIRST_WITH_EACH, true),
  forbids: ofPairs(forbids, FIRST_WITH_EACH, true),
};

export type Answered = Answer & { readonly operands: readonly Operand[] };

export function ask(
  type: QueryType,
  operands: readonly Operand[],
  format: OutputFormat,
  settings: QuerySettings,
): Answered[] {
  const { formats, runs } = QUERIES[type];
  const answerTo = (run: Run): Answer => {
    const empty = run.populated.find(({ config }) => config.peerNames.size === 0);
    if (empty) return notExecuted(`${empty.label} has no pods. Check its sources.`);
    if (!formats.includes(format))
      return notExecuted(`${type} has no ${format} output. Use one of ${formats.join(", ")}.`);
    return run.ask(settings);
  };
  return runs(operands).map((run) => ({ ...answerTo(run), operands: run.operands }));
}
