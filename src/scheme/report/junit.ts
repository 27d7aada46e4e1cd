import { html } from "../../report/escape.ts";
import { describeTraffic } from "../../report/words/traffic.ts";
import { describeNotice } from "../../support/notice.ts";
import { evidenceText } from "../evidence.ts";
import type { Mismatch, RunResult, SchemeResult } from "../results.ts";

type Case = {
  readonly name: string;
  readonly group: string;
  readonly line: number;
  readonly mismatches: readonly Mismatch[];
  readonly details: readonly string[];
};

/** XML has no way to write these two, even as references. */
function xml(text: string): string {
  return html(text).replace(/[\ufffe\uffff]/g, "\ufffd");
}

function runLines({ summary, evidence, connections }: RunResult): string[] {
  const rows = connections.flatMap(({ heading, rows }) => [
    `${heading}:`,
    ...rows.map(({ from, to, traffic }) => `${from.join(", ")} => ${to.join(", ")} : ${describeTraffic(traffic)}`),
  ]);
  return [summary, ...evidence.map(evidenceText), ...rows];
}

function testCase(file: string, { name, group, line, mismatches, details }: Case): string {
  const opening = `<testcase classname="${xml(group)}" name="${xml(name)}" file="${xml(file)}" line="${line}"`;
  if (mismatches.length === 0) return `    ${opening}/>`;
  const body = [...mismatches.flatMap(({ diff }) => diff?.split("\n") ?? []), ...details].map(xml).join("\n");
  const message = xml(mismatches.map((mismatch) => mismatch.message).join(" "));
  return `    ${opening}>\n      <failure message="${message}">${body}</failure>\n    </testcase>`;
}

/** A test case for each query, and for each config that a query uses. */
export function schemeJunit({ file, configs, queries }: SchemeResult): string {
  const cases: Case[] = [
    ...configs
      .filter(({ used }) => used)
      .map((config) => ({
        ...config,
        group: "config",
        details: [...config.errors.map(describeNotice), ...config.warnings.map(evidenceText)],
      })),
    ...queries.map((query) => ({
      ...query,
      name: query.cluster === undefined ? query.name : `${query.name} (${query.cluster})`,
      group: query.type ?? "query",
      details: query.runs.flatMap(runLines),
    })),
  ];
  const counts = `tests="${cases.length}" failures="${cases.filter(({ mismatches }) => mismatches.length > 0).length}"`;
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites ${counts}>`,
    `  <testsuite name="${xml(file)}" ${counts}>`,
    ...cases.map((each) => testCase(file, each)),
    "  </testsuite>",
    "</testsuites>\n",
  ].join("\n");
}
