import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  graphSection
} from "./chunk-KHFGYWYS.js";
import {
  acrossClusters,
  joinChanges,
  joinExposure,
  wordsFor
} from "./chunk-IRYIVVYS.js";
import {
  differsInTcpOnly,
  tcpWords,
  trafficWords
} from "./chunk-CHH2RUZI.js";
import {
  SEVERITIES
} from "./chunk-CG2A5MSW.js";
import {
  isAddress
} from "./chunk-2RNAM5DA.js";
import {
  namespaceOf,
  selectorImplies
} from "./chunk-QPVSDLXF.js";
import {
  codes,
  counted,
  firstOf,
  joined,
  list,
  noticeLine,
  numeral,
  paragraph,
  plainText,
  section,
  someOf,
  table
} from "./chunk-QAJFVQIA.js";
import {
  isUnlistable
} from "./chunk-TO6XC4BG.js";
import {
  NONE,
  covers2 as covers,
  subtract2 as subtract
} from "./chunk-LFUZRV4W.js";
import {
  NOT_MODELLED
} from "./chunk-RXYQL3BF.js";
import {
  at,
  groupBy,
  inTurns,
  uniqueBy
} from "./chunk-UIFFESXX.js";

// src/report/sections/cells.ts
var LONG_TRAFFIC = 100;
function trafficCell(traffic, say = trafficWords) {
  const words = say(traffic);
  if (plainText(words).length <= LONG_TRAFFIC) return words;
  const pieces = words.flatMap((part) => typeof part === "string" ? part.split(/(?<=[,;] )/) : [part]);
  let length = 0;
  const cut = pieces.findIndex((piece) => {
    length += plainText([piece]).length;
    return length > LONG_TRAFFIC / 2 && typeof piece === "string" && /[,;] $/.test(piece);
  });
  return cut < 0 ? words : [...pieces.slice(0, cut + 1), { folded: pieces.slice(cut + 1), summary: "more" }];
}
function beforeAndAfter(before, after) {
  const [opened, closed] = [subtract(after, before), subtract(before, after)];
  const difference = [
    "the same",
    ...opened === NONE ? [] : [", plus ", ...trafficCell(opened)],
    ...closed === NONE ? [] : [", less ", ...trafficCell(closed)]
  ];
  const say = differsInTcpOnly(before, after) ? tcpWords : trafficWords;
  const isClearer = before !== NONE && isUnlistable(after) && !isUnlistable(opened) || plainText(difference).length + 10 < plainText(say(after)).length;
  return [trafficCell(before, say), isClearer ? difference : trafficCell(after, say)];
}
function editWords({ detail, file, line, side }) {
  return [...detail === void 0 ? [] : [{ code: detail }, " "], "at ", { place: { file, line, side } }];
}
function causesCell(causes) {
  const repeats = groupBy(
    causes,
    ({ file, line, side, summary, detail }) => [file, line, side, summary, detail].join("\n")
  );
  const distinct = [...repeats.values()].sort((a, b) => b.length - a.length).map((same) => at(same, 0));
  const kinds = [...groupBy(distinct, ({ summary }) => summary)].map(([summary, edits]) => {
    const others = edits.slice(1).map(editWords);
    const rest = others.length > 0 ? [", ", { folded: joined(others), summary: `${numeral(others.length)} more` }] : [];
    return [summary, " ", ...editWords(at(edits, 0)), ...rest];
  });
  return firstOf(kinds, 1, "; ");
}

