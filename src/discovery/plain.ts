import type { Manifest } from "../manifests/manifest.ts";
import { nameOf } from "../sources/paths.ts";
import type { Notice } from "../support/notice.ts";
import { documentsIn } from "./loose.ts";
import { encryptionNotices, policySettings, unseenPolicies } from "./out-of-sight.ts";
import { orNotice, type Part, type Site } from "./site.ts";

/** A values file that nothing here uses is for a chart that is installed some other way. */
function strayValues(file: string, text: string): Notice[] {
  const isValues = /values/i.test(nameOf(file)) || /^networkPolic(y|ies):/m.test(text);
  if (!isValues || /\b(lint|schema)\b/.test(nameOf(file))) return [];
  return unseenPolicies({ file }, "These values configure the policies of a chart", policySettings(documentsIn(text)));
}

export async function readPlain({ tree, readFile }: Site, file: string): Promise<Part> {
  const [path, notices] = [tree.show(file), [] as Notice[]];
  const bytes = await orNotice(tree.bytes(file), notices);
  if (!bytes) return { path, manifests: [], notices };
  const text = await tree.text(file);
  const encrypted = encryptionNotices(path, bytes, text);
  if (encrypted) return { path, manifests: [], notices: encrypted };
  const read = readFile(file, text);
  const isEmpty = read.manifests.length + read.notices.length === 0;
  return isEmpty
    ? { path, manifests: [], notices: strayValues(path, text) }
    : { path, real: tree.show(tree.find(file).real), ...read };
}

/** Puts objects that name no namespace into the one that they are installed in. */
export function inNamespace(part: Part, namespace: string | undefined): Part {
  if (namespace === undefined) return part;
  const place = (manifest: Manifest): Manifest => (manifest.namespace ? manifest : { ...manifest, namespace });
  return { ...part, manifests: part.manifests.map(place) };
}
