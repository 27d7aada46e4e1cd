import { isRecord } from "../manifests/field.ts";
import { NOT_MODELLED, type Notice, type Place } from "../support/notice.ts";
import { entriesWithin } from "./loose.ts";

export type Where = Pick<Place, "file"> & Partial<Place>;

const POLICY_KIND = /\bkind["']?:\s*["']?\w*(NetworkPolicy|AuthorizationPolicy|PeerAuthentication)\b/;

export const FETCH_REMEDY = "Commit a copy of it, or turn on fetch-dependencies.";

export function mentionsPolicy(text: string): boolean {
  return POLICY_KIND.test(text);
}

/** Its message must name no version, so that a routine bump leaves it as it is. */
export function outOfSight(where: Where, code: string, message: string): Notice {
  return { level: "out-of-sight", code, message, ...where, content: message };
}

/** For input that is out of sight and plainly about policies. An edit to its `meaning` needs a person's review. */
export function unseenPolicies(where: Where, subject: string, meaning: readonly unknown[]): Notice[] {
  if (meaning.length === 0) return [];
  const message = `${subject}, and the result is out of sight. Review it by hand.`;
  return [
    { level: "out-of-sight", code: NOT_MODELLED, message, ...where, content: JSON.stringify([message, meaning]) },
  ];
}

/** The parts of a chart's values that turn policies on or spell them out. */
export function policySettings(values: unknown): unknown[] {
  return [...entriesWithin(values)].filter(
    ([key, value]) =>
      /network.?polic|netpol/i.test(key) ||
      (isRecord(value) && typeof value.kind === "string" && mentionsPolicy(`kind: ${value.kind}`)) ||
      (typeof value === "string" && mentionsPolicy(value)),
  );
}

/** Nothing for a file that can be read, or that only keeps the data of Secrets from view. */
export function encryptionNotices(file: string, bytes: Uint8Array, text: string): Notice[] | undefined {
  const isVault = /^(\0GITCRYPT|\$ANSIBLE_VAULT)/.test(Buffer.from(bytes.subarray(0, 16)).toString("latin1"));
  if (!isVault && !(text.includes("ENC[AES256_GCM,") && /^[ \t]*"?sops"?:/m.test(text))) return undefined;
  const kinds = Array.from(text.matchAll(/^kind: *(\S+)/gm), ([, kind]) => kind);
  if (kinds.length > 0 && kinds.every((kind) => kind === "Secret")) return undefined;
  return [
    outOfSight({ file }, "encrypted", "This file is encrypted. If it holds workloads or policies, they are left out."),
    ...unseenPolicies({ file }, "This file holds an encrypted policy", mentionsPolicy(text) ? [text] : []),
  ];
}
