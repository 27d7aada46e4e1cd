import { spellingsOf } from "../analysis/peer-names.ts";
import type { Manifest } from "../manifests/manifest.ts";
import { NODE_NAME } from "../policies/endpoint.ts";
import type { Policy } from "../policies/policy.ts";
import { buildWorld, type World } from "../policies/world.ts";
import { groupBy } from "../support/collections.ts";

/** An object, and what it means by itself. */
export type Entry = {
  readonly id: string;
  readonly manifest: Manifest;
  /**
   * A `local` policy depends on nothing else, and a `cluster` one only on Nodes, which have that part too. An
   * `entangled` object can depend on any other, or change what any other means.
   */
  readonly part: "local" | "cluster" | "entangled" | "other";
  /** The keys under which the store finds it. */
  readonly keys: readonly string[];
  readonly policies: readonly Policy[];
  /** The ids of the objects that its pods take something from. */
  readonly needs: readonly string[];
};

type Identity = Pick<Manifest, "group" | "kind" | "namespace" | "name">;

const CLUSTER_SCOPED = /^(Namespace|Node|(Admin|BaselineAdmin|Cluster)NetworkPolicy)$/;

/** Kubernetes' own kinds have moved between its groups, and stay the same objects. */
function isBuiltIn(group: string): boolean {
  return !group.includes(".") || group.endsWith(".k8s.io");
}

export function idOf({ group, kind, namespace, name }: Identity, defaultNamespace: string): string {
  const home = isBuiltIn(group) && CLUSTER_SCOPED.test(kind) ? "" : (namespace ?? defaultNamespace);
  return `${kind} ${home}/${name} ${isBuiltIn(group) ? "" : group}`;
}

export function clusterObjectId(kind: "Namespace" | "Node", name: string): string {
  return idOf({ group: "", kind, namespace: undefined, name }, "");
}

export function policiesKey(namespace: string | undefined): string {
  return `policies in ${namespace}`;
}

/** The key for a peer's name, with or without its namespace. */
export function nameKey(name: string): string {
  return `named ${spellingsOf(name)[1]}`;
}

function partOf({ group, kind }: Manifest, policies: readonly Policy[], isRead: boolean): Entry["part"] {
  if (!isBuiltIn(group)) return isRead || policies.length > 0 ? "entangled" : "other";
  if (policies.length === 0) return kind === "Node" ? "cluster" : "other";
  // A rule that narrows its subject does so by the namespaces that there are.
  if (!kind.endsWith("NetworkPolicy") || policies.some(({ rules }) => rules.some(({ subject }) => subject)))
    return "entangled";
  return kind === "NetworkPolicy" ? "local" : "cluster";
}

function entriesIn(world: World): Entry[] {
  const policiesOf = groupBy(world.policies, ({ manifest }) => manifest);
  const members = world.workloads.flatMap(({ name, pods }) => pods.map((pod) => ({ workload: name, pod })));
  const podsOf = groupBy(members, ({ pod }) => pod.manifest);
  const unread = new Set(world.unread);
  return world.manifests.map((manifest) => {
    const [policies = [], pods = []] = [policiesOf.get(manifest), podsOf.get(manifest)];
    const part = partOf(manifest, policies, pods.length === 0 && !unread.has(manifest));
    const home = manifest.namespace ?? world.settings.namespace;
    const names = [`${home}/${manifest.name}`, ...new Set(pods.map(({ workload }) => workload))];
    const nameKeys = names.flatMap((name) => [name, name.slice(name.indexOf("/") + 1)].map(nameKey));
    const nodes = pods.flatMap(({ pod }) => pod.labels.get(NODE_NAME) ?? []);
    return {
      id: idOf(manifest, world.settings.namespace),
      manifest,
      part,
      keys: part === "local" ? [policiesKey(home)] : [part, ...(policies.length === 0 ? nameKeys : [])],
      policies,
      needs: [clusterObjectId("Namespace", home), ...nodes.map((node) => clusterObjectId("Node", node))],
    };
  });
}

/** An entry for each of the objects that the world was built from. */
export function entriesOf(world: World): Entry[] {
  const entries = entriesIn(world);
  const entangled = entries.filter(({ part }) => part === "entangled");
  if (entangled.length === 0 || entangled.length === entries.length) return entries;
  // The others must mean the same once the entangled ones are deleted, so they are read again without them.
  const others = entries.filter(({ part }) => part !== "entangled").map(({ manifest }) => manifest);
  return [...entangled, ...entriesOf(buildWorld(others, world.settings))];
}
