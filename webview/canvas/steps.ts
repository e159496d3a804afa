import { least } from 'd3';
import type { Point } from '../layout/plan';
import type { Box } from './drawing';

const STEPS: Record<string, Point> = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/** How much more a step to the side costs than one ahead. */
const SIDEWAYS_COST = 2.5;

/** The box that an arrow key leads to. */
export function boxBeside(from: Box, key: string, boxes: Iterable<Box>): Box | undefined {
  const [dx, dy] = STEPS[key] ?? [0, 0];
  const offsets = [...boxes].map((box) => {
    const [x, y] = [box.rect.x - from.rect.x, box.rect.y - from.rect.y];
    return { box, ahead: x * dx + y * dy, aside: Math.abs(x * dy + y * dx) };
  });
  return least(
    offsets.filter(({ ahead }) => ahead > 1),
    ({ ahead, aside }) => ahead + aside * SIDEWAYS_COST,
  )?.box;
}

export function isArrowKey(key: string): boolean {
  return Object.hasOwn(STEPS, key);
}
