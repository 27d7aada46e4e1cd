import type { Finding } from "../analysis/results.ts";
import { compare, uniqueBy } from "../support/collections.ts";
import { InputError, NOT_MODELLED, type Notice } from "../support/notice.ts";

/** The same for a notice about the same input, wherever in its file that input has moved to. */
function subjectOf({ code, content, file, message }: Notice): string {
  return content === undefined ? `${code} ${file} ${message}` : `${code} ${content.replace(/^---\s*/, "").trimEnd()}`;
}

/** The notices of both sides. Those about input that the change touched say which side they are from. */
export function noticesOfBothSides(base: readonly Notice[], head: readonly Notice[]): Notice[] {
  const [before, after] = [new Set(base.map(subjectOf)), new Set(head.map(subjectOf))];
  const isGap = ({ level, code }: Notice): boolean =>
    level === "error" || level === "out-of-sight" || code === NOT_MODELLED;
  return [
    ...head.map((notice): Notice => (before.has(subjectOf(notice)) ? notice : { ...notice, side: "head" })),
    ...base
      .filter((notice) => isGap(notice) && !after.has(subjectOf(notice)))
      .map((notice): Notice => ({ ...notice, side: "base" })),
  ];
}

/** A finding for each edit to a policy that the analysis leaves out, or that it could not read. */
export function notModelledFindings(notices: readonly Notice[]): Finding[] {
  const edited = notices.filter(
    ({ code, level, side }) => side && (code === NOT_MODELLED || code === "search-cut-short" || level === "error"),
  );
  return uniqueBy(edited, ({ message }) => message).map(({ message, file, line = 1, side }) => ({
    code: NOT_MODELLED,
    severity: "medium",
    status: "new",
    workloads: [],
    message: [
      `The counts leave out something that this change ${side === "base" ? "removes or repairs" : "edits"}: `,
      { code: message },
    ],
    place: file === undefined ? undefined : { file, line, side },
  }));
}

const LEVELS: readonly Notice["level"][] = ["error", "out-of-sight", "warning", "info"];

/** Stops at the errors for which `isFatal` holds, and makes the others warnings. */
export function grade(
  all: readonly Notice[],
  isFatal: (error: Notice) => boolean,
): { notices: Notice[]; partial: boolean } {
  const notices = uniqueBy(all, ({ code, message, file, line, side }) =>
    [code, message, file, line, side].join("\n"),
  ).sort(
    (a, b) =>
      LEVELS.indexOf(a.level) - LEVELS.indexOf(b.level) ||
      compare(a.file ?? "", b.file ?? "") ||
      (a.line ?? 0) - (b.line ?? 0) ||
      compare(a.message, b.message),
  );
  const fatal = notices.filter((notice) => notice.level === "error" && isFatal(notice));
  if (fatal.length > 0) throw new InputError(fatal);
  return {
    notices: notices.map((notice) => (notice.level === "error" ? { ...notice, level: "warning" } : notice)),
    partial: notices.some(({ level }) => level === "error" || level === "out-of-sight"),
  };
}
