import type { Cause } from "../../analysis/results.ts";
import { NONE, subtract, type Traffic } from "../../sets/traffic.ts";
import { at, groupBy, uniqueBy } from "../../support/collections.ts";
import { firstOf, type Line, plainText } from "../document.ts";
import { describeTraffic, trafficWords } from "../traffic-words.ts";
import { editOf } from "./joining.ts";

/** Traffic that takes more characters than this has its tail folded. */
const LONG_TRAFFIC = 100;

export function trafficCell(traffic: Traffic): Line {
  const words = trafficWords(traffic);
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
  const isClearer = plainText(difference).length + 10 < describeTraffic(after).length;
  return [trafficCell(before), isClearer ? difference : trafficCell(after)];
}

/** One edit, with every place where it is made. */
function editLine(causes: readonly Cause[]): Line {
  const { summary, detail } = at(causes, 0);
  const places = uniqueBy(causes, ({ file, line, side }) => `${side} ${line} ${file}`);
  const cited = places.map(({ file, line, side }): Line => [{ place: { file, line, side } }]);
  return [summary, ...(detail === undefined ? [] : [" ", { code: detail }]), " at ", ...firstOf(cited, 1)];
}

export function causesCell(causes: readonly Cause[]): Line {
  return firstOf([...groupBy(causes, editOf).values()].map(editLine), 2, "; ");
}
