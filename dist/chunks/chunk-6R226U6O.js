import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);

// src/sources/decode.ts
function decodeUtf32(bytes, isLittleEndian) {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  let text = "";
  for (let offset = 0; offset + 4 <= bytes.length; offset += 4) {
    text += String.fromCodePoint(Math.min(view.getUint32(offset, isLittleEndian), 1114111));
  }
  return text;
}
function decodeAny(bytes) {
  const [a, b, c, d] = bytes;
  if (a === 0 && b === 0) return decodeUtf32(bytes, false);
  if (c === 0 && d === 0) return decodeUtf32(bytes, true);
  if (a === 0 || a === 254 && b === 255) return new TextDecoder("utf-16be").decode(bytes);
  if (b === 0 || a === 255 && b === 254) return new TextDecoder("utf-16le").decode(bytes);
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength).toString();
}
function decode(bytes) {
  return cleanText(decodeAny(bytes));
}
function cleanText(text) {
  const unmarked = text.includes("\uFEFF") ? text.replace(/^\ufeff/gm, "") : text;
  return unmarked.includes("\r") ? unmarked.replace(/\r\n?/g, "\n") : unmarked;
}

export {
  decode,
  cleanText
};
