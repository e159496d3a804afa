import { posix } from 'node:path';
import type { Snapshot } from '../../analysis/snapshot';
import { groupBy } from '../../model/collections';
import type { Bean, BeanGraph, Injection, ValueInjection } from '../../model/graph';
import { indexOf } from '../../model/graphIndex';
import { count, listed } from '../../model/words';
import { findingsByFile } from '../findings';
import { beansShownFor, isActive, placesOf } from '../wiring';
import { type Caption, firstFew, joined, type LensAction, openOrExplain, shortened } from './lens';

const MOST_NAMES = 3;
const LONGEST_VALUE = 48;

/** A `crowded` lens shares its line with others, and says only what it must. */
export function pointCaption(snapshot: Snapshot, injection: Injection, crowded: boolean): Caption {
  const beans = beansShownFor(snapshot.graph, injection);
  return {
    title: titleOf(snapshot.graph, injection, beans, crowded),
    gist: injection.resolution.status === 'resolved' ? `→ ${listed(namesOf(beans))}` : undefined,
    action: actionOf(snapshot, injection, beans),
  };
}

export function valueCaption({ value, sources }: ValueInjection, crowded: boolean): Caption {
  const places = sources.flatMap(({ place }) => place ?? []);
  const file = !crowded && places[0] && posix.basename(places[0].file);
  const gist = value === undefined ? '→ known at run time' : `= "${shortened(value, LONGEST_VALUE)}"`;
  return { title: joined(gist, file), gist, action: openOrExplain(places) };
}

function titleOf(graph: BeanGraph, injection: Injection, beans: readonly Bean[], crowded: boolean): string {
  const { status, reason, nearMisses } = injection.resolution;
  const names = namesOf(beans);
  const brief = !crowded && reason.brief !== status && reason.brief;
  switch (status) {
    case 'resolved': {
      const rivals = rivalCount(graph, injection);
      const contest = [reason.brief, !crowded && `over ${count(rivals, 'other')}`].filter(Boolean).join(', ');
      const scope = !crowded && beans.find((bean) => bean.scope !== 'singleton')?.scope;
      return joined(`→ ${listed(names)}`, rivals > 0 ? contest : brief, scope);
    }
    case 'collection':
      return joined(`→ ${count(beans.length, 'bean')}`, !crowded && firstFew(names, MOST_NAMES + 1));
    case 'ambiguous':
      return joined('⚠ ambiguous', listed(names, 'or', MOST_NAMES));
    case 'missing': {
      const [near] = nearMisses;
      const hint = near?.reason.brief && `${near.label}: ${near.reason.brief}`;
      return joined('⚠ missing', !crowded && (hint || `no ${injection.request}`));
    }
    case 'absent':
      return joined('→ nothing', 'optional');
    case 'external':
      return joined('→ external', !crowded && (brief || 'from a library'));
    case 'conditional':
      return joined(`→ ${listed(names, 'or', MOST_NAMES) || 'nothing'}`, 'conditional');
    case 'unknown':
      return joined('→ unknown', !crowded && (brief || 'cannot be followed'));
  }
}

/** Labels, unless two beans share one; outside Spring they may share a name as well. */
function namesOf(beans: readonly Bean[]): string[] {
  const labels = beans.map(({ label }) => label);
  if (new Set(labels).size === labels.length) return labels;
  return Array.from(
    groupBy(beans, ({ name }) => name),
    ([name, { length }]) => (length > 1 ? `${name} ×${length}` : name),
  );
}

/** An inactive bean never took part, so it was not beaten. */
function rivalCount(graph: BeanGraph, { resolution }: Injection): number {
  const losers = resolution.candidates.flatMap(({ bean, kept }) => (kept ? [] : (indexOf(graph).bean(bean) ?? [])));
  return losers.filter((bean) => isActive(graph, bean)).length;
}

function actionOf(snapshot: Snapshot, { place, resolution }: Injection, beans: readonly Bean[]): LensAction {
  if (resolution.status !== 'ambiguous' && resolution.status !== 'missing') return openOrExplain(placesOf(beans));
  const findings = findingsByFile(snapshot).get(place.file) ?? [];
  const fixable = findings.some((finding) => finding.place.anchor === place.anchor && finding.proposeFixes);
  return { kind: fixable ? 'fix' : 'explain' };
}
