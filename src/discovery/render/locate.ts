import { isDeepStrictEqual } from "node:util";
import type { Manifest } from "../../manifests/manifest.ts";
import { firstLineOf } from "../../manifests/origin.ts";
import type { ManifestReader } from "../../manifests/read.ts";
import { nameOf, parentOf } from "../../sources/paths.ts";
import type { FieldPath } from "../../sources/source-file.ts";
import type { Place } from "../../support/notice.ts";
import { dig } from "../../support/unvalidated.ts";
import { entriesWithin, fieldsOf, textOf } from "../loose.ts";
import type { Written } from "../site.ts";
import type { Lineage, Provenance } from "./provenance.ts";
import { sourceObject, writtenAt } from "./written-at.ts";

type Context = Lineage & { readonly provenance: Provenance; readonly reader: ManifestReader };

/** What a line that is responsible for a field would say, by how strongly that points to it. */
type Clues = { readonly novel: ReadonlySet<string>; readonly related: ReadonlySet<string>; readonly name: string };

type Candidate = Place & { readonly score: number };

function wordsIn(text: string): string[] {
  return text.match(/[\w.-]+/g) ?? [];
}

function wordsOf(value: unknown): string[] {
  return [...entriesWithin(value)].flatMap(([key, inner]) => wordsIn(`${key} ${textOf(inner) ?? ""}`));
}

function counterpartOf({ id, origin, provenance }: Context, object: unknown): Manifest | undefined {
  const [kind, name] = [fieldsOf(object).kind, fieldsOf(object, "metadata").name];
  const alike = (provenance.other?.objectsOf(id) ?? []).filter((other) => other.kind === kind && other.name === name);
  return alike.find((other) => provenance.other?.lineageOf(other)?.origin.key === origin.key) ?? alike[0];
}

/** The lines of an origin that holds several objects which belong to this one. */
function extentOf({ reader, origin }: Context, object: unknown): (index: number) => boolean {
  const document = origin.text.includes("{{") ? undefined : sourceObject(reader, origin, object)?.document;
  if (!document) return () => true;
  const first = firstLineOf(document) - 1;
  return (index) => index >= first && index < first + document.text.split("\n").length;
}

function touchedCandidates(context: Context, object: unknown, clues: Clues, near: Place): Candidate[] {
  const { origin, modifiers, provenance } = context;
  const candidatesIn = (file: Written, indexes: readonly number[]): Candidate[] => {
    const lines = indexes.length > 0 ? file.text.split("\n") : [];
    const bonus = file === origin ? 3 : Number(file.text.includes(clues.name));
    return indexes.flatMap((index) => {
      const code = (lines[index] ?? "").replace(/(^|\s)#.*/, "");
      if (code.trim() === "") return [];
      const words = wordsIn(code);
      const novel = words.filter((word) => clues.novel.has(word)).length;
      const isRelated = words.some((word) => clues.related.has(word));
      const distance = file.path === near.file ? Math.abs(index + 1 - near.line) : 1000;
      const score = 8 * Math.min(novel, 2) + 2 * Number(isRelated) + bonus + 1 / (2 + distance);
      return [{ file: file.path, line: index + 1, score }];
    });
  };
  return [
    ...candidatesIn(origin, provenance.touchedLines(origin).filter(extentOf(context, object))),
    ...modifiers.flatMap((file) => candidatesIn(file, provenance.touchedLines(file))),
  ];
}

function best(candidates: readonly Candidate[]): Candidate | undefined {
  return candidates.reduce<Candidate | undefined>((a, b) => (a && a.score >= b.score ? a : b), undefined);
}

/** Nothing for a field that is the same on both sides. */
function cluesOf(context: Context, object: unknown, path: FieldPath): Clues | undefined {
  const { origin, provenance } = context;
  const counterpart = counterpartOf(context, object);
  const [ours, theirs] = [dig(object, ...path), dig(counterpart?.value, ...path)];
  const { namespace, name } = fieldsOf(object, "metadata");
  const isMoved = counterpart !== undefined && counterpart.namespace !== textOf(namespace);
  if (!provenance.other || (counterpart && !isMoved && isDeepStrictEqual(ours, theirs))) return undefined;
  const known = new Set(wordsOf(theirs));
  const key = wordsIn(path.findLast((step) => typeof step === "string") ?? "");
  const news = [...wordsOf(ours), ...(theirs === undefined ? key : [])].filter((word) => !known.has(word));
  const settings = Array.from(origin.text.matchAll(/\.Values\.([\w.]+)/g), ([, keys = ""]) => keys.split(".")).flat();
  const listedAs = [nameOf(origin.key), nameOf(parentOf(origin.key))];
  const isSwitched = counterpart === undefined && provenance.touchedLines(origin).length === 0;
  return {
    novel: new Set(isMoved ? wordsOf(namespace) : isSwitched ? [...listedAs, "enabled", "delete"] : news),
    related: new Set([...settings, ...listedAs, ...news, ...key, "remove"]),
    name: textOf(name) ?? "\0",
  };
}

function placeOf(candidate: Candidate | undefined): Place | undefined {
  return candidate && { file: candidate.file, line: candidate.line };
}

/**
 * Where a person wrote a field of a rendered object. Renderers keep no record of that. So for a field that differs
 * across sides, this picks the touched line that has the most in common with the difference.
 */
export function locate(context: Context, object: unknown, path: FieldPath): Place {
  const written = writtenAt(context.reader, context, object, path);
  const clues = cluesOf(context, object, path);
  return placeOf(clues && best(touchedCandidates(context, object, clues, written))) ?? written;
}

/** A new patch can remove a rule, and a deleted one can bring it back. Then the line to blame is on the other side. */
export function blameOtherSide(context: Context, object: unknown, path: FieldPath): Place | undefined {
  const { other } = context.provenance;
  const clues = cluesOf(context, object, path);
  const counterpart = counterpartOf(context, object);
  const sibling = counterpart ?? other?.objectsOf(context.id)[0];
  const lineage = sibling && other?.lineageOf(sibling);
  if (!clues || !other || !lineage) return undefined;
  const near = writtenAt(context.reader, context, object, path);
  const origin = counterpart ? lineage.origin : { key: "", path: "", text: "" };
  const ours = best(touchedCandidates(context, object, clues, near));
  const theirs = best(touchedCandidates({ ...context, ...lineage, origin, provenance: other }, object, clues, near));
  return theirs && (!ours || theirs.score > ours.score + 1) ? placeOf(theirs) : undefined;
}
