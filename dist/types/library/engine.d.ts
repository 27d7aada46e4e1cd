import type * as api from "./types.js";
/**
 * One cluster's objects, and the answers that follow from them. Peers are named as on the command line: `web`,
 * `shop/web[Deployment]`, `203.0.113.0/24`. Ports are too: `tcp/80`, `udp/53`, `tcp/http`, or a number for TCP.
 */
export declare class PolicyEngine {
    #private;
    constructor(objects?: readonly api.KubernetesObject[], options?: api.EngineOptions);
    /** Reads files and folders as one cluster, and renders the charts and kustomizations among them. */
    static fromPaths(paths: readonly string[], options?: api.PathOptions): Promise<PolicyEngine>;
    /** Adds objects, or replaces those of the same kind, namespace and name. If one is not valid, it takes none. */
    insert(objects: api.KubernetesObject | readonly api.KubernetesObject[]): this;
    /** The same for the objects in YAML or JSON text. Answers cite lines of `file`. */
    insertManifests(text: string, file?: string): this;
    /** Inserts a Pod, to ask what it would be allowed. Returns its name as a peer. */
    addPod(pod: api.PodDescription): string;
    /** Removes the object of the same kind, namespace and name, and says whether there was one. */
    delete(object: api.KubernetesObject): boolean;
    clear(): void;
    /** An engine with the same objects and options, which changes apart from this one. */
    clone(): PolicyEngine;
    /** Whether traffic gets through on the port, or with no port, on any. */
    allows(from: string, to: string, port?: string | number): boolean;
    /** All that gets through. For a range of addresses, what gets through for every one of them. */
    traffic(from: string, to: string): api.Traffic;
    /** The rules that decide it. There are several explanations when rules divide a range of addresses or a workload. */
    explain(from: string, to: string, port?: string | number): api.Explanation[];
    /** Workloads, representatives and address blocks. With a filter, the workloads and representatives that match it. */
    peers(filter?: api.PeerFilter): api.Peer[];
    /** The ports that a workload's containers declare. */
    ports(workload: string): api.ContainerPort[];
    resolvePort(workload: string, name: string): api.ContainerPort | undefined;
    /** Whether anything at all is denied in this direction. */
    isProtected(workload: string, direction: api.Direction): boolean;
    /** What a workload allows with outside addresses, the entire cluster, and the representatives that differ from it. */
    exposure(workload: string, direction: api.Direction): api.Exposure[];
    /** What a workload's own side allows with a pod that no selector singles out, in any namespace. */
    trafficWithCluster(workload: string, direction: api.Direction): api.Traffic;
    /** Every allowed connection. No pair is in two rows. */
    connections(): api.Connection[];
    /** Warnings about the objects, and what is left out of the analysis. */
    notices(): api.Notice[];
    /** What changes from this engine to `head`, read with the options of `head`. */
    diff(head: PolicyEngine): api.Diff;
    /** The connections, exposure and findings as a report, or with `head`, what changes from this engine to that one. */
    report(format: api.Format, head?: PolicyEngine): Promise<string>;
}
