import type { Draft } from "./draft.ts";
import { backendBlocked } from "./finders/backend-blocked.ts";
import { clusterWide } from "./finders/cluster-wide.ts";
import { dnsLost } from "./finders/dns-lost.ts";
import { internetEgress, internetIngress } from "./finders/internet.ts";
import { newPath } from "./finders/new-path.ts";
import { noEffect } from "./finders/no-effect.ts";
import { oneSided } from "./finders/one-sided.ts";
import { replicasCut } from "./finders/replicas-cut.ts";
import { servicePort } from "./finders/service-port.ts";
import { unprotected } from "./finders/unprotected.ts";
import type { Code } from "./registry.ts";
import type { Scene } from "./scene.ts";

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
