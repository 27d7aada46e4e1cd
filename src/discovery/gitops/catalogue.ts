import type { Manifest } from "../../manifests/manifest.ts";
import { append } from "../../support/collections.ts";
import { fieldsOf, textOf } from "../loose.ts";

/** The objects that Flux's settings refer to by name: ConfigMaps, Secrets and sources. */
export class Catalogue {
  private readonly objects = new Map<string, Manifest[]>();

  /** `elsewhere` holds the files of the whole repository, for objects that were put in the cluster by hand. */
  constructor(private readonly elsewhere?: () => Catalogue) {}

  add(manifests: readonly Manifest[]): this {
    for (const manifest of manifests) {
      if (/^(ConfigMap|Secret|\w+Repository)$/.test(manifest.kind)) {
        append(this.objects, `${manifest.kind} ${manifest.name}`, manifest);
      }
    }
    return this;
  }

  has(reference: unknown, from: Manifest): boolean {
    return this.matches(reference, from).length > 0;
  }

  find(reference: unknown, from: Manifest): Manifest | undefined {
    const own = this.matches(reference, from).at(-1);
    if (own) return own;
    const others = this.elsewhere?.().matches(reference, from) ?? [];
    return others.length === 1 ? others[0] : undefined;
  }

  private matches(reference: unknown, from: Manifest): Manifest[] {
    const { kind, name, namespace = from.namespace } = fieldsOf(reference);
    const named = this.objects.get(`${kind} ${name}`) ?? [];
    return named.filter((manifest) => !manifest.namespace || !namespace || manifest.namespace === namespace);
  }
}

/** The entries of a ConfigMap or a Secret. Those that are encrypted have no value. */
export function dataOf({ kind, value }: Manifest): Map<string, string | undefined> {
  const entries = (key: string, decode: (text: string) => string) =>
    Object.entries(fieldsOf(value, key)).map(([name, entry]): [string, string | undefined] => {
      const text = textOf(entry) ?? "";
      return [name, text.startsWith("ENC[") ? undefined : decode(text)];
    });
  const fromBase64 = (text: string): string => Buffer.from(text, "base64").toString();
  return new Map([...entries("data", kind === "Secret" ? fromBase64 : String), ...entries("stringData", String)]);
}
