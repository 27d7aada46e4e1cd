import type { Dialect } from "../dialect.ts";
import { addressingOf, noticeOfPodRange } from "./addresses.ts";
import { contextOf } from "./context.ts";
import { extendTopology } from "./endpoints.ts";
import { gapsInCluster } from "./gaps.ts";
import { hostDefaults } from "./hosts.ts";
import { translatePolicy } from "./policies.ts";
import { inventoryOf } from "./read/inventory.ts";
import { customTiers, placerFor } from "./tiers.ts";

export const calico: Dialect = {
  extend: (topology, reading) => extendTopology(topology, inventoryOf(reading)),

  translate(topology, reading, sides) {
    const { notices, settings } = reading;
    const inventory = inventoryOf(reading);
    const { policies: specs, sets, profiles, endpoints, installation } = inventory;
    const tiers = customTiers(inventory.tiers, notices);
    const count = specs.length + tiers.length + sets.length + profiles.size + endpoints.length;
    if (count + installation.failsafeOverrides.length === 0) return { policies: [] };

    // A pool that only one side declares was there all along: pods cannot run without one.
    const pools = [reading, ...sides.map((side) => side.reading)].map(
      (each) => inventoryOf(each).installation.podRange,
    );
    const addressing = addressingOf(settings.podRange ?? pools.find(({ length }) => length > 0) ?? []);
    const context = contextOf(topology, { ...inventory, tiers }, addressing, notices);
    const place = placerFor(tiers, notices);
    const policies = [...specs.map((spec) => translatePolicy(spec, place(spec), context)), ...hostDefaults(context)];
    const used = policies.flatMap((policy) => [policy, ...policy.rules].flatMap(({ dependsOn = [] }) => dependsOn));
    for (const gap of gapsInCluster(context, new Set(used), sides)) notices.push(gap);
    if (addressing.isGuess) notices.push(...noticeOfPodRange(policies));
    return { policies, everyProtocol: policies.length > 0 };
  },
};
