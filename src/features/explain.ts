import type { Snapshot } from '../analysis/snapshot';
import { groupBy } from '../model/collections';
import type { Bean, BeanGraph } from '../model/graph';
import { placeKey, type Span } from '../model/place';
import { count } from '../model/words';
import { explainBean } from './explanation/bean';
import { aside, type Explanation } from './explanation/explanation';
import { explainAdvice, explainEntry, explainInterception } from './explanation/method';
import { explainPoint, explainValue } from './explanation/point';
import { type Subject, subjectsAround, subjectsIn } from './subjects';
import { type Variant, variantsOf } from './variants';
import { beansShownFor, isActive, lifetimeOf } from './wiring';

const MOST_VARIANTS = 4;
const MOST_TEST_VARIANTS = 2;

export interface Hover {
  readonly span: Span;
  readonly explanations: readonly Explanation[];
}

export function hoverAt(snapshot: Snapshot, file: string, offset: number): Hover | undefined {
  const hit = subjectsAround(snapshot, file, offset);
  return hit && { span: hit.span, explanations: hit.subjects.flatMap((subject) => explain(snapshot.graph, subject)) };
}

/** Whatever is named on a line, counted from 0; failing that, what the annotation or tag there belongs to. */
export function explainLine(snapshot: Snapshot, file: string, line: number): readonly Explanation[] {
  const { workspace, graph } = snapshot;
  const named = subjectsIn(snapshot, file).filter(({ place }) => workspace.locate(place).range.start.line === line);
  if (named.length > 0) return named.flatMap((subject) => explain(graph, subject));
  const lines = workspace.file(file)?.lines;
  const character = lines?.lineAt(line).search(/\S/) ?? -1;
  if (!lines || character < 0) return [];
  return hoverAt(snapshot, file, lines.offsetAt({ line, character }))?.explanations ?? [];
}

/** By name or alias; failing that, by class. */
export function explainBeanNamed({ graph }: Snapshot, name: string): Explanation[] {
  const all = graph.containers.flatMap((container) => [...container.beans, ...container.inactiveBeans]);
  const named = all.filter((bean) => bean.name === name || bean.aliases.includes(name));
  const found = named.length > 0 ? named : all.filter((bean) => bean.label === name || bean.type === name);
  return [...groupBy(found, (bean) => placeKey(bean.place)).values()].flatMap((beans) => explainBeans(graph, beans));
}

function explain(graph: BeanGraph, { kind, items }: Subject): Explanation[] {
  switch (kind) {
    case 'point': {
      const variants = variantsOf(graph, items, (injection) => [
        injection.resolution.reason.text,
        beansShownFor(graph, injection).map(({ name, place }) => [name, place]),
      ]);
      return told(variants, ({ first }) => explainPoint(graph, first));
    }
    case 'bean':
      return explainBeans(
        graph,
        items.map(({ definition }) => definition),
      );
    case 'value':
      return told(
        variantsOf(graph, items, ({ value }) => [value]),
        ({ first }) => explainValue(first),
      );
    case 'entry':
      return told(
        variantsOf(graph, items, ({ label }) => label),
        ({ first }) => explainEntry(first),
      );
    case 'method':
    case 'behaviour': {
      const variants = variantsOf(graph, items, ({ advice, behaviours }) => [
        advice.map(({ place, certain }) => [place, certain]),
        behaviours,
      ]);
      return told(variants, ({ first }) => explainInterception(graph, first));
    }
    case 'advice':
      return told(
        variantsOf(graph, items, ({ advice }) => advice.kind),
        (variant) => explainAdvice(graph, variant.first.advice, variant.items),
      );
  }
}

function explainBeans(graph: BeanGraph, beans: readonly Bean[]): Explanation[] {
  const items = beans.map((definition) => ({ bean: definition.id, definition }));
  const variants = variantsOf(graph, items, ({ definition }) => [
    definition.name,
    isActive(graph, definition) && lifetimeOf(definition),
  ]);
  return told(variants, (variant) =>
    explainBean(
      graph,
      variant.first.definition,
      variant.items.map(({ bean }) => bean),
    ),
  );
}

function told<Item>(variants: readonly Variant<Item>[], tell: (variant: Variant<Item>) => Explanation): Explanation[] {
  const inApplications = variants.filter(({ onlyInTests }) => !onlyInTests);
  const foldsTests = inApplications.length > 0 && variants.length - inApplications.length > MOST_TEST_VARIANTS;
  const explanations = (foldsTests ? inApplications : variants).slice(0, MOST_VARIANTS).map((variant) => {
    const explanation = tell(variant);
    return { ...explanation, title: [...explanation.title, ...aside(variant.where)] };
  });
  const omitted = variants.slice(explanations.length);
  const text = `and ${count(omitted.length, 'more case')}${omitted[0]?.onlyInTests ? ' in tests' : ''}`;
  return omitted.length > 0 ? [...explanations, { title: [{ text, style: 'faint' }], sections: [] }] : explanations;
}
