import type { Manifest } from "../../manifests/manifest.ts";
import type { Document } from "../../manifests/origin.ts";
import { allPods } from "../../policies/topology/topology.ts";
import type { World } from "../../policies/world.ts";
import { groupBy, remember } from "../../support/collections.ts";
import { SIDES, type Versions } from "../versions.ts";
import { type Edit, type Patch, patchBetween, replacement, whole } from "./patch.ts";

/** An object with more edits than this counts as rewritten, which is one edit. */
const MOST_EDITS = 100;

export function objectPatch(base: Manifest | undefined, head: Manifest | undefined): Patch {
  const [before, after] = [whole(base), whole(head)];
  const patch = Boolean(base) === Boolean(head) ? patchBetween(before, after) : undefined;
  return patch && patch.edits.length <= MOST_EDITS ? patch : replacement(before, after);
}

/** One Kubernetes object on both sides. */
export class TrackedObject {
  base: Manifest | undefined;
  head: Manifest | undefined;
  private known: Patch | undefined;

  get cameOrWent(): boolean {
    return Boolean(this.base) !== Boolean(this.head);
  }

  get edits(): readonly Edit[] {
    return this.patch.edits;
  }

  /** The object with just these edits made, if it then exists. */
  with(chosen: ReadonlySet<Edit>): Manifest | undefined {
    const value = this.patch.apply(chosen) as Manifest["value"] | undefined;
    const written = [this.head, this.base].find((manifest) => manifest?.value === value);
    return value && (written ?? { ...(this.head as Manifest), value });
  }

  private get patch(): Patch {
    this.known ??= objectPatch(this.base, this.head);
    return this.known;
  }
}

/** The objects of two worlds, paired by identity. */
export class Objects {
  private readonly byId = new Map<string, TrackedObject>();
  private byDocument: Map<Document, Manifest[]> | undefined;
  private others: readonly TrackedObject[] | undefined;

  constructor(private readonly worlds: Versions<World>) {
    for (const side of SIDES) for (const manifest of worlds[side].manifests) this.of(manifest)[side] = manifest;
  }

  of({ group, kind, namespace = this.worlds.head.settings.namespace, name }: Manifest): TrackedObject {
    return remember(this.byId, `${group} ${kind} ${namespace}/${name}`, () => new TrackedObject());
  }

  ofAll(manifests: readonly (Manifest | undefined)[]): TrackedObject[] {
    return [...new Set(manifests.flatMap((manifest) => (manifest ? [this.of(manifest)] : [])))];
  }

  inDocument(document: Document): Manifest[] {
    this.byDocument ??= groupBy(
      SIDES.flatMap((side) => this.worlds[side].manifests),
      (manifest) => manifest.document,
    );
    return this.byDocument.get(document) ?? [];
  }

  /** The policies of the dialects that these API groups belong to, or else every policy. */
  policies(groups?: ReadonlySet<string>): TrackedObject[] {
    const manifests = SIDES.flatMap((side) => this.worlds[side].policies.map(({ manifest }) => manifest));
    return this.ofAll(manifests.filter(({ group }) => groups?.has(group) ?? true));
  }

  /** What is neither a workload nor a policy: the namespaces, Services, tiers and sets that those can depend on. */
  get surroundings(): readonly TrackedObject[] {
    if (!this.others) {
      const pods = SIDES.flatMap((side) => allPods(this.worlds[side]));
      const inside = pods.filter(({ role }) => role !== "host").map(({ manifest }) => manifest);
      const excluded = new Set([...this.ofAll(inside), ...this.policies()]);
      this.others = [...this.byId.values()].filter((object) => !excluded.has(object));
    }
    return this.others;
  }
}
