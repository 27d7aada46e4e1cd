import { between, follow, isWithin, nameOf } from "../../sources/paths.ts";
import type { Notice } from "../../support/notice.ts";
import { kustomizationIn } from "../file-names.ts";
import { encryptionNotices, FETCH_REMEDY, outOfSight, type Where } from "../out-of-sight.ts";
import { orNotice, readWritten, type Site, type Written } from "../site.ts";

type StagedFile = {
  readonly content: string | Uint8Array;
  readonly written: Written;
  readonly isResource: boolean;
};

const REMOTE = /^([a-z][\w+.-]*:\/\/|git::|[\w.-]+@[\w.-]+[:/]|[\w-]+(\.[\w-]+)*\.(com|org|io|net)[:/])/i;

export function isRemote(reference: string): boolean {
  return REMOTE.test(reference);
}

/**
 * Follows the references of one kustomization. Each method gives the reference that Kustomize may safely be given in
 * its place, or nothing, and a notice that says why.
 */
export class References {
  /** By their paths from the kustomization's folder. */
  readonly files = new Map<string, StagedFile>();
  readonly inputs: string[] = [];
  readonly bases: string[] = [];
  /** Folders whose kustomizations only list the settings of generators or transformers. */
  readonly pluginFolders: string[] = [];
  readonly notices: Notice[] = [];
  /** Whether some objects are left out, so that patches may find nothing to patch. */
  hasGaps = false;

  constructor(
    readonly site: Site,
    readonly folder: string,
    private readonly declaration: Pick<Written, "path" | "text">,
  ) {}

  where(reference: string): Where {
    const { path: file, text } = this.declaration;
    const offset = text.indexOf(reference);
    return offset < 0 ? { file } : { file, line: text.slice(0, offset).split("\n").length };
  }

  leaveOut(reference: string, code: string, message: string): undefined {
    this.hasGaps = true;
    this.notices.push(outOfSight(this.where(reference), code, message));
    return undefined;
  }

  fail(reference: string, code: string, problem: string): undefined {
    const message = `${reference} ${problem}.`;
    this.notices.push({ level: "error", code, message, ...this.where(reference), content: message });
    return undefined;
  }

  /** A file, or a folder with a kustomization. */
  async resource(reference: string): Promise<string | undefined> {
    const path = follow(this.folder, reference);
    if (path === undefined || this.site.tree.find(path).kind !== "folder") return this.file(reference, true);
    const base = this.site.tree.find(path).real;
    if (kustomizationIn(this.site.tree, base) === undefined) {
      return this.fail(reference, "missing-file", "is a folder with no kustomization.yaml. Add one, or list its files");
    }
    this.bases.push(base);
    // Without the dot, Kustomize takes a folder named like a git host for one, and clones it.
    return `./${between(this.folder, base)}`;
  }

  async file(reference: string, isResource = false): Promise<string | undefined> {
    const { tree, top, options } = this.site;
    const path = follow(this.folder, reference);
    const kind = path === undefined ? "outside" : tree.find(path).kind;
    if (kind !== "file" && isRemote(reference)) {
      if (options.fetchDependencies && !/^file:/i.test(reference)) return reference;
      const unversioned = reference
        .slice(0, 500)
        .replace(/\?.*|(?<=\/\/)[^/@]*@/g, "")
        .replace(/\bv?\d+(\.\d+)+[\w.-]*?(?=\/|\.ya?ml|$)|\b[\da-f]{40}\b/g, "*");
      return this.leaveOut(
        reference,
        "remote-base",
        `${unversioned} is not in this repository, so it is left out. ${FETCH_REMEDY}`,
      );
    }
    if (kind === "submodule")
      return this.leaveOut(reference, "submodule", `${reference} is in a submodule, so it is left out.`);
    if (path === undefined || kind === "outside" || !(isWithin(top, path) || isWithin(this.folder, path))) {
      return this.fail(reference, "path-outside", "is outside the files under review. Move it inside");
    }
    if (kind !== "file")
      return this.fail(reference, "missing-file", "is not a file here. Add it, or remove the reference");
    return this.stage(path, isResource);
  }

  private async stage(path: string, isResource: boolean): Promise<string | undefined> {
    this.inputs.push(path);
    const bytes = await orNotice(this.site.tree.bytes(path), this.notices);
    if (!bytes) return undefined;
    const written = await readWritten(this.site, path);
    const encrypted = isResource && encryptionNotices(written.path, bytes, written.text);
    if (encrypted) {
      this.hasGaps = true;
      this.notices.push(...encrypted);
      return undefined;
    }
    // Flux lets a kustomization use files from anywhere. Copying them in lets Kustomize keep its own guard on.
    const way = between(this.folder, path);
    const name = isWithin(this.folder, path) ? way : `.elsewhere/${way.replaceAll("../", "up/")}`;
    const isText = /\.(ya?ml|json)$/i.test(nameOf(path));
    this.files.set(name, { content: isText ? written.text : bytes, written, isResource });
    return `./${name}`;
  }
}
