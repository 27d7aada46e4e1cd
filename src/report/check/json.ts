import type { SideRulings } from "../../analysis/check/rulings.ts";
import { noticeJson } from "../formats/json.ts";
import { trafficJson } from "../traffic-entries.ts";
import { type CheckReport, type Explanation, refusalsIn } from "./report.ts";

function sideJson({ allowed, layers }: SideRulings): object {
  return {
    traffic: trafficJson(allowed),
    layers: layers.map((layer) => ({
      layer: layer.layer,
      traffic: trafficJson(layer.allowed),
      undecided: trafficJson(layer.undecided),
      tiers: layer.tiers.map(({ tier, rulings }) => ({
        tier,
        rulings: rulings.map((ruling) => ({ ...ruling, traffic: trafficJson(ruling.traffic) })),
      })),
    })),
  };
}

export function explanationJson(explanation: Explanation): object {
  const { cluster, from, to, allowed, egress, ingress } = explanation;
  return {
    cluster,
    from,
    to,
    allowed,
    asked: trafficJson(explanation.asked),
    traffic: trafficJson(explanation.traffic),
    refusedBy: refusalsIn(explanation),
    egress: egress && sideJson(egress),
    ingress: ingress && sideJson(ingress),
  };
}

export function checkJson({ allowed, explanations, skippedClusters, partial, notices }: CheckReport): object {
  return {
    version: 1,
    allowed,
    explanations: explanations.map(explanationJson),
    skippedClusters,
    partial,
    notices: notices.map(noticeJson),
  };
}
