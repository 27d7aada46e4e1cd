// Comments on open pull requests begin with these, so no later release may change them.

export const PREFIX = "<!-- netpol-review:";
export const REPORT_PREFIX = `${PREFIX}report:`;

/** No other text is safe inside an HTML comment. */
function hex(name: string): string {
  return Buffer.from(name).toString("hex");
}

export function reportMarker(name: string): string {
  return `${REPORT_PREFIX}${hex(name)} -->`;
}

/** For the step that lists a matrix's clusters, which comments only when it cannot. */
export function listingMarker(name: string): string {
  return `${PREFIX}clusters:${hex(name)} -->`;
}

export function replyMarker(commentId: number, name: string): string {
  return `${PREFIX}reply:${commentId}:${hex(name)} -->`;
}
