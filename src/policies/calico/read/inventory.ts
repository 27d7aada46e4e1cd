import { remember } from "../../../support/collections.ts";
import type { Reading } from "../../reading.ts";
import { type Installation, readInstallation } from "./installation.ts";
import * as objects from "./objects.ts";
import { type PolicySpec, readPolicies } from "./policy.ts";

/** Every object that bears on Calico's decisions, validated and not yet related to any other. */
export type Inventory = {
  readonly policies: readonly PolicySpec[];
  readonly tiers: readonly objects.TierSpec[];
  readonly sets: readonly objects.NetworkSet[];
  readonly profiles: ReadonlyMap<string, objects.Profile>;
  readonly endpoints: readonly objects.DeclaredEndpoint[];
  readonly accounts: readonly objects.Labelled[];
  readonly installation: Installation;
};

const inventories = new WeakMap<Reading, Inventory>();

/** Both steps of the dialect need it, and reading twice would give each notice twice. */
export function inventoryOf(reading: Reading): Inventory {
  return remember(inventories, reading, () => {
    const policies = readPolicies(reading);
    const profiles = objects.readProfiles(reading);
    return {
      policies,
      tiers: objects.readTiers(reading),
      sets: objects.readNetworkSets(reading),
      profiles: new Map(profiles.map((profile) => [profile.manifest.name, profile])),
      endpoints: objects.readEndpoints(reading),
      accounts: policies.length + profiles.length > 0 ? objects.readAccounts(reading) : [],
      installation: readInstallation(reading),
    };
  });
}
