import { isDeepStrictEqual } from "node:util";
import { placeOf } from "../../manifests/origin.ts";
import type { Cause } from "../results.ts";
import { firstLeaves } from "./alignment.ts";
import type { Wording } from "./effect-wording.ts";
import type { Edit, Written } from "./patch.ts";

const MOST_CHARACTERS = 60;

/** The maps whose keys are the user's own. */
const OPEN_MAPS = /^(labels|matchLabels|annotations|selector)$/;
const RULE_LISTS = /^(ingress|egress|rules)$/;

/** What people call the parts of a policy, by the field that holds them. The first that fits the path is taken. */
const NOUNS: readonly (readonly [field: RegExp, noun: string])[] = [
  [/^(ports|protocols|notPorts)$/, "port"],
  [/^operation$/, "operation"],
  [/^(from|to|source|destination)$/, "peer"],
  [/^(subject|selector|[a-z]\w*Selector)$/, "selector"],
];

function shortened(text: string): string {
  const characters = [...text.slice(0, 2 * MOST_CHARACTERS + 2)];
  return characters.length > MOST_CHARACTERS ? `${characters.slice(0, MOST_CHARACTERS - 1).join("")}…` : text;
}

/** A value in a few characters: its scalars, each after its own key if `withKeys`. */
function brief(value: unknown, withKeys: boolean): string {
  const parts = firstLeaves(value).map(({ keys, value: leaf }, index, all) => {
    const text = typeof leaf === "object" ? (Array.isArray(leaf) ? "[]" : "{}") : String(leaf) || '""';
    const isNewKey = keys.length > 0 && keys.join() !== all[index - 1]?.keys.join();
    return withKeys && isNewKey ? `${keys.at(-1)}: ${text}` : text;
  });
  return shortened(parts.join(withKeys ? ", " : " "));
}

/** As in `9090` or `80 → 8080`. */
function valuesOf({ before, after, moved }: Edit, withKeys = true): string {
  const sides = [moved ? undefined : before, after].filter((side) => side !== undefined);
  return sides.map(({ value }) => brief(value, withKeys)).join(" → ");
}

function verbOf({ before, after, moved }: Edit): "added" | "removed" | "changed" | "moved" {
  return moved ? "moved" : !before ? "added" : !after ? "removed" : "changed";
}

/** As in "added to selector". */
function doneWithin(edit: Edit, noun: string): string {
  const verb = verbOf(edit);
  return verb === "added" ? `added to ${noun}` : verb === "removed" ? `removed from ${noun}` : `${noun} ${verb}`;
}

function objectWording(edit: Edit, { manifest: { kind, name } }: Written): Wording {
  const noun = kind.endsWith("Policy") ? "policy" : /^[A-Za-z]+$/.test(kind) ? kind : "object";
  // All that is known is that it means something else, through other objects.
  if (isDeepStrictEqual(edit.before?.value, edit.after?.value))
    return { summary: `other edits affect ${noun}`, detail: name };
  const summary = !edit.before ? `new ${noun}` : !edit.after ? `${noun} deleted` : `${noun} changed`;
  return { summary, detail: name };
}

function ruleWording(edit: Edit, { value }: Written): Wording {
  const summaries = { added: "new rule", removed: "rule deleted", changed: "rule replaced", moved: "rule moved" };
  const name = firstLeaves(value).find(({ keys }) => keys.join() === "name");
  return { summary: summaries[verbOf(edit)], detail: name && brief(name.value, false) };
}

function fieldWording(edit: Edit, { manifest, path, value }: Written): Wording {
  const open = path.findIndex((key) => OPEN_MAPS.test(String(key)));
  const fields = (open < 0 ? path : path.slice(0, open + 1)).filter((key) => typeof key === "string");
  const [field = "", last, verb] = [fields.at(-1), path.at(-1), verbOf(edit)];
  const isItem = typeof last === "number";
  const labelled = isItem ? valuesOf(edit) : `${shortened(String(last))}: ${valuesOf(edit)}`;
  if (isItem && path.length === 3 && RULE_LISTS.test(field)) return ruleWording(edit, { manifest, path, value });
  if (fields.at(-2) === "metadata" && open >= 0) {
    const noun = `${manifest.kind === "Namespace" ? "namespace " : ""}${field.slice(0, -1)}`;
    return { summary: verb === "added" ? noun : `${noun} ${verb}`, detail: labelled };
  }

  const inner = isItem ? (firstLeaves(value)[0]?.keys.slice(0, 1) ?? []) : [];
  const [holder, noun] = NOUNS.find(([name]) => [...fields, ...inner].some((key) => name.test(key))) ?? [];
  const isPort = noun === "port";
  if (noun && (isItem || last === field) && [field, ...inner].some((key) => holder?.test(key)))
    return { summary: `${noun} ${verb}`, detail: valuesOf(edit, !isPort) };
  if (isPort && /^(port|number|containerPort)$/.test(field)) return { summary: `port ${verb}`, detail: valuesOf(edit) };
  if (noun && !isItem) return { summary: doneWithin(edit, noun), detail: labelled };
  const name = /^[A-Za-z]+$/.test(field) ? field : "field";
  return { summary: isItem ? doneWithin(edit, name) : `${name} ${verb}`, detail: valuesOf(edit) };
}

/** An edit as reports cite it: at the head, unless it left nothing there. */
export function causeOf(edit: Edit, wording?: Wording): Cause {
  const written = (edit.after ?? edit.before) as Written;
  const { manifest, path } = written;
  const { summary, detail } =
    wording ?? (path.length === 0 ? objectWording(edit, written) : fieldWording(edit, written));
  const origin = { document: manifest.document, path: [...manifest.path, ...path] };
  const across = origin.document.file.blameOtherSide?.(origin.document.value, origin.path);
  return {
    ...(across ?? placeOf(origin)),
    side: Boolean(edit.after) === !across ? "head" : "base",
    summary,
    ...(detail !== undefined && { detail }),
  };
}
