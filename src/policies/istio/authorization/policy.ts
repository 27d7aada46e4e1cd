import type { Field } from "../../../manifests/field.ts";
import type { Manifest } from "../../../manifests/manifest.ts";
import { condition } from "../../../sets/dimensions.ts";
import { intersect, subtract, type Traffic, union, when } from "../../../sets/traffic.ts";
import { groupBy } from "../../../support/collections.ts";
import { dig } from "../../../support/unvalidated.ts";
import { anyOf, everyOf } from "../../match.ts";
import type { Policy, Rule } from "../../policy.ts";
import { notModelled } from "../../unmodelled.ts";
import type { Arrivals } from "../arrivals.ts";
import { AUTHORIZATION_POLICY, readLabels, SPEC_KEYS, specOf } from "../kinds.ts";
import { type Mesh, type Scope, TCP, TIERS } from "../mesh.ts";
import { podsIn } from "../pods.ts";
import { crossed, inside, outsideOf, type Part, type Region, WHOLE } from "../regions.ts";
import { allOf, IS_HTTP, trafficOf } from "../requests.ts";
import { type AuthorizationRule, type Check, readAuthorizationRule } from "./checks.ts";
import { needsHttp, requestsPassing } from "./operations.ts";
import { isAboutSource, sourcesPassing } from "./sources.ts";

type Surroundings = { readonly mesh: Mesh; readonly arrivals: Arrivals; opaqueIn(scope: Scope): Region };

type Context = Surroundings & {
  readonly scope: Scope;
  readonly home: string;
  readonly action: "allow" | "deny";
  /** The traffic that the policy can decide. */
  readonly within: Traffic;
};

function withoutEmptyLists({ sources, operations, conditions, origin }: AuthorizationRule): AuthorizationRule {
  const kept = (checks: readonly Check[]): Check[] => checks.filter(({ values }) => values.length > 0);
  return { sources: sources.map(kept), operations: operations.map(kept), conditions: kept(conditions), origin };
}

/**
 * The traffic that a rule matches from one of its sources. On traffic that is not HTTP, Istio fails closed: it drops a
 * whole ALLOW rule that has an HTTP field, but only the field from any other rule.
 */
function partsFor(source: readonly Check[], rule: AuthorizationRule, context: Context): Part[] {
  const passing = (keep: (check: Check) => boolean): Traffic => {
    const all = (checks: readonly Check[]) =>
      allOf(checks.filter((check) => !isAboutSource(check) && keep(check)).map(requestsPassing));
    const requests = allOf([all([...source, ...rule.conditions]), rule.operations.flatMap(all)]);
    return intersect(context.within, trafficOf(requests));
  };
  const full = passing(() => true);
  if (![...rule.sources, ...rule.operations, rule.conditions].flat().some(needsHttp))
    return [{ ...WHOLE, traffic: full }];
  const opaque = context.opaqueIn(context.scope);
  if (context.action === "allow") return crossed([{ ...WHOLE, traffic: intersect(full, IS_HTTP) }], outsideOf(opaque));
  const reduced = passing((check) => !needsHttp(check));
  return [
    { ...WHOLE, traffic: union(intersect(full, IS_HTTP), subtract(reduced, IS_HTTP)) },
    ...crossed([{ ...WHOLE, traffic: reduced }], inside(opaque)),
  ];
}

function translateRule(rule: AuthorizationRule, context: Context): Rule[] {
  const { mesh, arrivals, scope, home, action } = context;
  const foreign = (value: Field): undefined => {
    const message = `${value.quoted()} is outside the trust domain ${mesh.trustDomains[0]}, and such sources are not modelled. Set mesh-trust-domain if it is this mesh's own.`;
    mesh.reading.notices.push(notModelled(value, message, [scope.namespace, scope.pods.id, action, rule.origin.value]));
  };
  // Sources that differ only in who they are share their traffic, and so a rule.
  const groups = groupBy(rule.sources, (source) => (source.every(isAboutSource) ? "" : source));
  return [...groups.values()].flatMap((group) => {
    const each = group.map((own) =>
      sourcesPassing([...own, ...rule.conditions].filter(isAboutSource), { mesh, home, foreign }),
    );
    const sources = {
      identified: anyOf(each.map(({ identified }) => identified)),
      anonymous: anyOf(each.map(({ anonymous }) => anonymous)),
    };
    const parts = crossed(arrivals.peersAt(scope, sources), partsFor(group[0] ?? [], rule, context));
    return parts.map((part): Rule => ({ ...part, direction: "ingress", action, origin: rule.origin }));
  });
}

/** An external authoriser is a denial of whatever it does not approve. */
export function unapproved(provider: Field): Traffic {
  return subtract(TCP, when(condition(`provider ${provider.only(["name"]).get("name").string()} approves`)));
}

export function isDryRun({ value }: Manifest): boolean {
  return /^(1|t|true)$/i.test(String(dig(value, "metadata", "annotations", "istio.io/dry-run")));
}

export function isTargeted(spec: Field): boolean {
  return spec.get("targetRef").present || spec.get("targetRefs").items().length > 0;
}

export function readAuthorizationPolicies(surroundings: Surroundings): Policy[] {
  const { reading, rootNamespace, meshed } = surroundings.mesh;
  const policies = reading.each(AUTHORIZATION_POLICY, (root, { manifest, name, namespace }): Policy[] => {
    const spec = specOf(root, SPEC_KEYS.AuthorizationPolicy);
    const kind = spec.get("action").oneOf(["ALLOW", "DENY", "AUDIT", "CUSTOM"], "ALLOW");
    const isEnforced = kind !== "AUDIT" && !isDryRun(manifest);
    if (isTargeted(spec)) {
      const message = `AuthorizationPolicy ${namespace}/${name} is attached to a gateway or a waypoint, which is not modelled. Review it by hand.`;
      if (isEnforced) reading.notices.push(notModelled(manifest, message, [namespace, name, spec.value]));
      return [];
    }
    const pods = readLabels(spec.get("selector"), "matchLabels");
    const scope = { namespace: namespace === rootNamespace ? undefined : namespace, pods };
    const within = kind === "CUSTOM" ? unapproved(spec.get("provider")) : TCP;
    const context: Context = {
      ...surroundings,
      scope,
      home: namespace,
      within,
      action: kind === "ALLOW" ? "allow" : "deny",
    };
    const written = spec.get("rules").items().map(readAuthorizationRule).map(withoutEmptyLists);
    const policy: Policy = {
      manifest,
      namespace,
      tier: TIERS[kind],
      order: 0,
      tieBreak: `${namespace}/${name}`,
      subject: everyOf([podsIn(scope.namespace, pods), meshed]),
      isolates: isEnforced && kind === "ALLOW" ? ["ingress"] : [],
      rules: isEnforced ? written.flatMap((rule) => translateRule(rule, context)) : [],
    };
    return [policy];
  });
  return policies.flat();
}
