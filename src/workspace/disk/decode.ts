import { isUtf8 } from 'node:buffer';
import type { FileContent } from '../sourceFile';

const SNIFFED_BYTES = 512;
const DECLARED_ENCODING = /^\s*<\?xml[^>]*?\sencoding\s*=\s*["']([^"']+)["']/;

/** The text of a file as an editor shows it: without its byte-order mark, and with its line ends as they are. */
export function decode(bytes: Buffer): FileContent {
  const text = decodeWide(bytes) ?? decodeNarrow(bytes);
  if (looksBinary(text)) return { unreadable: 'it is not a text file' };
  return text.startsWith('\uFEFF') ? text.slice(1) : text;
}

/** UTF-16 and UTF-32 show by their mark or, since source text is mostly ASCII, by where their zero bytes fall. */
function decodeWide(bytes: Buffer): string | undefined {
  const mark = bytes.toString('hex', 0, 4);
  if (mark === 'fffe0000') return decodeUtf32(bytes, (offset) => bytes.readUInt32LE(offset));
  if (mark === '0000feff') return decodeUtf32(bytes, (offset) => bytes.readUInt32BE(offset));
  if (mark.startsWith('fffe')) return bytes.toString('utf16le');
  if (mark.startsWith('feff')) return decodeAs('utf-16be', bytes);

  const head = bytes.subarray(0, SNIFFED_BYTES);
  if (!head.includes(0)) return undefined;
  const [even = 0, odd = 0] = [0, 1].map((side) => head.filter((byte, at) => byte === 0 && at % 2 === side).length);
  if (Math.abs(even - odd) < head.length / 8) return undefined;
  return odd > even ? bytes.toString('utf16le') : decodeAs('utf-16be', bytes);
}

function decodeUtf32(bytes: Buffer, codePointAt: (offset: number) => number): string {
  const codePoints = Array.from({ length: bytes.length >> 2 }, (_, index) => codePointAt(index * 4));
  return codePoints.map((point) => (point > 0x10ffff ? '\uFFFD' : String.fromCodePoint(point))).join('');
}

/** Valid UTF-8 outranks a declaration: legacy text is hardly ever valid UTF-8, while declarations do go stale. */
function decodeNarrow(bytes: Buffer): string {
  const utf8 = bytes.toString('utf8');
  if (isUtf8(bytes)) return utf8;

  const latin1 = bytes.toString('latin1');
  const declared = DECLARED_ENCODING.exec(latin1.slice(0, SNIFFED_BYTES))?.[1];
  const asDeclared = declared && !/^utf/i.test(declared) ? decodeAs(declared, bytes) : undefined;
  if (asDeclared !== undefined) return asDeclared;
  if (isDamagedUtf8(utf8)) return utf8;
  const asGbk = looksAccented(latin1) ? undefined : decodeAs('gb18030', bytes);
  return asGbk !== undefined && !asGbk.includes('\uFFFD') ? asGbk : (decodeAs('windows-1252', bytes) ?? latin1);
}

/** A stray control character may be part of a string; several of the lowest are not. */
function looksBinary(text: string): boolean {
  let controls = 0;
  for (let at = Math.min(text.length, SNIFFED_BYTES) - 1; at >= 0; at--) if (text.charCodeAt(at) < 7) controls++;
  return controls > 2;
}

function isDamagedUtf8(text: string): boolean {
  return lengthOf(text, /[\u0080-\uFFFC]+/g) > 2 * lengthOf(text, /\uFFFD+/g);
}

/** Accented letters stand alone or in twos within ASCII words; Chinese comes in longer runs. */
function looksAccented(latin1: string): boolean {
  const withinWords = /(?<=[a-z])[\x80-\xff]{1,2}(?![\x80-\xff])|(?<![\x80-\xff])[\x80-\xff](?=[a-z])/gi;
  return lengthOf(latin1, withinWords) * 2 > lengthOf(latin1, /[\x80-\xff]+/g);
}

function lengthOf(text: string, pattern: RegExp): number {
  return text.length - text.replace(pattern, '').length;
}

/** Undefined for an encoding that this runtime does not know. */
function decodeAs(encoding: string, bytes: Buffer): string | undefined {
  try {
    // Streaming avoids a shortcut in some Node versions that reads windows-1252 as Latin-1.
    const decoder = new TextDecoder(encoding);
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return undefined;
  }
}
