import type { Change, Connection, Exposed, ExposurePeer, Finding } from "../../analysis/results.ts";
import { isPlain, type Selector, type Term } from "../../sets/selector.ts";
import type { Notice } from "../../support/notice.ts";
import { phraseText } from "../document.ts";
import { inertJson } from "../escape.ts";
import type { AuditReport, DiffReport, Report } from "../reports.ts";
import { trafficJson } from "../traffic-entries.ts";

const OPERATORS: Readonly<Record<Term["test"], readonly [plain: string, negated: string]>> = {
  in: ["In", "NotIn"],
  exists: ["Exists", "DoesNotExist"],
  startsWith: ["StartsWith", "DoesNotStartWith"],
  endsWith: ["EndsWith", "DoesNotEndWith"],
  contains: ["Contains", "DoesNotContain"],
};

function selectorJson({ terms }: Selector): object {
  const labels = terms.filter(isPlain).map(({ key, values }) => [key, values[0]]);
  const expressions = terms
    .filter((term) => !isPlain(term))
    .map(({ key, test, values, negated }) => ({
      key,
      operator: OPERATORS[test][negated ? 1 : 0],
      ...(values.length > 0 && { values }),
    }));
  return {
    ...(labels.length > 0 && { matchLabels: Object.fromEntries(labels) }),
    ...(expressions.length > 0 && { matchExpressions: expressions }),
  };
}

export function peerJson(peer: ExposurePeer): object {
  if (peer.kind === "addresses") return { addresses: peer.addresses };
  const selectors = {
    namespaceSelector: selectorJson(peer.selector.namespaces),
    podSelector: selectorJson(peer.selector.pods),
  };
  return peer.kind === "workload" ? { ...selectors, workload: peer.name } : selectors;
}

function exposedJson({ workloads, direction, peers }: Exposed, rest: object): object[] {
  return peers.map((peer) => ({ workloads, direction, peer: peerJson(peer), ...rest }));
}

function findingJson({ message, place, ...finding }: Finding): object {
  return { ...finding, message: phraseText(message), ...place };
}

export function noticeJson({ content: _content, ...notice }: Notice): object {
  return notice;
}

/** The rows of every cluster, each with its cluster's name if there are several. */
function rowsOf<C extends { readonly name?: string | undefined }>(
  clusters: readonly C[],
  rows: (cluster: C) => readonly object[] | undefined,
): object[] | undefined {
  const lists = clusters.map((cluster) => rows(cluster)?.map((row) => ({ ...row, cluster: cluster.name })));
  return lists.includes(undefined) ? undefined : lists.flatMap((list) => list ?? []);
}

function unlessEmpty(rows: object[] | undefined): object[] | undefined {
  return rows?.length ? rows : undefined;
}

function changeJson(row: Change): object {
  return { ...row, before: trafficJson(row.before), after: trafficJson(row.after) };
}

function connectionJson(row: Connection): object {
  return { ...row, traffic: trafficJson(row.traffic) };
}

function diffJson({ clusters, counts, verdict }: DiffReport): object {
  return {
    counts,
    passed: verdict.passed,
    failures: verdict.failures,
    changes: rowsOf(clusters, ({ changes }) => changes.map(changeJson)),
    routeChanges: unlessEmpty(rowsOf(clusters, ({ routeChanges = [] }) => routeChanges.map(changeJson))),
    exposureChanges: rowsOf(clusters, ({ exposureChanges }) =>
      exposureChanges.flatMap((row) =>
        exposedJson(row, { before: trafficJson(row.before), after: trafficJson(row.after), causes: row.causes }),
      ),
    ),
    findings: rowsOf(clusters, ({ findings }) => findings.map(findingJson)),
    editedPolicies: [...new Set(clusters.flatMap(({ editedPolicies }) => editedPolicies))].sort(),
  };
}

function auditJson({ clusters, verdict }: AuditReport): object {
  return {
    ...(verdict.checked && { passed: verdict.passed, failures: verdict.failures }),
    connections: rowsOf(clusters, ({ connections }) => connections?.map(connectionJson)),
    routes: unlessEmpty(rowsOf(clusters, ({ routes = [] }) => routes.map(connectionJson))),
    exposure: rowsOf(clusters, ({ exposure }) =>
      exposure?.flatMap((row) => exposedJson(row, { traffic: trafficJson(row.traffic) })),
    ),
    unprotected: rowsOf(clusters, ({ unprotected }) => unprotected),
    findings: rowsOf(clusters, ({ findings }) => findings?.map(findingJson)),
  };
}

export function reportJson(report: Report): object {
  const body = report.kind === "diff" ? diffJson(report) : auditJson(report);
  const roots = rowsOf<Report["clusters"][number]>(report.clusters, (cluster) =>
    cluster.roots.map(({ path, how }) => ({ path, how })),
  );
  return { version: 1, ...body, roots, partial: report.partial, notices: report.notices.map(noticeJson) };
}

/** A document as JSON text with one row a line, which is readable, and never needs one huge string. */
export function* jsonPieces(document: object): Generator<string> {
  const entries = Object.entries(document).filter(([, value]) => value !== undefined);
  yield "{";
  for (const [index, [key, value]] of entries.entries()) {
    yield `${index > 0 ? "," : ""}\n  ${JSON.stringify(key)}: `;
    if (Array.isArray(value) && value.length > 0) {
      for (const [position, row] of value.entries()) yield `${position > 0 ? "," : "["}\n    ${inertJson(row)}`;
      yield "\n  ]";
    } else {
      yield inertJson(value);
    }
  }
  yield "\n}\n";
}