// src/report/sections/change-table.ts
var ROWS_IN_VIEW = 10;
var TONE_ORDER = ["added", "removed", "changed"];
function changeIdentity({ label, ends, before, after }) {
  return [label, ends, before.id, after.id];
}
function inView(rows) {
  if (rows.length <= ROWS_IN_VIEW + 2) return new Set(rows);
  return new Set(inTurns([...groupBy(rows, ({ row }) => row.label.tone).values()], ROWS_IN_VIEW));
}
function changeTable(ends, unsorted) {
  const order = ({ row }) => TONE_ORDER.indexOf(row.label.tone);
  const rows = unsorted.toSorted((a, b) => order(a) - order(b) || a.row.rank - b.row.rank);
  const [only, ...others] = uniqueBy(rows, ({ clusters }) => plainText(clusters)).map(({ clusters }) => clusters);
  const common = only?.length && others.length === 0 ? only : void 0;
  const tableOf = (some) => table(
    ["", ...ends, "Before", "After", "Clusters", "Because"],
    some.map(({ row, copies, clusters }) => [
      [row.label],
      ...row.ends,
      ...beforeAndAfter(row.before, row.after),
      common ? [] : clusters,
      causesCell(copies.flatMap(({ causes }) => causes))
    ])
  );
  const first = inView(rows);
  const rest = rows.filter((row) => !first.has(row));
  return [
    ...common ? [paragraph("In ", ...common, ":")] : [],
    ...tableOf(rows.filter((row) => first.has(row))),
    ...section(counted(rest.length, "more row"), tableOf(rest), "overflow")
  ];
}

// src/report/sections/connections.ts
function rankOf({ from, to }) {
  const reach = from.some(isAddress) ? 0 : to.some(isAddress) ? 1 : 2;
  return reach + 1 / (1 + from.length * to.length);
}
function changeRow(change, words) {
  const { type, from, to } = change;
  return {
    ...change,
    label: { tone: type, words: type },
    ends: [words.of(from, to), words.of(to, from)],
    rank: rankOf(change)
  };
}
function changesTable({ clusters }, changesOf) {
  const rows = (cluster, words) => joinChanges(changesOf(cluster)).map((change) => changeRow(change, words));
  return changeTable(["From", "To"], acrossClusters(clusters, rows, changeIdentity));
}
function involving(wanted) {
  return (cluster) => {
    const passing = /* @__PURE__ */ new Map();
    for (const kind of ["arrived", "departed"]) for (const name of cluster[kind]) passing.set(name, kind);
    return cluster.changes.filter(({ from, to }) => (passing.get(from[0]) ?? passing.get(to[0])) === wanted);
  };
}
function passingSection(report, kind, open) {
  const names = [
    ...new Set(report.clusters.flatMap((cluster) => cluster[kind].map((name) => wordsFor(cluster).short(name))))
  ];
  if (names.length === 0) return [];
  const rows = changesTable(report, involving(kind));
  const subject = counted(names.length, kind === "arrived" ? "new workload" : "deleted workload");
  const blocks = rows.length > 0 ? rows : [paragraph("No connections.")];
  return section([`${subject}: `, ...someOf(codes(names), 3)], blocks, open && rows.length > 0 ? "open" : "closed");
}
function connectionChanges(report) {
  const lasting = changesTable(report, involving(void 0));
  const routes = changesTable(report, ({ routeChanges = [] }) => routeChanges);
  const isAlone = lasting.length === 0;
  return [
    ...lasting,
    ...passingSection(report, "arrived", isAlone),
    ...passingSection(report, "departed", isAlone),
    ...section("Routes through ingress controllers and gateways", routes, isAlone ? "open" : "closed")
  ];
}
function connectionTable({ clusters }, connectionsOf) {
  const rows = acrossClusters(
    clusters,
    (cluster, words) => (connectionsOf(cluster) ?? []).map(({ from, to, traffic }) => [
      words.of(from, to),
      words.of(to, from),
      trafficCell(traffic)
    ]),
    (cells) => cells
  );
  return table(
    ["From", "To", "Traffic", "Clusters"],
    rows.map(({ row, clusters: clusters2 }) => [...row, clusters2])
  );
}

