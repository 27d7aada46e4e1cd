import type { World } from "../../policies/world.ts";
import { Budget } from "../../support/budget.ts";
import { remember } from "../../support/collections.ts";
import type { Versions } from "../versions.ts";
import { Experiment } from "./experiment.ts";
import { Objects, type TrackedObject } from "./objects.ts";
import type { Edit } from "./patch.ts";

/** Something that a world shows differently on the two sides, and the objects that it is most likely written in. */
type Inquiry<T> = {
  readonly objects: readonly TrackedObject[];
  readonly observe: (world: World) => T;
  readonly real: Versions<T>;
  /** For a policy, its API group: other policies of that group may shape it, and no workload is needed to see it. */
  readonly group?: string;
};

type Result = { readonly edits: readonly Edit[]; readonly experiment: Experiment };

/** Bounds the objects that are read again in large experiments, at a few seconds' work. */
const BUDGET = 5_000;

/** Answers inquiries with the smallest experiment that can, since most need no more than one object. */
export class Investigator {
  readonly objects: Objects;
  private readonly budget = new Budget(BUDGET);
  private readonly shared = new Map<string, Experiment>();

  constructor(private readonly worlds: Versions<World>) {
    this.objects = new Objects(worlds);
  }

  investigate<T>(inquiry: Inquiry<T>): Result | undefined {
    for (const experiment of this.experimentsFor(inquiry)) {
      const edits = experiment.editsBehind(inquiry.observe, inquiry.real);
      if (edits) return { edits, experiment };
    }
    return undefined;
  }

  private *experimentsFor<T>({ objects, group }: Inquiry<T>): Generator<Experiment> {
    const on = (more: readonly TrackedObject[]): Experiment =>
      new Experiment([...new Set([...more, ...objects])], this.worlds.head, this.budget);
    yield on([]);
    if (this.budget.exhausted) return;
    const { surroundings } = this.objects;
    if (group === undefined || objects.some(({ edits }) => edits.length > 0)) yield on(surroundings);
    if (group === undefined) yield on([...surroundings, ...this.objects.policies()]);
    else yield remember(this.shared, group, () => on([...surroundings, ...this.objects.policies(new Set([group]))]));
  }
}
