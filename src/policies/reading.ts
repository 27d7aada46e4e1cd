import { Field, isRecord, noticeAt } from "../manifests/field.ts";
import type { Manifest } from "../manifests/manifest.ts";
import { placeOf } from "../manifests/origin.ts";
import { append } from "../support/collections.ts";
import { InputError, type Notice } from "../support/notice.ts";
import { selectableLabels } from "./lookalikes.ts";
import type { Policy } from "./policy.ts";
import type { Settings } from "./settings.ts";

/** Which manifests are objects of one kind. */
export type Kind = {
  readonly kind: string;
  /** The API groups that have served it. The core group is empty. */
  readonly groups: readonly string[];
  readonly scope: "namespace" | "cluster";
};

type ObjectReader<T> = (root: Field, identity: { manifest: Manifest; name: string; namespace: string }) => T;

const translated = new WeakMap<Manifest["value"], Policy>();

/** The same policy, as another file or another part of its file has it. */
function movedTo(manifest: Manifest, policy: Policy): Policy {
  if (manifest === policy.manifest) return policy;
  const { document } = manifest;
  const rules = policy.rules.map((rule) => ({ ...rule, origin: { document, path: rule.origin.path } }));
  return { ...policy, manifest, rules };
}

function refuseName(name: Field): never {
  if (typeof name.value !== "boolean") name.missing();
  return name.fail(`is read as the boolean ${name.value}, not as a string`, "Put it in quotes");
}

function warnOfEncoding(name: Field): void {
  name.warn("not-utf-8", "has bytes that are not UTF-8", "Save the file as UTF-8, and keep names to ASCII");
}

/** Hands manifests to translators, and collects what they have to say about them. */
export class Reading {
  readonly notices: Notice[] = [];
  private readonly byKind = new Map<string, Manifest[]>();
  private readonly claimed = new Set<Manifest>();

  constructor(
    readonly manifests: readonly Manifest[],
    readonly settings: Settings,
  ) {
    for (const manifest of manifests) append(this.byKind, manifest.kind, manifest);
  }

  /** Reads every object of a kind. One that is not valid becomes an error notice, and the rest carry on. */
  each<T>(kind: Kind, read: ObjectReader<T>): T[] {
    const results: T[] = [];
    for (const manifest of this.current(kind)) {
      try {
        const root = Field.of(manifest, this.notices);
        if (manifest.name === "") refuseName(root.get("metadata").get("name"));
        if (manifest.name.includes("\ufffd")) warnOfEncoding(root.get("metadata").get("name"));
        results.push(
          read(root, { manifest, name: manifest.name, namespace: manifest.namespace ?? this.settings.namespace }),
        );
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        const object = `${manifest.kind} ${manifest.name}`.trim();
        this.notices.push(...error.notices.map((notice) => ({ ...notice, message: `${object}: ${notice.message}` })));
      }
    }
    return results;
  }

  /** As `each`, for policies that depend on nothing but their object. Text that both sides have is translated once. */
  eachPolicyAlone(kind: Kind, read: ObjectReader<Policy>): Policy[] {
    return this.each(kind, (root, identity) => {
      const { manifest, namespace } = identity;
      const earlier = translated.get(manifest.value);
      if (earlier?.namespace === namespace && earlier.manifest.path.join() === manifest.path.join())
        return movedTo(manifest, earlier);
      const noticesBefore = this.notices.length;
      const policy = read(root, identity);
      if (this.notices.length === noticesBefore) translated.set(manifest.value, policy);
      return policy;
    });
  }

  /** The objects of a kind, neither validated nor claimed. */
  peek({ kind, groups }: Kind): Manifest[] {
    return (this.byKind.get(kind) ?? []).filter(({ group }) => groups.includes(group));
  }

  /** The manifests that no call of `each` has asked for. */
  unclaimed(): Manifest[] {
    return this.manifests.filter((manifest) => !this.claimed.has(manifest));
  }

  /** Of two objects with one identity, the later replaces the earlier, as it would when applied. */
  private current({ kind, groups, scope }: Kind): Iterable<Manifest> {
    const latest = new Map<string | Manifest, Manifest>();
    for (const manifest of this.byKind.get(kind) ?? []) {
      if (!groups.includes(manifest.group)) continue;
      const id =
        scope === "cluster" ? manifest.name : `${manifest.namespace ?? this.settings.namespace}/${manifest.name}`;
      const earlier = latest.get(id);
      if (earlier && !this.claimed.has(manifest)) this.warnOfDuplicate(id, earlier, manifest);
      const { metadata } = manifest.value;
      latest.set(isRecord(metadata) && metadata.name !== undefined ? id : manifest, manifest);
      this.claimed.add(manifest);
    }
    return latest.values();
  }

  private warnOfDuplicate(id: string, earlier: Manifest, later: Manifest): void {
    const { file, line } = placeOf(earlier);
    const message = `${later.kind} ${id} is also defined at ${file}:${line}, and this one wins. Remove or rename one of them.`;
    // An edit to the rules or labels that lose would otherwise pass in silence. A new image is no news.
    const content = later.kind.endsWith("Policy")
      ? earlier.document.text + later.document.text
      : JSON.stringify([later.kind, id, selectableLabels(earlier)]);
    this.notices.push({ ...noticeAt(later, "warning", "duplicate", message), content });
  }
}
