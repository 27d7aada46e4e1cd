import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  LimitError,
  YAMLException,
  checkCount,
  checkSize,
  firstLineOf,
  isRecord,
  parseYaml
} from "./chunk-SAZTILDQ.js";
import {
  remember
} from "./chunk-UIFFESXX.js";

// src/manifests/unreadable.ts
var KIND_ENDINGS = "\\wPolicy|Pod|Deployment|DeploymentConfig|Set|Job|Controller|Rollout|Namespace|Node|Service|ServiceAccount|Ingress|Route|Gateway|Grant|Tier|Profile|Endpoint|Authentication|Sidecar|Entry|Rule|Kustomization|Release|Application|Cluster|List";
var NAMES_A_KIND = new RegExp(`\\bkind["']?[ \\t]*:[ \\t\\u00a0]*["']?\\w{0,40}(${KIND_ENDINGS})\\b`);
function conflictIn(file) {
  const marker = file.text.includes("<<<<<<<") && /^<{7}( |\r?$)/m.exec(file.text);
  if (!marker || !NAMES_A_KIND.test(file.text)) return void 0;
  const message = "This file has a merge conflict. Resolve it, and remove the markers.";
  const line = firstLineOf({ file, offset: marker.index });
  return { level: "error", code: "merge-conflict", message, file: file.path, line, content: file.text };
}
function overLimit({ path, text }, error) {
  const message = `This file ${error.message}, so it is not read. Split or simplify it, or exclude it.`;
  return { level: "error", code: "over-limit", message, file: path, line: 1, content: text };
}
var LIKELY_CAUSES = [
  [/\{[{%]/, "It looks like a template: render it and review the output, or exclude the file"],
  [/^```/m, "It has a Markdown code fence: remove the lines that start with three backticks"],
  [
    /^[ -]*([\w./-]+:)?\u00a0/m,
    "It has no-break spaces, as text copied from a web page does: replace them with spaces"
  ]
];
function syntaxNotices(document, error) {
  const { file, text } = document;
  if (!NAMES_A_KIND.test(text)) return [];
  const remedy = LIKELY_CAUSES.find(([sign]) => sign.test(text))?.[1] ?? "Fix the syntax here, or exclude the file";
  const message = `This is not valid YAML: ${error.reason}. ${remedy}.`;
  const line = firstLineOf(document) + Math.min(error.mark?.line ?? 0, text.trimEnd().split("\n").length - 1);
  return [{ level: "error", code: "invalid-yaml", message, file: file.path, line, content: text }];
}
var TOP_LEVEL_KIND = /^kind:/gm;
var POLICY_SPEC = /^ {1,4}(podSelector|policyTypes):/m;
function lostObjectNotices(document) {
  const { file, offset, text, value } = document;
  const warn = (index, code, message2) => {
    const line = file.locate ? void 0 : firstLineOf({ file, offset: offset + index });
    return [{ level: "warning", code, message: message2, file: file.path, line, content: text }];
  };
  if (isRecord(value) && "metadata" in value && !("kind" in value) && POLICY_SPEC.test(text)) {
    const message2 = 'This looks like a policy, but has no kind, so it is not read. Add "kind: NetworkPolicy".';
    return warn(text.search(/^\w/m), "misspelt-policy", message2);
  }
  const first = text.indexOf("kind:");
  if (first < 0 || !text.includes("\nkind:", first)) return [];
  const [, second] = text.matchAll(TOP_LEVEL_KIND);
  if (!second || !NAMES_A_KIND.test(text)) return [];
  const message = 'This document has a second kind, so one object overwrites the other. Put "---" between them.';
  return warn(second.index, "missing-separator", message);
}

// src/manifests/read.ts
var ManifestReader = class {
  parsed = /* @__PURE__ */ new Map();
  files = /* @__PURE__ */ new Map();
  read(files) {
    const results = files.map((file) => this.readFile(file));
    return { manifests: results.flatMap((r) => r.manifests), notices: results.flatMap((r) => r.notices) };
  }
  readFile(file) {
    const earlier = this.files.get(file.path);
    if (earlier?.text === file.text && !file.locate) return earlier.read;
    const read = this.readDocuments(file);
    if (!file.locate) this.files.set(file.path, { text: file.text, read });
    return read;
  }
  readDocuments(file) {
    const conflict = conflictIn(file);
    if (conflict) return { manifests: [], notices: [conflict] };
    const manifests = [];
    const notices = [];
    try {
      for (const { offset, text } of splitDocuments(file.text)) {
        if (!couldMatter(text)) continue;
        const values = this.parse(file, offset, text, notices);
        for (const value of values) {
          const document = { file, offset, text, value };
          collect(value, document, [], manifests);
          notices.push(...lostObjectNotices(document));
        }
        checkCount(manifests.length + notices.length);
      }
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      return { manifests: [], notices: [overLimit(file, error)] };
    }
    return { manifests, notices };
  }
  parse(file, offset, text, notices) {
    checkSize(text);
    try {
      return remember(this.parsed, text, () => parseYaml(text));
    } catch (error) {
      if (!(error instanceof YAMLException)) throw error;
      notices.push(...syntaxNotices({ file, offset, text }, error));
      return [];
    }
  }
};
function splitDocuments(text) {
  const starts = [0];
  for (const { index } of text.matchAll(/^---(?=\s|$)/gm)) checkCount(starts.push(index));
  return starts.map((offset, index) => ({ offset, text: text.slice(offset, starts[index + 1]) }));
}
function couldMatter(text) {
  return text.includes("kind") || text.includes("\\") || text.includes("podSelector");
}
function manifestsIn(document) {
  const manifests = [];
  collect(document.value, document, [], manifests);
  return manifests;
}
function textOf(value) {
  return typeof value === "string" && value !== "" || typeof value === "number" ? String(value) : void 0;
}
function collect(value, document, path, into, type = {}) {
  if (Array.isArray(value)) {
    for (const [index, item] of value.entries()) collect(item, document, [...path, index], into, type);
  }
  if (!isRecord(value)) return;
  const kind = textOf(value.kind) ?? type.kind;
  const apiVersion = textOf(value.apiVersion) ?? type.apiVersion ?? "";
  if (!kind) return;
  if (Array.isArray(value.items) || kind.endsWith("List") && "items" in value) {
    collect(value.items, document, [...path, "items"], into, { apiVersion, kind: kind.replace(/List$/, "") });
    return;
  }
  const metadata = isRecord(value.metadata) ? value.metadata : {};
  const name = textOf(metadata.name) ?? textOf(metadata.generateName) ?? "";
  const group = apiVersion.slice(0, Math.max(0, apiVersion.indexOf("/")));
  checkCount(
    into.push({ document, path, apiVersion, group, kind, name, namespace: textOf(metadata.namespace), value })
  );
}

export {
  ManifestReader,
  manifestsIn
};
