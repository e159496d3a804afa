import type { Snapshot } from '../../analysis/snapshot';
import { groupBy } from '../../model/collections';
import type { BeanGraph } from '../../model/graph';
import { count } from '../../model/words';
import { type Subject, type SubjectOf, subjectsIn } from '../subjects';
import { variantsOf, withoutTests } from '../variants';
import { usesOf } from '../wiring';
import { adviceCaption, beanCaption, methodCaption } from './bean';
import { type Caption, firstFew, joined, type Lens, type LensKind, openOrExplain } from './lens';
import { pointCaption, valueCaption } from './point';

const MOST_VARIANTS = 2;
const MOST_ENTRIES = 3;

const KINDS: Record<Subject['kind'], LensKind> = {
  point: 'points',
  bean: 'beans',
  value: 'values',
  entry: 'entryPoints',
  method: 'advice',
  advice: 'advice',
};

export function lensesIn(snapshot: Snapshot, file: string, kinds: ReadonlySet<LensKind>): Lens[] {
  const subjects = subjectsIn(snapshot, file);
  const byLine = groupBy(subjects, ({ place }) => snapshot.workspace.locate(place).range.start.line);
  return [...byLine.values()].flatMap((line) => lensesOnLine(snapshot, line)).filter(({ kind }) => kinds.has(kind));
}

function lensesOnLine(snapshot: Snapshot, line: readonly Subject[]): Lens[] {
  const beans = line.filter((subject) => subject.kind === 'bean');
  const others = line.length - beans.length;
  const lenses = line.flatMap((subject) => {
    const crowded = subject.kind === 'bean' ? beans.length > 1 : line.length > 1;
    const name = crowded && nameOf(subject);
    return captionsOf(snapshot, subject, crowded).map(({ title, action }) => ({
      kind: KINDS[subject.kind],
      place: subject.place,
      title: name ? `${name} ${title}` : title,
      action,
    }));
  });
  return beans.length === 1 && others < MOST_ENTRIES ? [...lenses, ...beans.flatMap(graphLens)] : lenses;
}

function graphLens({ place, items }: SubjectOf<'bean'>): Lens[] {
  const bean = items.find(({ active }) => active)?.bean;
  return bean ? [{ kind: 'graph', place, title: 'Show in bean graph', action: { kind: 'graph', bean } }] : [];
}

/** What tells a lens from its neighbours. */
function nameOf({ kind, items }: Subject): string | undefined {
  if (kind === 'bean') return items[0] && `${items[0].definition.label}:`;
  return kind === 'point' || kind === 'value' ? items[0]?.name : undefined;
}

function captionsOf(snapshot: Snapshot, { kind, items }: Subject, crowded: boolean): Caption[] {
  const { graph } = snapshot;
  switch (kind) {
    case 'point':
      return agreed(graph, items, (injection) => pointCaption(snapshot, injection, crowded));
    case 'value':
      return agreed(graph, items, (value) => valueCaption(value, crowded));
    case 'method':
      return agreed(graph, items, (interception) => methodCaption(graph, interception));
    case 'advice':
      return [adviceCaption(graph, items)];
    case 'bean': {
      const active = items.filter((item) => item.active);
      const ids = items.map(({ bean }) => bean);
      const uses = usesOf(graph, ids);
      return agreed(graph, active.length > 0 ? active : items, (item) => beanCaption(graph, item.definition, uses));
    }
    case 'entry': {
      const entries = withoutTests(graph, items);
      const title = firstFew([...new Set(entries.map(({ label }) => label))], MOST_ENTRIES);
      return entries.slice(0, 1).map(({ bean }) => ({ title, action: { kind: 'graph', bean } }));
    }
  }
}

/** One caption where containers agree. Where they do not, one for each; where that is too many, a count. */
function agreed<Item extends { readonly bean: string }>(
  graph: BeanGraph,
  items: readonly Item[],
  captionOf: (item: Item) => Caption,
): Caption[] {
  const captions = variantsOf(graph, withoutTests(graph, items), captionOf).map(({ first, where }) => {
    const { title, action } = captionOf(first);
    return { title: joined(title, where), action };
  });
  if (captions.length <= MOST_VARIANTS) return captions;
  const problems = captions.filter(({ action }) => action.kind === 'fix').slice(0, 1);
  const places = captions.flatMap(({ action }) => ('places' in action ? action.places : []));
  const title = `→ differs in ${count(captions.length - problems.length, problems.length > 0 ? 'other case' : 'case')}`;
  return [...problems, { title, action: openOrExplain(places) }];
}
