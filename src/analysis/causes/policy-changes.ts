import { type Policy, policyId } from "../../policies/policy.ts";
import type { World } from "../../policies/world.ts";
import { groupBy, remember, without } from "../../support/collections.ts";
import { onEachSide, SIDES, type Versions } from "../versions.ts";
import type { Investigator } from "./investigator.ts";
import { type Edit, editOf, whole } from "./patch.ts";

/** A policy that means something else at the head. One object can be translated to several policies. */
export type PolicyChange = Versions<readonly Policy[]> & {
  /** The edits that bear on its meaning, in whichever objects they are. There is at least one. */
  readonly edits: readonly Edit[];
  /** What it means with just some edits made. Nothing if that cannot be known. */
  with(chosen: readonly Edit[]): readonly Policy[] | undefined;
  /** What it means on either side, and one edit away from either. */
  readonly variants: readonly Policy[];
};

function meaningOf(policies: readonly Policy[]): string {
  const parts = policies.map(({ tier, order, subject, isolates, rules }) => [
    [tier.layer, tier.name, tier.order, order, subject.id, isolates],
    rules.map((rule) => [rule.direction, rule.action, rule.subject?.id, rule.peers.id, rule.traffic.id]),
  ]);
  return parts.join("\n");
}

const indexes = new WeakMap<World, Map<string, Policy[]>>();

function policiesIn(world: World, id: string): readonly Policy[] {
  return remember(indexes, world, () => groupBy(world.policies, policyId)).get(id) ?? [];
}

/** Finds out, on demand, what became of each policy and why. */
export class PolicyChanges {
  private readonly known = new Map<string, PolicyChange | null>();

  constructor(
    private readonly worlds: Versions<World>,
    private readonly investigator: Investigator,
  ) {}

  /** Nothing for a policy that means the same on both sides. */
  of(policy: Policy): PolicyChange | undefined {
    return remember(this.known, policyId(policy), () => this.examine(policy)) ?? undefined;
  }

  private examine(policy: Policy): PolicyChange | null {
    const id = policyId(policy);
    const versions = onEachSide((side) => policiesIn(this.worlds[side], id));
    const real = onEachSide((side) => meaningOf(versions[side]));
    if (real.base === real.head) return null;
    const { objects } = this.investigator;
    const policies = SIDES.flatMap((side) => versions[side]);
    const sources = policies.flatMap((one) => [one, ...one.rules].flatMap(({ dependsOn = [] }) => dependsOn));
    const own = objects.of(policy.manifest);
    const cameOrWent = own.cameOrWent && SIDES.some((side) => versions[side].length === 0);
    const result = cameOrWent
      ? undefined
      : this.investigator.investigate({
          objects: objects.ofAll([
            ...policies.map(({ manifest }) => manifest),
            ...sources.flatMap(({ document }) => objects.inDocument(document)),
          ]),
          observe: (world) => meaningOf(policiesIn(world, id)),
          real,
          group: policy.manifest.group,
        });
    const written = onEachSide((side) => whole(own[side] ?? versions[side][0]?.manifest));
    const edits = result?.edits ?? (own.edits.length === 1 ? own.edits : [editOf(written.base, written.head)]);
    const withEdits = (chosen: readonly Edit[]): readonly Policy[] | undefined => {
      const made = edits.filter((edit) => chosen.includes(edit));
      if (made.length === 0 || made.length === edits.length) return made.length === 0 ? versions.base : versions.head;
      const world = result?.experiment.worldWith(made);
      return world && policiesIn(world, id);
    };
    const nearby = edits.flatMap((edit) => [withEdits([edit]) ?? [], withEdits(without(edits, [edit])) ?? []]);
    return { ...versions, edits, with: withEdits, variants: [...new Set([...policies, ...nearby.flat()])] };
  }
}
