import type { Counts, Finding } from "../analysis/results.ts";
import type { Failure, Verdict } from "../report/reports.ts";
import { NOT_MODELLED } from "../support/notice.ts";
import { expectationLine } from "./expectation-line.ts";
import { COUNT_NAMES, type Expectations } from "./expectations.ts";

/** An audit has no `counts`, so only its findings are judged. */
export function judge(counts: Counts | undefined, findings: readonly Finding[], expectations: Expectations): Verdict {
  const standing = findings.filter(({ status }) => status !== "cleared");
  const codes = new Set(standing.flatMap(({ code, implies = [] }) => [code, ...implies]));
  const expected = COUNT_NAMES.flatMap((count) => {
    const range = expectations.counts?.[count];
    return range && counts ? [{ kind: "count", count, expected: range, found: counts[count] } as const] : [];
  });
  const isBlind = expected.length > 0 && codes.has(NOT_MODELLED) && !expectations.notModelledOk;
  const failOn = [...new Set(expectations.failOn)];
  const failures: Failure[] = [
    ...expected.filter(({ expected: { min, max }, found }) => found < min || found > max),
    ...(isBlind ? [{ kind: "not-modelled" } as const] : []),
    ...failOn.filter((code) => codes.has(code)).map((code) => ({ kind: "finding", code }) as const),
  ];
  const lineWouldHelp = expectations.fromDescription && failures.some(({ kind }) => kind !== "finding");
  return {
    passed: failures.length === 0,
    checked: expected.length > 0 || failOn.length > 0,
    failures,
    expectationLine:
      counts && lineWouldHelp ? expectationLine(counts, codes.has(NOT_MODELLED), expectations.name) : undefined,
  };
}
