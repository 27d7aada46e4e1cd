import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  array,
  boolean,
  looseObject,
  nullish,
  optional,
  parse,
  string,
  unknown
} from "./chunk-VIZMGZEU.js";
import {
  UserError
} from "./chunk-RXYQL3BF.js";

// src/sources/live.ts
import { execFile } from "node:child_process";
var MOST_SECONDS = 300;
var ClusterObject = looseObject({
  kind: string(),
  metadata: looseObject({
    name: string(),
    namespace: optional(string()),
    ownerReferences: nullish(array(looseObject({ kind: string(), controller: nullish(boolean()) })))
  }),
  status: nullish(looseObject({ phase: optional(unknown()) }))
});
var Listing = looseObject({ items: nullish(array(ClusterObject), []) });
function run(program, args) {
  return new Promise((resolve) => {
    const child = execFile(
      program,
      args,
      { maxBuffer: 500 << 20, timeout: MOST_SECONDS * 1e3 },
      (error, output, errors) => {
        if (!error) return resolve({ output });
        if (error.code === "ENOENT") return resolve({ output, absent: true, failure: `${program} is not on the PATH` });
        const lines = errors.split("\n").filter((line) => line.trim() !== "" && !/^[EWI]\d{4} /.test(line));
        const reason = error.killed ? `no answer in ${MOST_SECONDS} seconds` : lines.join(" ").slice(0, 600) || error.message;
        return resolve({ output, failure: `${program} says: ${reason.replace(/\.?\s*$/, "")}` });
      }
    );
    child.stdin?.end();
  });
}
function unreadable(failure) {
  return new UserError(
    `The cluster cannot be read: ${failure}. Check the context, and that it may list these kinds in all namespaces.`
  );
}
function objectsIn({ output, failure }) {
  if (failure) throw unreadable(failure);
  try {
    return parse(Listing, JSON.parse(output)).items;
  } catch {
    throw unreadable("the answer is not a list of objects");
  }
}
async function currentContext() {
  const { output, failure } = await run("kubectl", ["config", "current-context"]);
  return failure ? void 0 : output.trim();
}
var LiveCluster = class _LiveCluster {
  constructor(context) {
    this.context = context;
  }
  context;
  served;
  /** With no context named, it is the current one, or inside a pod that pod's own cluster. */
  static async open(context) {
    const chosen = context ?? await currentContext();
    if (chosen !== void 0 || process.env.KUBERNETES_SERVICE_HOST) return new _LiveCluster(chosen);
    throw new UserError(
      'There is no current cluster. Install kubectl, and choose one with "kubectl config use-context".'
    );
  }
  get label() {
    return `cluster:${this.context ?? ""}`;
  }
  /** The kinds that it serves, as in `pods` and `deployments.apps`. */
  resources() {
    this.served ??= this.kubectl("api-resources", "--verbs=list", "--output=name").then(({ output, failure }) => {
      const names = output.split(/\s+/).filter(Boolean);
      const missed = failure?.match(/[a-z][-\w.]*\/v\d\w*(?=:)/g) ?? [];
      const isHarmless = missed.length > 0 && missed.every((group) => group.includes("metrics"));
      if (failure && !(isHarmless && names.includes("pods"))) throw unreadable(failure);
      return names;
    });
    return this.served;
  }
  /** Every object of the served kinds that match one of `wanted`. */
  async list(...wanted) {
    const names = (await this.resources()).filter((name) => wanted.some((pattern) => pattern.test(name)));
    return names.length > 0 ? objectsIn(await this.kubectl("get", names.join(), "--all-namespaces", "--output=json")) : [];
  }
  /** Nothing if calicoctl is not installed. */
  async listWithCalicoctl(kind, namespaced) {
    const outcome = await run("calicoctl", ["get", kind, "--output=json", ...namespaced ? ["--all-namespaces"] : []]);
    if (outcome.absent) return void 0;
    return /resource type .* is not supported/.test(outcome.failure ?? "") ? [] : objectsIn(outcome);
  }
  /** A file for each object, named after it, since a line in a listing would tell the reader nothing. */
  filesOf(objects) {
    return objects.map(({ status, ...rest }) => {
      const { kind, metadata } = rest;
      const path = [this.label, metadata.namespace, kind, metadata.name].filter(Boolean).join("/");
      return { path, text: JSON.stringify(kind === "Pod" ? { ...rest, status } : rest) };
    });
  }
  kubectl(...args) {
    return run("kubectl", [...this.context === void 0 ? [] : [`--context=${this.context}`], ...args]);
  }
};

