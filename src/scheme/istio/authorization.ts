import type { AuthorizationRule, Check } from "../../policies/istio/authorization/checks.ts";
import { matchesText } from "../../policies/istio/authorization/identities.ts";
import { requestsPassing } from "../../policies/istio/authorization/operations.ts";
import { isDryRun, isTargeted, unapproved } from "../../policies/istio/authorization/policy.ts";
import { isAboutSource } from "../../policies/istio/authorization/sources.ts";
import { readLabels } from "../../policies/istio/kinds.ts";
import { TCP, TIERS } from "../../policies/istio/mesh.ts";
import { allOf, certain, type Requests, trafficOf } from "../../policies/istio/requests.ts";
import { anyOf } from "../../policies/match.ts";
import type { Rule } from "../../policies/policy.ts";
import { HOST, PATH, type TextDimension } from "../../sets/dimensions.ts";
import { ALL, intersect, matching, NONE, subtract, type Traffic } from "../../sets/traffic.ts";
import { groupBy } from "../../support/collections.ts";
import type { WrittenPolicy, WrittenRule } from "../conventions.ts";
import { strictly } from "../kubernetes/validation.ts";
import { METHODS, methodsAmong } from "./methods.ts";
import type { IstioObject, Reader } from "./reader.ts";
import { readRuleStrictly } from "./rule-syntax.ts";
import { common, passing, readSource } from "./sources.ts";
import { someItems } from "./validation.ts";

export const AUTHORIZATION_KIND = "IstioAuthorizationPolicy";

function methodsPassing({ negated, values }: Check, reader: Reader): Requests {
  const chosen = values.flatMap((value) => {
    const named = METHODS.filter((method) => matchesText(value.string(), method));
    if (named.length === 0) {
      reader.warn(value, "is not a method that scheme files know");
      reader.warn(value, "matches no request");
    }
    return named;
  });
  return certain(negated ? subtract(ALL, methodsAmong(chosen)) : methodsAmong(chosen));
}

/** A test of paths or hosts needs the request to have one, so even `*` lets through less than no test does. */
function textsPassing(dimension: TextDimension, checks: readonly Check[], reader: Reader): Requests {
  const own = checks.filter(({ key }) => key === dimension.name);
  if (own.length === 0) return certain(ALL);
  const requests = allOf([certain(subtract(ALL, matching(dimension, { exact: "" }))), ...own.map(requestsPassing)]);
  const negative = own.find(({ negated }) => negated);
  if (negative && trafficOf(requests) === NONE) reader.warn(negative.origin, `leaves no ${dimension.name}`);
  return requests;
}

/** All TCP counts as HTTP here. */
function requestsOf(checks: readonly Check[], reader: Reader): Requests {
  return allOf([
    ...[PATH, HOST].map((dimension) => textsPassing(dimension, checks, reader)),
    ...checks.filter(({ key }) => key === "methods").map((check) => methodsPassing(check, reader)),
    ...checks.filter((check) => check.key.includes(".") && !isAboutSource(check)).map(requestsPassing),
  ]);
}

type Effect = { readonly action: Rule["action"]; readonly within: Traffic };

function readRule(rule: AuthorizationRule, home: string, { action, within }: Effect, reader: Reader): WrittenRule {
  const { origin, conditions } = rule;
  const conditioned = conditions.filter(isAboutSource).map((check) => passing(check, home, reader));
  const operations = rule.operations.flatMap((operation) => requestsOf(operation, reader));
  const wanted = allOf([operations, requestsOf(conditions, reader)]);
  const sources = rule.sources.map((source) => ({
    ...common([readSource(source.filter(isAboutSource), home, reader), ...conditioned]),
    traffic: intersect(within, trafficOf(allOf([wanted, requestsOf(source, reader)]))),
  }));
  const empty = sources.every(({ match, addresses }) => addresses.length === 0 && !reader.hasPods(match));
  if (empty) reader.warn(origin, "matches no source");
  const model = Array.from(
    groupBy(sources, ({ traffic }) => traffic),
    ([traffic, group]): Rule => ({
      direction: "ingress",
      action,
      peers: anyOf(group.map(({ match }) => match)),
      traffic,
      origin,
    }),
  );
  return { origin, direction: "ingress", model, empty, grants: action === "allow" };
}

export function readAuthorization({ manifest, namespace, spec }: IstioObject, reader: Reader): WrittenPolicy[] {
  const kind = spec.get("action").oneOf(["ALLOW", "DENY", "AUDIT", "CUSTOM"], "ALLOW");
  if (kind === "AUDIT" || isDryRun(manifest)) return [];
  if (isTargeted(spec))
    spec.fail("attaches the policy to a gateway or a waypoint, which is not modelled", "Use a selector");
  const selector = strictly(spec.get("selector"), ["matchLabels"]);
  const subject = reader.selected(selector, readLabels(selector, "matchLabels"), namespace);
  const effect: Effect = {
    action: kind === "ALLOW" ? "allow" : "deny",
    within: kind === "CUSTOM" ? unapproved(spec.get("provider")) : TCP,
  };
  const written = kind === "DENY" ? someItems(spec.get("rules")) : spec.get("rules").items();
  const rules = written.map((rule) => readRule(readRuleStrictly(rule), namespace, effect, reader));
  const { name } = manifest;
  const shared = { manifest, namespace, subject };
  const isolates = kind === "ALLOW" ? (["ingress"] as const) : [];
  const model = {
    ...shared,
    tier: TIERS[kind],
    order: 0,
    tieBreak: name,
    isolates,
    rules: rules.flatMap((r) => r.model),
  };
  return [{ ...shared, kind: AUTHORIZATION_KIND, name, layer: "mesh", directions: ["ingress"], rules, model: [model] }];
}