// src/report/sections/context.ts
var WARNINGS_IN_VIEW = 3;
function partialWarning({ partial, notices }) {
  if (!partial) return [];
  const unseen = notices.filter(({ level }) => level === "out-of-sight").length;
  const gap = unseen > 0 ? `${counted(unseen, "part")} of the input ${unseen === 1 ? "is" : "are"} out of sight` : "some of the input could not be read";
  return [paragraph({ strong: ["This review is partial:"] }, ` ${gap}.`)];
}
function noticeBlocks({ notices }) {
  const fresh = notices.filter(({ level, side }) => level === "warning" && side === "head").slice(0, WARNINGS_IN_VIEW);
  const rest = notices.filter((notice) => !fresh.includes(notice)).sort((a, b) => Number(!a.side) - Number(!b.side));
  const groups = groupBy(rest, ({ level }) => level === "out-of-sight");
  const [unseen, others] = [groups.get(true) ?? [], groups.get(false) ?? []];
  return {
    urgent: list(
      fresh.map((notice) => [{ strong: [{ tone: "medium", words: "Warning:" }] }, " ", ...noticeLine(notice)])
    ),
    folded: [
      ...section(`${counted(unseen.length, "part")} out of sight`, list(unseen.map(noticeLine))),
      ...section(counted(others.length, fresh.length > 0 ? "more notice" : "notice"), list(others.map(noticeLine)))
    ]
  };
}
function plainPaths({ clusters }) {
  const roots = clusters.flatMap((cluster) => cluster.roots);
  const isSimple = clusters.length <= 1 && roots.length <= 3 && roots.every(({ how }) => how === "plain");
  return isSimple ? roots.map(({ path }) => path || ".") : void 0;
}
function whatWasRead(report) {
  if (plainPaths(report)) return [];
  const rows = report.clusters.flatMap(
    ({ name, roots }) => [...groupBy(roots, ({ how }) => how)].map(([how, some]) => [
      name === void 0 ? [] : [{ code: name }],
      firstOf(codes(some.map(({ path }) => path)), 5),
      [{ prose: how }]
    ])
  );
  return section("What was read", table(["Cluster", "Paths", "Read as"], rows));
}
function revisionLine({ label, commit }) {
  return [{ code: commit?.slice(0, 7) ?? label }];
}
function footer(report, notes) {
  const sides = report.kind === "diff" ? [report.base, report.head] : [report.head];
  let [workloads, policies] = [0, 0];
  for (const cluster of report.clusters) {
    workloads += cluster.workloads.length - ("departed" in cluster ? cluster.departed.length : 0);
    policies += cluster.policyCount;
  }
  const clusters = report.clusters.length > 1 ? ` in ${report.clusters.length} clusters` : "";
  const size = `${counted(workloads, "workload")}, ${counted(policies, "policy", "policies")}${clusters}`;
  const paths = (plainPaths(report) ?? []).filter(
    (path) => path !== "." && path !== report.head.label.replace(/\/$/, "")
  );
  const parts = [
    report.kind === "audit" && report.head.label === "." ? [] : joined(sides.map(revisionLine), " \u2192 "),
    report.clusters.length === 0 ? ["no manifest was touched"] : [size, ...paths.length > 0 ? [" from ", ...joined(codes(paths))] : []],
    ...notes.map((note) => [{ prose: note }])
  ];
  return [
    {
      kind: "footer",
      line: joined(
        parts.filter((part) => part.length > 0),
        " \xB7 "
      )
    }
  ];
}

