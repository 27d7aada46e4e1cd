/** A Kubernetes object, or a list of them. Any type with these fields will do, such as a client library's. */
export type KubernetesObject = ObjectReference | (ObjectReference & {
    readonly [field: string]: unknown;
});
/** Enough of an object to say which one is meant. */
export type ObjectReference = {
    readonly apiVersion?: string | undefined;
    readonly kind?: string | undefined;
    readonly metadata?: object | undefined;
};
export type Labels = Readonly<Record<string, string>>;
export type LabelSelector = {
    readonly matchLabels?: Labels | undefined;
    readonly matchExpressions?: readonly {
        readonly key: string;
        readonly operator: string;
        readonly values?: readonly string[] | undefined;
    }[] | undefined;
};
export type Direction = "ingress" | "egress";
/** Each is the command line's option of the same name. */
export type EngineOptions = {
    readonly namespace?: string | undefined;
    readonly podCidr?: readonly string[] | undefined;
    readonly ipv6?: boolean | undefined;
    readonly mesh?: "sidecar" | "ambient" | "labelled" | "none" | undefined;
    readonly meshRootNamespace?: string | undefined;
    readonly meshTrustDomain?: string | undefined;
    readonly meshOutbound?: "ALLOW_ANY" | "REGISTRY_ONLY" | undefined;
    readonly ingressController?: readonly string[] | undefined;
    readonly operator?: readonly string[] | undefined;
    readonly allowIncomplete?: boolean | undefined;
};
/** The same, with the options that say how to read files. */
export type PathOptions = EngineOptions & {
    readonly exclude?: readonly string[] | undefined;
    readonly helmValues?: readonly string[] | undefined;
    readonly helmSet?: readonly string[] | undefined;
    readonly helmRelease?: string | undefined;
};
export type ContainerPort = {
    readonly name?: string | undefined;
    readonly protocol: "TCP" | "UDP" | "SCTP";
    readonly port: number;
};
/** A pod to ask about that no manifest declares. */
export type PodDescription = {
    readonly name: string;
    readonly namespace?: string | undefined;
    readonly labels?: Labels | undefined;
    readonly ports?: readonly ContainerPort[] | undefined;
    readonly serviceAccount?: string | undefined;
};
/** The connections that meet every key that is present. Numbers are written as in `80,8000-8100`. */
export type TrafficEntry = {
    readonly protocol: string;
    readonly ports?: string;
    readonly namedPorts?: readonly string[];
    readonly sourcePorts?: string;
    readonly icmpTypes?: string;
    readonly icmpCodes?: string;
    readonly http?: boolean;
    readonly methods?: readonly string[];
    readonly notMethods?: readonly string[];
    readonly hosts?: readonly string[];
    readonly notHosts?: readonly string[];
    readonly paths?: readonly string[];
    readonly notPaths?: readonly string[];
    /** Facts that manifests cannot show, which must all be true, and all be false. */
    readonly when?: readonly string[];
    readonly unless?: readonly string[];
};
/** An empty list is no traffic. */
export type Traffic = "all" | readonly TrafficEntry[];
/** Whichever pods match both selectors, in the manifests or not. Two empty selectors are the entire cluster. */
export type Pods = {
    readonly namespaceSelector: LabelSelector;
    readonly podSelector: LabelSelector;
};
export type Peer = {
    readonly name: string;
} & ({
    readonly kind: "workload";
    readonly namespace?: string;
    readonly labels: Labels;
} | ({
    readonly kind: "representative";
} & Pods) | {
    readonly kind: "addresses";
});
export type PeerFilter = {
    readonly namespace?: string | undefined;
    readonly namespaceSelector?: LabelSelector | undefined;
    readonly podSelector?: LabelSelector | undefined;
};
/** Every pair from `from` and `to`, a workload paired with itself excepted. */
export type Pairs = {
    readonly from: readonly string[];
    readonly to: readonly string[];
};
export type Connection = Pairs & {
    readonly traffic: Traffic;
};
export type Exposed = {
    readonly workloads: readonly string[];
    readonly direction: Direction;
    readonly peer: Pods | {
        readonly addresses: readonly string[];
    };
};
export type Exposure = Exposed & {
    readonly traffic: Traffic;
};
export type Place = {
    readonly file: string;
    readonly line: number;
};
export type Ruling = Place & {
    readonly effect: "allow" | "deny" | "pass" | "isolate" | "other-traffic";
    readonly policy: string;
    readonly rule?: string;
    readonly traffic: Traffic;
};
/** What one end's own policies make of the traffic. It has no layers if none selects that end. */
export type SideExplanation = {
    readonly traffic: Traffic;
    readonly layers: readonly {
        readonly layer: string;
        readonly traffic: Traffic;
        /** Allowed because no tier decides it. */
        readonly undecided: Traffic;
        readonly tiers: readonly {
            readonly tier: string;
            readonly rulings: readonly Ruling[];
        }[];
    }[];
};
export type Explanation = Pairs & {
    readonly allowed: boolean;
    readonly asked: Traffic;
    /** The part of what was asked about that gets through. */
    readonly traffic: Traffic;
    readonly refusedBy: readonly {
        readonly direction: Direction;
        readonly layer: string;
    }[];
    /** Absent for an end outside the cluster. */
    readonly egress?: SideExplanation;
    readonly ingress?: SideExplanation;
};
export type Cause = Place & {
    readonly side: "base" | "head";
    readonly summary: string;
    readonly detail?: string;
};
export type Shift = {
    readonly before: Traffic;
    readonly after: Traffic;
    readonly causes: readonly Cause[];
};
export type Change = Pairs & Shift & {
    readonly type: "added" | "removed" | "changed";
};
export type ExposureChange = Exposed & Shift;
export type Finding = Partial<Place> & {
    readonly code: string;
    readonly severity: "high" | "medium" | "low";
    readonly workloads: readonly string[];
    readonly message: string;
    readonly status?: "new" | "cleared";
};
export type Notice = Partial<Place> & {
    readonly level: "error" | "warning" | "out-of-sight" | "info";
    readonly code: string;
    readonly message: string;
};
export type Diff = {
    readonly counts: Readonly<Record<"added" | "removed" | "changed" | "exposure", number>>;
    readonly changes: readonly Change[];
    readonly exposureChanges: readonly ExposureChange[];
    readonly findings: readonly Finding[];
    /** Whether some of the input is left out of the analysis. `notices` says what. */
    readonly partial: boolean;
    readonly notices: readonly Notice[];
};
export type Format = "text" | "markdown" | "json" | "yaml" | "csv" | "dot" | "mermaid" | "sarif";
