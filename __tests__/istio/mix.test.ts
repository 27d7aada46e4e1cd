import fc from "fast-check";
import { expect, test } from "vitest";
import { audit } from "../../src/analysis/audit.ts";
import { parseCidr } from "../../src/sets/addresses.ts";
import { allows, endpointsOf } from "../naive/calico.ts";
import { calicoClusters } from "../naive/calico-clusters.ts";
import { named, OUTSIDE, runs } from "../naive/clusters.ts";
import { meshAllows } from "../naive/istio.ts";
import { carriesRequest, meshPolicies, REQUESTS, SOURCE_PORT } from "../naive/istio-clusters.ts";
import { pairsOf, rowsFor } from "../naive/rows.ts";
import { service } from "../support/objects.ts";
import { world } from "../support/worlds.ts";

/** Pods are somewhere in this range, which only `0.0.0.0/0` among the rules' blocks touches. */
const POD_RANGE = "172.16.0.0/16";

/** The naive mesh knows only numbered target ports, and needs every Service that a Sidecar names to be declared. */
const SERVICES = ["a/front", "a/one", "b/two"].map((name) =>
  service(name, [{ protocol: "TCP", port: 8000, targetPort: 80 }], { app: "x" }),
);
const networks = calicoClusters().map((objects) => [...objects.filter(({ kind }) => kind !== "Service"), ...SERVICES]);

test("with Kubernetes, admin, Calico and Istio policies together, a request must pass both naive evaluators", () => {
  const property = fc.property(networks, named("mesh", meshPolicies, 3, 1), (network, mesh) => {
    const objects = [...network, ...mesh];
    const built = world(objects, { mesh: "sidecar", podRange: parseCidr(POD_RANGE) });
    const { connections } = audit(built, { connections: true });
    const pods = endpointsOf(network)
      .filter(({ host }) => !host)
      .map((pod) => ({ ...pod, address: "172.16.0.5" }));
    for (const [from, to] of pairsOf(pods, OUTSIDE)) {
      const [row] = rowsFor(connections, from, to);
      const wrong = REQUESTS.filter((_, index) => index % 3 === 0)
        .map((request) => ({ from, to, sourcePort: SOURCE_PORT, ...request }))
        .find((r) => carriesRequest(row?.traffic, r) !== (allows(network, r) && meshAllows(objects, r, "sidecar")));
      if (wrong) expect.fail(JSON.stringify(wrong));
    }
  });
  fc.assert(property, runs(40));
});
