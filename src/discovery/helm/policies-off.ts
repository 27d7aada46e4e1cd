import { groupBy, sortBy } from "../../support/collections.ts";
import type { Notice } from "../../support/notice.ts";
import { dig } from "../../support/unvalidated.ts";
import { documentsIn } from "../loose.ts";
import { mentionsPolicy } from "../out-of-sight.ts";
import type { Rendered } from "../render/output.ts";
import type { Written } from "../site.ts";

/** Each policy in a template, with the `if`, `with` and `range` actions that it is inside. */
function policiesIn({ text }: Written): { text: string; guards: string[] }[] {
  const open: string[] = [];
  return text.split(/^---/m).flatMap((document) => {
    let guards: string[] | undefined;
    for (const [token, keyword] of document.matchAll(/\{\{-?\s*(if|with|range|define|end)\b[^}]*|^ *kind:.*/gm)) {
      if (keyword === "end") open.pop();
      else if (keyword) open.push(token);
      else if (mentionsPolicy(token)) guards ??= [...open];
    }
    return guards ? [{ text: document, guards }] : [];
  });
}

/** The flags that would turn on the values which these guards test. */
function flagsFor(guards: readonly string[], values: readonly unknown[]): string {
  const conditions = guards.filter((guard) => /^\W*if\b/.test(guard)).join(" ");
  const tested = Array.from(conditions.matchAll(/(?<!not \$?)\.Values\.([\w.]+)/g), ([, key = ""]) => key);
  const settingAt = (key: string): unknown =>
    values.map((layer) => dig(layer, ...key.split("."))).findLast((value) => value !== undefined);
  const off = [...new Set(tested)].filter((key) => !settingAt(key));
  return off.map((key) => `--helm-set ${key}=true`).join(" ");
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
  const policies = off.flatMap((template) =>
    policiesIn(template).map((policy) => ({ ...policy, file: template.path })),
  );
  return Array.from(
    groupBy(policies, ({ guards }) => flagsFor(guards, values)),
    ([flags, group]) => ({
      level: "warning",
      code: "policies-off",
      message: `The chart has policies that its values turn off, so they are not reviewed. Try ${flags || "--helm-values with the values that you install it with"}.`,
      file: group[0]?.file ?? "",
      content: group.map(({ text }) => text).join("\n"),
    }),
  );
}
