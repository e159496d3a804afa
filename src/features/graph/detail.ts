import type { Snapshot } from '../../analysis/snapshot';
import { groupBy, memoize } from '../../model/collections';
import type { Container, Injection, Interception } from '../../model/graph';
import { type GraphIndex, indexOf } from '../../model/graphIndex';
import type { Note, Place } from '../../model/place';
import { findingKey } from '../findings';
import { findingsByBean, placeLabel } from './problems';
import type { BeanDetail, InterceptionDetail, PointDetail, Sourced } from './viewData';

type ToSourced = (note: Note) => Sourced;

const extrasOf = memoize((container: Container) => ({
  values: groupBy(container.values ?? [], (value) => value.bean),
  interceptions: groupBy(container.interceptions ?? [], (interception) => interception.bean),
}));

/** All that the side pane tells of a bean, and the places that its source numbers stand for. */
export function describeBean(snapshot: Snapshot, id: string): { detail: BeanDetail; places: Place[] } | undefined {
  const index = indexOf(snapshot.graph);
  const bean = index.bean(id);
  const container = index.containerOf(id);
  if (!bean || !container) return undefined;

  const places: Place[] = [];
  const sourced: ToSourced = ({ text, place }) =>
    place ? { text, source: { number: places.push(place) - 1, label: placeLabel(snapshot, place) } } : { text };
  const { values, interceptions } = extrasOf(container);

  const detail: BeanDetail = {
    id,
    type: sourced({ text: bean.type ?? bean.name, place: bean.place }),
    aliases: bean.aliases,
    notes: bean.notes.map(sourced),
    problems: (findingsByBean(snapshot).get(id) ?? []).map((finding) => ({
      ...sourced({ text: finding.message, place: finding.place }),
      id: findingKey(finding),
      code: finding.code,
      severity: finding.severity,
    })),
    points: index.injectionsOf(id).map((injection) => describePoint(injection, index, sourced)),
    values: (values.get(id) ?? []).map(({ name, place, expression, value }) => ({
      ...sourced({ text: name, place }),
      expression,
      value,
    })),
    conditions: bean.conditions.map((condition) => ({ ...sourced(condition), holds: condition.holds })),
    lifecycle: bean.lifecycle.map((step) => ({ ...sourced(step), phase: step.phase, method: step.method })),
    entryPoints: bean.entryPoints.map(({ label, place, details }) => ({
      ...sourced({ text: label, place }),
      details: details.map(({ text }) => text),
    })),
    interceptions: (interceptions.get(id) ?? []).map((one) => describeInterception(one, index, sourced)),
  };
  return { detail, places };
}

function describePoint(injection: Injection, index: GraphIndex, sourced: ToSourced): PointDetail {
  const { status, reason, targets, candidates, nearMisses, notes } = injection.resolution;
  const arrivalOrder = new Map(targets.map((target, position) => [target, position]));
  const rank = (bean: string): number => arrivalOrder.get(bean) ?? targets.length;
  return {
    ...sourced({ text: injection.name, place: injection.place }),
    request: injection.request,
    manner: [injection.kind, injection.deferred, injection.optional && 'optional'].filter(Boolean).join(', '),
    status,
    reason: reason.text,
    candidates: candidates
      .toSorted((a, b) => Number(b.kept) - Number(a.kept) || rank(a.bean) - rank(b.bean))
      .map(({ bean, kept, reason }) => ({ bean, kept, label: index.bean(bean)?.label ?? bean, reason: reason.text })),
    nearMisses: nearMisses.map(({ label, place, reason }) => ({
      ...sourced({ text: label, place }),
      reason: reason.text,
    })),
    notes: notes.map(sourced),
  };
}

function describeInterception(interception: Interception, index: GraphIndex, sourced: ToSourced): InterceptionDetail {
  return {
    ...sourced({ text: interception.method, place: interception.place }),
    advice: interception.advice.map(({ aspect, method, place, kind, certain }) => ({
      ...sourced({ text: `${index.bean(aspect)?.label ?? aspect}.${method}`, place }),
      kind,
      certain,
    })),
    behaviours: interception.behaviours.map(({ label }) => label),
  };
}
