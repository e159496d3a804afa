import type { Snapshot } from '../analysis/snapshot';
import { namePlace } from '../containers/spring/classes/catalog';
import type { BeanGraph } from '../model/graph';
import type { Place, Span } from '../model/place';
import { javaLinker } from '../workspace/linking/java';
import type { Workspace } from '../workspace/workspace';
import { beanNameAt } from './beanNames';
import { type Subject, subjectsAround, subjectsNamedAt } from './subjects';
import { withoutTests } from './variants';
import { beansShownFor, placesOf, usesOf } from './wiring';

export interface Definitions {
  /** The text that leads to them. */
  readonly origin: Span;
  readonly places: readonly Place[];
}

/** From a point's name, or a bean's name in its qualifier, to the bean; from a value to where it is set. */
export function definitionsAt(snapshot: Snapshot, file: string, offset: number): Definitions | undefined {
  const namedClass = classNamedAt(snapshot.workspace, file, offset);
  if (namedClass) return namedClass;
  const name = beanNameAt(snapshot, file, offset);
  const hit = (name ? subjectsAround : subjectsNamedAt)(snapshot, file, offset);
  const places = placesOf(hit?.subjects.flatMap((subject) => originsOf(snapshot.graph, subject)) ?? []);
  return hit && places.length > 0 ? { origin: name?.span ?? hit.span, places } : undefined;
}

/** For a bean, the points that it reaches; for a point, those of its bean; for an advice, the methods it wraps. */
export function referencesAt(snapshot: Snapshot, file: string, offset: number, withDeclaration: boolean): Place[] {
  const { graph } = snapshot;
  const subjects = subjectsNamedAt(snapshot, file, offset)?.subjects ?? [];
  const beans = subjects.flatMap((subject) => {
    if (subject.kind === 'bean') return subject.items.map(({ definition }) => definition);
    return subject.kind === 'point' ? subject.items.flatMap((injection) => beansShownFor(graph, injection)) : [];
  });
  const ids = beans.map(({ id }) => id);
  const { certain, possible } = usesOf(graph, ids);
  const wrapped = subjects.flatMap(({ kind, items }) => (kind === 'advice' ? items.map(({ wraps }) => wraps) : []));
  return placesOf([...(withDeclaration ? beans : []), ...certain, ...possible, ...wrapped]);
}

/** In XML, from a `class` attribute to the class. */
function classNamedAt(workspace: Workspace, file: string, offset: number): Definitions | undefined {
  const root = workspace.facts(file, 'xml')?.root;
  const elements = root ? [root] : [];
  for (const element of elements) {
    for (const child of element.children) elements.push(child);
    const attribute = element.attributes.find(({ name }) => name === 'class');
    const origin = attribute && workspace.spanOf({ file, anchor: attribute.valueAt });
    if (!origin || offset < origin.start || origin.end < offset) continue;
    const { declaration } = javaLinker(workspace).findType(attribute.value.trim(), file);
    return declaration && { origin, places: [namePlace(declaration)] };
  }
  return undefined;
}

function originsOf(graph: BeanGraph, { kind, items }: Subject): { readonly place: Place }[] {
  if (kind === 'point') return withoutTests(graph, items).flatMap((injection) => beansShownFor(graph, injection));
  if (kind !== 'value') return [];
  return withoutTests(graph, items).flatMap(({ sources }) => sources.flatMap(({ place }) => (place ? { place } : [])));
}
