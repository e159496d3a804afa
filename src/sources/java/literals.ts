const ESCAPE = /\\(?:u+([\da-fA-F]{4})|([0-3]?[0-7]{1,2})|(\r\n|[^]))/g;
const ESCAPED: Readonly<Record<string, string>> = { b: '\b', t: '\t', n: '\n', f: '\f', r: '\r', s: ' ', '\n': '' };

/** The value of a string, text block or character literal, given with its quotes. */
export function stringValue(literal: string): string {
  const inside = literal.startsWith('"""') ? withoutIndentation(literal.slice(3, -3)) : literal.slice(1, -1);
  if (!inside.includes('\\')) return inside;
  return inside.replace(ESCAPE, (_, hex?: string, octal?: string, other: string = '') =>
    hex || octal ? String.fromCharCode(parseInt(hex ?? octal ?? '', hex ? 16 : 8)) : (ESCAPED[other] ?? other),
  );
}

export function numberValue(literal: string): number {
  const digits = literal.replaceAll('_', '');
  if (/^0[xb]/i.test(digits)) {
    const value = Number(digits.replace(/l$/i, ''));
    return /l$/i.test(digits) ? value : value | 0;
  }
  return /^0[0-7]+l?$/i.test(digits) ? parseInt(digits, 8) : parseFloat(digits);
}

function withoutIndentation(block: string): string {
  const lines = block.split(/\r\n?|\n/).slice(1);
  const indent = lines
    .filter((line, index) => line.trim() || index === lines.length - 1)
    .reduce((least, line) => Math.min(least, line.length - line.trimStart().length), Infinity);
  return lines.map((line) => line.slice(indent).trimEnd()).join('\n');
}
