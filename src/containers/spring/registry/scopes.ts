import { distance } from 'fastest-levenshtein';
import { callsIn } from '../../../model/walk';
import { javaCatalog } from '../classes/catalog';
import type { SpringContext } from './context';

const STANDARD_SCOPES = ['singleton', 'prototype', 'request', 'session', 'application', 'websocket'];

/** A bean whose scope nothing registers fails when it is first asked for. */
export function checkScopes(context: SpringContext): void {
  const { application, registry } = context;
  const unusual = registry.definitions.filter(
    ({ scope, origin }) => origin !== 'generated' && !STANDARD_SCOPES.includes(scope),
  );
  if (unusual.length === 0 || application.language !== 'java') return;
  const isOpen = registry.hasLibraryBeans || registry.parent !== undefined || registersScopes(context);
  for (const bean of unusual) {
    const meant = STANDARD_SCOPES.find((scope) => distance(scope, bean.scope.toLowerCase()) <= 1);
    const isFromLibrary = bean.annotations.direct.some(
      ({ meta, type }) => !type.declaration && meta.length > 0 && /Scope$/.test(type.simpleName),
    );
    if (isFromLibrary || (isOpen && !meant)) continue;
    const cause = `${bean.name} has the scope "${bean.scope}", which nothing registers${meant ? `; the standard one is "${meant}"` : ''}.`;
    registry.faults.push({ kind: 'invalid-bean', bean, place: bean.place, cause });
  }
}

function registersScopes({ application, dialect, registry }: SpringContext): boolean {
  const hasConfigurer = registry.definitions.some(
    ({ type }) => type?.kind === 'class' && !type.declaration && /Scope(Configurer)?$/.test(type.simpleName),
  );
  return (
    hasConfigurer ||
    javaCatalog(dialect.workspace).some(
      ({ file, facts }) =>
        application.classpath.includes(file) &&
        facts.methods.some(({ body = [] }) => callsIn(body).some(({ name }) => name === 'registerScope')),
    )
  );
}
