import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  trafficWords
} from "./chunk-CHH2RUZI.js";
import {
  refusalsIn
} from "./chunk-UPBCH6VX.js";
import {
  codes,
  joined,
  paragraph,
  someOf,
  table
} from "./chunk-QAJFVQIA.js";
import {
  ALL,
  NONE
} from "./chunk-LFUZRV4W.js";

// src/report/check/document.ts
var EFFECTS = {
  allow: "allows",
  deny: "denies",
  pass: "passes on",
  isolate: "isolates, so denies",
  "other-traffic": "allows only"
};
function names(peers) {
  return someOf(codes(peers), 3);
}
function some(traffic) {
  return traffic === ALL ? ["all traffic"] : trafficWords(traffic);
}
function verdict(explanation) {
  const { cluster, from, to, allowed, asked, traffic } = explanation;
  const isPart = traffic !== NONE && traffic !== asked && asked !== ALL;
  const word = isPart ? allowed ? "Allowed in part" : "Denied in part" : allowed ? "Allowed" : "Denied";
  const what = asked === ALL && allowed ? traffic : asked;
  const where = cluster === void 0 ? [] : [" in ", { code: cluster }];
  const line = [word, ...where, ": ", ...names(from), " \u2192 ", ...names(to), ", ", ...some(what)];
  return { kind: "title", status: allowed ? "passed" : "failed", line };
}
function summary(explanation) {
  const { from, to, asked, allowed, traffic, allTraffic, egress, ingress } = explanation;
  if (traffic === asked || asked === ALL && allowed) return [];
  const layers = new Set([egress, ingress].flatMap((side) => side?.layers.map(({ layer }) => layer) ?? []));
  const needsLayer = [...layers].some((layer) => layer !== "network");
  const refusers = refusalsIn(explanation).map(
    ({ direction, layer }) => [
      `the ${direction} of `,
      ...names(direction === "egress" ? from : to),
      needsLayer ? ` (${layer} layer)` : ""
    ]
  );
  const rest = traffic !== NONE ? traffic : allTraffic;
  const through = rest === NONE ? [] : [" What gets through: ", ...trafficWords(rest), "."];
  return [paragraph("Refused by ", ...joined(refusers, " and by "), ".", ...through)];
}
function layerRows({ layer, tiers, undecided }, showLayer) {
  const lead = showLayer ? [layer] : [];
  const rows = tiers.flatMap(({ tier, rulings }) => {
    if (rulings.length === 0) return [[lead, [{ code: tier }], ["no rule matches"], [], []]];
    return rulings.map(({ effect, traffic, policy, rule, file, line }) => [
      lead,
      [{ code: tier }],
      [`${EFFECTS[effect]} `, ...some(traffic)],
      [{ code: policy }, ...rule === void 0 ? [] : [" rule ", { code: rule }]],
      [{ place: { file, line } }]
    ]);
  });
  return undecided === NONE ? rows : [...rows, [lead, [], ["nothing denies ", ...some(undecided)], [], []]];
}
function sideBlocks(direction, peers, side) {
  const heading = [{ strong: [direction === "egress" ? "Egress" : "Ingress"] }, " of ", ...names(peers), ": "];
  if (!side) return [paragraph(...heading, "outside the cluster, so no policy applies.")];
  if (side.layers.length === 0) return [paragraph(...heading, "no policy selects it, so nothing is denied.")];
  const showLayer = side.layers.some(({ layer }) => layer !== "network");
  return [
    paragraph(...heading, ...side.allowed === NONE ? ["denied"] : ["allows ", ...some(side.allowed)], "."),
    ...table(
      ["Layer", "Tier", "Decision", "Policy", "Where"],
      side.layers.flatMap((layer) => layerRows(layer, showLayer))
    )
  ];
}
function checkDocument({ explanations, skippedClusters, partial }) {
  return [
    ...explanations.flatMap((explanation) => [
      verdict(explanation),
      ...summary(explanation),
      ...sideBlocks("egress", explanation.from, explanation.egress),
      ...sideBlocks("ingress", explanation.to, explanation.ingress)
    ]),
    ...skippedClusters.length > 0 ? [paragraph("One of the two is not in ", ...names(skippedClusters), ".")] : [],
    ...partial ? [paragraph("This answer is partial: some of the input is left out of the analysis.")] : []
  ];
}

export {
  checkDocument
};
