import { type BeanDefinition, labelOf } from '../../containers/spring/registry/definition';
import type { Outcome } from '../../containers/spring/resolution/outcome';
import { SERVED_SCOPES } from '../../containers/spring/startup/creation';
import type { Fix } from '../check';
import { addScopedProxy, canBeProxied } from './fixes/beanFixes';
import type { FixContext } from './fixes/draft';
import { injectProvider } from './fixes/pointFixes';
import { askerOf, atPoint, builtAtStart, severityFor, springCheck, type SpringReport } from './springCheck';

const LASTING_SCOPES = ['singleton', 'application'];

export const scopeMismatch = springCheck((container) =>
  container.outcomes
    .filter(({ beans }) => beans.some(isShortLived))
    .flatMap((outcome): SpringReport[] => {
      const { point, request, status, beans } = outcome;
      if (request.deferred || point.kind === 'lookup' || (status !== 'resolved' && status !== 'collection')) return [];
      const bare = beans.filter(isShortLived);
      const served = bare.find(({ scope }) => SERVED_SCOPES.includes(scope));
      const fails = served !== undefined && !point.isUncertain && builtAtStart(container).has(point.owner);
      const held = fails ? served : bare.find((bean) => outlives(outcome, bean));
      if (!held) return [];

      const lifetime = held.scope === 'prototype' ? 'a prototype' : `${held.scope}-scoped and has no proxy`;
      const problem = fails
        ? `${askerOf(point)} is built at start-up, when no ${held.scope} is active, but ${labelOf(held)} is ${lifetime}.`
        : `${askerOf(point)} keeps the first ${labelOf(held)} that it gets, although that bean is ${lifetime}.`;
      return [
        {
          code: 'scope-mismatch',
          severity: fails ? severityFor(point.owner) : 'warning',
          message: problem,
          ...atPoint(point, [held]),
          related: [{ text: `${held.name}: has the scope ${held.scope}`, place: held.place }],
          fixes: (context) => fixesFor(context, outcome, held),
        },
      ];
    }),
);

function isShortLived({ scope, proxyMode, isInner }: BeanDefinition): boolean {
  return scope !== 'singleton' && !proxyMode && !isInner;
}

function outlives({ point }: Outcome, held: BeanDefinition): boolean {
  const { owner, kind } = point;
  if (kind === 'depends-on' || kind === 'alias') return false;
  // Calling a prototype's @Bean method is the usual way to ask for an object of one's own.
  if (held.scope === 'prototype') return owner.scope === 'singleton' && kind !== 'call';
  const rank = SERVED_SCOPES.indexOf(held.scope);
  return rank >= 0 && (LASTING_SCOPES.includes(owner.scope) || SERVED_SCOPES.indexOf(owner.scope) > rank);
}

function fixesFor(context: FixContext, { point, request }: Outcome, held: BeanDefinition): Fix[] {
  const isPrototype = held.scope === 'prototype';
  const provider =
    point.source && point.type === request.type && !request.element ? injectProvider(context, point) : [];
  const title = `Put ${labelOf(held)} behind a scoped proxy${isPrototype ? ' (a new object for every call)' : ''}`;
  const proxy = canBeProxied(held.type) ? addScopedProxy(context, held, title) : [];
  return isPrototype ? [...provider, ...proxy] : [...proxy, ...provider];
}
