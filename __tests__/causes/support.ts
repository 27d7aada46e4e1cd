import { diffWorlds } from "../../src/analysis/diff/diff.ts";
import { ManifestReader } from "../../src/manifests/read.ts";
import { DEFAULT_SETTINGS } from "../../src/policies/settings.ts";
import { buildWorlds } from "../../src/policies/world.ts";
import { toYaml } from "../support/objects.ts";

export function fileOf({ kind, metadata }) {
  return `${[metadata.namespace, metadata.name, kind].filter(Boolean).join(".")}.yaml`;
}

const files = new WeakMap();

function manifestsOf(object) {
  if (!files.has(object))
    files.set(object, new ManifestReader().read([{ path: fileOf(object), text: toYaml(object) }]));
  return files.get(object).manifests;
}

/** The worlds of two lists of objects, with each object in a file of its own. */
export function worldsFrom(base, head) {
  return buildWorlds(base.flatMap(manifestsOf), head.flatMap(manifestsOf), DEFAULT_SETTINGS);
}

export function diffOf(base, head) {
  return diffWorlds(...worldsFrom(base, head));
}

/** Each changed connection, as `from -> to` with `[Deployment]` left out, and its row. */
export function rowsByPair({ changes }) {
  const short = (name) => name.replace("[Deployment]", "");
  return changes.flatMap((row) =>
    row.from.flatMap((a) => row.to.filter((b) => a !== b).map((b) => [`${short(a)} -> ${short(b)}`, row])),
  );
}

/** The causes of every row of a diff, each as its words and the text of the line that it cites. */
export function explained(base, head) {
  const diff = diffOf(base, head);
  const say = ({ file, line, side, summary, detail }) => {
    const object = (side === "base" ? base : head).find((candidate) => fileOf(candidate) === file);
    const text = toYaml(object).split("\n")[line - 1].trim();
    return `${[summary, detail].filter(Boolean).join(" ")} @ ${side} ${object.metadata.name} | ${text}`;
  };
  return {
    diff,
    pairs: Object.fromEntries(rowsByPair(diff).map(([pair, row]) => [pair, row.causes.map(say)])),
    exposure: diff.exposureChanges.map((row) => row.causes.map(say)),
  };
}
