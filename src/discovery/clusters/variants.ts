import { ancestorsOf } from "../../sources/paths.ts";
import { groupBy } from "../../support/collections.ts";
import { STAGES } from "../file-names.ts";
import type { Root } from "../roots.ts";
import type { Pair } from "./pairs.ts";
import type { Rivals } from "./rivals.ts";

const STAGE_AT_END = new RegExp(`^(?!(?:${STAGES}|pre|non)[-_]).+[-_](${STAGES})$`);
const STAGE_AT_START = new RegExp(`^(${STAGES})([-_./\\d]|$)`);
const LIST_OF_ENVIRONMENTS = /(^|\/)(overlays?|clusters?|envs?|environments?|stages|regions|targets)\/$/;

/** What sets a root apart from its rivals. `folder` is the one whose name does. */
type Variant = { readonly label: string; readonly folder: string; readonly isEnvironment: boolean };

function variantOf({ key, variant }: Root, rivals: readonly Root[]): Variant {
  if (variant !== undefined) return { label: variant, folder: key, isEnvironment: true };
  const parts = key.split("/");
  const siblings = rivals
    .map((rival) => rival.key.split("/"))
    .filter(
      (other) => other.length === parts.length && (parts.length === 1 || other.some((part, i) => part === parts[i])),
    );
  const differing = parts.flatMap((part, index) => (siblings.some((other) => other[index] !== part) ? index : []));
  const listed = parts.findLastIndex((_, index) => LIST_OF_ENVIRONMENTS.test(`${parts.slice(0, index).join("/")}/`));
  const telling = differing.length > 0 ? differing : listed > 0 ? [listed] : parts.map((_, index) => index);
  const name = telling.map((index) => parts[index]).join("/") || ".";
  const isListed = telling.includes(listed);
  const label = isListed ? name : (STAGE_AT_END.exec(name)?.[1] ?? name);
  const folder = parts.slice(0, (telling.at(-1) ?? 0) + 1).join("/");
  return { label, folder, isEnvironment: isListed || STAGE_AT_START.test(label) };
}

type Variants = {
  /** For each root that has rivals. */
  readonly labels: ReadonlyMap<Pair, string>;
  /** For each root that belongs only in the clusters of one label. */
  readonly ties: ReadonlyMap<Pair, string>;
};

/** Works out that `web/overlays/prod`, `db/overlays/prod` and `policies/prod` belong together. */
export function variantsOf(pairs: readonly Pair[], rivals: Rivals): Variants {
  const variants = Array.from(rivals, ([pair, others]) => ({
    pair,
    ...variantOf(
      pair.root,
      [...others].map(({ root }) => root),
    ),
  }));
  const byLabel = groupBy(variants, ({ label }) => label);
  const environments = variants.filter(({ label, isEnvironment }) => isEnvironment || byLabel.get(label)?.length !== 1);
  const names = new Set(environments.map(({ label }) => label));
  const ties = new Map(environments.map(({ pair, label }) => [pair, label]));
  const folders = new Map(variants.map(({ folder, label }) => [folder, label]));
  folders.delete("");
  for (const pair of pairs.filter((other) => !rivals.has(other))) {
    const { key, hints } = pair.root;
    const around = [key, ...ancestorsOf(key)].map((folder) => folders.get(folder)).find((label) => label !== undefined);
    const label = around ?? [key, ...hints].flatMap((path) => path.split("/")).find((part) => names.has(part));
    if (label !== undefined) ties.set(pair, label);
  }
  return { labels: new Map(variants.map(({ pair, label }) => [pair, label])), ties };
}
