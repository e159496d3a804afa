import { greatest } from 'd3';
import { ArrowRightLeft, type IconNode, Layers, LogIn, Minus, Package, Play, Plus, Repeat, Square } from 'lucide';
import type { BeanNode, Mark } from '../../src/features/graph/viewData';
import { entryCounts, subtitleOf } from '../../src/features/graph/wording';
import { groupBy, memoize } from '../../src/model/collections';
import type { Stereotype } from '../../src/model/graph';
import { count } from '../../src/model/words';
import { iconOf, STEREOTYPE_ICONS, toneOf } from '../icons';
import type { Change } from '../scene/changes';
import type { GroupItem, Item, NodeItem } from '../scene/items';
import { beansAmong, type Model } from '../scene/model';
import type { Scene } from '../scene/scene';

/** What a box says. */
export interface Face {
  readonly classes: readonly string[];
  readonly icon: IconNode;
  readonly title: string;
  readonly subtitle: readonly { readonly text: string; readonly isUnusual: boolean }[];
  readonly chips: readonly Chip[];
  readonly badge?: { readonly mark: Mark; readonly text: string };
  readonly toggle?: 'closed' | 'open';
  /** Makes it a one-line box that shows only this beside its icon; the rest is in its tooltip. */
  readonly brief?: { readonly title: string; readonly note: string };
}

export interface Chip {
  readonly text: string;
  readonly icon?: IconNode;
  readonly tone: 'plain' | 'entry' | 'aspect' | Change;
  /** What the icon means, for a screen reader. */
  readonly role?: string;
}

/** A group takes the look of a stereotype that this share of its beans have. */
const TYPICAL_SHARE = 0.6;

const PLURALS: Partial<Record<Stereotype, string>> = {
  repository: 'repositories',
  factory: 'factory beans',
  alias: 'aliases',
};

export const CHANGE_CHIPS: Record<Change, Chip> = {
  added: { text: 'now active', icon: Plus, tone: 'added' },
  removed: { text: 'now inactive', icon: Minus, tone: 'removed' },
  rewired: { text: 'rewired', icon: ArrowRightLeft, tone: 'rewired' },
};

export function faceOf(item: Item, scene: Scene): Face {
  if (item.kind === 'node') {
    const face = nodeFace(item, scene);
    const note = face.subtitle.find(({ isUnusual }) => isUnusual)?.text ?? '';
    return scene.crowded.has(item) ? { ...face, brief: { title: face.title, note } } : face;
  }
  if (item.kind === 'group') return scene.crowded.has(item) ? briefFace(item, scene) : groupFace(item, scene);
  return {
    classes: ['entry', 'tone-controller'],
    icon: LogIn,
    title: item.label,
    subtitle: [usual('entry point')],
    chips: [],
  };
}

/** The same in words, for a screen reader. */
export function spoken({ title, subtitle, chips, badge }: Face): string {
  const chipWords = chips.map(({ role, text }) => (role ? `${role} ${text}` : text));
  return [title, ...subtitle.map(({ text }) => text), ...chipWords, badge && `has ${badge.mark}s`]
    .filter(Boolean)
    .join(', ');
}

function nodeFace(item: NodeItem, scene: Scene): Face {
  const { node } = item;
  const face = { icon: iconOf(node), title: node.label };
  if (node.kind !== 'bean') {
    return {
      ...face,
      classes: ['ghost', node.kind, toneOf(node), node.mark ?? ''],
      subtitle: [usual(subtitleOf(node))],
      chips: [],
    };
  }
  const isCentre = scene.rings?.get(item.position) === 0;
  return {
    ...face,
    classes: ['bean', toneOf(node), node.mark ?? '', node.inactive ? 'inactive' : '', isCentre ? 'centre' : ''],
    subtitle: subtitleOf(node)
      .split(' · ')
      .map((text) => ({ text, isUnusual: text !== node.stereotype && !usualWords(scene.model).has(text) })),
    chips: beanChips(node, item.position, scene),
    badge: node.mark && { mark: node.mark, text: '' },
  };
}

