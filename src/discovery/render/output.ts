import type { Outcome } from "../../sources/program.ts";
import type { SourceFile } from "../../sources/source-file.ts";
import { uniqueBy } from "../../support/collections.ts";
import type { Notice } from "../../support/notice.ts";
import type { Part, Site, Written } from "../site.ts";
import { blameOtherSide, locate } from "./locate.ts";

/** One rendered object, and the resource file or template that it came from. */
export type Rendered = { readonly text: string; readonly origin: Written };

/** What Helm or Kustomize made of a root. */
export type Output = {
  readonly documents: readonly Rendered[];
  /** The files that can alter any of the objects: patches, values, kustomizations, named templates. */
  readonly modifiers: readonly Written[];
  /** Every file in the tree that was used. */
  readonly inputs: readonly string[];
  readonly notices: readonly Notice[];
};

export const NO_OUTPUT: Output = { documents: [], modifiers: [], inputs: [], notices: [] };

const MOST_REASON_LENGTH = 600;

export function splitOutput(text: string): string[] {
  return text.split(/^---[ \t]*\n/m).filter((document) => document.trim() !== "");
}

/** The gist of what a renderer printed. Its last words are the cause. */
export function reasonOf({ reason }: { readonly reason: string }): string {
  const lines = reason.split("\n").filter((line) => !/^(# Warning|Use --debug|\S+\.go:\d+: )/.test(line));
  const gist = lines
    .join(" ")
    .replace(/\s+/g, " ")
    .replace(/^Error: /i, "")
    .replace(/[.\s]*$/, "");
  return gist.length > MOST_REASON_LENGTH ? `…${gist.slice(-MOST_REASON_LENGTH)}` : gist;
}

export function renderError(file: string, outcome: Exclude<Outcome, { kind: "output" }>, remedy: string): Notice {
  if (outcome.kind === "absent") return { level: "error", code: "missing-program", message: outcome.reason, file };
  return {
    level: "error",
    code: "render-failed",
    message: `This does not render: ${reasonOf(outcome)}. ${remedy}.`,
    file,
  };
}

/** Makes each error depend on all the input of its root, so that a diff sees whether the change touched that root. */
export function tiedTo(fingerprint: string, notices: readonly Notice[]): Notice[] {
  return notices.map((notice) =>
    notice.level === "error" ? { ...notice, content: `${fingerprint} ${notice.content ?? ""}` } : notice,
  );
}

/** `id` names this rendering in the same way on both sides. `settings` are the files that asked for it. */
export function partOf(site: Site, path: string, id: string, output: Output, settings: readonly Written[] = []): Part {
  const { provenance, reader } = site;
  const modifiers = uniqueBy([...output.modifiers, ...settings], ({ key }) => key);
  const files = output.documents.map(({ text, origin }): SourceFile => {
    const lineage = { id, origin, modifiers };
    const context = { ...lineage, provenance, reader };
    const file: SourceFile = {
      path: origin.path,
      text,
      locate: (object, field) => locate(context, object, field),
      blameOtherSide: (object, field) => blameOtherSide(context, object, field),
    };
    provenance.record(file, lineage);
    return file;
  });
  const { manifests, notices } = reader.read(files);
  provenance.recordObjects(id, manifests);
  return { path: site.tree.show(path), manifests, notices: [...output.notices, ...notices] };
}
