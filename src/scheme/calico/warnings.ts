import type { Field } from "../../manifests/field.ts";
import * as calico from "../../policies/calico/expression.ts";
import type { PolicySpec } from "../../policies/calico/read/policy.ts";
import { ENDS, type RuleSide, type RuleSpec } from "../../policies/calico/read/rule.ts";
import { parseSelector } from "../../policies/calico/read/selector.ts";
import type { Warning } from "../conventions.ts";
import { emptyEnds, mixesNetsAndSelectors } from "./emptiness.ts";
import type { Population } from "./population.ts";

function warnIf(isDue: unknown, origin: Field, problem: string): Warning[] {
  return isDue ? [{ origin, message: `${origin.label} ${problem}.` }] : [];
}

/** `home` is the namespace that a selector of labels is tried in. */
function selectorWarnings(owner: Field, key: string, home: string | undefined, population: Population): Warning[] {
  const field = owner.get(key);
  const text = field.string("");
  if (text === "") return [];
  const expression = parseSelector(text);
  const hasGlobal = calico.hasGlobal(expression);
  const isOfNamespaces = key === "namespaceSelector";
  const count = population.count(
    calico.allOf(
      isOfNamespaces
        ? [calico.byNamespace(expression), hasGlobal ? undefined : calico.NAMESPACED]
        : [expression, home === undefined ? undefined : calico.inNamespaceNamed(home)],
    ),
  );
  const everything = isOfNamespaces ? population.count(calico.NAMESPACED) : population.size;
  if (count === 0) return warnIf(true, field, "selects nothing");
  return warnIf(count === everything && text !== "all()" && !hasGlobal, field, "selects everything; write all()");
}

function sideWarnings(side: RuleSide, namespace: string | undefined, population: Population): Warning[] {
  const { field, selector, namespaces } = side;
  const home = namespaces ? undefined : namespace;
  const scope = calico.allOf([namespaces ?? (home === undefined ? undefined : calico.inNamespaceNamed(home))]);
  const narrowsNothing =
    selector &&
    field.get("selector").value !== "all()" &&
    [calico.allOf([scope, selector]), ...(namespaces ? [selector] : [])].every(
      (selected) => population.count(selected) === population.count(scope),
    );
  return [
    ...["selector", "notSelector", "namespaceSelector"].flatMap((key) =>
      selectorWarnings(field, key, home, population),
    ),
    ...warnIf(narrowsNothing, field.get("selector"), "selects all that is in its scope"),
    ...warnIf(mixesNetsAndSelectors(side), field, "has both nets and a selector, and so matches nothing"),
  ];
}

function protocolWarnings({ field, icmpFamily }: RuleSpec): Warning[] {
  const [icmp, notIcmp] = [field.get("icmp"), field.get("notICMP")];
  const isIcmp = icmpFamily ?? [1, 58].includes(Number(field.get("protocol").value));
  const sparesOneCode =
    icmp.get("type").value === notIcmp.get("type").value && !icmp.get("code").present && notIcmp.get("code").present;
  return [
    ...warnIf(field.get("protocol").present && field.get("notProtocol").present, field, "has protocol and notProtocol"),
    ...warnIf(isIcmp && icmp.present && notIcmp.present && !sparesOneCode, field, "has icmp and notICMP"),
  ];
}

/** What `expectedWarnings` counts for one policy. */
export function warningsOf(policy: PolicySpec, population: Population): Warning[] {
  const { spec, namespace, subject, rules } = policy;
  const selectsSomething = population.count(subject) > 0;
  const hostFields = ["doNotTrack", "preDNAT", "applyOnForward"].map((key) => spec.get(key));
  return [
    ...warnIf(spec.get("types").items().length === 0, spec.get("types"), "is missing"),
    ...hostFields.flatMap((field) => warnIf(field.present, field, "concerns forwarded traffic, which is not modelled")),
    ...["selector", "namespaceSelector"].flatMap((key) => selectorWarnings(spec, key, namespace, population)),
    ...rules.flatMap((rule) => [
      ...ENDS.flatMap((end) => sideWarnings(rule[end], namespace, population)),
      ...protocolWarnings(rule),
      ...emptyEnds(policy, rule, population).flatMap((end) =>
        warnIf(selectsSomething, rule[end].field, "matches no one"),
      ),
    ]),
  ];
}
