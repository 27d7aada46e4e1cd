import { noticeAt } from "../../manifests/field.ts";
import type { Manifest } from "../../manifests/manifest.ts";
import { remember } from "../../support/collections.ts";
import type { Notice } from "../../support/notice.ts";
import { ADMIN_TIER, BASELINE_TIER, NAMESPACE_TIER } from "../kubernetes/tiers.ts";
import type { Tier } from "../policy.ts";
import type { TierSpec } from "./read/objects.ts";
import type { PolicySpec } from "./read/policy.ts";

/** A policy's tier, whether that ends in a denial, and the object that declares it. */
export type Placement = { readonly tier: Tier; readonly denies: boolean; readonly manifest?: Manifest | undefined };

const { layer } = NAMESPACE_TIER;
export const FAILSAFE_TIER: Tier = { layer, name: "failsafe", order: -Infinity };
export const PROFILE_TIER: Tier = { layer, name: "profiles", order: Infinity };
/** After every tier that has an order, and before profiles. */
const NO_ORDER = Number.MAX_VALUE;

/** Hosts try each of these stages in every tier before the next. */
const STAGE_OFFSETS = { doNotTrack: -3e12, preDNAT: -2e12 };
const STAGE_WIDTH = 1e11;

const BUILT_IN = new Map<string, Placement>([
  ["default", { tier: NAMESPACE_TIER, denies: true }],
  ["kube-admin", { tier: ADMIN_TIER, denies: false }],
  ["adminnetworkpolicy", { tier: ADMIN_TIER, denies: false }],
  ["kube-baseline", { tier: BASELINE_TIER, denies: false }],
  ["baselineadminnetworkpolicy", { tier: BASELINE_TIER, denies: false }],
]);
const TAKEN_NAMES = [ADMIN_TIER, BASELINE_TIER, FAILSAFE_TIER, PROFILE_TIER].map(({ name }) => name);

function customTier(name: string, order = NO_ORDER): Tier {
  return { layer, name: TAKEN_NAMES.includes(name) ? `${name} (Calico)` : name, order };
}

/** A built-in tier cannot be changed, so a copy of it declares nothing. */
export function customTiers(specs: readonly TierSpec[], notices: Notice[]): TierSpec[] {
  return specs.filter(({ manifest, order, denies }) => {
    const fixed = BUILT_IN.get(manifest.name);
    if (fixed && ((order ?? fixed.tier.order) !== fixed.tier.order || (fixed.denies && !denies))) {
      const message = `Tier ${manifest.name} is built in, and the API server refuses to change its order or default action. Use a tier of your own.`;
      notices.push(noticeAt(manifest, "warning", "refused-by-server", message));
    }
    return !fixed;
  });
}

/** Returns a function that places each policy. */
export function placerFor(custom: readonly TierSpec[], notices: Notice[]): (policy: PolicySpec) => Placement {
  const placements = new Map(BUILT_IN);
  for (const { manifest, order, denies } of custom) {
    placements.set(manifest.name, { tier: customTier(manifest.name, order), denies, manifest });
  }
  return ({ tier: name, stage, spec }) => {
    const placement = remember(placements, name, () => {
      const message = `The tier ${name} is not in the manifests, so it is read as coming last and ending in Deny. Add its Tier object to the paths.`;
      notices.push(noticeAt(spec.get("tier"), "warning", "unknown-tier", message));
      return { tier: customTier(name), denies: true };
    });
    if (!stage) return placement;
    const order = STAGE_OFFSETS[stage] + Math.max(-STAGE_WIDTH, Math.min(placement.tier.order, STAGE_WIDTH));
    return { ...placement, tier: { layer, name: `${placement.tier.name} (${stage})`, order }, denies: false };
  };
}
