import { describe, expect, it } from 'vitest';
import { changesBetween } from '../../webview/scene/changes';
import { groupsAround } from '../../webview/scene/items';
import { Model } from '../../webview/scene/model';
import { buildScene } from '../../webview/scene/scene';
import { search } from '../../webview/scene/search';
import { NO_FILTERS, OVERVIEW } from '../../webview/state';

/** Beans are written `group/Label`, edges `From>To`. */
function modelOf(beans, edges = [], extras = {}, profiles = []) {
  const nodes = beans.map((text) => {
    const [label, group = 'app'] = text.split('/').reverse();
    return {
      kind: 'bean',
      id: label,
      label,
      name: label,
      group,
      stereotype: 'service',
      scope: 'singleton',
      ...extras[label],
    };
  });
  const positions = new Map(nodes.map(({ id }, position) => [id, position]));
  const toEdge = (text) => {
    const [from, to] = text.split('>').map((id) => positions.get(id));
    return { from, to, kind: 'constructor', arrival: 'one', point: 'point', reason: '' };
  };
  return new Model({ nodes, edges: edges.map(toEdge), profiles: { active: profiles, defined: [] } });
}

const sceneOf = (model, choices = {}) =>
  buildScene({ model, subject: OVERVIEW, filters: NO_FILTERS, expanded: [], ...choices });
const labelsOf = (items) => items.map(({ label }) => label).sort();
const many = (count, make) => Array.from({ length: count }, (_, number) => make(number));
const focus = (bean, depth, direction = 'both') => ({ subject: { kind: 'focus', bean, depth, direction } });

describe('the overview', () => {
  it('names packages from below the root that nearly all of them share', () => {
    const packages = ['com.shop.web', 'com.shop.service.impl', 'com.shop.store'];
    const model = modelOf([...many(90, (n) => `${packages[n % 3]}/B${n}`), 'org.tools/A', 'org.tools/B']);
    expect(labelsOf(sceneOf(model).items)).toEqual(['org.tools', 'service.impl', 'store', 'web']);
  });

  it('names the folders of a monorepo without their source folders, unless that would clash', () => {
    const folders = ['packages/editor/src/browser', 'packages/core/src/node', 'packages/core/src/browser'];
    const nodes = many(90, (n) => ({ kind: 'bean', id: `B${n}`, label: `B${n}`, group: folders[n % 3] }));
    expect(labelsOf(sceneOf(new Model({ nodes, edges: [] })).items)).toEqual([
      'core/src/browser',
      'core/src/node',
      'editor',
    ]);
  });

  it.each([
    ['one package', () => 'app'],
    ['a module each', (n) => `Module${n}`],
    ['deep packages', (n) => `a.b${n % 7}.c${n % 11}.d${n % 13}`],
    ['no package', () => ''],
  ])('stays small for 5,000 beans in %s, and leads to any one of them', (_, groupOf) => {
    const model = modelOf(many(5000, (n) => `${groupOf(n)}/B${n}`));
    const closed = sceneOf(model);
    expect(closed.items.length).toBeLessThanOrEqual(90);
    expect(closed.items.flatMap(({ members }) => members)).toHaveLength(5000);

    const open = sceneOf(model, { expanded: groupsAround(closed.root.items, 4321) });
    expect(open.holders.get(4321)).toMatchObject({ kind: 'node', label: 'B4321' });
    expect(open.items.length).toBeLessThan(200);
    expect(new Set(open.items.map(({ id }) => id)).size).toBe(open.items.length);
  });

  it('opens a cycle where the flow enters it', () => {
    const model = modelOf(['A', 'B', 'C', 'Web'], ['Web>C', 'C>A', 'A>B', 'B>C']);
    expect(sceneOf(model).items.map(({ id }) => id)).toEqual(['Web', 'C', 'A', 'B']);
  });

  it('thins out a dense graph without cutting a box off, and counts what it leaves out', () => {
    const edges = many(20, (from) => many(19 - from, (step) => `B${from}>B${from + step + 1}`)).flat();
    const model = modelOf(
      many(20, (n) => `B${n}`),
      edges,
    );
    const { links, hiddenLinks } = sceneOf(model);
    const reached = new Set(['B0']);
    for (const id of reached) {
      for (const { from, to } of links) if (from.id === id || to.id === id) reached.add(from.id).add(to.id);
    }
    expect(reached.size).toBe(20);
    expect(links.length).toBeLessThanOrEqual(60);
    expect(links.length + hiddenLinks).toBe(edges.length);
    expect(sceneOf(model, { filters: { ...NO_FILTERS, allLinks: true } }).links).toHaveLength(edges.length);
  });
});

