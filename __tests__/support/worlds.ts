import { ManifestReader } from "../../src/manifests/read.ts";
import { DEFAULT_SETTINGS } from "../../src/policies/settings.ts";
import { trafficJson } from "../../src/report/traffic-entries.ts";
import { worldOf } from "../../src/review/review.ts";
import { toYaml } from "./objects.ts";

/** A world from YAML text or from objects, read as the file `cluster.yaml`. */
export function world(input, settings = {}) {
  const text = typeof input === "string" ? input : toYaml(input);
  const read = new ManifestReader().read([{ path: "cluster.yaml", text }]);
  return worldOf({ ...read, roots: [] }, { ...DEFAULT_SETTINGS, ...settings });
}

/** As in `TCP 80,443; UDP 53`, `all` or `none`. */
export function show(traffic) {
  const entries = trafficJson(traffic);
  if (entries === "all") return entries;
  const words = (entry) => Object.values(entry).filter((value) => value !== "");
  return entries.map((entry) => words(entry).join(" ")).join("; ") || "none";
}

/** Rows of connections or changes as a map from `from -> to`, with `[Deployment]` left out. */
export function pairs(rows) {
  const short = (name) => name.replace("[Deployment]", "");
  return Object.fromEntries(
    rows.flatMap((row) => {
      const value = "traffic" in row ? show(row.traffic) : `${show(row.before)} => ${show(row.after)}`;
      return row.from.flatMap((a) => row.to.filter((b) => a !== b).map((b) => [`${short(a)} -> ${short(b)}`, value]));
    }),
  );
}
