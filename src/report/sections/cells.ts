import type { Cause } from "../../analysis/results.ts";
import { NONE, subtract, type Traffic } from "../../sets/traffic.ts";
import { uniqueBy } from "../../support/collections.ts";
import { firstOf, type Line, plainText } from "../document.ts";
import { describeTraffic, trafficWords } from "../traffic-words.ts";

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

function causeLine({ summary, detail, ...place }: Cause): Line {
  return [summary, ...(detail === undefined ? [] : [" ", { code: detail }]), " at ", { place }];
}

export function causesCell(causes: readonly Cause[]): Line {
  const distinct = uniqueBy(causes, ({ file, line, side, summary, detail }) =>
    [file, line, side, summary, detail].join("\n"),
  );
  return firstOf(distinct.map(causeLine), 2, "; ");
}
