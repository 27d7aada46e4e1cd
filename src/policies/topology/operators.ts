import { UserError } from "../../support/notice.ts";
import type { Operator } from "../settings.ts";

const APP = "app.kubernetes.io";

function monitoring(kind: string, labels: Operator["labels"], ports: Operator["ports"]): Operator {
  const own = kind.toLowerCase();
  return {
    kind,
    group: "monitoring.coreos.com",
    labels: {
      [own]: "{name}",
      [`${APP}/name`]: own,
      [`${APP}/instance`]: "{name}",
      [`${APP}/managed-by`]: "prometheus-operator",
      ...labels,
    },
    labelsAt: "podMetadata.labels",
    ports: { ...ports, "reloader-web": 8080 },
  };
}

function strimzi(kind: string, component: string, suffix: string, rest: Partial<Operator>): Operator {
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
      [`${APP}/part-of`]: "strimzi-{name}",
    },
    serviceAccount: `{name}-${suffix}`,
    ...rest,
  };
}

export const OPERATORS: readonly Operator[] = [
  monitoring(
    "Prometheus",
    { "operator.prometheus.io/name": "{name}", "operator.prometheus.io/shard": "0" },
    { web: 9090 },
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
      [`${APP}/managed-by`]: "cloudnative-pg",
    },
    labelsAt: "inheritedMetadata.labels",
    roles: { labels: ["cnpg.io/instanceRole", "role"], values: ["primary", "replica"], countAt: "instances" },
    serviceAccount: "{name}",
    ports: { postgresql: 5432, metrics: 9187, status: 8000 },
  },
  strimzi("Kafka", "kafka", "kafka", {
    labelsAt: "kafka.template.pod.metadata.labels",
    ports: {
      "tcp-ctrlplane": 9090,
      "tcp-replication": 9091,
      "tcp-clients": 9092,
      "tcp-clientstls": 9093,
      "tcp-prometheus": 9404,
    },
  }),
  strimzi("Kafka", "zookeeper", "zookeeper", {
    part: { at: "zookeeper", name: "{name}-zookeeper" },
    labelsAt: "zookeeper.template.pod.metadata.labels",
    ports: { "tcp-clients": 2181, "tcp-clustering": 2888, "tcp-election": 3888 },
  }),
  strimzi("Kafka", "entity-operator", "entity-operator", {
    part: { at: "entityOperator", name: "{name}-entity-operator" },
    labelsAt: "entityOperator.template.pod.metadata.labels",
  }),
  strimzi("KafkaConnect", "kafka-connect", "connect", {
    labelsAt: "template.pod.metadata.labels",
    ports: { "rest-api": 8083 },
  }),
];

/** Reads `Redis.cache.example.com app=redis,cluster={name} redis=6379`: the kind, its pods' labels, their named ports. */
export function parseOperator(text: string): Operator {
  const pairs = "[^\\s,=]+=[^\\s,=]*(?:,[^\\s,=]+=[^\\s,=]*)*";
  const [, kind, group, labels, ports] =
    new RegExp(`^([A-Z]\\w*)\\.([\\w.-]+) +(${pairs})(?: +(${pairs}))?$`).exec(text.trim()) ?? [];
  const entriesOf = (list: string | undefined) =>
    (list?.split(",") ?? []).map((pair) => pair.split("=") as [string, string]);
  const numbers = entriesOf(ports).map(([name, port]) => [name, /^\d+$/.test(port) ? Number(port) : 0] as const);
  if (kind === undefined || group === undefined || numbers.some(([, port]) => port < 1 || port > 65535)) {
    const example = "Redis.cache.example.com app=redis,cluster={name} redis=6379";
    throw new UserError(
      `operator is ${JSON.stringify(text)}. Give a kind and its group, labels, and any named ports, as in "${example}".`,
    );
  }
  return { kind, group, labels: Object.fromEntries(entriesOf(labels)), ports: Object.fromEntries(numbers) };
}
