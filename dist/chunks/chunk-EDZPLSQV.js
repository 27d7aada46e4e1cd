import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);

// src/report/escape.ts
var INVISIBLE = /[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu;
var NAMED = { "\n": "\\n", "\r": "\\r", "	": "\\t" };
function visible(text, limit = Number.POSITIVE_INFINITY) {
  const cut = text.length > limit ? `${text.slice(0, limit - 1).replace(new RegExp("\\p{Cs}$", "u"), "")}\u2026` : text;
  return cut.replace(INVISIBLE, (found) => NAMED[found] ?? `\\u{${found.codePointAt(0)?.toString(16)}}`).replaceAll("##[", "## [");
}
function logLine(text) {
  return withoutRunnerCommand(visible(text));
}
function withoutRunnerCommand(line) {
  return line.replace(/^(\s*):(?=:(?!-|[\da-f:]*\/\d))/, "$1: ");
}
function longestBacktickRun(text) {
  return (text.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length), 0);
}
function codeSpan(text) {
  const shown = visible(text, 400) || " ";
  const fence = "`".repeat(longestBacktickRun(shown) + 1);
  const pad = /^[` ]|[` ]$/.test(shown) && shown.trim() !== "" ? " " : "";
  return fence + pad + shown + pad + fence;
}
function codeBlock(text, language = "") {
  const fence = "`".repeat(Math.max(3, longestBacktickRun(text) + 1));
  return `${fence}${language}
${text}
${fence}`;
}
function plainMarkdown(text) {
  return visible(text).replace(/[\\`*_[\]<>&~$]/g, "\\$&");
}
var ORDINARY_WORD = new RegExp("^[\\p{L}\\d]+(?:['-]\\p{L}+)*$", "u");
function prose(text) {
  const tokens = visible(text, 1e3).match(/"[^"]+"[.,;:)]*(?= |$)|[^ ]+/g) ?? [];
  const words = tokens.map((token) => {
    const [, open = "", word = "", close = ""] = /^(\(?)(.+?)([.,;:)]{0,2})$/u.exec(token) ?? [];
    return open + (ORDINARY_WORD.test(word) ? word : codeSpan(word.replace(/^"(.+)"$/, "$1"))) + close;
  });
  return words.join(" ").replace(/^(\d+)([.)])/, "$1\\$2");
}
function tableCell(markdown) {
  return markdown.replace(/\\(?=\|)/g, "\u29F5").replaceAll("|", "\\|");
}
function html(text) {
  return visible(text, 400).replace(/[&<>"']/g, (found) => `&#${found.charCodeAt(0)};`);
}
function mermaidLabel(...lines) {
  const unsafe = /[^A-Za-z0-9 .,/-]|^[ -]|\.(?= |$)|(?<=www)\.|(?<=direction) /giu;
  const encode = (line) => visible(line, 60).replace(unsafe, (found) => `#${found.codePointAt(0)};`);
  return `"${lines.map(encode).join("<br>") || " "}"`;
}
function dotLabel(...lines) {
  const encode = (line) => visible(line, 400).replace(/["\\]/g, "\\$&").replaceAll("&", "&amp;");
  return `"${lines.map(encode).join("\\n")}"`;
}
function csvField(text) {
  const inert = visible(text).replace(/^(?=\s*[=+\-@])/, "'");
  return /[",;]|^\s*::/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}
var ACTIVE = /[\u007f-\u009f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]|#(?=#\[)/g;
function inertQuoted(text) {
  return text.replace(ACTIVE, (found) => `\\u${found.charCodeAt(0).toString(16).padStart(4, "0")}`);
}
function inertJson(value) {
  return inertQuoted(JSON.stringify(value));
}
function sarifText(text) {
  return visible(text, 4e3).replace(/[\\[\]]/g, "\\$&").replace(/[{}]/g, "$&$&");
}
function urlPath(path) {
  return path.replace(new RegExp("\\p{Cs}", "gu"), "\uFFFD").split("/").map(encodeURIComponent).join("/");
}

export {
  visible,
  logLine,
  withoutRunnerCommand,
  codeSpan,
  codeBlock,
  plainMarkdown,
  prose,
  tableCell,
  html,
  mermaidLabel,
  dotLabel,
  csvField,
  inertQuoted,
  inertJson,
  sarifText,
  urlPath
};
