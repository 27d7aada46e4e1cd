import { isChart } from "../../discovery/file-names.ts";
import type { Manifests } from "../../manifests/manifest.ts";
import { ManifestReader } from "../../manifests/read.ts";
import { type ClusterObject, currentContext, LiveCluster } from "../../sources/live.ts";
import { SCHEME_SOURCES, topologyObjects } from "../../sources/live-kinds.ts";
import { isWithin } from "../../sources/paths.ts";
import { isUrl, parseRemoteAddress } from "../../sources/remote-address.ts";
import type { SourceFile } from "../../sources/source-file.ts";
import type { Found, Tree } from "../../sources/tree.ts";
import { remember } from "../../support/collections.ts";
import { type Notice, UserError } from "../../support/notice.ts";
import type { Files } from "../files.ts";
import type { SchemeRequest } from "../request.ts";

const MANIFEST_FILE = /\.(ya?ml|json)$/i;

export function joinedManifests(parts: readonly Manifests[]): Manifests {
  return { manifests: parts.flatMap(({ manifests }) => manifests), notices: parts.flatMap(({ notices }) => notices) };
}

/** Reads the sources that a scheme names, each once. */
export class Sources {
  private cluster: Promise<LiveCluster> | undefined;
  private readonly reader = new ManifestReader();
  private readonly loaded = new Map<string, Promise<Manifests>>();

  constructor(
    private readonly files: Files,
    private readonly request: SchemeRequest,
  ) {}

  /** It throws a `UserError` for a source that is missing, unreachable or not allowed. */
  load(source: string): Promise<Manifests> {
    return remember(this.loaded, source, async () => {
      this.request.analysis.load.onProgress?.(`Reading ${source}`);
      if (this.isCluster(source)) return this.fromCluster(SCHEME_SOURCES[source]);
      const reference = source.replace(/\/?\*\*$/, "") || ".";
      const { tree, path } = isUrl(source)
        ? await this.remote(reference)
        : { tree: this.files.tree, path: this.files.locate(reference) };
      return this.fromTree(tree, path, source.endsWith("**"));
    });
  }

  /** The pods of the current context, for a trusted scheme. Nothing if there is no such context. */
  async ambientTopology(): Promise<Manifests | undefined> {
    if (this.request.confinement || (await currentContext()) === undefined) return undefined;
    return this.fromCluster(topologyObjects);
  }

  /** A folder that happens to be called `k8s` is a folder. */
  private isCluster(source: string): source is keyof typeof SCHEME_SOURCES {
    return Object.hasOwn(SCHEME_SOURCES, source) && this.files.tree.find(this.files.locate(source)).kind === "missing";
  }

  private async fromCluster(objectsOf: (cluster: LiveCluster) => Promise<ClusterObject[]>): Promise<Manifests> {
    const { confinement } = this.request;
    if (confinement && !confinement.allowCluster)
      throw new UserError(
        "This source is a live cluster, which the workflow does not allow. Allow it there, or name files instead.",
      );
    this.cluster ??= LiveCluster.open();
    const cluster = await this.cluster;
    return this.reader.read(cluster.filesOf(await objectsOf(cluster)));
  }

  private async remote(url: string): Promise<{ tree: Tree; path: string }> {
    const { confinement, credentials = [] } = this.request;
    if (confinement && !confinement.allowUrls)
      throw new UserError(
        "This source is a URL, which the workflow does not allow. Allow it there, or copy the files into the repository.",
      );
    const { openRemote } = await import("../../sources/remote.ts");
    return openRemote(parseRemoteAddress(url), credentials);
  }

  private async fromTree(tree: Tree, path: string, recursive: boolean): Promise<Manifests> {
    const { kind } = tree.find(path);
    if (kind === "missing")
      throw new UserError(
        `${tree.show(path)} does not exist. Check the path; a relative one starts at the scheme's folder.`,
      );
    if (kind === "submodule") throw new UserError(`${tree.show(path)} is in a submodule. Give its GitHub URL instead.`);
    if (kind !== "folder") return this.reader.read([await this.fileAt(tree, path)]);
    if (isChart(tree, path)) return this.fromChart(tree, path);
    const entries = recursive ? tree.list(path) : tree.children(path);
    const charts = recursive ? entries.filter((entry) => entry.kind === "folder" && isChart(tree, entry.path)) : [];
    const parts = entries.flatMap((entry) => {
      if (charts.some((chart) => chart !== entry && isWithin(chart.path, entry.path))) return [];
      if (charts.includes(entry)) return [this.fromChart(tree, entry.path)];
      return entry.kind !== "folder" && MANIFEST_FILE.test(entry.path) ? [this.scanned(tree, entry)] : [];
    });
    return joinedManifests(await Promise.all(parts));
  }

  private async fromChart(tree: Tree, folder: string): Promise<Manifests> {
    const { renderChart } = await import("./charts.ts");
    return renderChart(tree, folder, this.reader, this.request.analysis.load);
  }

  /** A folder may hold templates, which are not YAML until something renders them. */
  private async scanned(tree: Tree, { path }: Found): Promise<Manifests> {
    const file = await this.fileAt(tree, path);
    const read = this.reader.read([file]);
    if (read.notices.length === 0 || !file.text.includes("{{")) return read;
    const message = "This file looks like a template, and is left out. Render it first, or name its chart's folder.";
    const notice: Notice = { level: "out-of-sight", code: "template", message, file: file.path };
    return { manifests: [], notices: [notice] };
  }

  private async fileAt(tree: Tree, path: string): Promise<SourceFile> {
    return { path: tree.show(path), text: await tree.text(path) };
  }
}
