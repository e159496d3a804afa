import { hasAdvice, isAspect } from '../../../containers/spring/aspects/advisors';
import { isConcrete, javaCatalog, namePlace } from '../../../containers/spring/classes/catalog';
import { isSpring, type SpringContainer } from '../../../containers/spring/container';
import { perDialect } from '../../../containers/spring/dialect';
import { usesWeaver } from '../../../containers/spring/proxies/switches';
import { isComponent } from '../../../containers/spring/registry/components';
import { objectTypeOf } from '../../../containers/spring/registry/definition';
import { perContext } from '../../../containers/spring/registry/memos';
import type { BeanGraph } from '../../../model/graph';
import type { Declaration } from '../../../model/types';
import { typeOf } from '../../../model/typeText';
import { expressionsIn } from '../../../model/walk';
import { annotateClass, importClass } from '../fixes/beanFixes';
import { springCheck, type SpringReport } from '../springCheck';

const aspectClasses = perDialect((dialect) =>
  javaCatalog(dialect.workspace).filter(
    (declaration) => isConcrete(declaration) && isAspect(dialect, declaration) && hasAdvice(dialect, declaration),
  ),
);

export const aspectNotBean = springCheck((container, graph): SpringReport[] => {
  const { wiring } = container;
  const { application, dialect, registry } = wiring;
  if (application.language !== 'java' || application.isTest || application.completedElsewhere) return [];
  return aspectClasses(dialect)
    .filter((aspect) => application.classpath.includes(aspect.file) && !isDefinedSomewhere(graph, aspect))
    .filter(
      (aspect) =>
        !usesWeaver(wiring) && !registry.opaqueSuppliers.some((supplier) => supplier.maySupply(typeOf(aspect))),
    )
    .filter((aspect) => !isBuiltByHand(container, aspect))
    .map((aspect) => {
      const isScannable = isComponent(dialect, aspect);
      const cause = isScannable
        ? 'It lies outside the component scan.'
        : '@Aspect alone does not make a class a component.';
      return {
        code: 'aspect-not-bean',
        message: `${aspect.facts.name} is an aspect but no bean, so its advice never runs. ${cause}`,
        place: namePlace(aspect),
        fixes: (context) => [
          ...(isScannable ? [] : annotateClass(context, namePlace(aspect))),
          ...(container.place ? importClass(context, container.place, aspect) : []),
        ],
      };
    });
});

/** The classes that a container has a definition of, and their superclasses. A condition may still leave it off. */
const definedClasses = perContext(({ registry, dialect }): Set<Declaration> => {
  const classes = [...registry.definitions, ...registry.inactive].flatMap((bean) => {
    const type = objectTypeOf(bean);
    return type ? dialect.types.superclasses(type) : [];
  });
  return new Set(classes.map(({ declaration }) => declaration));
});

function isDefinedSomewhere({ containers }: BeanGraph, aspect: Declaration): boolean {
  return containers.some((container) => isSpring(container) && definedClasses(container.wiring).has(aspect));
}

/** Code that creates the aspect or names its class may hand it to a proxy factory, or return it as another type. */
function isBuiltByHand({ wiring: { dialect } }: SpringContainer, { facts: { name } }: Declaration): boolean {
  return javaCatalog(dialect.workspace).some(({ facts }) =>
    facts.methods.some(({ body = [] }) =>
      expressionsIn(body).some(
        ({ expression }) =>
          (expression.kind === 'new' || expression.kind === 'class-literal') &&
          expression.type?.kind === 'named' &&
          expression.type.name === name,
      ),
    ),
  );
}
