import { EVERYTHING, type Labels, selector, term } from "../../sets/selector.ts";
import type { Outline } from "../dialect.ts";
import { NO_LABELS } from "../endpoint.ts";
import {
  ANYONE,
  anyOf,
  everyOf,
  HYPOTHETICAL,
  implicit,
  labelled,
  type Match,
  matches,
  NO_ONE,
  not,
  podsMatching,
} from "../match.ts";
import type { Settings } from "../settings.ts";
import type { Pod } from "../topology/pods.ts";
import { allPods } from "../topology/topology.ts";
import { POLICY_KINDS } from "./kinds.ts";
import { podsInAny } from "./pods.ts";
import { INJECT, INJECT_ANNOTATION, PROXY, withProxyLabels } from "./proxies.ts";

/** Which pods are in the mesh. Every side of a diff gets the same matches, so only labels can move a pod. */
export type Enrolment = {
  readonly meshed: Match;
  /** Pods with a proxy beside an application, which leaves out gateways. */
  readonly sidecars: Match;
  readonly ambient: Match;
  /** Whether every pod is taken to have a sidecar, for want of any sign. */
  readonly assumed: boolean;
};

const INJECTION = "istio-injection";
const REVISION = "istio.io/rev";
const DATAPLANE = "istio.io/dataplane-mode";

const having = (key: string, values: readonly string[]) =>
  selector([term(key, values.length ? "in" : "exists", values)]);
const pod = (key: string, ...values: string[]): Match => podsMatching(EVERYTHING, having(key, values));
const namespace = (key: string, ...values: string[]): Match => podsMatching(having(key, values), EVERYTHING);

const GATEWAYS = anyOf([
  pod(PROXY, "gateway"),
  pod("istio", "ingressgateway", "egressgateway", "eastwestgateway"),
  pod("app", "istio-ingressgateway", "istio-egressgateway", "istio-eastwestgateway"),
  pod("istio.io/gateway-name"),
  pod("gateway.networking.k8s.io/gateway-name"),
]);
const ON_POD_NETWORK = labelled(EVERYTHING, EVERYTHING, ["pod"]);
const REFUSES_SIDECAR = anyOf([pod(INJECT, "false"), pod(INJECT_ANNOTATION, "false")]);
const ASKS_FOR_SIDECAR = anyOf([
  namespace(INJECTION, "enabled"),
  namespace(REVISION),
  pod(INJECT, "true"),
  pod(REVISION),
]);
const ASKS_FOR_AMBIENT = anyOf([namespace(DATAPLANE, "ambient"), pod(DATAPLANE, "ambient")]);

function enrols(labels: Labels): boolean {
  return labels.get(INJECTION) === "enabled" || labels.has(REVISION) || labels.get(DATAPLANE) === "ambient";
}

/** A gateway is in the mesh whatever its neighbours are, so it is no sign. Nor is the control plane's revision. */
function enrolsItself(declared: Pod): boolean {
  const own = withProxyLabels(declared);
  const { labels } = own;
  const byRevision = labels.has(REVISION) && labels.get(INJECT) !== "false";
  const asks = labels.has(PROXY) || labels.get(INJECT) === "true" || labels.get(DATAPLANE) === "ambient" || byRevision;
  return asks && !matches(GATEWAYS, own);
}

/** What the sides show between them. */
type Census = {
  readonly showsEnrolment: boolean;
  readonly usesAmbient: boolean;
  /** Namespaces whose labels enrol them, or are edited. */
  readonly labelledNamespaces: readonly string[];
  /** Namespaces that have Istio policies, but no manifest and no pod that says whether they are enrolled. */
  readonly likelyNamespaces: readonly string[];
};

function takeCensus(sides: readonly Outline[]): Census {
  const namespaces = sides.flatMap(({ topology }) => [...topology.namespaces.values()]);
  const declared = namespaces.filter(({ manifest }) => manifest);
  const pods = sides.flatMap(({ topology }) => allPods(topology));
  const enrolled = pods.filter(enrolsItself);
  const isEdited = (name: string): boolean => {
    const labels = sides.map(({ topology }) => topology.namespaces.get(name)?.labels ?? NO_LABELS);
    return [INJECTION, DATAPLANE].some((key) => new Set(labels.map((own) => own.get(key))).size > 1);
  };
  const shown = new Set([...declared.map(({ name }) => name), ...enrolled.map((own) => own.namespace)]);
  const governed = sides.flatMap(({ reading }) =>
    POLICY_KINDS.flatMap((kind) => reading.peek(kind)).map((policy) => policy.namespace ?? reading.settings.namespace),
  );
  return {
    showsEnrolment: enrolled.length > 0 || declared.some(({ labels }) => enrols(labels)),
    usesAmbient: [...declared, ...enrolled].some(({ labels }) => labels.get(DATAPLANE) === "ambient"),
    labelledNamespaces: declared.filter(({ name, labels }) => enrols(labels) || isEdited(name)).map(({ name }) => name),
    likelyNamespaces: governed.filter((name) => !shown.has(name)),
  };
}

export function enrolmentOf(sides: readonly Outline[], mode: Settings["mesh"]): Enrolment {
  if (mode === "none") return { meshed: NO_ONE, sidecars: NO_ONE, ambient: NO_ONE, assumed: false };
  const census = takeCensus(sides);
  const assumed = mode === undefined && !census.showsEnrolment;
  const unlabelled = mode === "labelled" ? NO_ONE : mode || assumed ? ANYONE : podsInAny(census.likelyNamespaces);
  // A pod that is not in the manifests can enrol itself, so policies for it matter even in a namespace that does not.
  const unseen = everyOf([HYPOTHETICAL, not(podsInAny(census.labelledNamespaces))]);
  const [sidecarByDefault, ambientByDefault] = mode === "ambient" ? [NO_ONE, unlabelled] : [unlabelled, NO_ONE];

  const wanted = anyOf([ASKS_FOR_SIDECAR, everyOf([sidecarByDefault, not(ASKS_FOR_AMBIENT)])]);
  const injected = anyOf([
    everyOf([wanted, not(namespace(INJECTION, "disabled"))]),
    mode === "ambient" ? NO_ONE : unseen,
  ]);
  const proxied = anyOf([pod(PROXY), GATEWAYS, everyOf([ON_POD_NETWORK, not(REFUSES_SIDECAR), injected])]);
  const captured = anyOf([ASKS_FOR_AMBIENT, everyOf([ambientByDefault, not(namespace(DATAPLANE, "none"))])]);
  const canBeAmbient = census.usesAmbient || mode === "ambient";
  const ambient = canBeAmbient ? everyOf([ON_POD_NETWORK, captured, not(pod(DATAPLANE, "none"))]) : NO_ONE;
  return {
    meshed: implicit(anyOf([proxied, ambient])),
    sidecars: implicit(everyOf([proxied, not(GATEWAYS)])),
    ambient: implicit(everyOf([ambient, not(proxied)])),
    assumed,
  };
}
