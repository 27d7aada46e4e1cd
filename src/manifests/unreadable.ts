import type { YAMLException } from "js-yaml";
import type { SourceFile } from "../sources/source-file.ts";
import type { Notice } from "../support/notice.ts";
import { isRecord } from "./field.ts";
import type { LimitError } from "./limits.ts";
import { type Document, firstLineOf } from "./origin.ts";

/** The endings of the kinds that can bear on connectivity. Broken text that names none of them is somebody else's. */
const KIND_ENDINGS =
  "\\wPolicy|Pod|Deployment|DeploymentConfig|Set|Job|Controller|Rollout|Namespace|Node|Service|ServiceAccount|Ingress|Route|" +
  "Gateway|Grant|Tier|Profile|Endpoint|Authentication|Sidecar|Entry|Rule|Kustomization|Release|Application|Cluster|List";
const NAMES_A_KIND = new RegExp(`\\bkind["']?[ \\t]*:[ \\t\\u00a0]*["']?\\w{0,40}(${KIND_ENDINGS})\\b`);

/** Conflict markers can be valid YAML, so they are looked for before parsing. */
export function conflictIn(file: SourceFile): Notice | undefined {
  const marker = file.text.includes("<<<<<<<") && /^<{7}( |\r?$)/m.exec(file.text);
  if (!marker || !NAMES_A_KIND.test(file.text)) return undefined;
  const message = "This file has a merge conflict. Resolve it, and remove the markers.";
  const line = firstLineOf({ file, offset: marker.index });
  return { level: "error", code: "merge-conflict", message, file: file.path, line, content: file.text };
}

export function overLimit({ path, text }: SourceFile, error: LimitError): Notice {
  const message = `This file ${error.message}, so it is not read. Split or simplify it, or exclude it.`;
  return { level: "error", code: "over-limit", message, file: path, line: 1, content: text };
}

const LIKELY_CAUSES: readonly (readonly [sign: RegExp, remedy: string])[] = [
  [/\{[{%]/, "It looks like a template: render it and review the output, or exclude the file"],
  [/^```/m, "It has a Markdown code fence: remove the lines that start with three backticks"],
  [
    /^[ -]*([\w./-]+:)?\u00a0/m,
    "It has no-break spaces, as text copied from a web page does: replace them with spaces",
  ],
];

export function syntaxNotices(document: Omit<Document, "value">, error: YAMLException): Notice[] {
  const { file, text } = document;
  if (!NAMES_A_KIND.test(text)) return [];
  const remedy = LIKELY_CAUSES.find(([sign]) => sign.test(text))?.[1] ?? "Fix the syntax here, or exclude the file";
  const message = `This is not valid YAML: ${error.reason}. ${remedy}.`;
  const line = firstLineOf(document) + Math.min(error.mark?.line ?? 0, text.trimEnd().split("\n").length - 1);
  return [{ level: "error", code: "invalid-yaml", message, file: file.path, line, content: text }];
}

const TOP_LEVEL_KIND = /^kind:/gm;
const POLICY_SPEC = /^ {1,4}(podSelector|policyTypes):/m;

/** Slips that leave valid YAML, in which an object is no longer there to be read. */
export function lostObjectNotices(document: Document): Notice[] {
  const { file, offset, text, value } = document;
  const warn = (index: number, code: string, message: string): Notice[] => {
    const line = file.locate ? undefined : firstLineOf({ file, offset: offset + index });
    return [{ level: "warning", code, message, file: file.path, line, content: text }];
  };
  if (isRecord(value) && "metadata" in value && !("kind" in value) && POLICY_SPEC.test(text)) {
    const message = 'This looks like a policy, but has no kind, so it is not read. Add "kind: NetworkPolicy".';
    return warn(text.search(/^\w/m), "misspelt-policy", message);
  }
  const first = text.indexOf("kind:");
  if (first < 0 || !text.includes("\nkind:", first)) return [];
  const [, second] = text.matchAll(TOP_LEVEL_KIND);
  if (!second || !NAMES_A_KIND.test(text)) return [];
  const message = 'This document has a second kind, so one object overwrites the other. Put "---" between them.';
  return warn(second.index, "missing-separator", message);
}
