import { backendBlocked } from "./backend-blocked.ts";
import { clusterWide } from "./cluster-wide.ts";
import { dnsLost } from "./dns-lost.ts";
import type { Draft } from "./draft.ts";
import { internetEgress, internetIngress } from "./internet.ts";
import { newPath } from "./new-path.ts";
import { noEffect } from "./no-effect.ts";
import { oneSided } from "./one-sided.ts";
import type { Code } from "./registry.ts";
import { replicasCut } from "./replicas-cut.ts";
import type { Scene } from "./scene.ts";
import { servicePort } from "./service-port.ts";
import { unprotected } from "./unprotected.ts";

export const FINDERS: Readonly<Record<Code, (scene: Scene) => Draft[]>> = {
  unprotected: unprotected,
  "internet-ingress": internetIngress,
  "dns-lost": dnsLost,
  "service-port": servicePort,
  "backend-blocked": backendBlocked,
  "internet-egress": internetEgress,
  "cluster-wide": clusterWide,
  "new-path": newPath,
  "replicas-cut": replicasCut,
  "one-sided": oneSided,
  "no-effect": noEffect,
};
