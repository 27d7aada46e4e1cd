import { EVERYTHING } from "../../sets/selector.ts";
import { everyOf, labelled } from "../match.ts";
import type { Policy } from "../policy.ts";
import type { Context } from "./context.ts";
import { gapsInPolicy } from "./gaps.ts";
import type { PolicySpec } from "./read/policy.ts";
import { translateRule } from "./rules.ts";
import { withRangesJoined } from "./split-ranges.ts";
import type { Placement } from "./tiers.ts";

const HOSTS = labelled(EVERYTHING, EVERYTHING, ["host"]);

export function translatePolicy(spec: PolicySpec, placement: Placement, context: Context): Policy {
  const { manifest, namespace, order, stage, directions } = spec;
  const selection = context.selections.of(spec.subject, namespace);
  const subject = stage ? everyOf([HOSTS, selection.endpoints]) : selection.endpoints;
  context.notices.push(...gapsInPolicy(spec, subject, context));
  const rules = context.addressing.isGuess ? withRangesJoined(spec.rules) : spec.rules;
  const sets = new Set(selection.sets.map((set) => set.manifest));
  return {
    manifest,
    namespace,
    tier: placement.tier,
    order,
    tieBreak: `${manifest.name}/${namespace ?? ""}/${manifest.kind}`,
    subject,
    isolates: placement.denies ? directions : [],
    rules: rules.flatMap((rule) => translateRule(rule, namespace, context)),
    dependsOn: [
      ...selection.dependsOn.filter((other) => !sets.has(other)),
      ...(placement.manifest ? [placement.manifest] : []),
    ],
  };
}
