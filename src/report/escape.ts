// Everything that a pull request can write passes through one of these on its way to an output.

/** Controls, line breaks, bidirectional and zero-width characters, and halves of surrogate pairs. */
const INVISIBLE = /[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu;
const NAMED: Readonly<Record<string, string>> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };

/** One line in which every character shows, cut to `limit` characters. A CI runner obeys `##[` anywhere in a log. */
export function visible(text: string, limit = Number.POSITIVE_INFINITY): string {
  const cut = text.length > limit ? `${text.slice(0, limit - 1).replace(/\p{Cs}$/u, "")}…` : text;
  return cut
    .replace(INVISIBLE, (found) => NAMED[found] ?? `\\u{${found.codePointAt(0)?.toString(16)}}`)
    .replaceAll("##[", "## [");
}

/** One line that neither a terminal nor a CI runner takes for a command. */
export function logLine(text: string): string {
  return withoutRunnerCommand(visible(text));
}

/** A runner also obeys a line that starts with `::`, though not one that starts with an IPv6 range. */
export function withoutRunnerCommand(line: string): string {
  return line.replace(/^(\s*):(?=:(?!-|[\da-f:]*\/\d))/, "$1: ");
}

function longestBacktickRun(text: string): number {
  return (text.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length), 0);
}

/** A markdown code span, in which links, mentions and HTML are inert. */
export function codeSpan(text: string): string {
  const shown = visible(text, 400) || " ";
  const fence = "`".repeat(longestBacktickRun(shown) + 1);
  const pad = /^[` ]|[` ]$/.test(shown) && shown.trim() !== "" ? " " : "";
  return fence + pad + shown + pad + fence;
}

export function codeBlock(text: string, language = ""): string {
  const fence = "`".repeat(Math.max(3, longestBacktickRun(text) + 1));
  return `${fence}${language}\n${text}\n${fence}`;
}

/** Our own words, in markdown. It does not stop mentions and links, so users' text needs `prose` or `codeSpan`. */
export function plainMarkdown(text: string): string {
  return visible(text).replace(/[\\`*_[\]<>&~$]/g, "\\$&");
}

const ORDINARY_WORD = /^[\p{L}\d]+(?:['-]\p{L}+)*$/u;

/** A sentence that may quote users' text, in markdown. Whatever is not an ordinary word becomes a code span. */
export function prose(text: string): string {
  const tokens = visible(text, 1000).match(/"[^"]+"[.,;:)]*(?= |$)|[^ ]+/g) ?? [];
  const words = tokens.map((token) => {
    const [, open = "", word = "", close = ""] = /^(\(?)(.+?)([.,;:)]{0,2})$/u.exec(token) ?? [];
    return open + (ORDINARY_WORD.test(word) ? word : codeSpan(word.replace(/^"(.+)"$/, "$1"))) + close;
  });
  return words.join(" ").replace(/^(\d+)([.)])/, "$1\\$2");
}

/** A pipe ends a cell even inside a code span, and parsers disagree about a backslash in front of an escaped one. */
export function tableCell(markdown: string): string {
  return markdown.replace(/\\(?=\|)/g, "⧵").replaceAll("|", "\\|");
}

export function html(text: string): string {
  return visible(text, 400).replace(/[&<>"']/g, (found) => `&#${found.charCodeAt(0)};`);
}

/** A quoted Mermaid label. Its lines are the only markup in it. */
export function mermaidLabel(...lines: readonly string[]): string {
  // Mermaid reads labels as markdown too, and obeys "direction TB" even inside one.
  const unsafe = /[^A-Za-z0-9 .,/-]|^[ -]|\.(?= |$)|(?<=www)\.|(?<=direction) /giu;
  const encode = (line: string): string => visible(line, 60).replace(unsafe, (found) => `#${found.codePointAt(0)};`);
  return `"${lines.map(encode).join("<br>") || " "}"`;
}

/** A quoted Graphviz label. Graphviz reads both backslash escapes and HTML entities in one. */
export function dotLabel(...lines: readonly string[]): string {
  const encode = (line: string): string => visible(line, 400).replace(/["\\]/g, "\\$&").replaceAll("&", "&amp;");
  return `"${lines.map(encode).join("\\n")}"`;
}

/** A field that a spreadsheet will not run as a formula. */
export function csvField(text: string): string {
  const inert = visible(text).replace(/^(?=\s*[=+\-@])/, "'");
  return /[",;]|^\s*::/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** What a terminal or a CI runner could act on, and JSON leaves as it is. */
const ACTIVE = /[\u007f-\u009f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]|#(?=#\[)/g;

/** For text in which all of `ACTIVE` is inside double-quoted JSON or YAML strings. It parses to the same value. */
export function inertQuoted(text: string): string {
  return text.replace(ACTIVE, (found) => `\\u${found.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

export function inertJson(value: unknown): string {
  return inertQuoted(JSON.stringify(value));
}

/** The text of a SARIF message, in which brackets make links and braces make placeholders. */
export function sarifText(text: string): string {
  return visible(text, 4000)
    .replace(/[\\[\]]/g, "\\$&")
    .replace(/[{}]/g, "$&$&");
}

/** A path as part of a URL. Half of a surrogate pair would make `encodeURIComponent` throw. */
export function urlPath(path: string): string {
  return path
    .replace(/\p{Cs}/gu, "\ufffd")
    .split("/")
    .map(encodeURIComponent)
    .join("/");
}
