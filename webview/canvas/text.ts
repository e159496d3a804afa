import { getOrCreate, lazy } from '../../src/model/collections';

/** Weight and size, as in styles/cards.css. */
const FONTS = { title: '600 13px', subtitle: '400 11px', emphasis: '600 11px', chip: '500 10.5px' };

export type Font = keyof typeof FONTS;

const pen = lazy(() => document.createElement('canvas').getContext('2d'));
const family = lazy(() => getComputedStyle(document.body).fontFamily);
const widths = new Map<string, number>();

export function widthOf(text: string, font: Font): number {
  return getOrCreate(widths, `${font} ${text}`, () => {
    const context = pen();
    if (!context) return 0;
    context.font = `${FONTS[font]} ${family()}`;
    context.textRendering = 'geometricPrecision';
    return Math.ceil(context.measureText(text).width);
  });
}

/** A long name is broken into lines and never cut off: between words and humps where it has any, else anywhere. */
export function wrapped(text: string, font: Font, most: number): string[] {
  const plain = oneLine(text);
  if (widthOf(plain, font) <= most) return [plain];
  const pieces = plain
    .split(/(?<=[ ._/:<,-])|(?<=\p{Ll})(?=\p{Lu})/u)
    .flatMap((piece) => (widthOf(piece, font) > most ? [...piece] : piece));
  const lines: string[] = [];
  for (const piece of pieces) {
    const last = lines.at(-1);
    if (last !== undefined && widthOf(last + piece, font) <= most) lines[lines.length - 1] = last + piece;
    else lines.push(piece);
  }
  return lines;
}

/** An SVG file may hold no control characters and no half of a surrogate pair. */
export function oneLine(text: string): string {
  return text.replace(/[\s\p{Cc}\p{Cs}]+/gu, ' ');
}
