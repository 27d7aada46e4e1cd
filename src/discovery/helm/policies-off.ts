import { groupBy, sortBy } from "../../support/collections.ts";
import type { Notice } from "../../support/notice.ts";
import { documentsIn, valueAt } from "../loose.ts";
import { mentionsPolicy } from "../out-of-sight.ts";
import type { Rendered } from "../render/output.ts";
import type { Written } from "../site.ts";

/** Of the values that a template tests before its first policy, those that are off. */
function switchesOf({ text }: Written, values: readonly unknown[]): string[] {
  const guards = text.slice(0, text.search(/^\s*kind:/m)).match(/\{\{-?\s*(if|with)\s[^}]*/g) ?? [];
  const tested = guards.flatMap((guard) =>
    Array.from(guard.matchAll(/(?<!not )\.Values\.([\w.]+)/g), ([, key = ""]) => key),
  );
  const settingAt = (key: string): unknown =>
    values.map((layer) => valueAt(layer, key.split("."))).findLast((value) => value !== undefined);
  return [...new Set(tested)].filter((key) => !settingAt(key));
}

/** A warning for policy templates that gave nothing. An edit to one is news, since the review cannot show its effect. */
export function policiesOff(
  templates: Iterable<Written>,
  documents: readonly Rendered[],
  valueTexts: readonly string[],
): Notice[] {
  const used = new Set(documents.filter(({ text }) => mentionsPolicy(text)).map(({ origin }) => origin.key));
  const off = sortBy(new Set(templates), ({ key }) => key).filter(
    ({ key, text }) => mentionsPolicy(text) && !used.has(key) && !/helm\.sh\/hook"?: *"?test/.test(text),
  );
  const values = off.length > 0 ? valueTexts.flatMap(documentsIn) : [];
  const flagsOf = (template: Written): string =>
    switchesOf(template, values)
      .map((key) => `--helm-set ${key}=true`)
      .join(" ");
  return Array.from(groupBy(off, flagsOf), ([flags, group]) => ({
    level: "warning",
    code: "policies-off",
    message: `The chart has policies that its values turn off, so they are not reviewed. Try ${flags || "--helm-values with the values that you install it with"}.`,
    file: group[0]?.path ?? "",
    content: group.map(({ text }) => text).join("\n"),
  }));
}
