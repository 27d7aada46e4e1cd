import { NOT_MODELLED } from "../../support/notice.ts";
import { backendBlocked } from "./backend-blocked.ts";
import { clusterWide } from "./cluster-wide.ts";
import { dnsLost } from "./dns-lost.ts";
import type { Finder, FindingCode } from "./finder.ts";
import { internetEgress, internetIngress } from "./internet.ts";
import { newPath } from "./new-path.ts";
import { noEffect } from "./no-effect.ts";
import { oneSided } from "./one-sided.ts";
import { replicasCut } from "./replicas-cut.ts";
import { servicePort } from "./service-port.ts";
import { unprotected } from "./unprotected.ts";

/** Findings of equal severity come in this order. A finder may fold into those before it. */
export const FINDERS: readonly Finder[] = [
  unprotected,
  internetIngress,
  dnsLost,
  servicePort,
  backendBlocked,
  internetEgress,
  clusterWide,
  newPath,
  replicasCut,
  oneSided,
  noEffect,
];

export const FINDING_CODES: readonly FindingCode[] = [
  ...FINDERS.map(({ code, severity, description }) => ({ code, severity, description })),
  { code: NOT_MODELLED, severity: "medium", description: "The change edits something that the analysis leaves out." },
];
