import * as v from "valibot";
import { type Document, isMap, isSeq, LineCounter, parseAllDocuments } from "yaml";
import { offsetOf } from "../manifests/offset.ts";
import type { FieldPath } from "../sources/source-file.ts";
import type { Notice, Place } from "../support/notice.ts";
import { didYouMean } from "../support/suggest.ts";
import {
  configDefinition,
  outputDefinition,
  queryDefinition,
  type SchemeEntry,
  schemeDefinition,
  subsetDefinition,
} from "./definition.ts";
import { faultAt, SchemeError } from "./faults.ts";

export type SchemeFile = {
  readonly entry: SchemeEntry;
  readonly notices: readonly Notice[];
  /** Where the deepest part of `path` that is written out stands. */
  placeOf(...path: FieldPath): Place;
};

function keysAround(path: FieldPath): string[] {
  if (path.includes("subset")) return Object.keys(subsetDefinition.entries);
  if (path.length === 1) return Object.keys(schemeDefinition.entries);
  return Object.keys((path[0] === "queries" ? queryDefinition : configDefinition).entries);
}

function explain(issue: v.BaseIssue<unknown>, path: FieldPath): string {
  const label =
    path
      .map((step) => (typeof step === "number" ? `[${step}]` : `.${step}`))
      .join("")
      .slice(1) || "The scheme";
  if (issue.expected === "never") {
    const known = keysAround(path);
    return `${label} is not a known key. ${didYouMean(String(path.at(-1)), known, `Use one of ${known.join(", ")}`)}.`;
  }
  if (issue.received === "undefined") return `${label} is missing. Add it, or check its indentation.`;
  const found = issue.received === "Array" ? "a list" : issue.received === "Object" ? "a map" : issue.received;
  return `${label} is ${found}. Make it ${issue.message}.`;
}

function noticesOf({ queries }: SchemeEntry, placeOf: SchemeFile["placeOf"]): Notice[] {
  if (!queries?.length)
    return [
      {
        level: "warning",
        code: "no-queries",
        message: "The scheme has no queries, so it checks nothing.",
        ...placeOf(),
      },
    ];
  const known = Object.keys(outputDefinition.entries);
  return queries.flatMap(({ outputConfiguration }, index) =>
    Object.entries(outputConfiguration ?? {}).flatMap(([key, value]): Notice[] => {
      const place = placeOf("queries", index, "outputConfiguration", key);
      if (key === "prURL" && value) {
        const message =
          "prURL is not used. Give this file to the action's scheme input, and the results join its comment.";
        return [{ level: "warning", code: "pr-url", message, ...place }];
      }
      if (known.includes(key)) return [];
      const message = `${key} is not a key of outputConfiguration, and is ignored. ${didYouMean(key, known, "Remove it")}.`;
      return [{ level: "warning", code: "unknown-field", message, ...place }];
    }),
  );
}

function contentsOf(document: Document, place: Place): unknown {
  try {
    return document.toJS();
  } catch (error) {
    throw faultAt(place, `This YAML cannot be read: ${(error as Error).message}. Check its aliases.`);
  }
}

/** Of several documents, the last that is not empty is the scheme. */
export function parseScheme(file: string, text: string): SchemeFile {
  const lineCounter = new LineCounter();
  const placeAt = (offset: number): Place => ({ file, line: lineCounter.linePos(offset).line });
  const documents = parseAllDocuments(text, {
    lineCounter,
    merge: true,
    prettyErrors: false,
    uniqueKeys: false,
    logLevel: "error",
  });
  const [broken] = documents.flatMap(({ errors }) => errors);
  if (broken) throw faultAt(placeAt(broken.pos[0]), `This is not valid YAML: ${broken.message}. Fix the syntax here.`);
  const document = documents.findLast(({ contents }) => isMap(contents) || isSeq(contents));
  if (!document) throw faultAt({ file, line: 1 }, "This scheme is empty. Give it a networkConfigList and queries.");
  const placeOf = (...path: FieldPath): Place => placeAt(offsetOf(document, path));
  const parsed = v.safeParse(schemeDefinition, contentsOf(document, placeOf()));
  if (parsed.success) return { entry: parsed.output, placeOf, notices: noticesOf(parsed.output, placeOf) };
  throw new SchemeError(
    parsed.issues.map((issue): Notice => {
      const path = (issue.path ?? []).map(({ key }) => key as string | number);
      return { level: "error", code: "invalid-scheme", message: explain(issue, path), ...placeOf(...path) };
    }),
  );
}
