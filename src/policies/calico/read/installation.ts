import type { Field } from "../../../manifests/field.ts";
import type { Manifest } from "../../../manifests/manifest.ts";
import type { Addresses } from "../../../sets/addresses.ts";
import { unionAll } from "../../../sets/intervals.ts";
import { readCidr } from "../../kubernetes/fields.ts";
import type { Kind, Reading } from "../../reading.ts";
import { calicoKind } from "./fields.ts";

/** What Calico's own configuration says, where the manifests hold it. */
export type Installation = {
  /** Empty if no pool is declared. */
  readonly podRange: Addresses;
  readonly enforcesHttp: boolean;
  readonly failsafeOverrides: readonly Field[];
  readonly manifests: readonly Manifest[];
};

const OPERATOR: Kind = { kind: "Installation", groups: ["operator.tigera.io"], scope: "cluster" };

function podRangeOf(pool: Field): Addresses {
  const uses = pool.get("allowedUses").strings();
  const isForPods = uses.length === 0 || uses.includes("Workload");
  return isForPods && pool.get("cidr").present ? readCidr(pool.get("cidr")) : [];
}

export function readInstallation(reading: Reading): Installation {
  const manifests: Manifest[] = [];
  const eachSpec = <T>(kind: Kind, read: (spec: Field) => T[]): T[] =>
    reading
      .each(kind, (root, { manifest }) => {
        manifests.push(manifest);
        return read(root.get("spec"));
      })
      .flat();
  const pools = [
    ...eachSpec(calicoKind("IPPool", "cluster"), (spec) => [podRangeOf(spec)]),
    ...eachSpec(OPERATOR, (spec) => spec.get("calicoNetwork").get("ipPools").items().map(podRangeOf)),
  ];
  const felix = eachSpec(calicoKind("FelixConfiguration", "cluster"), (spec) => [
    {
      enforcesHttp: Boolean(spec.get("policySyncPathPrefix").value),
      failsafes: [spec.get("failsafeInboundHostPorts"), spec.get("failsafeOutboundHostPorts")],
    },
  ]);
  return {
    podRange: unionAll(pools),
    enforcesHttp: felix.some(({ enforcesHttp }) => enforcesHttp),
    failsafeOverrides: felix.flatMap(({ failsafes }) => failsafes.filter(({ present }) => present)),
    manifests,
  };
}
