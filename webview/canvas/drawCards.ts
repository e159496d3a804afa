import { select, type Selection } from 'd3';
import { ChevronRight, type IconNode, Minimize2, TriangleAlert, X } from 'lucide';
import { ICON_GRID } from '../icons';
import { BRIEF_CARD, CARD, type PlacedChip, SEPARATOR } from './cards';
import { type Box, gliding, type Layer, translation } from './drawing';
import { spoken } from './faces';
import { oneLine, widthOf } from './text';

const RADIUS = 8;
const STACK_OFFSET = 3.5;
const BADGE_HEIGHT = 18;

const painted = new WeakMap<SVGGElement, string>();

/** Boxes that stay glide to their new places; new ones fade in by the style sheet. */
export function drawCards(layer: Layer, boxes: readonly Box[]): void {
  const placeOf = ({ rect }: Box): string => translation(rect.x, rect.y);
  layer
    .selectChildren<SVGGElement, Box>()
    .data(boxes, ({ item }) => item.id)
    .join(
      (enter) => enter.append('g').attr('role', 'button').attr('tabindex', -1).attr('transform', placeOf),
      (update) => update.call((staying) => gliding(staying).attr('transform', placeOf)),
    )
    .attr('class', ({ classes }) => ['node', ...classes].filter(Boolean).join(' '))
    .attr('data-label', ({ item }) => oneLine(item.label))
    .attr('aria-label', spoken)
    .attr('aria-expanded', ({ toggle }) => (toggle ? toggle === 'open' : null))
    .each(function (box) {
      const content = JSON.stringify([box.classes, spoken(box), box.badge, box.rect.width, box.rect.height]);
      if (painted.get(this) === content) return;
      painted.set(this, content);
      this.replaceChildren();
      paint(select(this), box);
    });
}

function paint(card: Layer, box: Box): void {
  const { width, height } = box.rect;
  if (box.toggle === 'closed')
    rectangle(card, 'stack', STACK_OFFSET, STACK_OFFSET, width - 2 * STACK_OFFSET, height, RADIUS);
  rectangle(card, 'halo', -2, -2, width + 4, height + 4, RADIUS + 2);
  rectangle(card, 'body', 0, 0, width, height, RADIUS);
  if (box.toggle === 'open') rectangle(card, 'heading', 0, 0, width, box.height, RADIUS);
  const fullName = box.item.kind === 'group' ? box.item.path : box.title;
  if (box.brief ?? box.toggle) card.append('title').text(oneLine(spoken({ ...box, title: fullName })));
  if (box.brief) paintBrief(card, box);
  else paintFull(card, box);
  if (box.badge) paintBadge(card, box.badge, width);
}

function paintBrief(card: Layer, { icon: outline, titleLines, brief, rect }: Box): void {
  const { textLeft, baseline, padding } = BRIEF_CARD;
  icon(card, outline, padding - 1, 6.5, 15).classed('symbol', true);
  text(card, 'title', textLeft, baseline).text(titleLines.join(''));
  text(card, 'subtitle', rect.width - padding, baseline)
    .attr('text-anchor', 'end')
    .text(oneLine(brief?.note ?? ''));
}

function paintFull(card: Layer, box: Box): void {
  rectangle(card, 'tile', CARD.padding, CARD.padding, CARD.tile, CARD.tile, 6);
  icon(card, box.icon, CARD.padding + 6, CARD.padding + 6, 16).classed('symbol', true);

  box.titleLines.forEach((line, row) =>
    text(card, 'title', CARD.textLeft, CARD.titleBaseline + row * CARD.titleLine).text(line),
  );
  const subtitleY = CARD.titleBaseline + (box.titleLines.length - 1) * CARD.titleLine + CARD.subtitleLine;
  const subtitle = text(card, 'subtitle', CARD.textLeft, subtitleY);
  box.subtitle.forEach((part, position) => {
    if (position > 0) subtitle.append('tspan').text(SEPARATOR);
    subtitle.append('tspan').classed('unusual', part.isUnusual).text(oneLine(part.text));
  });

  for (const chip of box.placedChips) paintChip(card, chip);
  if (box.toggle)
    icon(card, box.toggle === 'open' ? Minimize2 : ChevronRight, box.rect.width - 22, 9, 13).classed('toggle', true);
}

function paintChip(card: Layer, { x, y, width, height, tone, lines, icon: outline }: PlacedChip): void {
  const chip = card.append('g').attr('class', `chip ${tone}`).attr('transform', translation(x, y));
  rectangle(chip, 'pill', 0, 0, width, height, 4);
  if (outline) icon(chip, outline, CARD.chipPadding - 1, 3.5, 10);
  const left = CARD.chipPadding + (outline ? CARD.chipIcon : 0);
  lines.forEach((line, row) => text(chip, 'chip-text', left, 12 + row * CARD.chipLine).text(line));
}

function paintBadge(card: Layer, badge: NonNullable<Box['badge']>, cardWidth: number): void {
  const width = BADGE_HEIGHT + (badge.text ? widthOf(badge.text, 'emphasis') + 5 : 0);
  const group = card
    .append('g')
    .attr('class', `badge ${badge.mark}`)
    .attr('transform', translation(cardWidth - width + 6, -BADGE_HEIGHT / 2));
  rectangle(group, 'pill', 0, 0, width, BADGE_HEIGHT, BADGE_HEIGHT / 2);
  icon(group, badge.mark === 'error' ? X : TriangleAlert, 3.5, 3.5, 11);
  if (badge.text) text(group, 'badge-text', BADGE_HEIGHT - 1, 13).text(badge.text);
}

function rectangle(parent: Layer, name: string, x: number, y: number, width: number, height: number, rx: number): void {
  const element = parent.append('rect').attr('class', name);
  for (const [key, value] of Object.entries({ x, y, width, height, rx })) element.attr(key, value);
}

function text(parent: Layer, name: string, x: number, y: number): Selection<SVGTextElement, unknown, null, undefined> {
  return parent.append('text').attr('class', name).attr('x', x).attr('y', y);
}

function icon(parent: Layer, outline: IconNode, x: number, y: number, size: number): Layer {
  const group = parent
    .append('g')
    .attr('class', 'icon')
    .attr('transform', `${translation(x, y)} scale(${size / ICON_GRID})`);
  for (const [tag, attributes] of outline) {
    const shape = group.append(tag);
    for (const [key, value] of Object.entries(attributes)) shape.attr(key, value ?? null);
  }
  return group;
}
