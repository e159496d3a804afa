import type { Condition } from '../../../model/graph';
import type { Declaration } from '../../../model/types';
import type { SpringContext } from '../registry/context';
import { packagesOf } from '../registry/packages';
import { registerConfigurationProperties, registerPropertyClasses } from './configurationProperties';
import { registerFeignClients, registerHttpClients } from './httpClients';
import { registerMapStructMappers } from './mapStruct';
import {
  registerAnnotatedMappers,
  registerConfiguredMappers,
  registerDefaultMappers,
  registerMapperScans,
} from './myBatis';
import { registerDefaultRepositories, registerEnabledRepositories, registerRepositories } from './springData';

/** The beans that libraries generate from workspace types because an annotation on this class asks for them. */
export function registerEnabledBeans(context: SpringContext, carrier: Declaration, doubts: readonly Condition[]): void {
  if (context.dialect.annotations.of(carrier).defining.direct.length === 0) return;
  registerConfigurationProperties(context, carrier, doubts);
  if (carrier.language !== 'java') return;
  registerEnabledRepositories(context, carrier, doubts);
  registerMapperScans(context, carrier, doubts);
  registerHttpClients(context, carrier, doubts);
}

/** Those that Boot generates unasked, from the packages of the classes that switch auto-configuration on. */
export function registerAutoConfiguredInterfaces(context: SpringContext, roots: readonly string[]): void {
  if (context.application.language !== 'java') return;
  const added = context.registry.definitions.flatMap(({ annotations, declaration }) => {
    const annotation = annotations.find('@AutoConfigurationPackage');
    return annotation && declaration && roots.length > 0 ? packagesOf(context, annotation, declaration) : [];
  });
  const packages = [...roots, ...added];
  registerConfiguredMappers(context);
  registerDefaultRepositories(context, packages);
  registerDefaultMappers(context, packages);
}

/** For a container with no root, where nothing says which libraries are switched on. */
export function registerEveryGeneratedBean(context: SpringContext, classes: readonly Declaration[]): void {
  registerPropertyClasses(context, classes, []);
  if (context.application.language !== 'java') return;
  registerRepositories(context, { packages: [''] });
  registerAnnotatedMappers(context, ['']);
  registerFeignClients(context, classes, []);
  registerMapStructMappers(context, ['']);
}
