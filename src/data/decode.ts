import { DataError } from "../model/errors.js";

function utf16Order(bytes: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  // With no byte order mark, digits and Latin letters show the order by their zero bytes.
  const start = bytes.subarray(0, 400);
  const mostlyZero = (side: number): boolean =>
    start.filter((byte, at) => at % 2 === side && byte === 0).length > start.length / 4;
  return mostlyZero(1) ? "utf-16le" : mostlyZero(0) ? "utf-16be" : undefined;
}

/** The text of a file in UTF-8, UTF-16 or Windows-1252, with every line ended by "\n". */
export function decodeText(bytes: Uint8Array, name: string): string {
  let text: string;
  try {
    text = new TextDecoder(utf16Order(bytes) ?? "utf-8", { fatal: true }).decode(bytes);
  } catch {
    // Unless it streams, Node 20 takes this encoding for Latin-1, and loses dashes and quotation marks.
    text = new TextDecoder("windows-1252").decode(bytes, { stream: true });
  }
  if (text.includes("\0")) {
    throw new DataError(`${name} is neither text nor an xlsx workbook. Save it as CSV or xlsx.`);
  }
  return text.replace(/\r\r\n|\r\n?/g, "\n");
}
