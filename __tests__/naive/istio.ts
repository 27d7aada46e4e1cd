import { inCidr, isPod, selects } from "./kubernetes.ts";

// Follows Istio request by request, on plain objects. It imports nothing from src/.
//
// A request is a packet with `http`, which is absent for opaque TCP or else `{ method, host, path }`, and `approved`,
// the answer of the external authoriser. `mode` is the mesh option, and is never left to the manifests.

const ROOT = "istio-system";

function ofKind(objects, wanted) {
  return objects.filter(({ kind }) => kind === wanted).sort((a, b) => (a.metadata.name < b.metadata.name ? -1 : 1));
}

function proxyOf(end, mode) {
  if (!isPod(end) || end.hostNetwork) return undefined;
  const [own, home] = [end.labels, end.namespaceLabels];
  const plane = own["istio.io/dataplane-mode"] ?? home["istio.io/dataplane-mode"];
  const wantsAmbient = [own, home].some((labels) => labels["istio.io/dataplane-mode"] === "ambient");
  const asks = home["istio-injection"] === "enabled" || own["sidecar.istio.io/inject"] === "true";
  const refuses = home["istio-injection"] === "disabled" || own["sidecar.istio.io/inject"] === "false";
  if (!refuses && (asks || (mode === "sidecar" && !wantsAmbient))) return "sidecar";
  return (plane ?? mode) === "ambient" ? "ambient" : undefined;
}

/** The object that counts at each level, narrowest first. */
function byLevel(objects, kind, pod, labelsOf) {
  const all = ofKind(objects, kind);
  const hasLabels = (object) => Object.keys(labelsOf(object.spec) ?? {}).length > 0;
  const own = all.filter(({ metadata }) => metadata.namespace === pod.namespace);
  return [
    own.find((object) => hasLabels(object) && selects({ matchLabels: labelsOf(object.spec) }, pod.labels)),
    own.find((object) => !hasLabels(object)),
    all.find((object) => object.metadata.namespace === ROOT && !hasLabels(object)),
  ].filter(Boolean);
}

function servicesOf(objects, pod) {
  return ofKind(objects, "Service").filter(
    ({ metadata, spec }) => metadata.namespace === pod.namespace && selects({ matchLabels: spec.selector }, pod.labels),
  );
}

/** Whether the client's Sidecar imports the destination, on any port or on one that its Service declares. */
function imports(objects, sidecar, { from, to, port }, declaredOnly) {
  if (!isPod(to)) return false;
  return (sidecar?.spec.egress ?? [{ hosts: ["*/*"] }]).some((listener) =>
    listener.hosts.some((host) => {
      const [namespace, name] = host.split("/");
      if (namespace !== "*" && (namespace === "." ? from.namespace : namespace) !== to.namespace) return false;
      const anyPort = !declaredOnly && !listener.port;
      if (name === "*" && anyPort) return true;
      const isOpen = (own) => own.targetPort === port && (listener.port?.number ?? own.port) === own.port;
      return servicesOf(objects, to)
        .filter(({ metadata }) => name === "*" || name === `${metadata.name}.${metadata.namespace}.svc.cluster.local`)
        .some(({ spec }) => anyPort || spec.ports.some(isOpen));
    }),
  );
}

function tlsMode(objects, { to, port }) {
  const policies = byLevel(objects, "PeerAuthentication", to, (spec) => spec.selector?.matchLabels);
  const modes = policies.flatMap(({ spec }) => [spec.selector && spec.portLevelMtls?.[port]?.mode, spec.mtls?.mode]);
  return modes.find((mode) => mode && mode !== "UNSET");
}

function like(pattern, text) {
  if (text === undefined) return false;
  if (pattern.startsWith("*")) return text.endsWith(pattern.slice(1));
  return pattern.endsWith("*") ? text.startsWith(pattern.slice(0, -1)) : text === pattern;
}

const FIELD_OF_KEY = {
  "source.namespace": "namespaces",
  "source.principal": "principals",
  "destination.port": "ports",
};
const HTTP_FIELD = /methods|hosts|paths/i;

function ruleMatches(rule, action, { from, port, http }, identity) {
  const tests = {
    principals: (value) =>
      like(value, identity && `cluster.local/ns/${identity.namespace}/sa/${identity.serviceAccount}`),
    namespaces: (value) => like(value, identity?.namespace),
    serviceaccounts: (value) => value === `${identity?.namespace}/${identity?.serviceAccount}`,
    ipblocks: (cidr) => (from.ip ? inCidr(from.ip, cidr) : cidr === "0.0.0.0/0"),
    ports: (value) => Number(value) === port,
    methods: (value) => like(value, http.method),
    hosts: (value) => like(value.toLowerCase(), http.host),
    paths: (value) => like(value, http.path),
  };
  const passes = (fields) =>
    Object.entries(fields).every(([name, values]) => {
      if (values.length === 0 || (!http && HTTP_FIELD.test(name))) return true;
      return values.some(tests[name.replace(/^not/, "").toLowerCase()]) !== name.startsWith("not");
    });
  const operations = (rule.to ?? []).map(({ operation }) => operation);
  const needsHttp = operations.flatMap(Object.entries).some(([name, values]) => HTTP_FIELD.test(name) && values.length);
  if (needsHttp && !http && action === "ALLOW") return false;
  return (
    (!rule.from?.length || rule.from.some(({ source }) => passes(source))) &&
    (!operations.length || operations.some(passes)) &&
    (rule.when ?? []).every(({ key, values = [], notValues = [] }) =>
      passes({ [FIELD_OF_KEY[key]]: values, [`not${FIELD_OF_KEY[key]}`]: notValues }),
    )
  );
}

function authorises(objects, request, identity) {
  const { to } = request;
  const policies = ofKind(objects, "AuthorizationPolicy").filter(
    ({ metadata, spec }) => [ROOT, to.namespace].includes(metadata.namespace) && selects(spec.selector, to.labels),
  );
  const having = (action) => policies.filter(({ spec }) => (spec.action ?? "ALLOW") === action);
  const hit = (action) =>
    having(action).some(({ spec }) => spec.rules?.some((rule) => ruleMatches(rule, action, request, identity)));
  if ((hit("CUSTOM") && !request.approved) || hit("DENY")) return false;
  return having("ALLOW").length === 0 || hit("ALLOW");
}

export function meshAllows(objects, request, mode) {
  if (request.protocol !== "TCP") return true;
  const [client, server] = [proxyOf(request.from, mode), proxyOf(request.to, mode)];
  const [sidecar] =
    client === "sidecar" ? byLevel(objects, "Sidecar", request.from, (spec) => spec.workloadSelector?.labels) : [];
  if (sidecar?.spec.outboundTrafficPolicy?.mode === "REGISTRY_ONLY" && !imports(objects, sidecar, request, true)) {
    return false;
  }
  if (!server) return true;
  const tls = tlsMode(objects, request);
  const isMutual = client && imports(objects, sidecar, request, false) && (tls !== "DISABLE" || server === "ambient");
  if (tls === "STRICT" && !isMutual) return false;
  const isOpaque =
    server === "ambient" ||
    servicesOf(objects, request.to).some(({ spec }) =>
      spec.ports.some(({ name, targetPort }) => targetPort === request.port && name?.startsWith("tcp")),
    );
  return authorises(objects, isOpaque ? { ...request, http: undefined } : request, isMutual ? request.from : undefined);
}