describe('a focus', () => {
  const chain = modelOf(
    many(10_000, (n) => `B${n}`),
    many(9999, (n) => `B${n}>B${n + 1}`),
  );

  it.each([
    [1, 'both', ['B4', 'B5', 'B6']],
    [2, 'dependencies', ['B5', 'B6', 'B7']],
    ['all', 'dependants', ['B0', 'B1', 'B2', 'B3', 'B4', 'B5']],
  ])('to depth %s, %s', (depth, direction, expected) => {
    expect(labelsOf(sceneOf(chain, focus('B5', depth, direction)).items)).toEqual(expected);
  });

  it('holds all of a 10,000-long chain in a few boxes, as a path along it does', () => {
    for (const choices of [focus('B0', 'all'), { subject: { kind: 'path', from: 'B0', to: 'B9999' } }]) {
      const { members, items } = sceneOf(chain, choices);
      expect(members).toHaveLength(10_000);
      expect(items.length).toBeLessThan(30);
    }
  });

  it("folds a hub's dependants by package, and keeps its dependencies in plain sight", () => {
    const model = modelOf(
      ['Hub', 'Store', ...many(600, (n) => `p${n % 50}/U${n}`)],
      ['Hub>Store', ...many(600, (n) => `U${n}>Hub`)],
    );
    const { items, links } = sceneOf(model, focus('Hub', 1));
    expect(labelsOf(items.filter(({ kind }) => kind === 'node'))).toEqual(['Hub', 'Store']);
    expect(items).toHaveLength(16);
    expect(links.flatMap(({ edges }) => edges)).toHaveLength(601);
  });
});

describe('a path', () => {
  const model = modelOf([...'ABCDEFZ'], ['A>B', 'A>C', 'B>D', 'C>D', 'A>E', 'E>F', 'F>D']);
  const path = (from, to) => sceneOf(model, { subject: { kind: 'path', from, to } });

  it('holds every shortest way, whichever end is named first', () => {
    expect(labelsOf(path('A', 'D').items)).toEqual([...'ABCD']);
    expect(labelsOf(path('D', 'A').items)).toEqual([...'ABCD']);
  });

  it('holds only its ends when neither needs the other', () => {
    expect(path('B', 'Z')).toMatchObject({ items: [{ id: 'B' }, { id: 'Z' }], links: [] });
  });
});

describe('search', () => {
  const model = modelOf(['ReorderJob', 'OrderService', 'Order', 'billing/Invoice', 'Web'], [], {
    Web: { entryPoints: [{ kind: 'http', label: 'GET /orders' }] },
  });

  it.each([
    ['order', ['Order', 'OrderService', 'ReorderJob', 'GET /orders']],
    ['OS', ['OrderService']],
    ['get ord', ['GET /orders']],
    ['billing', ['Invoice']],
    ['(', []],
  ])('for "%s"', (query, expected) => {
    expect(search(model, query).map(({ bean, entryPoint }) => entryPoint ?? bean.label)).toEqual(expected);
  });
});

describe('a switch of profiles', () => {
  const beans = ['User', 'Real', 'Fake', 'Other'];
  const before = modelOf(beans, ['User>Real'], { Fake: { inactive: true } });

  it('marks the beans that came, went or receive something else', () => {
    const after = modelOf(beans, ['User>Fake'], { Real: { inactive: true } }, ['dev']);
    expect(Object.fromEntries(changesBetween(before, after).byBean)).toEqual({
      User: 'rewired',
      Real: 'removed',
      Fake: 'added',
    });
  });

  it('is not mistaken for an edit', () => {
    expect(changesBetween(before, modelOf(beans))).toBeUndefined();
  });
});
