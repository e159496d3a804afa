import type { Bean, BeanGraph, Condition, EntryPoint, Injection, LifecycleStep } from '../../model/graph';
import { count, listed } from '../../model/words';
import { isActive, lifetimeOf, memberName, usesOf } from '../wiring';
import { aside, beanLink, type Explanation, noteRow, type Phrase, type Row, section } from './explanation';

const MOST_LISTED = 6;
const MOST_STEPS = 20;

/** `ids` are those that the declaration has in each container. */
export function explainBean(graph: BeanGraph, bean: Bean, ids: readonly string[]): Explanation {
  const active = isActive(graph, bean);
  const { certain, possible } = usesOf(graph, ids);
  const useRows = (uses: readonly Injection[]): Row[] =>
    uses.map(({ bean: asker, name, place }) => noteRow({ text: memberName(graph, asker, name), place }));
  return {
    title: [
      { ...beanLink(bean), style: 'strong' },
      ...aside([active ? lifetimeOf(bean) : 'inactive', ...bean.traits].join(' · ')),
    ],
    summary: summaryOf(bean),
    sections: [
      ...section(undefined, bean.notes.map(noteRow)),
      ...section('Conditions', bean.conditions.map(conditionRow)),
      ...section(`Injected at ${count(certain.length, 'place')}`, useRows(certain), MOST_LISTED),
      ...section(`Candidate at ${count(possible.length, 'place')}`, useRows(possible), MOST_LISTED),
      ...section('Entry points', bean.entryPoints.map(entryRow), MOST_LISTED),
      ...section('Lifecycle', active ? bean.lifecycle.map(stepRow) : [], MOST_STEPS),
    ],
    bean: bean.id,
  };
}

function summaryOf({ type, stereotype, aliases }: Bean): Phrase {
  const kind = stereotype === 'factory' ? 'factory product' : stereotype;
  return [
    { text: kind.charAt(0).toUpperCase() + kind.slice(1) },
    ...(type ? [{ text: ' of type ' }, { text: type, style: 'code' as const }] : []),
    ...(aliases.length > 0 ? [{ text: `, also named ${listed(aliases)}` }] : []),
  ];
}

function conditionRow(condition: Condition): Row {
  const { holds } = condition;
  return { ...noteRow(condition), mark: holds === undefined ? 'maybe' : holds ? 'kept' : 'dropped' };
}

function entryRow({ label, place }: EntryPoint): Row {
  return noteRow({ text: label, place });
}

function stepRow({ phase, method, text, place }: LifecycleStep, position: number): Row {
  const detail =
    method && !text.includes(method) ? [{ text: `${method}()`, place }, ...aside(text)] : [{ text, place }];
  return { mark: position + 1, subject: [{ text: phase, style: 'faint' }], detail };
}
