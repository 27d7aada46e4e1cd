import { parseAddresses } from "../sets/addresses.ts";

/** From `shop/web[Deployment]`: itself, `shop/web`, `web[Deployment]` and `web`. */
export function spellingsOf(name: string): string[] {
  return [name, name.slice(name.indexOf("/") + 1)].flatMap((form) => [form, form.replace(/\[[^[]*\]$/, "")]);
}

/** From `shop/web[Deployment]`: `shop/web`. A node or a domain keeps its kind. */
export function withoutKind(name: string): string {
  return name.includes("/") ? name.replace(/\[[^[]*\]$/, "") : name;
}

/** Empty for a peer that has no namespace. */
export function namespaceIn(name: string): string {
  return name.slice(0, Math.max(0, name.indexOf("/")));
}

/** Tells address ranges from the other peers in a row, whose names all end in a bracket or a brace. */
export function isAddress(name: string): boolean {
  return !name.endsWith("]") && !name.endsWith("}") && parseAddresses(name) !== undefined;
}
