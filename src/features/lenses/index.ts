import type { Snapshot } from '../../analysis/snapshot';
import { groupBy } from '../../model/collections';
import type { LensKind } from '../../model/settings';
import { type Subject, type SubjectOf, subjectsIn } from '../subjects';
import { withoutTests } from '../variants';
import { isTestFixture, usesOf } from '../wiring';
import { agreed } from './agreement';
import { adviceCaption, beanCaption, isUnderTest, methodCaption } from './bean';
import { type Caption, firstFew, type Lens, type LensAction } from './lens';
import { pointCaption, valueCaption } from './point';

const MOST_ENTRIES = 3;
const MOST_NAMED = 3;
/** On a fuller line the graph's lens gives way; the hover has the same link. */
const MOST_BESIDE_GRAPH = 1;

const KINDS: Record<Subject['kind'], LensKind> = {
  point: 'points',
  bean: 'beans',
  value: 'values',
  entry: 'entryPoints',
  method: 'advice',
  behaviour: 'advice',
  advice: 'advice',
};

export function lensesIn(snapshot: Snapshot, file: string, kinds: ReadonlySet<LensKind>): Lens[] {
  const subjects = subjectsIn(snapshot, file).filter((subject) => !isScaffolding(subject));
  const byLine = groupBy(subjects, ({ place }) => snapshot.workspace.locate(place).range.start.line);
  return [...byLine.values()].flatMap((line) => lensesOnLine(snapshot, line)).filter(({ kind }) => kinds.has(kind));
}

/** A test class and its mocks count as beans, but their scope and uses would tell the reader nothing. */
function isScaffolding({ kind, items }: Subject): boolean {
  return kind === 'bean' && items.every(({ definition }) => isTestFixture(definition) && !isUnderTest(definition));
}

function lensesOnLine(snapshot: Snapshot, line: readonly Subject[]): Lens[] {
  const beans = line.filter((subject) => subject.kind === 'bean');
  const others = line.length - beans.length;
  const lenses = line.flatMap((subject) => {
    const crowded = subject.kind === 'bean' ? beans.length > 1 : line.length > 1;
    const name = crowded && nameOf(subject);
    // On a packed line the order alone tells the points that need no attention apart.
    const isNamed = (action: LensAction): boolean =>
      others <= MOST_NAMED || subject.kind !== 'point' || action.kind !== 'open';
    return captionsOf(snapshot, subject, crowded).map(({ title, action }) => ({
      kind: KINDS[subject.kind],
      place: subject.place,
      title: name && isNamed(action) ? `${name} ${title}` : title,
      action,
    }));
  });
  return beans.length === 1 && others <= MOST_BESIDE_GRAPH ? [...lenses, ...beans.flatMap(graphLens)] : lenses;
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
    case 'behaviour':
      return [];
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
