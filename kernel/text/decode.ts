import { UsageError } from "../errors.ts";

/** UTF-16 without a byte-order mark still shows: ASCII characters have a zero in every other byte. */
function encodingOf(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const zerosAt = (parity: number): number =>
    bytes.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  if (bytes.length % 2 !== 0 || !bytes.includes(0)) return "utf-8";
  if (zerosAt(1) > bytes.length / 4) return "utf-16le";
  return zerosAt(0) > bytes.length / 4 ? "utf-16be" : "utf-8";
}

/** Reads UTF-8 or UTF-16, with any line ending. A legacy code page is refused, since we could only guess it. */
export function decodeText(bytes: Uint8Array, name: string): string {
  const text = new TextDecoder(encodingOf(bytes)).decode(bytes).replace(/\r\n?/g, "\n");
  if (text.includes("\0")) throw new UsageError(`${name} is a binary file, not text.`);
  // Undecodable bytes do no harm in a comment.
  const lines = text.split("\n").map((line) => line.replace(/\/\/.*/, ""));
  const damaged = lines.findIndex((line) => line.includes("\uFFFD"));
  if (damaged >= 0)
    throw new UsageError(`${name} is not UTF-8 or UTF-16 text at line ${damaged + 1}. Save it as UTF-8.`);
  return text;
}
