import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  NAMESPACE_NAME,
  SERVICE_ACCOUNT
} from "./chunk-QPVSDLXF.js";
import {
  UserError
} from "./chunk-RXYQL3BF.js";

// src/policies/topology/operators.ts
var APP = "app.kubernetes.io";
function monitoring(kind, labels, ports) {
  const own = kind.toLowerCase();
  return {
    kind,
    group: "monitoring.coreos.com",
    labels: {
      [own]: "{name}",
      [`${APP}/name`]: own,
      [`${APP}/instance`]: "{name}",
      [`${APP}/managed-by`]: "prometheus-operator",
      ...labels
    },
    labelsAt: "podMetadata.labels",
    ports: { ...ports, "reloader-web": 8080 }
  };
}
function strimzi(kind, component, suffix, rest) {
  return {
    kind,
    group: "kafka.strimzi.io",
    labels: {
      "strimzi.io/cluster": "{name}",
      "strimzi.io/kind": kind,
      "strimzi.io/name": `{name}-${suffix}`,
      "strimzi.io/component-type": component,
      [`${APP}/name`]: component,
      [`${APP}/instance`]: "{name}",
      [`${APP}/managed-by`]: "strimzi-cluster-operator",
      [`${APP}/part-of`]: "strimzi-{name}"
    },
    serviceAccount: `{name}-${suffix}`,
    ...rest
  };
}
var OPERATORS = [
  monitoring(
    "Prometheus",
    { "operator.prometheus.io/name": "{name}", "operator.prometheus.io/shard": "0" },
    { web: 9090 }
  ),
  monitoring("Alertmanager", {}, { web: 9093, "mesh-tcp": 9094 }),
  {
    kind: "Cluster",
    group: "postgresql.cnpg.io",
    labels: {
      "cnpg.io/cluster": "{name}",
      "cnpg.io/podRole": "instance",
      [`${APP}/name`]: "postgresql",
      [`${APP}/instance`]: "{name}",
      [`${APP}/component`]: "database",
      [`${APP}/managed-by`]: "cloudnative-pg"
    },
    labelsAt: "inheritedMetadata.labels",
    roles: { labels: ["cnpg.io/instanceRole", "role"], values: ["primary", "replica"], countAt: "instances" },
    serviceAccount: "{name}",
    ports: { postgresql: 5432, metrics: 9187, status: 8e3 }
  },
  strimzi("Kafka", "kafka", "kafka", {
    labelsAt: "kafka.template.pod.metadata.labels",
    ports: {
      "tcp-ctrlplane": 9090,
      "tcp-replication": 9091,
      "tcp-clients": 9092,
      "tcp-clientstls": 9093,
      "tcp-prometheus": 9404
    }
  }),
  strimzi("Kafka", "zookeeper", "zookeeper", {
    part: { at: "zookeeper", name: "{name}-zookeeper" },
    labelsAt: "zookeeper.template.pod.metadata.labels",
    ports: { "tcp-clients": 2181, "tcp-clustering": 2888, "tcp-election": 3888 }
  }),
  strimzi("Kafka", "entity-operator", "entity-operator", {
    part: { at: "entityOperator", name: "{name}-entity-operator" },
    labelsAt: "entityOperator.template.pod.metadata.labels"
  }),
  strimzi("KafkaConnect", "kafka-connect", "connect", {
    labelsAt: "template.pod.metadata.labels",
    ports: { "rest-api": 8083 }
  })
];
function parseOperator(text) {
  const pairs = "[^\\s,=]+=[^\\s,=]*(?:,[^\\s,=]+=[^\\s,=]*)*";
  const [, kind, group, labels, ports] = new RegExp(`^([A-Z]\\w*)\\.([\\w.-]+) +(${pairs})(?: +(${pairs}))?$`).exec(text.trim()) ?? [];
  const entriesOf = (list) => (list?.split(",") ?? []).map((pair) => pair.split("="));
  const numbers = entriesOf(ports).map(([name, port]) => [name, /^\d+$/.test(port) ? Number(port) : 0]);
  if (kind === void 0 || group === void 0 || numbers.some(([, port]) => port < 1 || port > 65535)) {
    const example = "Redis.cache.example.com app=redis,cluster={name} redis=6379";
    throw new UserError(
      `operator is ${JSON.stringify(text)}. Give a kind and its group, labels, and any named ports, as in "${example}".`
    );
  }
  return { kind, group, labels: Object.fromEntries(entriesOf(labels)), ports: Object.fromEntries(numbers) };
}

