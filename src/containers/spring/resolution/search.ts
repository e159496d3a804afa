import type { Reason } from '../../../model/graph';
import type { Type } from '../../../model/types';
import { erasedClass } from '../../../workspace/linking/hierarchy';
import { libraryType } from '../../../workspace/linking/java/libraryTypes';
import type { Point } from '../points/point';
import type { SpringContext } from '../registry/context';
import type { BeanDefinition } from '../registry/definition';
import { fitOfArguments } from './generics';
import { asKnown, type Knowledge } from './knowledge';
import { dropped, type Verdict } from './outcome';
import type { Offer } from './pool';
import { satisfies } from './qualifiers';
import { verdict } from './reasons';
import type { Request } from './request';

/** One point's search through the beans that are taken to exist. */
export interface Search {
  readonly context: SpringContext;
  readonly point: Point;
  readonly request: Request;
  readonly knowledge: Knowledge;
  offersOf(type: Type): readonly Offer[];
}

export interface Candidates {
  readonly beans: readonly BeanDefinition[];
  readonly rejected: readonly Verdict[];
  /** Only the asking bean or its own products fit. */
  readonly areSelf: boolean;
}

/**
 * Spring's `findAutowireCandidates`: the filters, then three passes of which the first that finds a bean counts:
 * exact type arguments, open ones, and last the asking bean and its products.
 */
export function candidatesFor(search: Search, type: Type, role: 'single' | 'element' | 'whole'): Candidates {
  const { context, point, request } = search;
  const passes: [Offer[], Offer[], Offer[]] = [[], [], []];
  const rejected: Verdict[] = [];
  for (const offer of search.offersOf(type)) {
    const { definition } = offer;
    const fit = fitOfArguments(context.dialect, offer.type, type);
    const refusal =
      fit === 'none' ? verdict.otherArguments(viewOf(search, offer, type)) : filterReason(search, definition, type);
    // An open collection bean would match nearly any collection point, so it has to be asked for.
    const isAskedFor =
      request.qualifiers.length > 0 ||
      (context.dialect.version.atLeast(6, 2, 13) && definition.name === point.matchName);
    if (refusal) rejected.push(dropped(definition, refusal));
    else if (isSelfReference(point, definition)) {
      if (role === 'whole' || (role === 'element' && definition === point.owner))
        rejected.push(dropped(definition, verdict.self));
      else passes[2].push(offer);
    } else if (fit === 'strict') passes[0].push(offer);
    else if (role !== 'whole' || isAskedFor) passes[1].push(offer);
  }
  const found = passes.findIndex((pass) => pass.length > 0);
  for (const [index, pass] of passes.entries()) {
    if (index > found)
      for (const { definition } of pass)
        rejected.push(dropped(definition, index === 1 ? verdict.rawArguments : verdict.self));
  }
  return { beans: passes[found]?.map(({ definition }) => definition) ?? [], rejected, areSelf: found === 2 };
}

function filterReason(search: Search, definition: BeanDefinition, type: Type): Reason | undefined {
  const { context, point, request, knowledge } = search;
  if (definition.proxyMode === 'interfaces' && !mayBeInterface(type)) return verdict.interfaceProxy;
  // `getBean` sees even the beans that injection does not.
  if (point.kind === 'lookup') return undefined;
  if (!definition.autowireCandidate) return verdict.hidden;
  const known = request.qualifiers.length > 0 ? asKnown(context.dialect, knowledge, definition) : definition;
  const unmet = request.qualifiers.find((qualifier) => !satisfies(context.dialect, known, qualifier));
  if (unmet) return verdict.unqualified(definition, unmet);
  return definition.defaultCandidate || request.qualifiers.length > 0 ? undefined : verdict.notDefault;
}

/** A scoped proxy is a bean of its own, so the bean behind it may receive it like any other. */
function isSelfReference({ owner, kind }: Point, definition: BeanDefinition): boolean {
  if (kind === 'lookup' || owner.proxyMode || definition.proxyMode) return false;
  return definition === owner || definition.factory?.bean === owner;
}

function viewOf({ context }: Search, offer: Offer, wanted: Type): Type {
  const target = erasedClass(wanted);
  return (target && context.dialect.types.viewAs(offer.type, target)) ?? offer.type;
}

function mayBeInterface(type: Type): boolean {
  const target = erasedClass(type);
  return (
    !target ||
    target.key === 'java.lang.Object' ||
    (target.declaration?.facts.kind ?? libraryType(target.key)?.kind ?? 'interface') === 'interface'
  );
}
