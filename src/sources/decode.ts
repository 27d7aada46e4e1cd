function decodeUtf32(bytes: Uint8Array, isLittleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  let text = "";
  for (let offset = 0; offset + 4 <= bytes.length; offset += 4) {
    text += String.fromCodePoint(Math.min(view.getUint32(offset, isLittleEndian), 0x10ffff));
  }
  return text;
}

/** YAML starts with a byte-order mark or an ASCII character, so the first bytes tell the encoding. */
function decodeAny(bytes: Uint8Array): string {
  const [a, b, c, d] = bytes;
  if (a === 0 && b === 0) return decodeUtf32(bytes, false);
  if (c === 0 && d === 0) return decodeUtf32(bytes, true);
  if (a === 0 || (a === 0xfe && b === 0xff)) return new TextDecoder("utf-16be").decode(bytes);
  if (b === 0 || (a === 0xff && b === 0xfe)) return new TextDecoder("utf-16le").decode(bytes);
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength).toString();
}

/**
 * Text with plain line ends. Bytes that are not UTF-8, such as Latin-1 in a comment, become U+FFFD: names and labels
 * are ASCII, so no meaning is lost. Files that were joined with `cat` have byte-order marks in the middle too.
 */
export function decode(bytes: Uint8Array): string {
  return cleanText(decodeAny(bytes));
}

export function cleanText(text: string): string {
  const unmarked = text.includes("\ufeff") ? text.replace(/^\ufeff/gm, "") : text;
  return unmarked.includes("\r") ? unmarked.replace(/\r\n?/g, "\n") : unmarked;
}
