import { ports } from "../../sets/ports.ts";
import { intersect } from "../../sets/traffic.ts";
import { ANYONE, everyOf, NO_ONE } from "../match.ts";
import type { Policy, Rule } from "../policy.ts";
import type { Arrivals } from "./arrivals.ts";
import type { Authentication, ModeSetting } from "./authentication.ts";
import { seniority } from "./kinds.ts";
import { levelOf, type Mesh, TCP, TIERS } from "./mesh.ts";

/** Every setting ends in a pass, so that no wider one has a say about its ports. */
function rulesOf(policy: Authentication, { port, mode, origin }: ModeSetting, arrivals: Arrivals): Rule[] {
  const traffic = port === undefined ? TCP : ports("TCP", port);
  const pass: Rule = { direction: "ingress", action: "pass", peers: ANYONE, traffic, origin };
  if (mode !== "STRICT") return [pass];
  const refused = arrivals.peersAt(policy, { identified: NO_ONE, anonymous: ANYONE });
  return [
    ...refused.map((part): Rule => ({ ...pass, ...part, action: "deny", traffic: intersect(traffic, part.traffic) })),
    pass,
  ];
}

/** `STRICT` refuses the sources that arrive with no identity. */
export function authenticationPolicy(policy: Authentication, mesh: Mesh, arrivals: Arrivals): Policy {
  return {
    manifest: policy.manifest,
    namespace: policy.namespace ?? mesh.rootNamespace,
    tier: TIERS.authentication,
    order: levelOf(policy),
    tieBreak: `${seniority(policy.manifest)} ${policy.namespace}`,
    subject: everyOf([policy.subject, mesh.meshed]),
    isolates: [],
    rules: policy.settings.flatMap((setting) => rulesOf(policy, setting, arrivals)),
  };
}
