import type { Field } from "../../manifests/field.ts";
import type { Manifest } from "../../manifests/manifest.ts";
import { podsIn } from "../../policies/istio/pods.ts";
import { wildcardMatching } from "../../policies/istio/requests.ts";
import type { Match } from "../../policies/match.ts";
import { HOST } from "../../sets/dimensions.ts";
import { withLabels } from "../../sets/selector.ts";
import { type Traffic, unionAll } from "../../sets/traffic.ts";
import { strictly } from "../kubernetes/validation.ts";
import type { IstioObject, Reader } from "./reader.ts";
import { required, someItems } from "./validation.ts";

export type Gateway = {
  readonly manifest: Manifest;
  /** As `namespace/name`. */
  readonly id: string;
  readonly isEgress: boolean;
  readonly pods: Match;
  readonly hosts: Traffic;
};

/** A host that names a namespace is dropped. */
export function readHosts(items: readonly Field[], reader: Reader): Traffic {
  const plain = items.filter((item) => {
    const host = item.string();
    if (host.includes("/")) reader.warn(item, "names a namespace, and is ignored in a scheme");
    else if (host.lastIndexOf("*") > 0) item.fail(`is ${item.quoted()}`, "Put * only at the start");
    return !host.includes("/");
  });
  return unionAll(plain.map((item) => wildcardMatching(HOST, item.string())));
}

function readServer(server: Field, reader: Reader): Traffic {
  strictly(server, ["port", "bind", "hosts", "tls", "name", "defaultEndpoint"]);
  const port = strictly(required(server.get("port")), ["number", "protocol", "name", "targetPort"]);
  port.get("number").integer(0, 65535);
  for (const key of ["protocol", "name"]) port.get(key).string();
  reader.ignore(port, ["targetPort"]);
  return readHosts(someItems(server.get("hosts")), reader);
}

/** Nothing for one that cannot be used. */
export function readGateway({ manifest, namespace, spec }: IstioObject, reader: Reader): Gateway[] {
  const selector = spec.get("selector");
  const labels = selector.stringMap();
  const pods = podsIn(undefined, withLabels(labels));
  const servers = required(spec.get("servers")).items();
  const isStandard = /^(in|e)gressgateway$/.test(labels.get("istio") ?? "");
  if (!isStandard || !reader.hasPods(pods)) {
    reader.warn(selector, isStandard ? "matches no pod" : "has neither istio: ingressgateway nor istio: egressgateway");
    return [];
  }
  const hosts = unionAll(servers.map((server) => readServer(server, reader)));
  return [
    { manifest, id: `${namespace}/${manifest.name}`, isEgress: labels.get("istio") === "egressgateway", pods, hosts },
  ];
}

function simulatedPod(namespace: string, account: string, labels: Readonly<Record<string, string>>, name: string) {
  return {
    apiVersion: "v1",
    kind: "Pod",
    metadata: { name, namespace, labels },
    spec: { serviceAccountName: account },
  };
}

const standard = (way: string) => {
  const app = `istio-${way}gateway`;
  return simulatedPod("istio-system", app, { app, istio: `${way}gateway` }, `${app}-livesim`);
};
const CUSTOM = "custom-ingressgateway-livesim";
const EGRESS_SERVICE = {
  apiVersion: "v1",
  kind: "Service",
  metadata: { name: "istio-egressgateway", namespace: "istio-system" },
  spec: { selector: standard("egress").metadata.labels, ports: [{ port: 443 }] },
};
const SIMULATIONS = [
  { pod: standard("ingress"), others: [] },
  { pod: standard("egress"), others: [EGRESS_SERVICE] },
  { pod: simulatedPod("custom-gateways", CUSTOM, { istio: "custom-ingressgateway" }, CUSTOM), others: [] },
];

/** The usual gateway pods that have a label which some Gateway looks for, and no pod has. */
export function simulatedGateways(reader: Reader): object[] {
  const wanted = reader.objects("Gateway").flatMap(({ spec }) => [...spec.get("selector").stringMap()]);
  const unmet = wanted.filter((label) => !reader.hasPods(podsIn(undefined, withLabels([label]))));
  return SIMULATIONS.filter(({ pod }) => unmet.some(([key, value]) => pod.metadata.labels[key] === value)).flatMap(
    ({ pod, others }) => [pod, ...others],
  );
}
