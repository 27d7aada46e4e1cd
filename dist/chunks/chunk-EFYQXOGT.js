import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  describePods
} from "./chunk-QPVSDLXF.js";

// src/report/exposed-pairs.ts
function peerNames(peer) {
  return peer.kind === "addresses" ? peer.addresses : [peer.kind === "pods" ? describePods(peer.selector) : peer.name];
}
function exposedPairs({ workloads, direction, peers }) {
  const names = peers.flatMap(peerNames);
  return direction === "ingress" ? { from: names, to: workloads } : { from: workloads, to: names };
}

export {
  peerNames,
  exposedPairs
};