// src/sources/live-kinds.ts
var NAMESPACES = /^namespaces$/;
var PODS_AND_SERVICES = /^(pods|services)$/;
var CONTROLLERS = /^(replicationcontrollers|(deployments|daemonsets|replicasets|statefulsets)\.apps|(cron)?jobs\.batch|rollouts\.argoproj\.io)$/;
var KUBERNETES_POLICIES = /^(networkpolicies|ingresses)\.networking\.k8s\.io$|\.policy\.networking\.k8s\.io$/;
var ISTIO = /^(authorizationpolicies|peerauthentications|sidecars|serviceentries|gateways|virtualservices)\.\w+\.istio\.io$/;
var ROUTES = /^ingressclasses\.|^routes\.route\.openshift\.io$|^(gateways|gatewayclasses|\w+routes|referencegrants)\.gateway\.networking\.k8s\.io$/;
var OTHER_POLICIES = /networkpolicies\.(?!.*projectcalico\.org$)|^egressfirewalls\.|\.policy\.linkerd\.io$/;
var CALICO_KINDS = "(global)?network(policies|sets)|hostendpoints|tiers";
var CALICOCTL_KINDS = [
  ["workloadEndpoint", true],
  ["hostEndpoint", false],
  ["networkSet", true],
  ["globalNetworkSet", false],
  ["profile", false],
  ["tier", false],
  ["networkPolicy", true],
  ["globalNetworkPolicy", false]
];
async function calicoKinds(cluster) {
  const stored = new RegExp(`^(${CALICO_KINDS})\\.crd\\.projectcalico\\.org$`);
  const hasStored = (await cluster.resources()).some((name) => stored.test(name));
  return hasStored ? stored : new RegExp(`^(${CALICO_KINDS})\\.projectcalico\\.org$`);
}
async function calicoObjects(cluster) {
  const lists = await Promise.all(
    CALICOCTL_KINDS.map(([kind, namespaced]) => cluster.listWithCalicoctl(kind, namespaced))
  );
  if (!lists.includes(void 0)) return [...await cluster.list(NAMESPACES), ...lists.flatMap((list) => list ?? [])];
  return cluster.list(NAMESPACES, PODS_AND_SERVICES, KUBERNETES_POLICIES, await calicoKinds(cluster));
}
var SCHEME_SOURCES = {
  k8s: (cluster) => cluster.list(NAMESPACES, PODS_AND_SERVICES, KUBERNETES_POLICIES),
  istio: (cluster) => cluster.list(NAMESPACES, PODS_AND_SERVICES, ISTIO),
  calico: calicoObjects
};
function topologyObjects(cluster) {
  return cluster.list(NAMESPACES, PODS_AND_SERVICES);
}
async function declaredFiles(context) {
  const cluster = await LiveCluster.open(context);
  const kinds = [NAMESPACES, PODS_AND_SERVICES, CONTROLLERS, KUBERNETES_POLICIES, ISTIO, ROUTES, OTHER_POLICIES];
  const objects = await cluster.list(...kinds, await calicoKinds(cluster));
  const listed = new Set(objects.map(({ kind }) => kind));
  const isMade = ({ kind, metadata }) => ["Pod", "ReplicaSet", "Job"].includes(kind) && (metadata.ownerReferences ?? []).some((owner) => owner.controller && listed.has(owner.kind));
  const hasEnded = ({ kind, status }) => kind === "Pod" && ["Succeeded", "Failed"].includes(String(status?.phase));
  return {
    label: cluster.label,
    files: cluster.filesOf(objects.filter((object) => !isMade(object) && !hasEnded(object)))
  };
}

export {
  currentContext,
  LiveCluster,
  SCHEME_SOURCES,
  topologyObjects,
  declaredFiles
};
