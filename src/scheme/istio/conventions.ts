import { TCP, TIERS } from "../../policies/istio/mesh.ts";
import { podsIn } from "../../policies/istio/pods.ts";
import { anyOf, domain, everyOf, leavesOf, type Match, not } from "../../policies/match.ts";
import type { Policy, Rule, Tier } from "../../policies/policy.ts";
import { ALL, subtract } from "../../sets/traffic.ts";
import type { Conventions } from "../conventions.ts";
import { AUTHORIZATION_KIND, readAuthorization } from "./authorization.ts";
import { GATEWAY_TIER, readGatewayLayer } from "./gateway-layer.ts";
import { simulatedGateways } from "./gateways.ts";
import { externalHosts, Reader, SCHEME_GROUP } from "./reader.ts";
import { readSidecars, SIDECAR_KIND } from "./sidecars.ts";
import { isIstioObject, validateIstioObject } from "./validation.ts";

/** With a layer of Istio's, external hosts can be reached over TCP only. */
function onlyTcpToHosts(reader: Reader, tier: Tier): Policy[] {
  const peers = anyOf(reader.hosts.map(domain));
  return reader
    .objects("ServiceEntry")
    .slice(0, 1)
    .map(({ manifest }) => ({
      manifest,
      namespace: undefined,
      tier: { ...tier, name: "hosts", order: -1 },
      order: 0,
      tieBreak: "",
      subject: podsIn(undefined),
      isolates: [],
      rules: [{ direction: "egress", action: "deny", peers, traffic: subtract(ALL, TCP), origin: manifest }],
    }));
}

/** An external host has no address here, so no block of addresses takes it in, however wide. */
function withoutHostsInBlocks(policy: Policy, hosts: Match): Policy {
  const namesBlock = ({ peers }: Rule): boolean => leavesOf(peers).some(({ kind }) => kind === "addresses");
  const narrowed = (rule: Rule): Rule => ({ ...rule, peers: everyOf([rule.peers, not(hosts)]) });
  return { ...policy, rules: policy.rules.map((rule) => (namesBlock(rule) ? narrowed(rule) : rule)) };
}

export const istioConventions: Conventions = {
  kinds: [AUTHORIZATION_KIND, SIDECAR_KIND],

  classify(manifest) {
    if (!isIstioObject(manifest)) return undefined;
    return manifest.kind === "ServiceEntry" ? "endpoint" : "policy";
  },

  validate: validateIstioObject,

  prepare: (manifests) =>
    manifests.map((manifest) => (isIstioObject(manifest) ? { ...manifest, group: SCHEME_GROUP } : manifest)),

  adjust(world, manifests) {
    const hosts = externalHosts(manifests).map(domain);
    if (hosts.length === 0) return world;
    return { ...world, policies: world.policies.map((policy) => withoutHostsInBlocks(policy, anyOf(hosts))) };
  },

  simulate: (draft) => simulatedGateways(new Reader(draft)),

  read(draft) {
    const reader = new Reader(draft);
    return {
      policies: [
        ...reader.objects("AuthorizationPolicy").flatMap((object) => readAuthorization(object, reader)),
        ...readSidecars(reader),
        ...readGatewayLayer(reader),
      ],
      warnings: reader.warnings,
      domains: reader.hosts,
      background: { mesh: onlyTcpToHosts(reader, TIERS.outbound), gateway: onlyTcpToHosts(reader, GATEWAY_TIER) },
    };
  },
};
