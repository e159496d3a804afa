import { getOrCreate } from '../../../model/collections';
import type { Declaration } from '../../../model/types';
import { typeOf } from '../../../model/typeText';
import type { Annotation } from '../annotations/annotation';
import { allMethodsOf, isMarked, type Method, methodsWhere, overrides } from '../classes/members';
import { type Dialect, perClass } from '../dialect';
import { type BeanDefinition, objectTypeOf } from '../registry/definition';

/** The method that a call on an object reaches. */
export interface ObjectMethod extends Method {
  /** Those that it overrides or implements, nearest first. */
  readonly overridden: readonly Method[];
}

export const methodsOfClass = perClass<readonly ObjectMethod[]>(collectMethods);

/** The methods of a bean's object, own and inherited, as far as the workspace declares them. */
export function methodsOfBean(dialect: Dialect, bean: BeanDefinition): readonly ObjectMethod[] {
  const declaration = objectTypeOf(bean)?.declaration;
  return declaration ? methodsOfClass(dialect, declaration) : [];
}

/** Those that have annotations, or that override one which has. */
export function markedMethodsOfBean(dialect: Dialect, bean: BeanDefinition): readonly ObjectMethod[] {
  const declaration = objectTypeOf(bean)?.declaration;
  return declaration ? markedMethodsOfClass(dialect, declaration) : [];
}

const markedMethodsOfClass = perClass((dialect, declaration) =>
  methodsWhere(dialect, typeOf(declaration), isMarked).length === 0
    ? []
    : methodsOfClass(dialect, declaration).filter(
        ({ facts, overridden }) => isMarked(facts) || overridden.some((method) => isMarked(method.facts)),
      ),
);

/** The annotations, with their meta-annotations, of the nearest declaration of the method that has any of these. */
export function inheritedAnnotations(method: ObjectMethod, names: ReadonlySet<string>): Annotation[] {
  for (const { annotations } of [method, ...method.overridden]) {
    const found = annotations.all.filter(({ name }) => names.has(name));
    if (found.length > 0) return found;
  }
  return [];
}

export function isOfInterface({ owner }: Method): boolean {
  return owner.declaration.facts.kind === 'interface';
}

function collectMethods(dialect: Dialect, declaration: Declaration): ObjectMethod[] {
  // Initializer blocks are listed as methods, with names in angle brackets.
  const declared = allMethodsOf(dialect, typeOf(declaration)).filter(({ facts }) => !facts.name.startsWith('<'));
  const methods: ObjectMethod[] = [];
  const byName = new Map<string, (Method & { overridden: Method[] })[]>();
  // A class's method wins over an interface's, however far up it is.
  for (const method of [...declared.filter((each) => !isOfInterface(each)), ...declared.filter(isOfInterface)]) {
    const namesakes = getOrCreate(byName, method.facts.name, () => []);
    const nearer = namesakes.find((other) => overrides(dialect, other, method));
    if (nearer) nearer.overridden.push(method);
    else {
      const reached = { overridden: [], ...method };
      namesakes.push(reached);
      methods.push(reached);
    }
  }
  return methods;
}
