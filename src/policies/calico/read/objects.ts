import type { Field } from "../../../manifests/field.ts";
import type { Manifest } from "../../../manifests/manifest.ts";
import type { Addresses } from "../../../sets/addresses.ts";
import { unionAll } from "../../../sets/intervals.ts";
import { type ContainerPort, PORT_PROTOCOLS, PROTOCOL_NUMBERS } from "../../../sets/ports.ts";
import type { Labels } from "../../../sets/selector.ts";
import { readPortNumber } from "../../kubernetes/fields.ts";
import { DIRECTIONS } from "../../policy.ts";
import type { Kind, Reading } from "../../reading.ts";
import { addressesIn } from "../../topology/nodes.ts";
import { calicoKind, readDomains, readNets, readOrder, readSpec, readWord } from "./fields.ts";
import { type RuleSpec, readRules } from "./rule.ts";
import { readProtocol } from "./traffic.ts";

/** `namespace` is absent for an object of the whole cluster. */
export type Labelled = {
  readonly manifest: Manifest;
  readonly namespace: string | undefined;
  readonly labels: Labels;
};
export type TierSpec = { readonly manifest: Manifest; readonly order: number | undefined; readonly denies: boolean };
export type NetworkSet = Labelled & { readonly nets: Addresses; readonly domains: readonly string[] };
export type Profile = Labelled & { readonly rules: readonly RuleSpec[] };

/** A WorkloadEndpoint, or a HostEndpoint, which has no namespace. */
export type DeclaredEndpoint = Labelled & {
  readonly pod: string | undefined;
  readonly account: string | undefined;
  readonly profiles: readonly string[];
  readonly addresses: Addresses;
  readonly ports: readonly ContainerPort[];
};

/** Reads the kinds for which `read` adds to what every labelled object has. */
function eachLabelled<T>(reading: Reading, kinds: readonly Kind[], read: (root: Field) => T): (Labelled & T)[] {
  return kinds.flatMap((kind) =>
    reading.each(kind, (root, { manifest, namespace }) => ({
      manifest,
      namespace: kind.scope === "namespace" ? namespace : undefined,
      labels: root.get("metadata").get("labels").stringMap(),
      ...read(root),
    })),
  );
}

export function readTiers(reading: Reading): TierSpec[] {
  return reading.each(calicoKind("Tier", "cluster"), (root, { manifest }) => {
    const spec = readSpec(root).only(["order", "defaultAction"]);
    const action = readWord(spec.get("defaultAction"), ["Deny", "Pass"], "Deny");
    return { manifest, order: readOrder(spec.get("order")), denies: action === "Deny" };
  });
}

export function readNetworkSets(reading: Reading): NetworkSet[] {
  const kinds = [calicoKind("NetworkSet", "namespace"), calicoKind("GlobalNetworkSet", "cluster")];
  return eachLabelled(reading, kinds, (root) => {
    const spec = readSpec(root).only(["nets", "allowedEgressDomains"]);
    return { nets: readNets(spec.get("nets")) ?? [], domains: readDomains(spec.get("allowedEgressDomains")) };
  });
}

/** A profile's `labels` are those that it applies to its endpoints. */
export function readProfiles(reading: Reading): Profile[] {
  return eachLabelled(reading, [calicoKind("Profile", "cluster")], (root) => {
    const spec = readSpec(root).only(["labelsToApply", ...DIRECTIONS]);
    const rules = DIRECTIONS.flatMap((direction) => readRules(spec, direction, undefined));
    return { labels: spec.get("labelsToApply").stringMap(), rules };
  });
}

function readPort(field: Field): ContainerPort {
  const number = readProtocol(field.get("protocol")) ?? PROTOCOL_NUMBERS.TCP;
  const protocol = PORT_PROTOCOLS.find((name) => PROTOCOL_NUMBERS[name] === number);
  return {
    name: field.get("name").optionalString(),
    protocol: protocol ?? field.get("protocol").oneOf(PORT_PROTOCOLS),
    port: readPortNumber(field.get("port")),
  };
}

export function readEndpoints(reading: Reading): DeclaredEndpoint[] {
  const kinds = [calicoKind("WorkloadEndpoint", "namespace"), calicoKind("HostEndpoint", "cluster")];
  return eachLabelled(reading, kinds, (root) => {
    const spec = readSpec(root);
    return {
      pod: spec.get("pod").string("") || undefined,
      account: spec.get("serviceAccountName").string("") || undefined,
      profiles: spec.get("profiles").strings(),
      addresses: unionAll([readNets(spec.get("ipNetworks")) ?? [], addressesIn(spec.get("expectedIPs").items())]),
      ports: spec.get("ports").items().map(readPort),
    };
  });
}

export function readAccounts(reading: Reading): Labelled[] {
  return eachLabelled(reading, [{ kind: "ServiceAccount", groups: [""], scope: "namespace" }], () => ({}));
}
