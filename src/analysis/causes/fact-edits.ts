import type { Manifest } from "../../manifests/manifest.ts";
import type { Endpoint } from "../../policies/endpoint.ts";
import type { World } from "../../policies/world.ts";
import { remember, sortBy } from "../../support/collections.ts";
import { onEachSide, SIDES, type Versions } from "../versions.ts";
import { type Fact, factId, factValue } from "./facts.ts";
import type { Investigator } from "./investigator.ts";
import { type Edit, editOf, whole } from "./patch.ts";

type Sought = Versions<Endpoint | undefined>;

function manifestOf(endpoint: Endpoint | undefined): Manifest | undefined {
  return endpoint && "manifest" in endpoint ? (endpoint.manifest as Manifest) : undefined;
}

function endpointNamed({ workloads, nodes }: World, name: string): Endpoint | undefined {
  const own = workloads.find((workload) => workload.name === name)?.pods;
  if (own) return sortBy(own, (pod) => pod.name)[0];
  return [...workloads.flatMap(({ pods }) => pods), ...nodes].find((endpoint) => endpoint.name === name);
}

/** Whoever the fact is written on. The pods of one namespace have one holder for its labels. */
export function holderOf(fact: Fact, { base, head }: Sought): string {
  const endpoint = head ?? base;
  return (fact.kind === "namespace label" ? endpoint?.namespace : endpoint?.name) ?? "";
}

/** Finds the edits that changed a fact about an endpoint, even one that a dialect derives from other objects. */
export class FactEdits {
  private readonly known = new Map<string, readonly Edit[]>();

  constructor(
    private readonly worlds: Versions<World>,
    private readonly investigator: Investigator,
  ) {}

  behind(fact: Fact, endpoint: Sought): readonly Edit[] {
    const holder = holderOf(fact, endpoint);
    return remember(this.known, `${factId(fact)} ${holder}`, () =>
      fact.kind === "namespace label" ? this.ofNamespace(holder, fact.key) : this.ofEndpoint(holder, fact, endpoint),
    );
  }

  private namespaceManifests(name: string | undefined): Versions<Manifest | undefined> {
    return onEachSide((side) => this.worlds[side].namespaces.get(name ?? "")?.manifest);
  }

  private ofNamespace(name: string, key: string): readonly Edit[] {
    const observe = ({ namespaces }: World): string | undefined => namespaces.get(name)?.labels.get(key);
    return this.investigate(this.namespaceManifests(name), [], observe);
  }

  private ofEndpoint(name: string, fact: Fact, endpoint: Sought): readonly Edit[] {
    const own = onEachSide((side) => manifestOf(endpoint[side]));
    const [object] = this.investigator.objects.ofAll([own.head, own.base]);
    if (fact.kind === "presence" && object?.cameOrWent) return object.edits;
    const namespace = this.namespaceManifests((endpoint.head ?? endpoint.base)?.namespace);
    const real = onEachSide((side) => factValue(fact, endpoint[side]));
    const observe = (world: World): string | undefined => factValue(fact, endpointNamed(world, name));
    return this.investigate(own, [namespace.base, namespace.head], observe, real);
  }

  /** If no experiment shows the fact, the object as a whole is the best that can be named. */
  private investigate(
    own: Versions<Manifest | undefined>,
    others: readonly (Manifest | undefined)[],
    observe: (world: World) => string | undefined,
    real = onEachSide((side) => observe(this.worlds[side])),
  ): readonly Edit[] {
    if (SIDES.every((side) => !own[side])) return [];
    const objects = this.investigator.objects.ofAll([own.base, own.head, ...others]);
    return (
      this.investigator.investigate({ objects, observe, real })?.edits ?? [editOf(whole(own.base), whole(own.head))]
    );
  }
}
