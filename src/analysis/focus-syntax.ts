import { inNamespace, type PodSelector, podSelector } from "../policies/pod-selector.ts";
import { EVERYTHING, type Selector, selector, type Term, term } from "../sets/selector.ts";
import { UserError } from "../support/notice.ts";

/** The name of workloads or of a namespace, or a selector. */
export type FocusTarget = { readonly text: string; readonly selector?: PodSelector };

const TERM = /^\s*(!?)([\w./-]+)\s*(?:(==?|!=)\s*([\w.-]*)|\s(in|notin)\s*\(([\w.,\s-]+)\))?\s*$/;

function parseTerm(text: string): Term | undefined {
  const [, bang, key, sign, value = "", word, values] = TERM.exec(text) ?? [];
  if (key === undefined || (bang && (sign || word))) return undefined;
  if (sign) return term(key, "in", [value], sign === "!=");
  const listed = values?.split(",").map((item) => item.trim());
  return listed ? term(key, "in", listed, word === "notin") : term(key, "exists", [], bang === "!");
}

/** Reads the syntax of `kubectl --selector`. */
function parseSelector(text: string): Selector | undefined {
  if (text === "" || text === "any pod") return EVERYTHING;
  const terms = text.split(/,(?![^(]*\))/).map(parseTerm);
  return terms.every((parsed) => parsed !== undefined) ? selector(terms) : undefined;
}

/** Reads `web`, `shop/web`, `shop/web[Deployment]`, `shop/`, `app=web` and `shop/{app=web}`. */
export function parseFocusTarget(given: string): FocusTarget {
  const text = given.trim();
  if (/^[^/\s]+\/$/.test(text)) return { text, selector: podSelector(inNamespace(text.slice(0, -1)), EVERYTHING) };
  if (text !== "" && !/[=!({,\s]/.test(text)) return { text };
  const [, namespace, labels = text] = /^(?:([^/{}]+)\/)?\{(.*)\}$/.exec(text) ?? [];
  const pods = text === "" ? undefined : parseSelector(labels);
  if (pods) return { text, selector: podSelector(namespace === undefined ? EVERYTHING : inNamespace(namespace), pods) };
  throw new UserError(
    `focus is ${JSON.stringify(given)}. Give a workload like shop/web, a namespace, or a selector like app=web or shop/{app=web}.`,
  );
}
