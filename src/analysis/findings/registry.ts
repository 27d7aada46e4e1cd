import { NOT_MODELLED } from "../../support/notice.ts";
import type { Finding } from "../results.ts";

/** `severity` is the usual one; a finding may have another. */
export type FindingCode = Pick<Finding, "code" | "severity"> & { readonly description: string };

export const FINDING_CODES: readonly FindingCode[] = [
  { code: "internet-ingress", severity: "high", description: "A policy admits public addresses." },
  { code: "internet-egress", severity: "medium", description: "A policy lets pods reach public addresses." },
  { code: "cluster-wide", severity: "medium", description: "A policy is open to any pod in any namespace." },
  { code: "unprotected", severity: "medium", description: "Nothing is denied in a direction." },
  { code: "new-path", severity: "medium", description: "A chain of connections now leads in from outside." },
  { code: "dns-lost", severity: "high", description: "Egress does not reach cluster DNS." },
  { code: "replicas-cut", severity: "medium", description: "A workload's replicas cannot reach each other." },
  { code: "backend-blocked", severity: "high", description: "Policy keeps a controller from a route's backend." },
  { code: "one-sided", severity: "medium", description: "A rule names a peer whose own side refuses the traffic." },
  { code: "service-port", severity: "high", description: "A rule allows a Service's port, not the pod's." },
  { code: "no-effect", severity: "low", description: "A policy or rule selects nothing or changes nothing." },
  { code: NOT_MODELLED, severity: "medium", description: "The change edits something that the analysis leaves out." },
];
