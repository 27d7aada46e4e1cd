import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  trafficJson
} from "./chunk-3VF54PUW.js";
import {
  phraseText
} from "./chunk-QAJFVQIA.js";
import {
  isPlain
} from "./chunk-LFUZRV4W.js";
import {
  inertJson
} from "./chunk-EDZPLSQV.js";

// src/report/formats/json.ts
var OPERATORS = {
  in: ["In", "NotIn"],
  exists: ["Exists", "DoesNotExist"],
  startsWith: ["StartsWith", "DoesNotStartWith"],
  endsWith: ["EndsWith", "DoesNotEndWith"],
  contains: ["Contains", "DoesNotContain"]
};
function selectorJson({ terms }) {
  const labels = terms.filter(isPlain).map(({ key, values }) => [key, values[0]]);
  const expressions = terms.filter((term) => !isPlain(term)).map(({ key, test, values, negated }) => ({
    key,
    operator: OPERATORS[test][negated ? 1 : 0],
    ...values.length > 0 && { values }
  }));
  return {
    ...labels.length > 0 && { matchLabels: Object.fromEntries(labels) },
    ...expressions.length > 0 && { matchExpressions: expressions }
  };
}
function peerJson(peer) {
  if (peer.kind === "addresses") return { addresses: peer.addresses };
  const selectors = {
    namespaceSelector: selectorJson(peer.selector.namespaces),
    podSelector: selectorJson(peer.selector.pods)
  };
  return peer.kind === "workload" ? { ...selectors, workload: peer.name } : selectors;
}
function exposedJson({ workloads, direction, peers }, rest) {
  return peers.map((peer) => ({ workloads, direction, peer: peerJson(peer), ...rest }));
}
function findingJson({ message, place, ...finding }) {
  return { ...finding, message: phraseText(message), ...place };
}
function noticeJson({ content: _content, ...notice }) {
  return notice;
}
function rowsOf(clusters, rows) {
  const lists = clusters.map((cluster) => rows(cluster)?.map((row) => ({ ...row, cluster: cluster.name })));
  return lists.includes(void 0) ? void 0 : lists.flatMap((list) => list ?? []);
}
function unlessEmpty(rows) {
  return rows?.length ? rows : void 0;
}
function changeJson(row) {
  return { ...row, before: trafficJson(row.before), after: trafficJson(row.after) };
}
function connectionJson(row) {
  return { ...row, traffic: trafficJson(row.traffic) };
}
function diffJson({ clusters, counts, verdict }) {
  return {
    counts,
    passed: verdict.passed,
    failures: verdict.failures,
    changes: rowsOf(clusters, ({ changes }) => changes.map(changeJson)),
    routeChanges: unlessEmpty(rowsOf(clusters, ({ routeChanges = [] }) => routeChanges.map(changeJson))),
    exposureChanges: rowsOf(
      clusters,
      ({ exposureChanges }) => exposureChanges.flatMap(
        (row) => exposedJson(row, { before: trafficJson(row.before), after: trafficJson(row.after), causes: row.causes })
      )
    ),
    findings: rowsOf(clusters, ({ findings }) => findings.map(findingJson)),
    editedPolicies: [...new Set(clusters.flatMap(({ editedPolicies }) => editedPolicies))].sort()
  };
}
function auditJson({ clusters, verdict }) {
  return {
    ...verdict.checked && { passed: verdict.passed, failures: verdict.failures },
    connections: rowsOf(clusters, ({ connections }) => connections?.map(connectionJson)),
    routes: unlessEmpty(rowsOf(clusters, ({ routes = [] }) => routes.map(connectionJson))),
    exposure: rowsOf(
      clusters,
      ({ exposure }) => exposure?.flatMap((row) => exposedJson(row, { traffic: trafficJson(row.traffic) }))
    ),
    unprotected: rowsOf(clusters, ({ unprotected }) => unprotected),
    findings: rowsOf(clusters, ({ findings }) => findings?.map(findingJson))
  };
}
function reportJson(report) {
  const body = report.kind === "diff" ? diffJson(report) : auditJson(report);
  const roots = rowsOf(
    report.clusters,
    (cluster) => cluster.roots.map(({ path, how }) => ({ path, how }))
  );
  return { version: 1, ...body, roots, partial: report.partial, notices: report.notices.map(noticeJson) };
}
function* jsonPieces(document) {
  const entries = Object.entries(document).filter(([, value]) => value !== void 0);
  yield "{";
  for (const [index, [key, value]] of entries.entries()) {
    yield `${index > 0 ? "," : ""}
  ${JSON.stringify(key)}: `;
    if (Array.isArray(value) && value.length > 0) {
      for (const [position, row] of value.entries()) yield `${position > 0 ? "," : "["}
    ${inertJson(row)}`;
      yield "\n  ]";
    } else {
      yield inertJson(value);
    }
  }
  yield "\n}\n";
}

export {
  peerJson,
  noticeJson,
  reportJson,
  jsonPieces
};