// src/report/sections/exposure-folding.ts
var CANDIDATES = 12;
function termCount({ namespaces, pods }) {
  return namespaces.terms.length + pods.terms.length;
}
function subsumed(selectors) {
  if (selectors.length < 2) return /* @__PURE__ */ new Set();
  const byNamespace = groupBy(
    selectors.toSorted((a, b) => termCount(a) - termCount(b)),
    namespaceOf
  );
  const broadest = (namespace) => byNamespace.get(namespace)?.slice(0, CANDIDATES) ?? [];
  return new Set(
    selectors.filter(
      (narrow) => [...broadest(void 0), ...broadest(namespaceOf(narrow))].some(
        (wide) => wide !== narrow && selectorImplies(narrow, wide) && !selectorImplies(wide, narrow)
      )
    )
  );
}
function split(items, describe, saidByDeclared) {
  const narrow = subsumed(items.flatMap((item) => describe(item)?.selector ?? []));
  const groups = groupBy(items, (item) => {
    const { selector, declared } = describe(item) ?? {};
    return selector !== void 0 && (narrow.has(selector) || saidByDeclared && declared && selector.pods.terms.length > 0);
  });
  return [groups.get(false) ?? [], groups.get(true) ?? []];
}
function foldExposure({ standIns }, rows, sameIf, saidByDeclared) {
  const parts = joinExposure(rows, sameIf).map((row) => {
    const said = saidByDeclared(row);
    const [workloads, repeatedWorkloads] = split(row.workloads, (name) => standIns.get(name), said.standIn);
    const [peers, repeatedPeers] = split(row.peers, (peer) => peer.kind === "pods" ? peer : void 0, said.peer);
    return {
      main: { ...row, workloads, peers },
      repeats: [
        { ...row, workloads: repeatedWorkloads },
        { ...row, workloads, peers: repeatedPeers }
      ]
    };
  });
  const main = joinExposure(
    parts.map((part) => part.main),
    sameIf
  );
  return {
    main,
    repeats: joinExposure(
      parts.flatMap((part) => part.repeats),
      sameIf
    )
  };
}

// src/report/sections/exposure.ts
var REPEATS = "Selectors that a broader row or a declared workload already speaks for";
var MEANING = "What policy allows with addresses and pods that are not in the manifests, such as pods deployed later.";
var EXCEPTIONS = " Pods that a rule still allows have not changed, so they are not listed.";
var SHIFTS = {
  wider: { tone: "added", words: "wider" },
  narrower: { tone: "removed", words: "narrower" },
  different: { tone: "changed", words: "different" }
};
function shiftOf({ before, after }) {
  return covers(after, before) ? "wider" : covers(before, after) ? "narrower" : "different";
}
function endsOf({ workloads, direction, peers }, words) {
  return [words.of(workloads), [direction === "ingress" ? "from " : "to ", ...words.exposurePeers(peers)]];
}
function rankOf2({ peers }) {
  const ranks = peers.map(
    (peer) => peer.kind === "addresses" ? 0 : 1 + peer.selector.namespaces.terms.length + peer.selector.pods.terms.length
  );
  return ranks.reduce((a, b) => Math.min(a, b));
}
function foldedChanges(cluster) {
  const deltaOf = ({ before, after }) => `${before.id} ${after.id}`;
  const inConnections = new Set(cluster.changes.map(deltaOf));
  return foldExposure(
    cluster,
    cluster.exposureChanges,
    deltaOf,
    // The diff has already dropped the stand-ins that changed as their workloads did.
    (row) => ({ standIn: false, peer: inConnections.has(deltaOf(row)) })
  );
}
function exposureSummary({ clusters }) {
  const totals = { wider: 0, narrower: 0, different: 0 };
  for (const row of clusters.flatMap(({ exposureChanges: exposureChanges2 }) => exposureChanges2))
    totals[shiftOf(row)] += row.workloads.length * row.peers.length;
  const different = totals.different > 0 ? `, ${numeral(totals.different)} different` : "";
  return `Exposure: ${numeral(totals.wider)} wider, ${numeral(totals.narrower)} narrower${different}`;
}
function exposureChanges(report) {
  const folded = new Map(
    report.clusters.map((cluster) => [cluster, foldedChanges(cluster)])
  );
  const tableOf = (part) => {
    const rows = (cluster, words) => (folded.get(cluster)?.[part] ?? []).map((row) => ({
      ...row,
      label: SHIFTS[shiftOf(row)],
      ends: endsOf(row, words),
      rank: rankOf2(row)
    }));
    return changeTable(["Pods", "Peer"], acrossClusters(report.clusters, rows, changeIdentity));
  };
  const [main, repeats] = [tableOf("main"), tableOf("repeats")];
  if (main.length === 0 && repeats.length === 0) return [];
  const tables = main.length > 0 ? [...main, ...section(REPEATS, repeats, "aside")] : repeats;
  const isAlone = report.clusters.every(({ changes }) => changes.length === 0);
  const narrows = report.clusters.some((cluster) => cluster.exposureChanges.some((row) => shiftOf(row) !== "wider"));
  return section(
    exposureSummary(report),
    [paragraph(MEANING, narrows ? EXCEPTIONS : ""), ...tables],
    isAlone ? "open" : "closed"
  );
}
function exposureTables({ clusters }) {
  const fold = (cluster) => foldExposure(
    cluster,
    cluster.exposure ?? [],
    ({ traffic }) => String(traffic.id),
    () => ({ standIn: true, peer: true })
  );
  const folded = new Map(clusters.map((cluster) => [cluster, fold(cluster)]));
  const tableOf = (part) => {
    const cellsOf = (cluster, words) => (folded.get(cluster)?.[part] ?? []).toSorted(
      (a, b) => Number(a.direction === "egress") - Number(b.direction === "egress") || rankOf2(a) - rankOf2(b)
    ).map((row) => [...endsOf(row, words), trafficCell(row.traffic)]);
    const rows = acrossClusters(clusters, cellsOf, (cells) => cells);
    return table(
      ["Pods", "Peer", "Traffic", "Clusters"],
      rows.map(({ row, clusters: clusters2 }) => [...row, clusters2])
    );
  };
  const tables = [...tableOf("main"), ...section(REPEATS, tableOf("repeats"), "aside")];
  return [
    paragraph(tables.length > 0 ? MEANING : "Nothing is open to addresses or pods that are not in the manifests."),
    ...tables
  ];
}
function unprotectedList({ clusters }) {
  const linesOf = ({ unprotected = [] }, words) => unprotected.map(({ workloads, direction, selected }) => [
    `No ${direction} is denied${selected ? ", although a policy selects them" : ""}: `,
    ...words.of(workloads)
  ]);
  const rows = acrossClusters(clusters, linesOf, (line) => line);
  return list(rows.map(({ row, clusters: clusters2 }) => clusters2.length > 0 ? [...row, " \xB7 in ", ...clusters2] : row));
}

