import type { Manifest } from "../../manifests/manifest.ts";
import type { Origin } from "../../manifests/origin.ts";
import { namedPort, ports } from "../../sets/ports.ts";
import type { Labels } from "../../sets/selector.ts";
import type { Traffic } from "../../sets/traffic.ts";
import type { Endpoint } from "../endpoint.ts";
import type { Match } from "../match.ts";
import type { PodSelector } from "../pod-selector.ts";
import type { Service, ServicePort } from "../topology/services.ts";

/** A pod of a controller that the manifests do not declare. It is named `{namespace}`. */
export type ControllerPod = Endpoint & {
  readonly labels: Labels;
  readonly namespaceLabels: Labels;
  /** Of the controllers in one family, a report names only the first that gets through. */
  readonly family?: string | undefined;
};

/** The pods that take in a route's traffic and send it on. Routes with the same entrance should share one object. */
export type Entrance = {
  /** The workloads that match, if there are any, are the only sources. */
  readonly declared: Match;
  /** The controllers to try otherwise. */
  readonly assumed: readonly ControllerPod[];
  /** Set when the real controller may be none of those, such as a cloud's load balancer. */
  readonly guessed?: boolean;
};

/** Traffic that a controller sends to one port of a backend. It forbids nothing, and policy may still deny it. */
export type Route = {
  readonly manifest: Manifest;
  /** Where the manifest names the backend. */
  readonly origin: Origin;
  readonly entrance: Entrance;
  readonly service: Service;
  readonly port: ServicePort;
  /** The Service's pods, or some of them. */
  readonly backend: PodSelector;
  /** As it arrives at a pod. It may hold port names, hosts, paths and methods. */
  readonly traffic: Traffic;
  /** The other objects that the route depends on, such as its Gateway. */
  readonly through?: readonly Manifest[];
};

/** What arrives at a pod when a client connects to this port of a Service. */
export function targetTraffic({ protocol, targetPort }: ServicePort): Traffic {
  return typeof targetPort === "string" ? namedPort(targetPort, protocol) : ports(protocol, targetPort);
}
