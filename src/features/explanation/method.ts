import type { Advice, BeanGraph, EntryPoint, Interception } from '../../model/graph';
import { count } from '../../model/words';
import type { ItemOf } from '../subjects';
import { distinctByPlace, memberName } from '../wiring';
import { aside, type Explanation, noteRow, type Row, section } from './explanation';

const ENTRY_KINDS: Record<EntryPoint['kind'], string> = {
  http: 'HTTP route',
  runner: 'runs at start-up',
  scheduled: 'scheduled task',
  event: 'event listener',
  websocket: 'WebSocket handler',
  message: 'message handler',
  batch: 'batch job',
  graphql: 'GraphQL operation',
};

export function explainEntry({ bean, kind, label, details }: ItemOf<'entry'>): Explanation {
  return {
    title: [{ text: label, style: 'code' }, ...aside(ENTRY_KINDS[kind])],
    sections: section(undefined, details.map(noteRow)),
    bean,
  };
}

export function explainInterception(graph: BeanGraph, { bean, method, advice, behaviours }: Interception): Explanation {
  const rows = advice.map((each, position): Row => ({
    mark: position + 1,
    subject: [{ text: memberName(graph, each.aspect, each.method), place: each.place }],
    detail: [{ text: adviceRole(each) }],
  }));
  return {
    title: [{ text: `${method}()`, style: 'code' }],
    sections: [
      ...behaviours.map(({ label, details }) => ({ heading: label, rows: details.map(noteRow), omitted: 0 })),
      ...section('Advice, in running order', rows),
    ],
    bean,
  };
}

export function explainAdvice(graph: BeanGraph, advice: Advice, uses: readonly ItemOf<'advice'>[]): Explanation {
  const wrapped = distinctByPlace(uses.map((use) => ({ ...use.wraps, certain: use.advice.certain })));
  const rows = wrapped.map(({ bean, method, place, certain }): Row => ({
    mark: certain ? 'kept' : 'maybe',
    subject: [{ text: memberName(graph, bean, method), place }],
    detail: certain ? undefined : [{ text: 'may apply' }],
  }));
  return {
    title: [
      { text: memberName(graph, advice.aspect, advice.method), style: 'code' },
      ...aside(`${advice.kind} advice`),
    ],
    sections: section(`Matches ${count(rows.length, 'method')}`, rows),
    bean: advice.aspect,
  };
}

export function adviceRole({ kind, certain }: Advice): string {
  return certain ? kind : `${kind}, may apply`;
}
