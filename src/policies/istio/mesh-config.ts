import { YAMLException } from "js-yaml";
import { noticeAt } from "../../manifests/field.ts";
import type { Manifest } from "../../manifests/manifest.ts";
import type { Origin } from "../../manifests/origin.ts";
import { parseYaml } from "../../manifests/yaml.ts";
import { dig, listAt } from "../../support/unvalidated.ts";
import type { Reading } from "../reading.ts";

/** The settings of the whole mesh. An option wins over the manifests, and they win over Istio's defaults. */
export type MeshConfig = {
  readonly rootNamespace: string;
  /** The mesh's own trust domain first, then its other names. */
  readonly trustDomains: readonly string[];
  /** What sets the outbound policy to `REGISTRY_ONLY`, if anything does. */
  readonly registryOnly: Setting | undefined;
};

type Setting = { readonly manifest: Manifest; readonly origin: Origin };

type Written = Setting & { readonly config: unknown };

const OPERATORS = [
  { kind: "IstioOperator", group: "install.istio.io", path: ["spec", "meshConfig"] },
  { kind: "IstioOperator", group: "install.istio.io", path: ["spec", "values", "meshConfig"] },
  { kind: "Istio", group: "sailoperator.io", path: ["spec", "values", "meshConfig"] },
];

function below({ document, path }: Origin, steps: readonly string[]): Origin {
  return { document, path: [...path, ...steps] };
}

function inConfigMaps(reading: Reading): Written[] {
  return reading.peek({ kind: "ConfigMap", groups: [""], scope: "namespace" }).flatMap((manifest) => {
    const text = /^istio(-|$)/.test(manifest.name) && dig(manifest.value, "data", "mesh");
    if (typeof text !== "string") return [];
    const origin = below(manifest, ["data", "mesh"]);
    try {
      return [{ manifest, origin, config: parseYaml(text)[0] }];
    } catch (error) {
      if (!(error instanceof YAMLException)) throw error;
      const message = `The mesh configuration in ConfigMap ${manifest.name} is not valid YAML: ${error.reason}. Fix the syntax.`;
      reading.notices.push(noticeAt(origin, "error", "invalid-yaml", message));
      return [];
    }
  });
}

function inOperators(reading: Reading): Written[] {
  return OPERATORS.flatMap(({ kind, group, path }) =>
    reading.peek({ kind, groups: [group], scope: "namespace" }).map((manifest) => ({
      manifest,
      origin: below(manifest, [...path, "outboundTrafficPolicy", "mode"]),
      config: dig(manifest.value, ...path),
    })),
  );
}

/** Reports cite a file for every rule, so an option that makes rules poses as one. */
function outboundOption(): Setting {
  const [name, text, value] = ["mesh-outbound", "REGISTRY_ONLY", {}];
  const document = { file: { path: `--${name}`, text }, offset: 0, text, value };
  const manifest = { document, path: [], apiVersion: "", group: "", kind: "Option", name, namespace: undefined, value };
  return { manifest, origin: manifest };
}

export function readMeshConfig(reading: Reading): MeshConfig {
  const written = [...inConfigMaps(reading), ...inOperators(reading)];
  const textAt = (key: string): string | undefined =>
    written.map(({ config }) => dig(config, key)).findLast((value) => typeof value === "string" && value !== "") as
      | string
      | undefined;
  const aliases = written.flatMap(({ config }) => listAt(config, "trustDomainAliases").map(String));
  const { meshRootNamespace, meshTrustDomain, meshOutbound } = reading.settings;
  const restricting = written.find(({ config }) => dig(config, "outboundTrafficPolicy", "mode") === "REGISTRY_ONLY");
  return {
    rootNamespace: meshRootNamespace ?? textAt("rootNamespace") ?? "istio-system",
    trustDomains: [meshTrustDomain ?? textAt("trustDomain") ?? "cluster.local", ...aliases],
    registryOnly: meshOutbound ? (meshOutbound === "REGISTRY_ONLY" ? outboundOption() : undefined) : restricting,
  };
}