// src/report/worth.ts
var NO_EFFECT = /* @__PURE__ */ new Set([
  "misspelt-policy",
  "misspelt-kind",
  "policies-off",
  "not-listed",
  "duplicate",
  "missing-separator",
  "unknown-workload",
  "host-network"
]);
function movesOutOfSight({ notices }) {
  const codesAt = (wanted) => notices.flatMap(({ level, side, code }) => level === "out-of-sight" && side === wanted ? code : []).sort().join();
  return codesAt("base") !== codesAt("head");
}
function hasChanges({ counts, clusters }) {
  return Object.values(counts).some((count) => count > 0) || clusters.some(({ routeChanges }) => routeChanges?.length);
}
function isWorthAComment(report) {
  return hasChanges(report) || !report.verdict.passed || report.clusters.some(({ findings, editedPolicies }) => findings.length > 0 || editedPolicies.length > 0) || movesOutOfSight(report) || report.notices.some(({ code, side }) => NO_EFFECT.has(code) && side === "head");
}

// src/report/sections/findings.ts
var LABELS = { high: "High:", medium: "Medium:", low: "Low:" };
var FINDINGS_IN_VIEW = 5;
var MOST_PLACES = 200;
function findingList(findings, showsCode) {
  const lines = findings.map(({ row: { finding, line }, clusters }, index) => {
    const { severity, status, code } = finding;
    const place = index < MOST_PLACES ? finding.place : void 0;
    const label = status === "cleared" ? [] : [{ strong: [{ tone: severity, words: LABELS[severity] }] }, " "];
    const notes = [
      place ? [{ place }] : [],
      clusters.length > 0 ? ["in ", ...clusters] : [],
      showsCode(finding) ? [{ code }] : []
    ];
    const known = notes.filter((note) => note.length > 0);
    return [...label, ...line, ...known.length > 0 ? [" ", ...joined(known, " \xB7 ")] : []];
  });
  return list(lines);
}
function inView2(findings) {
  if (findings.length <= FINDINGS_IN_VIEW) return findings;
  const byCode = groupBy(findings, ({ row }) => row.finding.code);
  const leading = new Set([...byCode.values()].flatMap((same) => same.slice(0, 2)));
  return findings.filter((worded) => leading.has(worded)).slice(0, FINDINGS_IN_VIEW);
}
function sentenceOf({ code, message }, words) {
  const line = words.phrase(message);
  return code === NOT_MODELLED ? line.map((span) => typeof span === "object" && "code" in span ? { prose: span.code } : span) : line;
}
function findingBlocks(report) {
  const failing = new Set(
    report.verdict.failures.flatMap((failure) => failure.kind === "finding" ? failure.code : [])
  );
  const fails = ({ code, implies = [] }) => [code, ...implies].some((each) => failing.has(each));
  const rankOf3 = ({ row: { finding } }) => fails(finding) ? -1 : SEVERITIES.indexOf(finding.severity);
  const clusters = report.clusters;
  const all = acrossClusters(
    clusters,
    ({ findings = [] }, words) => findings.map((finding) => ({ finding, line: sentenceOf(finding, words) })),
    ({ finding: { code, status }, line }) => [code, status, line]
  ).sort((a, b) => rankOf3(a) - rankOf3(b));
  const hasRows = report.kind === "audit" || hasChanges(report);
  const groups = groupBy(all, ({ row: { finding } }) => {
    if (finding.status === "cleared") return "cleared";
    return finding.severity === "low" && hasRows && !fails(finding) ? "minor" : "major";
  });
  const [major = [], minor = [], cleared = []] = [groups.get("major"), groups.get("minor"), groups.get("cleared")];
  const shown = inView2(major);
  const rest = major.filter((worded) => !shown.includes(worded));
  const high = rest.filter(({ row }) => row.finding.severity === "high").length;
  const overflow = counted(rest.length, "more finding") + (high > 0 ? `, ${high} of high severity` : "");
  const listOf = (some) => findingList(some, (finding) => report.kind === "audit" || fails(finding));
  return {
    urgent: [...listOf(shown), ...section(overflow, listOf(rest), "overflow")],
    folded: [
      ...section(counted(minor.length, "minor finding"), listOf(minor)),
      ...section(`${counted(cleared.length, "finding")} cleared up`, listOf(cleared))
    ]
  };
}

