import type { Tier } from "../policy.ts";

/** The orders leave room for dialects whose tiers go between these. */
export const ADMIN_TIER: Tier = { layer: "network", name: "admin", order: 1_000 };
export const NAMESPACE_TIER: Tier = { layer: "network", name: "default", order: 1_000_000 };
export const BASELINE_TIER: Tier = { layer: "network", name: "baseline", order: 10_000_000 };

/** Where every NetworkPolicy stands among other policies of its tier. */
export const NETWORK_POLICY_ORDER = 1_000;
