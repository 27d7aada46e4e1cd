import { findPeer, type NamedPeer, unknownPeer } from "../analysis/check/peers.ts";
import type { Cluster } from "../discovery/snapshot.ts";
import { Decider } from "../engine/decide.ts";
import { Network } from "../engine/network.ts";
import type { Manifest, Manifests } from "../manifests/manifest.ts";
import type { Endpoint } from "../policies/endpoint.ts";
import { matches } from "../policies/match.ts";
import type { Policy } from "../policies/policy.ts";
import { buildWorld, type World } from "../policies/world.ts";
import { grade } from "../review/grading.ts";
import { type ReviewOptions, worldOf } from "../review/review.ts";
import { remember, sortBy, uniqueBy } from "../support/collections.ts";
import type { Notice } from "../support/notice.ts";
import { clusterObjectId, type Entry, entriesOf, idOf, nameKey, policiesKey } from "./entries.ts";

/** The order of insertion must not show in any answer. */
function manifestsInOrder(entries: Iterable<Entry>): Manifest[] {
  return sortBy(entries, ({ id }) => id).map(({ manifest }) => manifest);
}

/**
 * An engine's objects. A question about two peers is answered from the few objects that bear on them, so an update
 * costs the same in a cluster of any size. Other questions, and entangled objects, need the whole world.
 */
export class Store {
  private readonly entries = new Map<string, Entry>();
  private readonly byKey = new Map<string, Set<Entry>>();
  /** About input that gave no object, such as a chart that is out of sight. */
  private notices: readonly Notice[] = [];
  private clusterPolicies: readonly Policy[] | undefined;
  private whole: { world?: World; decider?: Decider; network?: Network } = {};

  /** Whether the options alone make rules, which apply to whatever objects there are. */
  private readonly hasRulesOfItsOwn: boolean;

  constructor(readonly options: ReviewOptions) {
    this.hasRulesOfItsOwn = buildWorld([], options.settings).policies.length > 0;
  }

  /** If any of the objects is not valid, it throws and takes none. */
  insert({ manifests, notices }: Manifests): void {
    const latest = uniqueBy(manifests.toReversed(), (manifest) => this.idOf(manifest));
    const world = buildWorld(latest, this.options.settings);
    this.refuseErrors([...notices, ...world.notices]);
    for (const entry of entriesOf(world)) this.put(entry.id, entry);
    if (notices.length > 0) [this.notices, this.whole] = [[...this.notices, ...notices], {}];
  }

  delete(manifest: Manifest): boolean {
    const id = this.idOf(manifest);
    const existed = this.entries.has(id);
    if (existed) this.put(id, undefined);
    return existed;
  }

  copy(): Store {
    const copy = new Store(this.options);
    for (const [id, entry] of this.entries) copy.put(id, entry);
    copy.notices = this.notices;
    return copy;
  }

  get cluster(): Cluster {
    return { manifests: manifestsInOrder(this.entries.values()), notices: this.notices, roots: [] };
  }

  get world(): World {
    if (!this.whole.world) {
      const world = worldOf(this.cluster, this.options.settings);
      this.refuseErrors(world.notices);
      this.whole.world = world;
    }
    return this.whole.world;
  }

  get network(): Network {
    this.whole.network ??= Network.of([this.world])[0];
    return this.whole.network;
  }

  peerNamed(text: string): NamedPeer {
    // Which ingress controllers there are depends on every route.
    const needsWorld = this.isEntangled || text.startsWith("{");
    const peer = (needsWorld ? undefined : findPeer(this.worldAround(text), text)) ?? findPeer(this.world, text);
    if (!peer) throw unknownPeer([this.world], text);
    return peer;
  }

  /** It has at least the policies that select any of these endpoints. */
  deciderFor(endpoints: readonly Endpoint[]): Decider {
    if (this.isEntangled) {
      this.whole.decider ??= new Decider(this.world.policies, this.world.everyProtocol);
      return this.whole.decider;
    }
    this.clusterPolicies ??= buildWorld(manifestsInOrder(this.under("cluster")), this.options.settings).policies;
    const homes = [...new Set(endpoints.map(({ namespace }) => policiesKey(namespace)))];
    const local = homes.flatMap((home) => this.under(home)).flatMap(({ policies }) => policies);
    const selects = ({ subject }: Policy): boolean => endpoints.some((endpoint) => matches(subject, endpoint));
    return new Decider([...this.clusterPolicies, ...local].filter(selects), false);
  }

  private get isEntangled(): boolean {
    return this.hasRulesOfItsOwn || this.byKey.has("entangled");
  }

  private idOf(manifest: Manifest): string {
    return idOf(manifest, this.options.settings.namespace);
  }

  private under(key: string): Entry[] {
    return [...(this.byKey.get(key) ?? [])];
  }

  /** A world with every peer that the text could name. A StatefulSet's pods are found under its own name. */
  private worldAround(text: string): World {
    const named = [nameKey(text), nameKey(text).replace(/-\d+$/, "")].flatMap((key) => this.under(key));
    const needs = [clusterObjectId("Namespace", text.split("/")[0] ?? ""), ...named.flatMap((entry) => entry.needs)];
    const entries = new Set([...named, ...needs.flatMap((id) => this.entries.get(id) ?? [])]);
    return buildWorld(manifestsInOrder(entries), this.options.settings);
  }

  private refuseErrors(notices: readonly Notice[]): void {
    const errors = notices.filter(({ level }) => level === "error");
    grade(errors, () => !this.options.allowIncomplete);
  }

  private put(id: string, entry: Entry | undefined): void {
    const earlier = this.entries.get(id);
    for (const key of earlier?.keys ?? []) {
      const members = this.byKey.get(key);
      if (earlier && members?.delete(earlier) && members.size === 0) this.byKey.delete(key);
    }
    if (entry) {
      this.entries.set(id, entry);
      for (const key of entry.keys) remember(this.byKey, key, () => new Set()).add(entry);
    } else {
      this.entries.delete(id);
    }
    if (earlier?.part === "cluster" || entry?.part === "cluster") this.clusterPolicies = undefined;
    this.whole = {};
  }
}
