import { pairs } from 'd3';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { layOut } from '../../webview/layout/layOut';

const blockOf = (id, size = {}) => ({ id, width: 160, height: 46, leads: false, ...size });
const tieOf = (from, to, look = '') => ({ id: `${from}>${to}`, from, to, look, isLabelled: false });

function plans(prefix, depth) {
  const size = fc.record({
    width: fc.integer({ min: 120, max: 290 }),
    height: fc.integer({ min: 46, max: 120 }),
    leads: fc.boolean(),
  });
  const ends = fc.array(fc.tuple(fc.nat(), fc.nat(), fc.constantFrom('solid', 'dashed')), {
    maxLength: 50,
    size: 'max',
  });
  const inner = depth > 0 ? fc.option(plans(`${prefix}0.`, depth - 1), { nil: undefined }) : fc.constant(undefined);
  return fc
    .tuple(fc.array(size, { minLength: 1, maxLength: 30, size: 'max' }), ends, inner)
    .map(([sizes, links, inside]) => {
      const blocks = sizes.map((one, number) =>
        blockOf(`${prefix}${number}`, { ...one, inner: number === 0 ? inside : undefined }),
      );
      const ties = links.map(([from, to, look]) =>
        tieOf(blocks[from % blocks.length].id, blocks[to % blocks.length].id, look),
      );
      return {
        blocks,
        ties: [...new Map(ties.filter(({ from, to }) => from !== to).map((tie) => [tie.id, tie])).values()],
      };
    });
}

const overlap = (a, b) => a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
const grown = ({ x, y, width, height }, by) => ({
  x: x - by,
  y: y - by,
  width: width + 2 * by,
  height: height + 2 * by,
});
const span = ([x0, y0], [x1, y1]) => ({
  x: Math.min(x0, x1),
  y: Math.min(y0, y1),
  width: Math.abs(x1 - x0),
  height: Math.abs(y1 - y0),
});
const touches = (point, rect) => overlap(span(point, point), grown(rect, 0.01));

function faultsOf({ blocks, ties }, layout, frame) {
  const rects = blocks.map(({ id }) => layout.rects.get(id));
  const faults = blocks.flatMap((block, position) => {
    const rect = rects[position];
    const isInside =
      rect.x >= frame.x &&
      rect.y >= frame.y &&
      rect.x + rect.width <= frame.x + frame.width + 0.01 &&
      rect.y + rect.height <= frame.y + frame.height + 0.01;
    return [
      (rect.width < block.width || rect.height < block.height) && `${block.id} is too small`,
      !isInside && `${block.id} leaves its frame`,
      rects.some((other) => other !== rect && overlap(rect, other)) && `${block.id} overlaps`,
      ...(block.inner ? faultsOf(block.inner, layout, rect) : []),
    ];
  });
  for (const { id, from, to } of ties) {
    const route = layout.routes.get(id).points;
    if (!touches(route[0], layout.rects.get(from)) || !touches(route.at(-1), layout.rects.get(to)))
      faults.push(`${id} is loose`);
    if (pairs(route, span).some((stretch) => rects.some((rect) => overlap(stretch, grown(rect, -0.01)))))
      faults.push(`${id} crosses a block`);
  }
  return faults.filter(Boolean);
}

describe('the layout', () => {
  it('keeps blocks apart and inside their frames, and leads each line around them to both its ends', () => {
    const property = fc.property(plans('', 1), fc.constantFrom(0.5, 1, 2), (plan, aspect) => {
      const layout = layOut(plan, aspect);
      expect(faultsOf(plan, layout, { x: 0, y: 0, ...layout })).toEqual([]);
    });
    fc.assert(property, { seed: 5, numRuns: 40 });
  });

  it('keeps an entry point in the first column, and moves other blocks up to what they need', () => {
    const blocks = [
      blockOf('web'),
      blockOf('short', { leads: true }),
      blockOf('job'),
      blockOf('service'),
      blockOf('store'),
    ];
    const ties = [tieOf('web', 'service'), tieOf('service', 'store'), tieOf('short', 'store'), tieOf('job', 'store')];
    const x = (id) => layOut({ blocks, ties }, 1.5).rects.get(id).x;
    expect([x('web'), x('short'), x('job')]).toEqual([0, 0, x('service')]);
    expect(x('store')).toBeGreaterThan(x('service'));
  });

  it('runs from top to bottom where that shows the blocks much larger', () => {
    const blocks = [...'abcdef'].map((id) => blockOf(id));
    const chain = { blocks, ties: pairs(blocks, (from, to) => tieOf(from.id, to.id)) };
    expect([0.75, 2].map((aspect) => layOut(chain, aspect).routes.get('a>b').isVertical)).toEqual([true, false]);
  });

  it('keeps the order on show when a block is added', () => {
    const star = (ids) => ({
      blocks: ['hub', ...ids].map((id) => blockOf(id)),
      ties: ids.map((id) => tieOf('hub', id)),
    });
    const before = layOut(star([...'cadb']), 1.5);
    const after = layOut(star([...'abcde']), 1.5, before);
    const orderIn = ({ rects }) => [...'abcd'].sort((a, b) => rects.get(a).y - rects.get(b).y);
    expect(orderIn(after)).toEqual(orderIn(before));
    expect(orderIn(layOut(star([...'abcde']), 1.5))).not.toEqual(orderIn(before));
  });

  it('breaks a very tall layer into columns', () => {
    const users = Array.from({ length: 60 }, (_, number) => blockOf(`user${number}`));
    const { width, height } = layOut(
      { blocks: [...users, blockOf('hub')], ties: users.map(({ id }) => tieOf(id, 'hub')) },
      1.5,
    );
    expect(width / height).toBeGreaterThan(0.8);
  });
});
