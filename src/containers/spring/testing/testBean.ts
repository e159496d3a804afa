import type { MethodFacts } from '../../../model/declarations';
import type { Declaration } from '../../../model/types';
import { typeOf } from '../../../model/typeText';
import { namePlace } from '../classes/catalog';
import { constructorsOf, type Executable, writtenExecutable } from '../classes/constructors';
import { type Dialect, perClass } from '../dialect';
import type { PointSpec } from '../points/point';
import { isValue, parameterSlots } from '../points/variables';
import { defaultName } from '../registry/components';
import { type BeanDefinition, defineBean } from '../registry/definition';
import type { TestClass } from './testClasses';

const INJECTING = ['@Autowired', '@Inject', '@Resource', '@Value'];
const AUTOWIRED_PARAMETER = ['@Autowired', '@Qualifier'];

/** The instance of a test class, which is wired like a bean and made anew for each test method. */
export function testBeanOf(declaration: Declaration, containerId: string): BeanDefinition {
  const name = defaultName(declaration);
  return defineBean({
    id: `${containerId}/${name}`,
    name,
    origin: 'given',
    stereotype: 'test',
    type: typeOf(declaration),
    actualType: typeOf(declaration),
    declaration,
    place: namePlace(declaration),
    extent: { file: declaration.file, anchor: declaration.facts.at },
    group: declaration.packageName,
    scope: 'prototype',
  });
}

/** Whether a class of a test's lineage may ask for anything, told without loading the context. */
export const mayHavePoints = perClass((dialect, declaration): boolean => {
  const { fields, methods, constructors } = declaration.facts;
  const elements = [...fields, ...methods, ...methods.flatMap(({ parameters }) => parameters)];
  return (
    constructors.some(({ parameters }) => parameters.length > 0) ||
    fields.some(({ modifiers, initializer }) => modifiers.includes('final') && !initializer) ||
    elements.some((element) => dialect.annotations.of(declaration, element).has(...INJECTING, ...AUTOWIRED_PARAMETER))
  );
});

/** The parameters that JUnit asks Spring for: those of the constructor, and of test and set-up methods. */
export function parameterPointsOf(
  { declaration, dialect, annotations }: TestClass,
  autowiresAll: boolean,
): PointSpec[] {
  const type = typeOf(declaration);
  const mode = annotations.find(({ name }) => name === '@TestConstructor')?.symbol('autowireMode');
  const takesAll = (constructor: Executable): boolean =>
    (mode ? mode === 'ALL' : autowiresAll) || constructor.annotations.has('@Autowired', '@Inject');
  const isCalledByJUnit = (owner: Declaration, method: MethodFacts): boolean =>
    method.parameters.some(({ annotations }) => annotations.length > 0) &&
    !dialect.annotations.of(owner, method).has(...INJECTING, '@Bean');
  const methods = dialect.types
    .declaredAncestors(type)
    .flatMap((owner) =>
      owner.declaration.facts.methods
        .filter((method) => isCalledByJUnit(owner.declaration, method))
        .map((method) => writtenExecutable(dialect, owner, method)),
    );
  return [
    ...constructorsOf(dialect, type).flatMap((each) =>
      pointsOf(dialect, takesAll(each) ? each : annotatedPart(each), 'constructor'),
    ),
    ...methods.flatMap((method) => pointsOf(dialect, annotatedPart(method), 'setter')),
  ];
}

function annotatedPart(executable: Executable): Executable {
  return {
    ...executable,
    parameters: executable.parameters.filter(({ annotations }) => annotations.has(...AUTOWIRED_PARAMETER)),
  };
}

function pointsOf(dialect: Dialect, executable: Executable, kind: PointSpec['kind']): PointSpec[] {
  return parameterSlots(dialect, executable, kind).flatMap((slot) => (isValue(slot) ? [] : [slot]));
}
