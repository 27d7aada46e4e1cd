import { audit } from "../analysis/audit.ts";
import { type Answer, check } from "../analysis/check/check.ts";
import { exposureOf, unprotectedIn } from "../analysis/exposure.ts";
import { Naming } from "../analysis/naming.ts";
import { parsePort } from "../analysis/port-syntax.ts";
import type { Snapshot } from "../discovery/snapshot.ts";
import { HypotheticalPod } from "../engine/hypothetical.ts";
import { ManifestReader } from "../manifests/read.ts";
import { ENTIRE_CLUSTER } from "../policies/pod-selector.ts";
import { workloadName } from "../policies/topology/workloads.ts";
import { explanationJson } from "../report/check/json.ts";
import { noticeJson, peerJson, reportJson } from "../report/formats/json.ts";
import { FORMATS, renderPieces } from "../report/formats/registry.ts";
import type { DiffReport } from "../report/reports.ts";
import { trafficJson } from "../report/traffic-entries.ts";
import { explained } from "../review/check.ts";
import { grade } from "../review/grading.ts";
import { reviewChange, reviewState } from "../review/review.ts";
import { intersectAll } from "../sets/traffic.ts";
import { cleanText } from "../sources/decode.ts";
import { uniqueBy } from "../support/collections.ts";
import { UserError } from "../support/notice.ts";
import { manifestsOf, plain, podObject } from "./objects.ts";
import { analysisOf } from "./options.ts";
import { listPeers, numbersOf } from "./peers.ts";
import { Store } from "./store.ts";
import type * as api from "./types.ts";

function checked(direction: api.Direction): api.Direction {
  if (direction === "ingress" || direction === "egress") return direction;
  throw new UserError(`The direction is ${JSON.stringify(direction)}. Give "ingress" or "egress".`);
}

/**
 * One cluster's objects, and the answers that follow from them. Peers are named as on the command line: `web`,
 * `shop/web[Deployment]`, `203.0.113.0/24`. Ports are too: `tcp/80`, `udp/53`, `tcp/http`, or a number for TCP.
 */
export class PolicyEngine {
  #store: Store;

  constructor(objects: readonly api.KubernetesObject[] = [], options: api.EngineOptions = {}) {
    this.#store = new Store(analysisOf(options).review);
    this.insert(objects);
  }

  /** Reads files and folders as one cluster, and renders the charts and kustomizations among them. */
  static async fromPaths(paths: readonly string[], options: api.PathOptions = {}): Promise<PolicyEngine> {
    if (paths.length === 0) throw new UserError("No paths were given. Name at least one file or folder.");
    const engine = new PolicyEngine([], options);
    const { loadSnapshot } = await import("../discovery/load.ts");
    const { clusters } = await loadSnapshot({ kind: "path", path: "." }, { ...analysisOf(options).load, paths });
    for (const cluster of clusters) engine.#store.insert(cluster);
    return engine;
  }

  /** Adds objects, or replaces those of the same kind, namespace and name. If one is not valid, it takes none. */
  insert(objects: api.KubernetesObject | readonly api.KubernetesObject[]): this {
    this.#store.insert({ manifests: manifestsOf(objects), notices: [] });
    return this;
  }

  /** The same for the objects in YAML or JSON text. Answers cite lines of `file`. */
  insertManifests(text: string, file = "manifests.yaml"): this {
    this.#store.insert(new ManifestReader().read([{ path: file, text: cleanText(text) }]));
    return this;
  }

