import type { Snapshot } from '../analysis/snapshot';
import { getOrCreate, memoize } from '../model/collections';
import type { Advice, Bean, BeanGraph, EntryPoint, Injection, Interception, ValueInjection } from '../model/graph';
import type { Place, Span } from '../model/place';
import { surroundingsOf } from './surroundings';

/** Each item has the id of the bean that it belongs to. */
interface Items {
  readonly bean: { readonly bean: string; readonly definition: Bean; readonly active: boolean };
  readonly point: Injection;
  readonly value: ValueInjection;
  readonly entry: EntryPoint & { readonly bean: string };
  readonly method: Interception;
  /** Where a method's transaction or the like is declared, if that is in another file, such as an interface. */
  readonly behaviour: Interception;
  readonly advice: { readonly bean: string; readonly advice: Advice; readonly wraps: Interception };
}

export type ItemOf<Kind extends keyof Items> = Items[Kind];

/** Something in the source that Beanlens can speak of. It has an item for each container and bean that shares it. */
export type Subject = { [Kind in keyof Items]: SubjectOf<Kind> }[keyof Items];

export interface SubjectOf<Kind extends keyof Items> {
  readonly kind: Kind;
  readonly place: Place;
  readonly items: readonly Items[Kind][];
}

const subjectsByFile = memoize<BeanGraph, Map<string, readonly Subject[]>>(() => new Map());

/** In the order of the text. */
export function subjectsIn({ graph, workspace }: Snapshot, file: string): Subject[] {
  const subjects = getOrCreate(subjectsByFile(graph), file, () => collectSubjects(graph, file));
  // An empty place is that of a whole file, or of a name that has not been typed yet.
  return subjects
    .filter(({ place }) => workspace.textAt(place) !== '')
    .sort((a, b) => workspace.spanOf(a.place).start - workspace.spanOf(b.place).start);
}

export interface Hit {
  readonly subjects: readonly Subject[];
  /** The stretch of text that led to them. */
  readonly span: Span;
}

/** What is named at an offset; the narrowest place wins. */
export function subjectsNamedAt(snapshot: Snapshot, file: string, offset: number): Hit | undefined {
  return narrowestHit(subjectsIn(snapshot, file), offset, (place) => [snapshot.workspace.spanOf(place)]);
}

/** Likewise, but a declaration's annotations and type count as well as its name. */
export function subjectsAround(snapshot: Snapshot, file: string, offset: number): Hit | undefined {
  return narrowestHit(subjectsIn(snapshot, file), offset, (place) => surroundingsOf(snapshot.workspace, place));
}

function narrowestHit(
  subjects: readonly Subject[],
  offset: number,
  spansOf: (place: Place) => readonly Span[],
): Hit | undefined {
  const hits = subjects.flatMap((subject) =>
    spansOf(subject.place)
      .filter(({ start, end }) => start <= offset && offset <= end)
      .map((span) => ({ subject, span, width: span.end - span.start })),
  );
  const [narrowest] = hits.toSorted((a, b) => a.width - b.width);
  if (!narrowest) return undefined;
  const tied = hits.filter(({ width }) => width === narrowest.width).map(({ subject }) => subject);
  return { subjects: [...new Set(tied)], span: narrowest.span };
}

/** A scan for each open file costs less than an index of all files, which every wiring edit would throw away. */
function collectSubjects(graph: BeanGraph, file: string): Subject[] {
  const subjects = new Map<string, { kind: keyof Items; place: Place; items: unknown[] }>();
  function add<Kind extends keyof Items>(kind: Kind, place: Place, item: Items[Kind]): void {
    if (place.file !== file) return;
    getOrCreate(subjects, `${kind} ${place.anchor}`, () => ({ kind, place, items: [] })).items.push(item);
  }

  for (const { beans, inactiveBeans, injections, values = [], interceptions = [] } of graph.containers) {
    for (const bean of beans) {
      add('bean', bean.place, { bean: bean.id, definition: bean, active: true });
      for (const entry of bean.entryPoints) add('entry', entry.place, { ...entry, bean: bean.id });
    }
    for (const bean of inactiveBeans) add('bean', bean.place, { bean: bean.id, definition: bean, active: false });
    for (const injection of injections) add('point', injection.place, injection);
    for (const value of values) add('value', value.place, value);
    for (const wraps of interceptions) {
      add('method', wraps.place, wraps);
      for (const { place } of wraps.behaviours.flatMap(({ details }) => details)) {
        if (place && place.file !== wraps.place.file) add('behaviour', place, wraps);
      }
      for (const advice of wraps.advice) add('advice', advice.place, { bean: advice.aspect, advice, wraps });
    }
  }
  return [...subjects.values()] as Subject[];
}
