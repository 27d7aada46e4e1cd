import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  Provenance
} from "./chunk-2PN6PFEV.js";
import {
  Renderer,
  partOf,
  renderRelease
} from "./chunk-RDDEZZVT.js";
import "./chunk-SCPXQLLQ.js";
import "./chunk-LPOKZTID.js";
import "./chunk-SAZTILDQ.js";
import "./chunk-PEFCRR2N.js";
import "./chunk-OSDUC4VB.js";
import "./chunk-RXYQL3BF.js";
import "./chunk-XN5MXCKK.js";
import "./chunk-6LBTANRM.js";
import "./chunk-UIFFESXX.js";
import "./chunk-PBTHCYGG.js";

// src/scheme/configs/charts.ts
var RELEASE = "nca-extract";
var renderer = new Renderer();
async function renderChart(tree, chart, reader, load) {
  const { fetchDependencies, onProgress, namespace } = load;
  const site = {
    tree,
    home: "",
    top: "",
    keyOf: (path) => path,
    options: { fetchDependencies, onProgress },
    reader,
    renderer,
    provenance: new Provenance("head"),
    helmValues: [],
    isExcluded: () => false,
    readFile: (path, text) => reader.read([{ path: tree.show(path), text }])
  };
  const release = { chart, name: RELEASE, namespace, values: [], where: { file: tree.show(chart) } };
  return partOf(site, chart, chart, await renderRelease(site, release));
}
export {
  renderChart
};