// src/policies/ingress/controllers.ts
var MONITORED = { "openshift.io/cluster-monitoring": "true" };
var WELL_KNOWN = [
  {
    namespace: "openshift-ingress",
    family: "openshift",
    classes: ["openshift-default", "openshift.io/ingress-to-route", "openshift.io/gateway-controller/v1"],
    namespaceLabels: {
      ...MONITORED,
      name: "openshift-ingress",
      "network.openshift.io/policy-group": "ingress",
      "policy-group.network.openshift.io/ingress": "",
      "pod-security.kubernetes.io/enforce": "privileged",
      "pod-security.kubernetes.io/audit": "privileged",
      "pod-security.kubernetes.io/warn": "privileged"
    },
    podLabels: { "ingresscontroller.operator.openshift.io/deployment-ingresscontroller": "default" },
    serviceAccount: "router"
  },
  {
    namespace: "openshift-ingress-operator",
    family: "openshift",
    classes: ["openshift-default", "openshift.io/ingress-to-route"],
    namespaceLabels: MONITORED,
    podLabels: { name: "ingress-operator" },
    serviceAccount: "ingress-operator",
    marks: []
  },
  {
    namespace: "nginx-ingress",
    classes: ["nginx", "nginx.org/ingress-controller"],
    podLabels: { app: "nginx-ingress", "app.kubernetes.io/name": "nginx-ingress" },
    marks: [{ app: "nginx-ingress" }, { "app.kubernetes.io/name": "nginx-ingress" }]
  },
  {
    namespace: "ingress-nginx",
    classes: ["nginx", "k8s.io/ingress-nginx"],
    podLabels: {
      "app.kubernetes.io/name": "ingress-nginx",
      "app.kubernetes.io/instance": "ingress-nginx",
      "app.kubernetes.io/component": "controller",
      "app.kubernetes.io/part-of": "ingress-nginx"
    },
    marks: [{ "app.kubernetes.io/name": "ingress-nginx" }, { app: "ingress-nginx" }]
  },
  {
    namespace: "traefik",
    classes: ["traefik", "traefik.io/ingress-controller", "traefik.io/gateway-controller"],
    podLabels: { "app.kubernetes.io/name": "traefik", "app.kubernetes.io/instance": "traefik-traefik" },
    marks: [{ "app.kubernetes.io/name": "traefik" }, { app: "traefik" }]
  }
];
function controllerTable({ ingressControllers = [] }) {
  return [...new Map([...WELL_KNOWN, ...ingressControllers].map((entry) => [entry.namespace, entry])).values()];
}
function controllerPod(controller, { namespaces }) {
  const { namespace, family, podLabels, namespaceLabels = {}, serviceAccount = namespace } = controller;
  return {
    name: `{${namespace}}`,
    role: "pod",
    namespace,
    family,
    labels: new Map([...Object.entries(podLabels), [SERVICE_ACCOUNT, serviceAccount]]),
    namespaceLabels: new Map([
      ...Object.entries(namespaceLabels),
      ...namespaces.get(namespace)?.labels ?? [],
      [NAMESPACE_NAME, namespace]
    ]),
    ports: [],
    addresses: []
  };
}
function parseIngressController(text, name) {
  const [namespace = "", ...words] = text.trim().split(/\s+/);
  const parts = words.map((word) => /^(?:class|(pod|namespace):([^=]+))=(.*)$/.exec(word));
  if (!/^[a-z0-9]([-a-z0-9]*[a-z0-9])?$/.test(namespace) || parts.includes(null)) {
    throw new UserError(
      `${name} is ${JSON.stringify(text)}. Give a namespace, then any of class=NAME, pod:KEY=VALUE and namespace:KEY=VALUE, with spaces between.`
    );
  }
  const given = (prefix) => parts.flatMap((part) => part && part[1] === prefix ? [[part[2] ?? "", part[3] ?? ""]] : []);
  const classes = given(void 0).map(([, value]) => value);
  return {
    namespace,
    classes: classes.length > 0 ? classes : [namespace],
    podLabels: Object.fromEntries(given("pod")),
    namespaceLabels: Object.fromEntries(given("namespace"))
  };
}

// src/policies/policy.ts
var DIRECTIONS = ["ingress", "egress"];
function opposite(direction) {
  return direction === "ingress" ? "egress" : "ingress";
}
function describePolicy({ manifest, namespace }) {
  return `${manifest.kind} ${namespace === void 0 ? "" : `${namespace}/`}${manifest.name}`;
}
function policyId(policy) {
  return `${policy.manifest.group} ${describePolicy(policy)}`;
}

export {
  OPERATORS,
  parseOperator,
  DIRECTIONS,
  opposite,
  describePolicy,
  policyId,
  controllerTable,
  controllerPod,
  parseIngressController
};
