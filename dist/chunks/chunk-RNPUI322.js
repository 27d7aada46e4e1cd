import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  NOT_MODELLED
} from "./chunk-RXYQL3BF.js";

// src/analysis/findings/registry.ts
var FOUND_CODES = [
  { code: "unprotected", severity: "medium", description: "Nothing is denied to or from some pods." },
  { code: "internet-ingress", severity: "high", description: "Pods accept connections from public addresses." },
  { code: "dns-lost", severity: "high", description: "Pods cannot reach cluster DNS." },
  {
    code: "service-port",
    severity: "high",
    description: "A rule allows a Service's port where the pod listens on another."
  },
  {
    code: "backend-blocked",
    severity: "high",
    description: "Policy keeps a controller from the backend of an Ingress or route."
  },
  { code: "internet-egress", severity: "medium", description: "Pods can connect to public addresses." },
  { code: "cluster-wide", severity: "medium", description: "Pods are open to any pod in any namespace." },
  {
    code: "new-path",
    severity: "medium",
    description: "A chain of connections now leads from outside or an ingress controller to a workload."
  },
  { code: "replicas-cut", severity: "medium", description: "A workload's replicas cannot reach each other." },
  { code: "one-sided", severity: "medium", description: "A rule names a peer whose own side refuses that traffic." },
  {
    code: "no-effect",
    severity: "low",
    description: "A policy or rule selects nothing, is shadowed, or changes nothing."
  }
];
var FINDING_CODES = [
  ...FOUND_CODES,
  { code: NOT_MODELLED, severity: "medium", description: "The change edits something that the analysis leaves out." }
];

export {
  FOUND_CODES,
  FINDING_CODES
};
