import { condition } from "../../sets/dimensions.ts";
import { ALL_PORTS, ports } from "../../sets/ports.ts";
import { withLabels } from "../../sets/selector.ts";
import { ALL, intersect, unionAll, when } from "../../sets/traffic.ts";
import { targetTraffic } from "../ingress/route.ts";
import { podsMatching } from "../match.ts";
import { inNamespace } from "../pod-selector.ts";
import type { Context } from "./context.ts";
import { type Part, UNCONSTRAINED } from "./parts.ts";
import type { End, RuleSide } from "./read/rule.ts";

/** Nearly every cluster has this Service, and hardly any repository declares it. */
const CLUSTER_DNS = {
  id: "kube-system/kube-dns",
  selector: withLabels([["k8s-app", "kube-dns"]]),
  traffic: unionAll([ports("UDP", 53), ports("TCP", 53), ports("TCP", 9153)]),
};
const API_SERVER = "default/kubernetes";

/** The pods of the side's Service, and for a destination their target ports. */
export function serviceParts({ service, field }: RuleSide, end: End, { services }: Context): readonly Part[] {
  if (!service) return UNCONSTRAINED;
  const id = `${service.namespace}/${service.name}`;
  const declared = services.get(id);
  const usual = !declared && id === CLUSTER_DNS.id ? CLUSTER_DNS : undefined;
  if (!declared && !usual && id !== API_SERVER) {
    const problem = `names the Service ${id}, which is not in the manifests, so no workload counts as one of its pods`;
    field.get("services").warn("unknown-service", problem, "Check the name, or add the Service to the paths");
  }
  const selector = (declared ?? usual)?.selector ?? withLabels([["@service", service.name]]);
  const targets = declared
    ? unionAll(declared.ports.map(targetTraffic))
    : (usual?.traffic ?? intersect(ALL_PORTS, when(condition(`the port is one that ${id} serves`))));
  const match = podsMatching(inNamespace(service.namespace), selector);
  return [{ match, traffic: end === "destination" ? targets : ALL }];
}