// src/report/sections/verdict.ts
var COUNT_WORDS = { added: "added", removed: "removed", changed: "changed", exposure: "in exposure" };
function foundNothing({ notices }) {
  return notices.some(({ code }) => code === "no-manifests");
}
function isNarrowed({ notices }) {
  return notices.some(({ code }) => code === "narrowed");
}
function statusOf(report) {
  if (!report.verdict.passed) return "failed";
  const findings = report.clusters.flatMap((cluster) => cluster.findings ?? []);
  const isWorrying = findings.some(({ severity, status }) => severity !== "low" && status !== "cleared");
  if (isWorrying || foundNothing(report)) return "attention";
  if (report.verdict.checked) return "passed";
  return report.kind === "diff" && !hasChanges(report) && !report.partial ? "passed" : "neutral";
}
function diffOutcome(report) {
  const { added, removed, changed, exposure } = report.counts;
  const connections = `${numeral(added)} added, ${numeral(removed)} removed, ${numeral(changed)} changed`;
  const parts = [
    ...added + removed + changed > 0 ? [connections] : [],
    ...exposure > 0 ? [counted(exposure, "exposure change")] : []
  ];
  if (parts.length > 0) return parts.join(" \xB7 ");
  if (hasChanges(report)) return "only routes changed";
  return report.partial ? "no changes in what could be analysed" : "no changes";
}
function auditOutcome({ clusters }) {
  const workloads = counted(
    clusters.reduce((sum, cluster) => sum + cluster.workloads.length, 0),
    "workload"
  );
  if (clusters.every((cluster) => cluster.workloads.length === 0)) return "policies, and no workloads";
  if (clusters.every(({ unprotected }) => !unprotected)) return workloads;
  const open = clusters.map(({ unprotected = [] }) => new Set(unprotected.flatMap((row) => row.workloads)).size);
  return `${workloads}, ${numeral(open.reduce((sum, count) => sum + count, 0))} unprotected`;
}
function title(report, name) {
  const outcome = foundNothing(report) ? "no manifests found" : report.kind === "diff" ? diffOutcome(report) : auditOutcome(report);
  const caveats = [...report.partial ? ["partial"] : [], ...isNarrowed(report) ? ["narrowed"] : []];
  const line = [
    "Network connectivity",
    ...name ? [" of ", { code: name }] : [],
    `: ${outcome}`,
    caveats.length > 0 ? ` (${caveats.join(", ")})` : ""
  ];
  return { kind: "title", status: statusOf(report), line };
}
function rangeWords({ min, max }) {
  return min === max ? numeral(min) : `${numeral(min)} to ${numeral(max)}`;
}
function failureSentences({ failures }) {
  const counts = failures.flatMap(
    (failure) => failure.kind === "count" ? `${rangeWords(failure.expected)} ${COUNT_WORDS[failure.count]}, found ${numeral(failure.found)}` : []
  );
  const found = failures.flatMap((failure) => failure.kind === "finding" ? failure.code : []);
  const sentences = [];
  if (found.length > 0) sentences.push(["The check is set to fail on ", ...joined(codes(found)), "."]);
  if (counts.length > 0) sentences.push([`Expected ${counts.join("; ")}.`]);
  if (failures.some(({ kind }) => kind === "not-modelled"))
    sentences.push(["The change edits something that the counts leave out, so they cannot vouch for it."]);
  return sentences;
}
function gate(report) {
  const { verdict } = report;
  const isNews = verdict.checked && (report.kind === "audit" || hasChanges(report));
  if (verdict.passed) return isNews ? [paragraph("The check passed.")] : [];
  const reasons = joined(failureSentences(verdict), " ");
  if (verdict.expectationLine === void 0) return [paragraph(...reasons)];
  return [
    paragraph(...reasons, " If that is intended, add to the description:"),
    { kind: "snippet", text: verdict.expectationLine }
  ];
}
function editsWithoutEffect(report) {
  const edited = [...new Set(report.clusters.flatMap(({ editedPolicies }) => editedPolicies))];
  if (edited.length === 0 || hasChanges(report)) return [];
  const subject = edited.length === 1 ? "1 policy was" : `${numeral(edited.length)} policies were`;
  return [
    paragraph(
      `${subject} edited to no effect${report.partial || isNarrowed(report) ? " on what was analysed" : ""}: `,
      ...someOf(codes(edited), 8),
      "."
    )
  ];
}

