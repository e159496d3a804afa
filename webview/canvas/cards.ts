import { max, sum } from 'd3';
import type { Plan, Rect, Size } from '../layout/plan';
import type { Item } from '../scene/items';
import { beansAmong } from '../scene/model';
import type { Level, Scene } from '../scene/scene';
import { type Chip, type Face, faceOf } from './faces';
import { oneLine, widthOf, wrapped } from './text';

export const CARD = {
  padding: 9,
  tile: 28,
  textLeft: 46,
  titleBaseline: 20,
  titleLine: 16,
  subtitleLine: 15,
  chipHeight: 17,
  chipLine: 13,
  chipPadding: 6,
  chipIcon: 13,
  chipGap: 4,
  toggle: 16,
};

export const BRIEF_CARD = { height: 28, textLeft: 29, baseline: 18.5, padding: 9 };

export const SEPARATOR = ' · ';

const WIDEST_TEXT = 230;
const NARROWEST_TEXT = 70;
const RIGHT_PADDING = 13;

/** A face with its text broken into lines and measured, so that nothing is ever clipped. */
export interface Card extends Face, Size {
  readonly item: Item;
  readonly titleLines: readonly string[];
  readonly placedChips: readonly PlacedChip[];
}

export interface PlacedChip extends Chip, Rect {
  readonly lines: readonly string[];
}

export function cardsOf(scene: Scene): Map<Item, Card> {
  return new Map(scene.items.map((item) => [item, measured(item, faceOf(item, scene))]));
}

export function planOf(level: Level, scene: Scene, cards: ReadonlyMap<Item, Card>): Plan {
  return {
    blocks: level.items.map((item) => {
      const { width = 0, height = 0 } = cards.get(item) ?? {};
      const inside = scene.frames.get(item);
      const leads = beansAmong(item.members).some(({ stereotype }) => stereotype === 'controller');
      return { id: item.id, width, height, leads, inner: inside && planOf(inside, scene, cards) };
    }),
    ties: level.links.map(({ id, from, to, kind, arrival, fault }) => ({
      id,
      from: from.id,
      to: to.id,
      look: `${kind} ${arrival} ${fault}`,
      isLabelled: fault !== undefined,
    })),
  };
}

function measured(item: Item, face: Face): Card {
  if (face.brief) {
    const title = oneLine(face.brief.title);
    const width =
      BRIEF_CARD.textLeft + widthOf(title, 'title') + widthOf(face.brief.note, 'subtitle') + 2 * BRIEF_CARD.padding;
    return { ...face, item, titleLines: [title], placedChips: [], width, height: BRIEF_CARD.height };
  }
  const titleLines = wrapped(face.title, 'title', WIDEST_TEXT);
  const subtitleWidth =
    sum(face.subtitle, ({ text, isUnusual }) => widthOf(oneLine(text), isUnusual ? 'emphasis' : 'subtitle')) +
    widthOf(SEPARATOR, 'subtitle') * (face.subtitle.length - 1);
  const titleWidth = (max(titleLines, (line) => widthOf(line, 'title')) ?? 0) + (face.toggle ? CARD.toggle : 0);
  const textWidth = Math.max(NARROWEST_TEXT, subtitleWidth, titleWidth);
  const textBottom = CARD.titleBaseline + (titleLines.length - 1) * CARD.titleLine + CARD.subtitleLine;
  const chips = flowed(face.chips, textBottom + 7, Math.max(textWidth, WIDEST_TEXT * 0.65));
  return {
    ...face,
    item,
    titleLines,
    placedChips: chips,
    width: Math.max(CARD.textLeft + textWidth, ...chips.map(({ x, width }) => x + width)) + RIGHT_PADDING,
    height: Math.max(textBottom + 2, ...chips.map(({ y, height }) => y + height)) + CARD.padding,
  };
}

function flowed(chips: readonly Chip[], top: number, room: number): PlacedChip[] {
  let [x, y, bottom] = [0, top, top];
  return chips.map((chip) => {
    const lines = wrapped(chip.text, 'chip', WIDEST_TEXT);
    const width =
      (max(lines, (line) => widthOf(line, 'chip')) ?? 0) + 2 * CARD.chipPadding + (chip.icon ? CARD.chipIcon : 0);
    const height = CARD.chipHeight + (lines.length - 1) * CARD.chipLine;
    if (x > 0 && x + width > room) [x, y] = [0, bottom + CARD.chipGap];
    const placed = { ...chip, lines, x: CARD.textLeft + x, y, width, height };
    x += width + CARD.chipGap;
    bottom = Math.max(bottom, y + height);
    return placed;
  });
}
