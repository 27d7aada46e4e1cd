import { UserError } from "../../support/notice.ts";
import { NAMESPACE_NAME, SERVICE_ACCOUNT } from "../endpoint.ts";
import type { IngressController, Settings } from "../settings.ts";
import type { Topology } from "../topology/topology.ts";
import type { ControllerPod } from "./route.ts";

const MONITORED = { "openshift.io/cluster-monitoring": "true" };

const WELL_KNOWN: readonly IngressController[] = [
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
      "pod-security.kubernetes.io/warn": "privileged",
    },
    podLabels: { "ingresscontroller.operator.openshift.io/deployment-ingresscontroller": "default" },
    serviceAccount: "router",
  },
  {
    namespace: "openshift-ingress-operator",
    family: "openshift",
    classes: ["openshift-default", "openshift.io/ingress-to-route"],
    namespaceLabels: MONITORED,
    podLabels: { name: "ingress-operator" },
    serviceAccount: "ingress-operator",
    marks: [],
  },
  {
    namespace: "nginx-ingress",
    classes: ["nginx", "nginx.org/ingress-controller"],
    podLabels: { app: "nginx-ingress", "app.kubernetes.io/name": "nginx-ingress" },
    marks: [{ app: "nginx-ingress" }, { "app.kubernetes.io/name": "nginx-ingress" }],
  },
  {
    namespace: "ingress-nginx",
    classes: ["nginx", "k8s.io/ingress-nginx"],
    podLabels: {
      "app.kubernetes.io/name": "ingress-nginx",
      "app.kubernetes.io/instance": "ingress-nginx",
      "app.kubernetes.io/component": "controller",
      "app.kubernetes.io/part-of": "ingress-nginx",
    },
    marks: [{ "app.kubernetes.io/name": "ingress-nginx" }, { app: "ingress-nginx" }],
  },
  {
    namespace: "traefik",
    classes: ["traefik", "traefik.io/ingress-controller", "traefik.io/gateway-controller"],
    podLabels: { "app.kubernetes.io/name": "traefik", "app.kubernetes.io/instance": "traefik-traefik" },
    marks: [{ "app.kubernetes.io/name": "traefik" }, { app: "traefik" }],
  },
];

/** The user's entry for a namespace replaces the well-known one. */
export function controllerTable({ ingressControllers = [] }: Settings): IngressController[] {
  return [...new Map([...WELL_KNOWN, ...ingressControllers].map((entry) => [entry.namespace, entry])).values()];
}

/** A Namespace in the manifests adds its labels to those of the standard installation. */
export function controllerPod(controller: IngressController, { namespaces }: Topology): ControllerPod {
  const { namespace, family, podLabels, namespaceLabels = {}, serviceAccount = namespace } = controller;
  return {
    name: `{${namespace}}`,
    role: "pod",
    namespace,
    family,
    labels: new Map([...Object.entries(podLabels), [SERVICE_ACCOUNT, serviceAccount]]),
    namespaceLabels: new Map([
      ...Object.entries(namespaceLabels),
      ...(namespaces.get(namespace)?.labels ?? []),
      [NAMESPACE_NAME, namespace],
    ]),
    ports: [],
    addresses: [],
  };
}

/** Reads `NAMESPACE [class=NAME] [pod:KEY=VALUE] [namespace:KEY=VALUE]`, where each bracket may repeat. */
export function parseIngressController(text: string, name: string): IngressController {
  const [namespace = "", ...words] = text.trim().split(/\s+/);
  const parts = words.map((word) => /^(?:class|(pod|namespace):([^=]+))=(.*)$/.exec(word));
  if (!/^[a-z0-9]([-a-z0-9]*[a-z0-9])?$/.test(namespace) || parts.includes(null)) {
    throw new UserError(
      `${name} is ${JSON.stringify(text)}. Give a namespace, then any of class=NAME, pod:KEY=VALUE and namespace:KEY=VALUE, with spaces between.`,
    );
  }
  const given = (prefix: string | undefined): [string, string][] =>
    parts.flatMap((part) => (part && part[1] === prefix ? [[part[2] ?? "", part[3] ?? ""]] : []));
  const classes = given(undefined).map(([, value]) => value);
  return {
    namespace,
    classes: classes.length > 0 ? classes : [namespace],
    podLabels: Object.fromEntries(given("pod")),
    namespaceLabels: Object.fromEntries(given("namespace")),
  };
}
