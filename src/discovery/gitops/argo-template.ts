import { isRecord } from "../../manifests/field.ts";
import { dig } from "../../support/unvalidated.ts";
import { type Fields, textOf } from "../loose.ts";

export function normalized(text: string): string {
  return text
    .toLowerCase()
    .replace(/[^a-z0-9.-]/g, "-")
    .replace(/^[-.]+|[-.]+$/g, "");
}

/** The functions that names and paths are usually made with. A piped value comes last. */
const FUNCTIONS = new Map<string, (...args: unknown[]) => unknown>([
  ["index", (value, ...keys) => dig(value, ...keys.map(String))],
  ["default", (fallback, value) => value || fallback],
  ["lower", (text) => textOf(text)?.toLowerCase()],
  ["normalize", (text) => (text === undefined ? text : normalized(String(text)))],
  ["base", (text) => textOf(text)?.replace(/.*\//, "")],
  ["dir", (text) => textOf(text)?.replace(/\/[^/]*$/, "")],
  ["replace", (from, to, text) => textOf(text)?.replaceAll(String(from), String(to))],
  [
    "trimPrefix",
    (prefix, text) => (textOf(text)?.startsWith(`${prefix}`) ? `${text}`.slice(`${prefix}`.length) : text),
  ],
  [
    "trimSuffix",
    (suffix, text) => (textOf(text)?.endsWith(`${suffix}`) ? `${text}`.slice(0, -`${suffix}`.length) : text),
  ],
]);

function goValue(action: string, parameters: Fields): unknown {
  const operand = (word: string): unknown =>
    word.startsWith(".") ? dig(parameters, ...word.split(".").filter(Boolean)) : word.replace(/^"|"$/g, "");
  let piped: unknown[] = [];
  for (const command of action.split("|")) {
    const [first = "", ...rest] = command.match(/"[^"]*"|\S+/g) ?? [];
    if (/[()$]/.test(command)) return undefined;
    piped = [/^[."]/.test(first) ? operand(first) : FUNCTIONS.get(first)?.(...rest.map(operand), ...piped)];
  }
  return piped[0];
}

/** In the older syntax, `path` is the folder itself and `path[1]` one of its parts. */
function plainValue(name: string, parameters: Fields): unknown {
  if (Object.hasOwn(parameters, name) && !isRecord(parameters[name])) return parameters[name];
  const nested = name.replace(/^path$/, "path.path").replace(/^path\[(\d+)\]$/, "path.segments.$1");
  return dig(parameters, ...nested.split("."));
}

/** Fills in every string of an ApplicationSet's template. What cannot be worked out stays as it is. */
export function filled(template: unknown, parameters: Fields, isGo: boolean): unknown {
  if (Array.isArray(template)) return template.map((item) => filled(item, parameters, isGo));
  if (isRecord(template)) {
    return Object.fromEntries(
      Object.entries(template).map((entry) => filled(entry, parameters, isGo) as [string, unknown]),
    );
  }
  if (typeof template !== "string") return template;
  return template.replace(/\{\{-?([^{}]*)\}\}/g, (whole, inner: string) => {
    const action = inner.replace(/-$/, "").trim();
    const value = isGo ? goValue(action, parameters) : plainValue(action, parameters);
    return value === "" ? "" : (textOf(value) ?? whole);
  });
}
