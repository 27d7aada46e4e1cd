import { trafficJson } from "../../report/traffic-entries.ts";
import type { Notice } from "../../support/notice.ts";
import type { ConfigResult, QueryResult, RunResult, SchemeResult } from "../results.ts";

function noticeJson({ level, code, message, file, line }: Notice): object {
  return { level, code, message, file, line };
}

function configJson({ name, file, line, used, warnings, errors, mismatches }: ConfigResult): object {
  const evidence = [...errors.map(({ message, file, line }) => ({ text: message, file, line })), ...warnings];
  const error = errors.length > 0 ? 1 : 0;
  return {
    name,
    warnings: warnings.length,
    error,
    used,
    passed: mismatches.length === 0,
    file,
    line,
    mismatches,
    evidence,
  };
}

function runJson({ connections, ...run }: RunResult): object {
  return {
    ...run,
    connections: connections.map(({ rows, ...section }) => ({
      ...section,
      rows: rows.map((row) => ({ ...row, traffic: trafficJson(row.traffic) })),
    })),
  };
}

function queryJson({ name, type, cluster, result, notExecuted, expected, runs, ...rest }: QueryResult): object {
  return {
    name,
    type,
    cluster,
    result,
    notExecuted,
    expected,
    passed: rest.mismatches.length === 0,
    ...rest,
    runs: runs.map(runJson),
  };
}

export function schemeJson({ file, mismatches, configs, queries, notices }: SchemeResult): object {
  return {
    version: 1,
    scheme: file,
    mismatches: mismatches.length,
    configs: configs.map(configJson),
    queries: queries.map(queryJson),
    notices: notices.map(noticeJson),
  };
}
