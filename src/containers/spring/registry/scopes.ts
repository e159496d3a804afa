import { distance } from 'fastest-levenshtein';
import { alike } from '../../../model/alike';
import { callsIn } from '../../../model/walk';
import { javaCatalog } from '../classes/catalog';
import { perClass } from '../dialect';
import type { Fault } from '../faults';
import type { SpringContext } from './context';
import { perContext } from './memos';

const STANDARD_SCOPES = ['singleton', 'prototype', 'request', 'session', 'application', 'websocket'];

/** A bean whose scope nothing registers fails when it is first asked for. */
export const scopeFaults = perContext((context): Fault[] => {
  const { application, registry } = context;
  const unusual = registry.definitions.filter(
    ({ scope, origin }) => origin !== 'generated' && !STANDARD_SCOPES.includes(scope),
  );
  if (unusual.length === 0 || application.language !== 'java') return [];
  const isOpen = registry.hasLibraryBeans || registry.parent !== undefined || registersScopes(context);
  return unusual.flatMap((bean): Fault[] => {
    const meant = STANDARD_SCOPES.find((scope) => distance(scope, bean.scope.toLowerCase()) <= 1);
    const isFromLibrary = bean.annotations.direct.some(
      ({ meta, type }) => !type.declaration && meta.length > 0 && /Scope$/.test(type.simpleName),
    );
    if (isFromLibrary || (isOpen && !meant)) return [];
    const cause = `${bean.name} has the scope "${bean.scope}", which nothing registers${meant ? `; the standard one is "${meant}"` : ''}.`;
    return [{ kind: 'invalid-bean', bean, place: bean.place, cause }];
  });
}, alike);

function registersScopes({ application, dialect, registry }: SpringContext): boolean {
  const hasConfigurer = registry.definitions.some(
    ({ type }) => type?.kind === 'class' && !type.declaration && /Scope(Configurer)?$/.test(type.simpleName),
  );
  return (
    hasConfigurer ||
    javaCatalog(dialect.workspace).some(
      (declaration) => application.classpath.includes(declaration.file) && callsRegisterScope(dialect, declaration),
    )
  );
}

const callsRegisterScope = perClass((_, { facts }) =>
  facts.methods.some(({ body = [] }) => callsIn(body).some(({ name }) => name === 'registerScope')),
);
