import type { Manifest } from "../../manifests/manifest.ts";
import type { Pod } from "../../policies/topology/pods.ts";
import { overlaps, subtract, union } from "../../sets/traffic.ts";
import type { FieldPath } from "../../sources/source-file.ts";
import { remember } from "../../support/collections.ts";
import { causesBetween, causesWithin } from "../causes/causes.ts";
import { Objects } from "../causes/objects.ts";
import { inOrder } from "../causes/tracer.ts";
import type { Comparison } from "../diff/comparison.ts";
import { delta } from "../diff/delta.ts";
import { podAt, podSetting } from "../pods.ts";
import type { Cause } from "../results.ts";
import { onEachSide, SIDES } from "../versions.ts";
import type { RouteChange, RouteComparison } from "./route-changes.ts";
import type { Delivery } from "./routing.ts";

/** A controller whose namespace gets other labels is the same controller, which policy may now treat differently. */
function keyOf({ attempts, traffic }: Delivery): string {
  const sources = attempts.map(({ source: { peer, endpoint } }) => peer ?? [endpoint.name, [...endpoint.labels]]);
  return JSON.stringify([sources, traffic.id]);
}

/** Finds the edits behind changes in what routes deliver. */
export class RouteCauses {
  private readonly objects: Objects;
  private readonly edits = new Map<Manifest, Map<string, Cause[]>>();
  private readonly byBackend = new Map<string, Cause[]>();

  constructor(
    private readonly comparison: Comparison,
    private readonly routes: RouteComparison,
  ) {
    this.objects = new Objects(onEachSide((side) => comparison[side].world));
  }

  of({ from, backend, value }: RouteChange): Cause[] {
    const differing = union(subtract(value.before, value.after), subtract(value.after, value.before));
    const relevant = onEachSide((side) =>
      (this.routes[side].get(backend) ?? []).filter(({ traffic }) => overlaps(traffic, differing)),
    );
    const earlier = new Map(relevant.base.map((delivery) => [keyOf(delivery), delivery]));
    const later = new Set(relevant.head.map((delivery) => keyOf(delivery)));
    return inOrder([
      ...relevant.base.flatMap((delivery) => (later.has(keyOf(delivery)) ? [] : this.ofRoute(backend, delivery))),
      ...relevant.head.flatMap((delivery) => {
        const was = earlier.get(keyOf(delivery));
        return was ? this.ofPolicy(from, backend, was, delivery) : this.ofRoute(backend, delivery);
      }),
    ]);
  }

  /** For a route that both sides have, and of which policy lets through something else. */
  private ofPolicy(from: string, backend: number, was: Delivery, is: Delivery): Cause[] {
    const changed = is.attempts.flatMap(({ source, passed }, index) => {
      const earlier = was.attempts[index];
      return earlier && earlier.passed !== passed ? [{ earlier, source, value: delta(earlier.passed, passed) }] : [];
    });
    // A source can gain its own name, or lose it, because another controller is treated differently.
    const attempt = changed.find(({ source }) => source.endpoint.name === from) ?? changed[0];
    if (!attempt) return [];
    const { earlier, source, value } = attempt;
    const destination = onEachSide((side) => this.comparison[side].endpoint(backend));
    return remember(this.byBackend, `${source.endpoint.name} ${backend} ${value.before.id} ${value.after.id}`, () =>
      causesBetween(this.comparison, { base: earlier.source.endpoint, head: source.endpoint }, destination, value),
    );
  }

  /** For a route that only one side has: the edits to the links of its chain, or failing any, to what surrounds them. */
  private ofRoute(backend: number, { route, attempts }: Delivery): Cause[] {
    const { manifest, origin, service, port, through = [] } = route;
    const pods = SIDES.flatMap((side) => podAt(this.comparison[side], backend) ?? []);
    const below = (owner: Manifest, path: FieldPath): FieldPath => path.slice(owner.path.length);
    const podEdits = (pod: Pod, path: FieldPath): Cause[] =>
      this.editsIn(pod.manifest, [...below(pod.manifest, pod.template.path), ...path]);
    const keys = route.backend.pods.terms.map(({ key }) => key);
    const links = [
      ...this.editsIn(manifest, below(manifest, origin.path)),
      ...this.editsIn(service.manifest, ["spec", "selector"]),
      ...this.editsIn(service.manifest, below(service.manifest, port.origin.path)),
      ...pods.flatMap((pod) => keys.flatMap((key) => podEdits(pod, ["metadata", "labels", key]))),
    ];
    if (links.length > 0) return links;
    const named = pods.flatMap((pod) =>
      route.traffic.hasPortNames ? portLists(pod).flatMap((path) => podEdits(pod, path)) : [],
    );
    const around = [
      ...named,
      ...this.editsIn(manifest, ["spec"]),
      ...through.flatMap((other) => this.editsIn(other, [])),
    ];
    if (around.length > 0) return around;
    const controllers = attempts.flatMap(({ source }) =>
      "manifest" in source.endpoint ? [(source.endpoint as Pod).manifest] : [],
    );
    return [manifest, service.manifest, ...controllers].flatMap((other) => this.editsIn(other, []));
  }

  /** An object that came or went is one edit, whatever the path. */
  private editsIn(manifest: Manifest, path: FieldPath): Cause[] {
    const { base, head } = this.objects.of(manifest);
    if (base?.value === head?.value) return [];
    const known = remember(this.edits, manifest, () => new Map<string, Cause[]>());
    return remember(known, path.join("\n"), () => causesWithin(base, head, path));
  }
}

function portLists(pod: Pod): FieldPath[] {
  const containers = podSetting(pod, "containers");
  return Array.isArray(containers) ? containers.map((_, index) => ["spec", "containers", index, "ports"]) : [];
}