function beanChips(bean: BeanNode, position: number, scene: Scene): Chip[] {
  const change = scene.changes?.byBean.get(bean.id);
  const edges = scene.model.edgesTo(position);
  const chips: (Chip | false | undefined)[] = [
    change && CHANGE_CHIPS[change],
    ...entryChips([bean]),
    ...(bean.traits ?? []).map((text): Chip => ({ text, tone: 'plain' })),
    ...(bean.init ?? []).map((text): Chip => ({ text, icon: Play, tone: 'plain', role: 'init' })),
    ...(bean.destroy ?? []).map((text): Chip => ({ text, icon: Square, tone: 'plain', role: 'destroy' })),
    edges.some(({ from, kind }) => from === position && kind !== 'advice') && {
      text: 'uses itself',
      icon: Repeat,
      tone: 'plain',
    },
    isAdvised(position, scene) && { text: 'advised', icon: Layers, tone: 'aspect' },
    bean.inheritedFrom !== undefined && { text: `from ${bean.inheritedFrom}`, tone: 'plain' },
  ];
  return chips.filter((chip) => !!chip);
}

function groupFace(group: GroupItem, scene: Scene): Face {
  const beans = beansAmong(group.members);
  const [stereotype, typical = []] =
    greatest(
      groupBy(beans, (bean) => bean.stereotype),
      ([, some]) => some.length,
    ) ?? [];
  const look = typical.length >= beans.length * TYPICAL_SHARE ? stereotype : undefined;
  const marked = beans.filter((bean) => bean.mark);
  const mark = marked.some((bean) => bean.mark === 'error') ? 'error' : marked[0]?.mark;
  const isOpen = scene.frames.has(group);
  return {
    classes: ['group', `tone-${look ?? 'mixed'}`, isOpen ? 'open' : (mark ?? '')],
    icon: look ? STEREOTYPE_ICONS[look] : Package,
    title: group.label,
    subtitle: (beans.length === 0
      ? [count(group.members.length, 'type')]
      : makeUp(beans.length, typical.length, look)
    ).map(usual),
    chips: isOpen ? [] : groupChips(group, beans, scene),
    badge: mark && !isOpen ? { mark, text: `${marked.length}` } : undefined,
    toggle: isOpen ? 'open' : 'closed',
  };
}

function briefFace(group: GroupItem, scene: Scene): Face {
  const face = groupFace(group, scene);
  const beans = beansAmong(group.members);
  const title = scene.model.view.groupWord === 'module' ? group.label.replace(/(?<=.)Module$/, '') : group.label;
  // The icon stands in for the most telling chip.
  const [chip] = face.chips.toSorted((a, b) => Number(a.tone === 'entry') - Number(b.tone === 'entry'));
  const tone = chip && (chip.tone === 'aspect' ? 'tone-aspect' : 'tone-controller');
  return {
    ...face,
    classes: face.classes.map((name) => (tone && name.startsWith('tone-') ? tone : name)),
    icon: chip?.icon ?? face.icon,
    brief: { title, note: `${beans.length}` },
  };
}

function makeUp(total: number, typical: number, stereotype?: Stereotype): string[] {
  if (!stereotype) return [count(total, 'bean')];
  const plural = PLURALS[stereotype] ?? `${stereotype}s`;
  return typical === total
    ? [count(total, stereotype, plural)]
    : [count(typical, stereotype, plural), `${total - typical} more`];
}

function groupChips({ members }: GroupItem, beans: readonly BeanNode[], scene: Scene): Chip[] {
  const changed = beans.filter(({ id }) => scene.changes?.byBean.has(id)).length;
  const advised = members.filter(({ position }) => isAdvised(position, scene)).length;
  const chips: (Chip | false)[] = [
    changed > 0 && { text: `${changed} changed`, icon: ArrowRightLeft, tone: 'rewired' },
    ...entryChips(beans).slice(0, 1),
    advised > 0 && { text: `${advised} advised`, icon: Layers, tone: 'aspect' },
  ];
  return chips.filter((chip) => chip !== false);
}

function entryChips(beans: readonly BeanNode[]): Chip[] {
  return entryCounts(beans).map((text) => ({ text, icon: LogIn, tone: 'entry' }));
}

function isAdvised(position: number, { filters, model }: Scene): boolean {
  return filters.aspects && model.edgesTo(position).some(({ kind }) => kind === 'advice');
}

/** A scope, or laziness, that most of the application's beans share needs no stress. */
const usualWords = memoize(({ beans }: Model): Set<string> => {
  const words = groupBy(
    beans.flatMap(({ scope, lazy }) => (lazy ? [scope, 'lazy'] : scope)),
    (word) => word,
  );
  return new Set([
    'singleton',
    ...[...words].filter(([, uses]) => uses.length > beans.length / 2).map(([word]) => word),
  ]);
});

function usual(text: string): Face['subtitle'][number] {
  return { text, isUnusual: false };
}