  /** Inserts a Pod, to ask what it would be allowed. Returns its name as a peer. */
  addPod(pod: api.PodDescription): string {
    this.insert(podObject(pod));
    return workloadName(pod.namespace ?? this.#store.options.settings.namespace, pod.name, "Pod");
  }

  /** Removes the object of the same kind, namespace and name, and says whether there was one. */
  delete(object: api.KubernetesObject): boolean {
    return manifestsOf(object).filter((manifest) => this.#store.delete(manifest)).length > 0;
  }

  clear(): void {
    this.#store = new Store(this.#store.options);
  }

  /** An engine with the same objects and options, which changes apart from this one. */
  clone(): PolicyEngine {
    const engine = new PolicyEngine();
    engine.#store = this.#store.copy();
    return engine;
  }

  /** Whether traffic gets through on the port, or with no port, on any. */
  allows(from: string, to: string, port?: string | number): boolean {
    return this.#check(from, to, port).every(({ allowed }) => allowed);
  }

  /** All that gets through. For a range of addresses, what gets through for every one of them. */
  traffic(from: string, to: string): api.Traffic {
    return plain(trafficJson(intersectAll(this.#check(from, to).map(({ traffic }) => traffic))));
  }

  /** The rules that decide it. There are several explanations when rules divide a range of addresses or a workload. */
  explain(from: string, to: string, port?: string | number): api.Explanation[] {
    return plain(this.#check(from, to, port).map((answer) => explanationJson(explained(answer))));
  }

  /** Workloads, representatives and address blocks. With a filter, the workloads and representatives that match it. */
  peers(filter?: api.PeerFilter): api.Peer[] {
    return listPeers(this.#store.network, filter);
  }

  /** The ports that a workload's containers declare. */
  ports(workload: string): api.ContainerPort[] {
    const declared = this.#store.peerNamed(workload).endpoints.flatMap(({ ports }) => ports);
    return plain(uniqueBy(declared, ({ name, protocol, port }) => `${name} ${protocol} ${port}`));
  }

  resolvePort(workload: string, name: string): api.ContainerPort | undefined {
    return this.ports(workload).find((port) => port.name === name);
  }

  /** Whether anything at all is denied in this direction. */
  isProtected(workload: string, direction: api.Direction): boolean {
    const { network } = this.#store;
    return unprotectedIn(network, checked(direction), numbersOf(network, this.#store.peerNamed(workload))).length === 0;
  }

  /** What a workload allows with outside addresses, the entire cluster, and the representatives that differ from it. */
  exposure(workload: string, direction: api.Direction): api.Exposure[] {
    const { network } = this.#store;
    const naming = new Naming([network]);
    const blocks = exposureOf(network, checked(direction), numbersOf(network, this.#store.peerNamed(workload)));
    const rows = blocks.flatMap(({ subjects, peers, value }) => {
      const row = { workloads: network.roster.namesOf(subjects), direction, traffic: trafficJson(value) };
      return naming.exposurePeers(peers).map((peer) => ({ ...row, peer: peerJson(peer) }));
    });
    return plain(rows);
  }

  /** What a workload's own side allows with a pod that no selector singles out, in any namespace. */
  trafficWithCluster(workload: string, direction: api.Direction): api.Traffic {
    const { endpoints } = this.#store.peerNamed(workload);
    const [decider, anyPod] = [this.#store.deciderFor(endpoints), HypotheticalPod.matching(ENTIRE_CLUSTER, new Map())];
    return plain(trafficJson(intersectAll(endpoints.map((pod) => decider.side(pod, checked(direction), anyPod)))));
  }

  /** Every allowed connection. No pair is in two rows. */
  connections(): api.Connection[] {
    const { connections = [] } = audit(this.#store.world, { connections: true });
    return plain(connections.map((row) => ({ ...row, traffic: trafficJson(row.traffic) })));
  }

  /** Warnings about the objects, and what is left out of the analysis. */
  notices(): api.Notice[] {
    return plain(grade(this.#store.world.notices, () => false).notices.map(noticeJson));
  }

  /** What changes from this engine to `head`, read with the options of `head`. */
  diff(head: PolicyEngine): api.Diff {
    const { counts, changes, exposureChanges, findings, partial, notices } = plain<api.Diff>(
      reportJson(this.#review(head)),
    );
    return { counts, changes, exposureChanges, findings, partial, notices };
  }

  /** The connections, exposure and findings as a report, or with `head`, what changes from this engine to that one. */
  async report(format: api.Format, head?: PolicyEngine): Promise<string> {
    if (!FORMATS.includes(format))
      throw new UserError(`The format is ${JSON.stringify(format)}. Give one of ${FORMATS.join(", ")}.`);
    const parts = { connections: true, exposure: true, findings: true };
    const report = head ? this.#review(head) : reviewState(this.#snapshot("cluster"), parts, this.#store.options);
    return [...(await renderPieces(report, format))].join("");
  }

  #check(from: string, to: string, port?: string | number): Answer[] {
    const asked = port === undefined ? undefined : parsePort(String(port));
    const [source, destination] = [this.#store.peerNamed(from), this.#store.peerNamed(to)];
    return check(this.#store.deciderFor([...source.endpoints, ...destination.endpoints]), source, destination, asked);
  }

  #snapshot(label: string): Snapshot {
    return { label, clusters: [this.#store.cluster] };
  }

  #review(head: PolicyEngine): DiffReport {
    return reviewChange(this.#snapshot("base"), head.#snapshot("head"), head.#store.options);
  }
}
