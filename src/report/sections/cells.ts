import type { Cause } from "../../analysis/results.ts";
import { isUnlistable } from "../../sets/abridge.ts";
import { NONE, subtract, type Traffic } from "../../sets/traffic.ts";
import { at, groupBy } from "../../support/collections.ts";
import { firstOf, type Line, plainText } from "../document.ts";
import { joined, numeral } from "../words/lists.ts";
import { differsInTcpOnly, tcpWords, trafficWords } from "../words/traffic.ts";

/** Traffic that takes more characters than this has its tail folded. */
const LONG_TRAFFIC = 100;

export function trafficCell(traffic: Traffic, say = trafficWords): Line {
  const words = say(traffic);
  if (plainText(words).length <= LONG_TRAFFIC) return words;
  const pieces = words.flatMap((part): Line => (typeof part === "string" ? part.split(/(?<=[,;] )/) : [part]));
  let length = 0;
  const cut = pieces.findIndex((piece) => {
    length += plainText([piece]).length;
    return length > LONG_TRAFFIC / 2 && typeof piece === "string" && /[,;] $/.test(piece);
  });
  return cut < 0 ? words : [...pieces.slice(0, cut + 1), { folded: pieces.slice(cut + 1), summary: "more" }];
}

/** Before and after. Nobody can compare two long lists, so then the second says only what differs. */
export function beforeAndAfter(before: Traffic, after: Traffic): [Line, Line] {
  const [opened, closed] = [subtract(after, before), subtract(before, after)];
  const difference = [
    "the same",
    ...(opened === NONE ? [] : [", plus ", ...trafficCell(opened)]),
    ...(closed === NONE ? [] : [", less ", ...trafficCell(closed)]),
  ];
  const say = differsInTcpOnly(before, after) ? tcpWords : trafficWords;
  const isClearer =
    (before !== NONE && isUnlistable(after) && !isUnlistable(opened)) ||
    plainText(difference).length + 10 < plainText(say(after)).length;
  return [trafficCell(before, say), isClearer ? difference : trafficCell(after, say)];
}

function editWords({ detail, file, line, side }: Cause): Line {
  return [...(detail === undefined ? [] : [{ code: detail }, " "]), "at ", { place: { file, line, side } }];
}

/** One edit of each kind is in view, and those that a joined row cites most often come first. */
export function causesCell(causes: readonly Cause[]): Line {
  const repeats = groupBy(causes, ({ file, line, side, summary, detail }) =>
    [file, line, side, summary, detail].join("\n"),
  );
  const distinct = [...repeats.values()].sort((a, b) => b.length - a.length).map((same) => at(same, 0));
  const kinds = [...groupBy(distinct, ({ summary }) => summary)].map(([summary, edits]): Line => {
    const others = edits.slice(1).map(editWords);
    const rest = others.length > 0 ? [", ", { folded: joined(others), summary: `${numeral(others.length)} more` }] : [];
    return [summary, " ", ...editWords(at(edits, 0)), ...rest];
  });
  return firstOf(kinds, 1, "; ");
}
