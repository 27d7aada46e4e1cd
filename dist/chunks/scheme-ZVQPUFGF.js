import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  runScheme,
  schemeDocument,
  schemeJson
} from "./chunk-M4GND52E.js";
import "./chunk-PAJGDTO3.js";
import "./chunk-WIP4MMEU.js";
import {
  Opener
} from "./chunk-YKQKC3EA.js";
import "./chunk-VIZMGZEU.js";
import "./chunk-ZFBLTRGM.js";
import "./chunk-3HWOJKXN.js";
import "./chunk-CHH2RUZI.js";
import "./chunk-6FBIIXR2.js";
import "./chunk-B4PPHFDU.js";
import "./chunk-VEE4T7ZZ.js";
import "./chunk-XCNM6BNB.js";
import "./chunk-6R226U6O.js";
import "./chunk-NYJONWXV.js";
import "./chunk-RYJRX4AN.js";
import "./chunk-QPVSDLXF.js";
import {
  jsonPieces
} from "./chunk-PJ3WLTRH.js";
import "./chunk-3VF54PUW.js";
import {
  codes,
  paragraph,
  someOf
} from "./chunk-QAJFVQIA.js";
import "./chunk-TO6XC4BG.js";
import "./chunk-LFUZRV4W.js";
import "./chunk-EDZPLSQV.js";
import {
  mayHoldManifests
} from "./chunk-LPOKZTID.js";
import "./chunk-SAZTILDQ.js";
import "./chunk-PEFCRR2N.js";
import "./chunk-OSDUC4VB.js";
import {
  Repository
} from "./chunk-2H6M77E2.js";
import "./chunk-4JJ6BRPT.js";
import "./chunk-RXYQL3BF.js";
import {
  parentOf
} from "./chunk-XN5MXCKK.js";
import "./chunk-6LBTANRM.js";
import "./chunk-UIFFESXX.js";
import "./chunk-PBTHCYGG.js";

// src/action/scheme/scheme.ts
import { mkdtempSync } from "node:fs";
import { join } from "node:path";

// src/action/scheme/edits.ts
async function editedFiles(files, base, head) {
  const repository = await Repository.open(head.repository, head.access);
  const output = await repository.run(["diff-tree", "-r", "-z", "--name-status", base.revision, head.revision]);
  const [read, folders] = [new Set(files), new Set(files.map(parentOf))];
  return [...output.matchAll(/(\w)\0([^\0]*)\0/g)].flatMap(
    ([, status, path = ""]) => read.has(path) || status === "D" && folders.has(parentOf(path)) && mayHoldManifests(path) ? [path] : []
  );
}
function editsWarning(files, from) {
  if (files.length === 0) return [];
  const consequence = from === "base" ? "The check used them as they were before the change." : "The change is judged by the rules as it leaves them.";
  const names = someOf(codes(files), 5);
  return [paragraph({ strong: ["This change edits the scheme's files:"] }, " ", ...names, `. ${consequence}`)];
}

// src/action/scheme/scheme.ts
var NEW_SCHEME = paragraph("The base has no such scheme yet, so it is read from this change.");
async function homeOf({ from, path, commits }) {
  if (from === "head" || !commits.base) return { side: "head", source: commits.head, notes: [] };
  const [found] = (await new Opener().open(commits.base, [path])).scopes;
  return found ? { side: "base", source: commits.base, notes: [] } : { side: "head", source: commits.head, notes: [NEW_SCHEME] };
}
function annotationOf({ key, message, file, line }, isAtHead) {
  return { level: "error", title: key, message, ...isAtHead && { file, startLine: line } };
}
function joinedDocuments(review, scheme, schemeFailed) {
  const footers = review.filter(({ kind }) => kind === "footer");
  const body = review.filter(({ kind }) => kind !== "footer");
  return schemeFailed ? [...scheme, ...body, ...footers] : [...body, ...scheme, ...footers];
}
async function withScheme(scheme, reviewOutcome, { job, token }) {
  const { path, commits, snapshots, analysis, allowUrls, allowCluster } = scheme;
  const { side, source, notes } = await homeOf(scheme);
  const outputFolder = mkdtempSync(join(job.temp, "netpol-review-scheme-"));
  const result = await runScheme({
    path,
    confinement: { source, outputFolder, allowUrls, allowCluster },
    ...snapshots,
    analysis,
    credentials: [{ serverUrl: job.serverUrl, apiUrl: job.apiUrl, token: token || void 0 }]
  });
  const watched = side === "base" ? result.filesRead : result.assertionFiles;
  const edited = commits.base ? await editedFiles(watched, commits.base, commits.head) : [];
  const isOutdated = (file) => side === "base" && edited.includes(file);
  const { mismatches } = result;
  const review = reviewOutcome(mismatches.length > 0);
  const blocks = schemeDocument(result, "markdown").toSpliced(1, 0, ...editsWarning(edited, side), ...notes);
  return {
    ...review,
    failures: [...mismatches.map(({ message }) => message), ...review.failures],
    outputs: { ...review.outputs, mismatches: mismatches.length, "scheme-output": outputFolder },
    document: joinedDocuments(review.document, blocks, mismatches.length > 0),
    link: (place, at) => review.link?.(place, isOutdated(place.file) ? "base" : at),
    isNews: review.isNews || mismatches.length > 0 || edited.length > 0,
    annotations: [
      ...mismatches.map((mismatch) => annotationOf(mismatch, !isOutdated(mismatch.file))),
      ...review.annotations
    ],
    files: [...review.files, { output: "report-scheme", name: "scheme.json", pieces: jsonPieces(schemeJson(result)) }]
  };
}
export {
  withScheme
};
