import { describeTraffic } from "../../report/traffic-words.ts";
import { describeNotice } from "../../support/notice.ts";
import type { ConnectionEvidence, Evidence, RunResult } from "../results.ts";

export function evidenceText({ text, ...place }: Evidence): string {
  return describeNotice({ level: "info", code: "", message: text, ...place });
}

function connectionLines({ heading, rows, complete }: ConnectionEvidence): string[] {
  const lines = rows.map(
    ({ from, to, traffic }) => `  ${from.join(", ")} => ${to.join(", ")} : ${describeTraffic(traffic)}`,
  );
  return [`${heading}${complete ? "" : ", for example"}:`, ...lines];
}

export function runLines({ summary, evidence, connections }: RunResult): string[] {
  return [summary, ...evidence.map((item) => `  ${evidenceText(item)}`), ...connections.flatMap(connectionLines)];
}
