import type { LayerRulings, Ruling, SideRulings } from "../../analysis/check/rulings.ts";
import type { Direction } from "../../policies/policy.ts";
import { ALL, NONE, type Traffic } from "../../sets/traffic.ts";
import { type Block, codes, type Document, type Line, paragraph, table } from "../document.ts";
import { joined, someOf } from "../words/lists.ts";
import { trafficWords } from "../words/traffic.ts";
import { type CheckReport, type Explanation, refusalsIn } from "./report.ts";

const EFFECTS: Readonly<Record<Ruling["effect"], string>> = {
  allow: "allows",
  deny: "denies",
  pass: "passes on",
  isolate: "isolates, so denies",
  "other-traffic": "allows only",
};

function names(peers: readonly string[]): Line {
  return someOf(codes(peers), 3);
}

function some(traffic: Traffic): Line {
  return traffic === ALL ? ["all traffic"] : trafficWords(traffic);
}

function verdict(explanation: Explanation): Block {
  const { cluster, from, to, allowed, asked, traffic } = explanation;
  const isPart = traffic !== NONE && traffic !== asked && asked !== ALL;
  const word = isPart ? (allowed ? "Allowed in part" : "Denied in part") : allowed ? "Allowed" : "Denied";
  const what = asked === ALL && allowed ? traffic : asked;
  const where: Line = cluster === undefined ? [] : [" in ", { code: cluster }];
  const line = [word, ...where, ": ", ...names(from), " → ", ...names(to), ", ", ...some(what)];
  return { kind: "title", status: allowed ? "passed" : "failed", line };
}

/** Says who refuses, and what would get through. */
function summary(explanation: Explanation): Block[] {
  const { from, to, asked, allowed, traffic, allTraffic, egress, ingress } = explanation;
  if (traffic === asked || (asked === ALL && allowed)) return [];
  const layers = new Set([egress, ingress].flatMap((side) => side?.layers.map(({ layer }) => layer) ?? []));
  const needsLayer = [...layers].some((layer) => layer !== "network");
  const refusers = refusalsIn(explanation).map(
    ({ direction, layer }): Line => [
      `the ${direction} of `,
      ...names(direction === "egress" ? from : to),
      needsLayer ? ` (${layer} layer)` : "",
    ],
  );
  const rest = traffic !== NONE ? traffic : allTraffic;
  const through: Line = rest === NONE ? [] : [" What gets through: ", ...trafficWords(rest), "."];
  return [paragraph("Refused by ", ...joined(refusers, " and by "), ".", ...through)];
}

function layerRows({ layer, tiers, undecided }: LayerRulings, showLayer: boolean): Line[][] {
  const lead: Line = showLayer ? [layer] : [];
  const rows = tiers.flatMap(({ tier, rulings }): Line[][] => {
    if (rulings.length === 0) return [[lead, [{ code: tier }], ["no rule matches"], [], []]];
    return rulings.map(({ effect, traffic, policy, rule, file, line }) => [
      lead,
      [{ code: tier }],
      [`${EFFECTS[effect]} `, ...some(traffic)],
      [{ code: policy }, ...(rule === undefined ? [] : [" rule ", { code: rule }])],
      [{ place: { file, line } }],
    ]);
  });
  return undecided === NONE ? rows : [...rows, [lead, [], ["nothing denies ", ...some(undecided)], [], []]];
}

function sideBlocks(direction: Direction, peers: readonly string[], side: SideRulings | undefined): Block[] {
  const heading: Line = [{ strong: [direction === "egress" ? "Egress" : "Ingress"] }, " of ", ...names(peers), ": "];
  if (!side) return [paragraph(...heading, "outside the cluster, so no policy applies.")];
  if (side.layers.length === 0) return [paragraph(...heading, "no policy selects it, so nothing is denied.")];
  const showLayer = side.layers.some(({ layer }) => layer !== "network");
  return [
    paragraph(...heading, ...(side.allowed === NONE ? ["denied"] : ["allows ", ...some(side.allowed)]), "."),
    ...table(
      ["Layer", "Tier", "Decision", "Policy", "Where"],
      side.layers.flatMap((layer) => layerRows(layer, showLayer)),
    ),
  ];
}

export function checkDocument({ explanations, skippedClusters, partial }: CheckReport): Document {
  return [
    ...explanations.flatMap((explanation) => [
      verdict(explanation),
      ...summary(explanation),
      ...sideBlocks("egress", explanation.from, explanation.egress),
      ...sideBlocks("ingress", explanation.to, explanation.ingress),
    ]),
    ...(skippedClusters.length > 0 ? [paragraph("One of the two is not in ", ...names(skippedClusters), ".")] : []),
    ...(partial ? [paragraph("This answer is partial: some of the input is left out of the analysis.")] : []),
  ];
}
