import { existsSync, lstatSync, mkdirSync, realpathSync, writeFileSync } from "node:fs";
import { dirname, join, parse, relative, resolve } from "node:path";
import { Opener } from "../discovery/open.ts";
import { folderStore } from "../sources/folder.ts";
import { ancestorsOf, follow, parentOf, slashed } from "../sources/paths.ts";
import { Tree } from "../sources/tree.ts";
import { UserError } from "../support/notice.ts";
import type { Confinement, SchemeRequest } from "./request.ts";

/** The files around a scheme. */
export type Files = {
  readonly tree: Tree;
  /** The scheme's own path in the tree. */
  readonly scheme: string;
  /** Where a path that the scheme gives is in the tree. It throws a `UserError` for one that is not. */
  locate(reference: string): string;
  /** Where an `outputPath` is on disk. */
  outputFile(reference: string): string;
  /** Replaces a file of the tree, where that is allowed, and returns its place on disk. */
  readonly rewrite?: (path: string, content: Uint8Array) => string;
};

export function writeFile(file: string, content: Uint8Array, flag: "w" | "a"): void {
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, content, { flag });
  } catch (error) {
    throw new UserError(`${file} cannot be written (${(error as NodeJS.ErrnoException).code}). Check the path.`);
  }
}

function onDisk(given: string): Files {
  if (!existsSync(given)) throw new UserError(`${given} does not exist. Check the path.`);
  const real = realpathSync(given);
  const { root } = parse(real);
  const show = (path: string): string => {
    const nearby = slashed(relative(".", join(root, path)));
    return nearby.startsWith("../../") ? slashed(join(root, path)) : nearby || ".";
  };
  return {
    tree: new Tree(folderStore(root), show),
    scheme: slashed(relative(root, real)),
    locate: (reference) => slashed(relative(root, resolve(dirname(real), reference))),
    outputFile: (reference) => resolve(reference),
    rewrite: (path, content) => {
      writeFile(join(root, path), content, "w");
      return join(root, path);
    },
  };
}

async function treeOf({ source }: Confinement, path: string): Promise<{ tree: Tree; path: string } | undefined> {
  if (source.kind !== "path") return (await new Opener().open(source, [path])).scopes[0];
  const inside = follow("", slashed(path));
  return inside === undefined ? undefined : { tree: new Tree(folderStore(source.path)), path: inside };
}

function insideOutputFolder(folder: string, reference: string): string {
  const path = reference.includes("\\") ? undefined : follow("", reference);
  const isLink = (part: string): boolean => isSymbolicLink(join(folder, part));
  if (path && ![path, ...ancestorsOf(path).filter(Boolean)].some(isLink)) return join(folder, path);
  throw new UserError(`${reference} is outside the output folder. Give a relative path that stays inside it.`);
}

function isSymbolicLink(file: string): boolean {
  try {
    return lstatSync(file).isSymbolicLink();
  } catch {
    return false;
  }
}

async function confined(confinement: Confinement, given: string): Promise<Files> {
  const scope = await treeOf(confinement, given);
  if (!scope?.tree.isFile(scope.path))
    throw new UserError(`The scheme ${given} is not a file of the repository. Check the path.`);
  const { tree } = scope;
  const scheme = tree.find(scope.path).real;
  return {
    tree,
    scheme,
    locate(reference) {
      const path = follow(parentOf(scheme), reference);
      if (path !== undefined && tree.find(path).kind !== "outside") return path;
      throw new UserError(`${reference} leads outside the repository. Give a relative path that stays inside it.`);
    },
    outputFile: (reference) => insideOutputFolder(confinement.outputFolder, reference),
  };
}

export async function openFiles({ path, confinement }: SchemeRequest): Promise<Files> {
  return confinement ? confined(confinement, path) : onDisk(path);
}
