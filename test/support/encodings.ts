const gbk = new TextDecoder('gbk');

/** Node decodes GBK but cannot encode it, so the table is built backwards. */
function gbkTable() {
  const table = new Map<string, number[]>();
  for (let lead = 0x81; lead < 0xff; lead++) {
    for (let trail = 0x40; trail < 0xff; trail++) table.set(gbk.decode(Uint8Array.of(lead, trail)), [lead, trail]);
  }
  return table;
}

const GBK = gbkTable();

function utf32(text: string) {
  return Buffer.from(Uint32Array.from([...text], (character) => character.codePointAt(0) ?? 0).buffer);
}

export const UNICODE_ENCODINGS = {
  'UTF-8 with a mark': (text: string) => Buffer.from(`\uFEFF${text}`),
  'UTF-16 LE': (text: string) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
  'UTF-16 BE': (text: string) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
  'UTF-16 LE without a mark': (text: string) => Buffer.from(text, 'utf16le'),
  'UTF-16 BE without a mark': (text: string) => Buffer.from(text, 'utf16le').swap16(),
  'UTF-32 LE': (text: string) => utf32(`\uFEFF${text}`),
  'UTF-32 BE': (text: string) => utf32(`\uFEFF${text}`).swap32(),
};

export function toGbk(text: string) {
  return Buffer.from([...text].flatMap((character) => GBK.get(character) ?? [character.charCodeAt(0)]));
}
