import { renderRelease } from "../../discovery/helm/render.ts";
import { partOf } from "../../discovery/render/output.ts";
import { Provenance } from "../../discovery/render/provenance.ts";
import type { Site } from "../../discovery/site.ts";
import type { LoadOptions } from "../../discovery/source.ts";
import type { Manifests } from "../../manifests/manifest.ts";
import type { ManifestReader } from "../../manifests/read.ts";
import { Renderer } from "../../sources/renderer.ts";
import type { Tree } from "../../sources/tree.ts";

/** The names of objects, and so the operands of scheme files in use, are made from this. */
const RELEASE = "nca-extract";

const renderer = new Renderer();

/** A chart with its default values. */
export async function renderChart(
  tree: Tree,
  chart: string,
  reader: ManifestReader,
  load: LoadOptions,
): Promise<Manifests> {
  const { fetchDependencies, onProgress, namespace } = load;
  const site: Site = {
    tree,
    home: "",
    top: "",
    keyOf: (path) => path,
    options: { fetchDependencies, onProgress },
    reader,
    renderer,
    provenance: new Provenance("head"),
    helmValues: [],
    isExcluded: () => false,
    readFile: (path, text) => reader.read([{ path: tree.show(path), text }]),
  };
  const release = { chart, name: RELEASE, namespace, values: [], where: { file: tree.show(chart) } };
  return partOf(site, chart, chart, await renderRelease(site, release));
}
