import type { Field } from "../../manifests/field.ts";
import type { Manifest } from "../../manifests/manifest.ts";
import type { Labels } from "../../sets/selector.ts";
import { groupBy } from "../../support/collections.ts";
import { SERVICE_ACCOUNT } from "../endpoint.ts";
import type { Reading } from "../reading.ts";
import type { Operator } from "../settings.ts";
import { OPERATORS } from "./operators.ts";
import type { Pod } from "./pods.ts";
import { type Workload, workloadName } from "./workloads.ts";

type Resource = {
  readonly root: Field;
  readonly manifest: Manifest;
  readonly name: string;
  readonly namespace: string;
};

function fieldAt(spec: Field, path: string): Field {
  return path.split(".").reduce((field, key) => field.get(key), spec);
}

/** The operator's own labels, which win over those that the resource asks for. */
function marksOf({ labels }: Operator, name: string): [string, string][] {
  return Object.entries(labels).map(([key, value]) => [key, value.replaceAll("{name}", name)]);
}

function workloadOf(
  operator: Operator,
  { root, manifest, name, namespace }: Resource,
  namespaceLabels: Labels,
): Workload {
  const { kind, part, roles, labelsAt, ports = {} } = operator;
  const spec = root.get("spec");
  const short = part?.name.replaceAll("{name}", name) ?? name;
  const account = spec.get("serviceAccountName").string("") || operator.serviceAccount?.replaceAll("{name}", name);
  const labels = new Map([...(labelsAt ? fieldAt(spec, labelsAt).stringMap() : []), ...marksOf(operator, name)]);
  const pod: Pod = {
    name: workloadName(namespace, short, kind),
    role: spec.get("hostNetwork").value === true ? "host-network" : "pod",
    namespace,
    namespaceLabels,
    labels: labels.set(SERVICE_ACCOUNT, account ?? "default"),
    ports: Object.entries(ports).map(([portName, port]) => ({ name: portName, protocol: "TCP", port })),
    addresses: [],
    manifest,
    template: spec,
  };
  const count = roles && fieldAt(spec, roles.countAt).value;
  const pods = roles?.values.slice(0, typeof count === "number" ? Math.max(count, 1) : undefined).map((role) => ({
    ...pod,
    name: workloadName(namespace, `${short}-${role}`, "Pod"),
    labels: new Map([...pod.labels, ...roles.labels.map((key) => [key, role] as const)]),
  }));
  return { name: pod.name, pods: pods ?? [pod] };
}

/** The workloads that operators would make. A dump of a live cluster declares them already. */
export function operatorWorkloads(
  reading: Reading,
  labelsOf: (namespace: string) => Labels,
  declared: readonly Workload[],
): Workload[] {
  const kindOf = ({ kind, group }: Operator): string => `${kind}.${group}`;
  const table = new Map([...groupBy(OPERATORS, kindOf), ...groupBy(reading.settings.operators ?? [], kindOf)]);
  let podsIn: Map<string | undefined, Pod[]> | undefined;
  const isDeclared = (operator: Operator, name: string, namespace: string): boolean => {
    podsIn ??= groupBy(
      declared.flatMap(({ pods }) => pods),
      (pod) => pod.namespace,
    );
    const marks = marksOf(operator, name);
    return (
      podsIn.get(namespace)?.some(({ labels }) => marks.every(([key, value]) => labels.get(key) === value)) ?? false
    );
  };
  return [...table.values()].flatMap((operators) => {
    const { kind, group } = operators[0] as Operator;
    const workloads = reading.each({ kind, groups: [group], scope: "namespace" }, (root, identity) =>
      operators
        .filter(({ part }) => !part || fieldAt(root.get("spec"), part.at).present)
        .filter((operator) => !isDeclared(operator, identity.name, identity.namespace))
        .map((operator) => workloadOf(operator, { root, ...identity }, labelsOf(identity.namespace))),
    );
    return workloads.flat();
  });
}
