import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  refusalsIn
} from "./chunk-UPBCH6VX.js";
import {
  noticeJson
} from "./chunk-PJ3WLTRH.js";
import {
  trafficJson
} from "./chunk-3VF54PUW.js";

// src/report/check/json.ts
function sideJson({ allowed, layers }) {
  return {
    traffic: trafficJson(allowed),
    layers: layers.map((layer) => ({
      layer: layer.layer,
      traffic: trafficJson(layer.allowed),
      undecided: trafficJson(layer.undecided),
      tiers: layer.tiers.map(({ tier, rulings }) => ({
        tier,
        rulings: rulings.map((ruling) => ({ ...ruling, traffic: trafficJson(ruling.traffic) }))
      }))
    }))
  };
}
function explanationJson(explanation) {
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
    ingress: ingress && sideJson(ingress)
  };
}
function checkJson({ allowed, explanations, skippedClusters, partial, notices }) {
  return {
    version: 1,
    allowed,
    explanations: explanations.map(explanationJson),
    skippedClusters,
    partial,
    notices: notices.map(noticeJson)
  };
}

export {
  explanationJson,
  checkJson
};
