import type { PictureFormat } from '../../src/features/graph/messages';
import type { Size } from '../layout/plan';

const SVG = 'http://www.w3.org/2000/svg';
const MARGIN = 32;
const PNG_SCALE = 2;
/** Browsers refuse much larger canvases. */
const LONGEST_PNG_SIDE = 8192;

const PAINT = ['fill', 'stroke', 'stroke-width', 'stroke-dasharray', 'stroke-linecap', 'stroke-linejoin'];
const TYPE = ['fill', 'font-family', 'font-size', 'font-weight', 'text-anchor'];

/** The whole drawing in the present theme, as a file's bytes in Base64. */
export async function pictureOf(world: SVGGElement, size: Size, format: PictureFormat): Promise<string> {
  const [width, height] = [size.width + 2 * MARGIN, size.height + 2 * MARGIN];
  const svg = await toBase64(new Blob([svgText(world, { width, height })]));
  if (format === 'svg') return svg;

  const image = new Image();
  image.src = `data:image/svg+xml;base64,${svg}`;
  await image.decode();
  const scale = Math.min(PNG_SCALE, LONGEST_PNG_SIDE / Math.max(width, height));
  const canvas = new OffscreenCanvas(Math.ceil(width * scale), Math.ceil(height * scale));
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return toBase64(await canvas.convertToBlob());
}

function svgText(world: SVGGElement, { width, height }: Size): string {
  const svg = element('svg', {
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    'text-rendering': 'geometricPrecision',
  });
  const copy = styledCopy(world);
  copy.setAttribute('transform', `translate(${MARGIN},${MARGIN})`);
  svg.append(element('rect', { width, height, fill: portable(getComputedStyle(document.body).backgroundColor) }), copy);
  return new XMLSerializer().serializeToString(svg);
}

/** Writes what the style sheet says into attributes, which every SVG viewer understands. */
function styledCopy(original: Element): Element {
  const copy = original.cloneNode() as Element;
  for (const name of ['style', 'class', 'tabindex', 'role', 'aria-label']) copy.removeAttribute(name);
  const style = getComputedStyle(original);
  const properties = original instanceof SVGTextContentElement ? TYPE : original instanceof SVGGElement ? [] : PAINT;
  for (const name of properties) copy.setAttribute(name, portable(style.getPropertyValue(name)));
  for (const child of original.childNodes) {
    if (!(child instanceof Element)) copy.append(child.cloneNode());
    else if (!child.matches('.reach, .halo, .heading, title')) copy.append(styledCopy(child));
  }
  return copy;
}

/** Mixed colours compute to `color(srgb …)`, which only browsers read. */
function portable(value: string): string {
  const [, red, green, blue, alpha = '1'] = /^color\(srgb (\S+) (\S+) ([^\s)]+)(?: \/ ([^)]+))?\)$/.exec(value) ?? [];
  return red ? `rgba(${[red, green, blue].map((share) => Math.round(Number(share) * 255)).join()},${alpha})` : value;
}

function element(name: string, attributes: Record<string, string | number>): Element {
  const created = document.createElementNS(SVG, name);
  for (const [key, value] of Object.entries(attributes)) created.setAttribute(key, `${value}`);
  return created;
}

function toBase64(blob: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(`${reader.result}`.replace(/^.*?,/, ''));
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(blob);
  });
}
