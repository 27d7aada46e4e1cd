import { ManifestReader } from "../../src/manifests/read.ts";
import { DEFAULT_SETTINGS } from "../../src/policies/settings.ts";
import { renderPieces } from "../../src/report/formats/registry.ts";
import { reviewChange, reviewState } from "../../src/review/review.ts";
import { app, deployment, networkPolicy, toYaml } from "../support/objects.ts";

/** A list of objects is one cluster; a record of lists is several. */
function snapshot(label, input, file) {
  const cluster = (name, objects) => ({
    ...new ManifestReader().read([{ path: file, text: toYaml(objects) }]),
    name,
    roots: [{ path: name ?? ".", how: name ? "Kustomize" : "plain" }],
  });
  const named = Array.isArray(input) ? [[undefined, input]] : Object.entries(input);
  return { label, clusters: named.map(([name, objects]) => cluster(name, objects)) };
}

export function diff(base, head, { file = "k8s.yaml", ...options } = {}) {
  const sides = [snapshot("old", base, file), snapshot("new", head, file)];
  return reviewChange(...sides, { settings: DEFAULT_SETTINGS, ...options });
}

export function audit(objects, parts = { connections: true, exposure: true, findings: true }) {
  return reviewState(snapshot("new", objects, "k8s.yaml"), parts, { settings: DEFAULT_SETTINGS });
}

export async function render(report, format, options = {}) {
  return [...(await renderPieces(report, format, options))].join("");
}

/** The cells of every row of every table in some markdown, less the heads. */
export function tableRows(markdown) {
  const lines = markdown.split("\n");
  const isRule = (line) => line?.startsWith("| - |");
  return lines
    .filter((line, index) => line.startsWith("|") && !isRule(line) && !isRule(lines[index + 1]))
    .map((line) => line.slice(2, -2).split(" | "));
}

/** Deployments `PREFIX0`, `PREFIX1` and so on. */
export function fleet(prefix, count) {
  return Array.from({ length: count }, (_, index) => deployment(`${prefix}${index}`));
}

/** A policy that lets the pods `app: NAME` accept only these peers, on these TCP ports. */
export function admit(name, from, ...ports) {
  const peers = from.map((peer) => (typeof peer === "string" ? { podSelector: app(peer) } : peer));
  const rule = { from: peers, ports: ports.map((port) => ({ port })) };
  return networkPolicy(name, { podSelector: app(name.split("/")[1]), ingress: from.length > 0 ? [rule] : [] });
}

export const EVERY_ADDRESS = { ipBlock: { cidr: "0.0.0.0/0" } };

/** A change with one row for each of `count` workloads, in a namespace for every ten. */
export function largeChange(count) {
  const names = Array.from({ length: count }, (_, index) => `n${Math.floor(index / 10)}/w${index % 10}`);
  const side = (offset) =>
    names.flatMap((name, index) => [deployment(name), admit(name, [`w${(index + 1) % 10}`], offset + index)]);
  return diff(side(1000), side(5000));
}
