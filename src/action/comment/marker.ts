// Comments on open pull requests begin with these, so no later release may change them.

/** Names are in hexadecimal, since no other text is safe inside an HTML comment. */
export function reportMarker(name: string): string {
  return `<!-- netpol-review:report:${Buffer.from(name).toString("hex")} -->`;
}

export function replyMarker(commentId: number, name: string): string {
  return `<!-- netpol-review:reply:${commentId}:${Buffer.from(name).toString("hex")} -->`;
}
