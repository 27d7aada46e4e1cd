import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);

// src/report/words/lists.ts
function numeral(count) {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}
function counted(count, noun, plural = `${noun}s`) {
  return `${numeral(count)} ${count === 1 ? noun : plural}`;
}
function joined(parts, separator = ", ") {
  return parts.flatMap((part, index) => index === 0 ? [...part] : [separator, ...part]);
}
function someOf(parts, limit, separator = ", ") {
  if (parts.length <= limit + 1) return joined(parts, separator);
  return [...joined(parts.slice(0, limit), separator), ` and ${numeral(parts.length - limit)} more`];
}

// src/report/document.ts
function paragraph(...line) {
  return { kind: "paragraph", line };
}
function list(items) {
  return items.length > 0 ? [{ kind: "list", items }] : [];
}
function table(head, rows) {
  const used = head.map((_, column) => rows.some((row) => row[column]?.length));
  const kept = (cells) => cells.filter((_, column) => used[column]);
  return rows.length > 0 ? [{ kind: "table", head: kept(head), rows: rows.map(kept) }] : [];
}
function section(summary, blocks, fold = "closed") {
  return blocks.length > 0 ? [{ kind: "section", summary: [summary].flat(), fold, blocks }] : [];
}
function firstOf(parts, limit, separator = ", ") {
  if (parts.length <= limit + 1) return joined(parts, separator);
  const rest = { folded: joined(parts.slice(limit), separator), summary: `${numeral(parts.length - limit)} more` };
  return [...joined(parts.slice(0, limit), separator), separator, rest];
}
function codes(texts) {
  return Array.from(texts, (code) => [{ code }]);
}
function describePlace({ file, line }) {
  return line === void 0 ? file : `${file}:${line}`;
}
function plainText(line) {
  const textOf = (span) => {
    if (typeof span === "string") return span;
    if ("code" in span) return span.code;
    if ("prose" in span) return span.prose;
    if ("place" in span) return describePlace(span.place);
    if ("folded" in span) return plainText(span.folded);
    return "strong" in span ? plainText(span.strong) : span.words;
  };
  return line.map(textOf).join("");
}
function phraseText(phrase) {
  return phrase.map((part) => typeof part === "string" ? part : "code" in part ? part.code : part.peer).join("");
}
function noticeLine({ file, line, side, message }) {
  const where = file === void 0 ? [] : [{ place: { file, line, side } }, side === "base" ? " at the base: " : ": "];
  return [...where, { prose: message }];
}

export {
  numeral,
  counted,
  joined,
  someOf,
  paragraph,
  list,
  table,
  section,
  firstOf,
  codes,
  describePlace,
  plainText,
  phraseText,
  noticeLine
};
