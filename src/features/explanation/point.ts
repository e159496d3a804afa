import { posix } from 'node:path';
import type { BeanGraph, Candidate, Injection, Resolution, Status, ValueInjection } from '../../model/graph';
import { indexOf } from '../../model/graphIndex';
import type { Note } from '../../model/place';
import { count } from '../../model/words';
import { beansShownFor, lifetimeOf } from '../wiring';
import { aside, beanLink, type Explanation, type Mark, noteRow, type Phrase } from './explanation';
import { type Row, type Run, section, sentence } from './explanation';

const OUTCOMES: Record<Exclude<Status, 'resolved' | 'collection'>, Run> = {
  ambiguous: { text: 'ambiguous', style: 'alarm' },
  missing: { text: 'no bean', style: 'alarm' },
  absent: { text: 'nothing', style: 'strong' },
  external: { text: 'from a library', style: 'strong' },
  conditional: { text: 'depends on a condition', style: 'strong' },
  unknown: { text: 'unknown', style: 'strong' },
};

const DEFERRALS = { lazy: 'looked up on first use', provider: 'looked up on demand' };

export function explainPoint(graph: BeanGraph, injection: Injection): Explanation {
  const { name, request, resolution } = injection;
  const nearMisses = resolution.nearMisses.map(({ label, place, reason }): Row => ({
    mark: 'near',
    subject: [{ text: label, place }],
    detail: [{ text: reason.text }],
  }));
  return {
    title: [
      { text: request === name || request === '' ? name : `${name}: ${request}`, style: 'code' },
      { text: ' → ' },
      ...outcomeOf(graph, injection),
    ],
    summary: sentence(resolution.reason.text),
    sections: [
      ...section(undefined, candidateRows(graph, resolution)),
      ...section('Near misses', nearMisses),
      ...section('Notes', resolution.notes.map(noteRow)),
    ],
    bean: injection.bean,
  };
}

export function explainValue({ bean, name, expression, value, sources }: ValueInjection): Explanation {
  const outcome: Run =
    value === undefined ? { text: 'known only at run time', style: 'strong' } : { text: value || '""', style: 'code' };
  return {
    title: [{ text: name, style: 'code' }, { text: value === undefined ? ' is ' : ' = ' }, outcome],
    summary: [{ text: 'From ' }, { text: expression, style: 'code' }],
    sections: section(undefined, sources.map(sourceRow)),
    bean,
  };
}

function sourceRow(source: Note): Row {
  const row = noteRow(source);
  return source.place ? { ...row, detail: [{ text: `in ${posix.basename(source.place.file)}` }] } : row;
}

function outcomeOf(graph: BeanGraph, injection: Injection): Phrase {
  const { status } = injection.resolution;
  const beans = beansShownFor(graph, injection);
  const deferral = injection.deferred && DEFERRALS[injection.deferred];
  if (status === 'collection') return [{ text: count(beans.length, 'bean'), style: 'strong' }, ...aside(deferral)];
  if (status !== 'resolved') return [OUTCOMES[status]];
  return beans.flatMap((bean) => [
    { ...beanLink(bean), style: 'strong' as const },
    ...aside([lifetimeOf(bean), deferral].filter(Boolean).join(' · ')),
  ]);
}

/** Those that arrive come first, in their order. */
function candidateRows(graph: BeanGraph, { status, targets, candidates }: Resolution): Row[] {
  // A lone candidate that arrives would only repeat the title.
  if (status === 'resolved' && candidates.length === 1) return [];
  const turns = new Map(targets.map((id, turn) => [id, turn]));
  const weighed = new Set(candidates.map(({ bean }) => bean));
  const unexplained = status === 'resolved' ? [] : targets.filter((id) => !weighed.has(id));
  const all: (Omit<Candidate, 'reason'> & Partial<Candidate>)[] = [
    ...candidates,
    ...unexplained.map((bean) => ({ bean, kept: true })),
  ];
  const rank = ({ bean, kept }: (typeof all)[number]): number => turns.get(bean) ?? targets.length + Number(!kept);
  return all
    .sort((a, b) => rank(a) - rank(b))
    .flatMap(({ bean: id, kept, reason }, position) => {
      const bean = indexOf(graph).bean(id);
      const mark = kept ? keptMark(status, position) : 'dropped';
      return bean ? [{ mark, subject: [beanLink(bean)], detail: reason && [{ text: reason.text }] }] : [];
    });
}

function keptMark(status: Status, position: number): Mark | number {
  if (status === 'collection') return position + 1;
  if (status === 'ambiguous') return 'tied';
  return status === 'resolved' ? 'kept' : 'maybe';
}