// src/report/sections/layout.ts
function diffBody(report) {
  return [...editsWithoutEffect(report), ...connectionChanges(report), ...exposureChanges(report)];
}
function auditBody(report) {
  const has = (part) => report.clusters.some((cluster) => cluster[part]);
  const rows = connectionTable(report, ({ connections: connections2 }) => connections2);
  const connections = rows.length > 0 || !has("connections") ? rows : [paragraph("No connection is allowed.")];
  const routes = section(
    "Routes through ingress controllers and gateways",
    connectionTable(report, (cluster) => cluster.routes)
  );
  if (!has("exposure")) return [...connections, ...routes];
  return [
    ...section("Unprotected", unprotectedList(report), "open"),
    ...section("Exposure", exposureTables(report), "open"),
    ...section("Connections", connections),
    ...routes
  ];
}
function reportDocument(report, { name, notes = [], forTerminal } = {}) {
  const findings = findingBlocks(report);
  const notices = forTerminal ? { urgent: [], folded: [] } : noticeBlocks(report);
  return [
    title(report, name),
    ...gate(report),
    ...partialWarning(report),
    ...findings.urgent,
    ...notices.urgent,
    ...report.kind === "diff" ? diffBody(report) : auditBody(report),
    ...findings.folded,
    ...forTerminal ? [] : graphSection(report),
    ...notices.folded,
    ...whatWasRead(report),
    ...footer(report, notes)
  ];
}

export {
  isWorthAComment,
  reportDocument
};
