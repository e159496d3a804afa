import { compareText } from '../../../model/collections';
import type { Advice } from '../../../model/graph';
import type { Place } from '../../../model/place';
import type { Declaration, Type } from '../../../model/types';
import { typeOf } from '../../../model/typeText';
import { methodPlace } from '../classes/members';
import { type Dialect, perClass } from '../dialect';
import { inheritedAnnotations, methodsOfClass } from '../proxies/methods';
import { type BeanDefinition, objectTypeOf } from '../registry/definition';
import { orderOf } from '../resolution/order';
import { ASPECTJ, parametersOf, type PointcutReader, type WrittenPointcut } from './pointcuts';

/** One piece of advice and the pointcut that selects its methods. */
export interface Advisor {
  readonly kind: Advice['kind'];
  readonly aspect: BeanDefinition;
  readonly method: string;
  readonly place: Place;
  readonly pointcut: WrittenPointcut;
  readonly order: number | undefined;
  /** Its position in an `<aop:aspect>`, which decides precedence there. */
  readonly position?: number;
  /** The type of the parameter that takes the result or the exception; it narrows when the advice runs. */
  readonly outcome?: Type;
}

/** In order of precedence within an aspect. */
const ADVICE_KINDS = new Map<string, Advice['kind']>([
  [`${ASPECTJ}Around`, 'around'],
  [`${ASPECTJ}Before`, 'before'],
  [`${ASPECTJ}After`, 'after'],
  [`${ASPECTJ}AfterReturning`, 'after-returning'],
  [`${ASPECTJ}AfterThrowing`, 'after-throwing'],
]);
const ADVICE_NAMES = new Set(ADVICE_KINDS.keys());

export function isAspect(dialect: Dialect, declaration: Declaration | undefined): declaration is Declaration {
  return declaration !== undefined && isMarkedAsAspect(dialect, declaration);
}

const isMarkedAsAspect = perClass(
  (dialect, declaration) => dialect.annotations.findInHierarchy(typeOf(declaration), `${ASPECTJ}Aspect`) !== undefined,
);

export function hasAdvice(dialect: Dialect, declaration: Declaration): boolean {
  return methodsOfClass(dialect, declaration).some((method) => inheritedAnnotations(method, ADVICE_NAMES).length > 0);
}

/** The advice of an `@Aspect` bean, from the outermost to the innermost. */
export function annotatedAdvisors(dialect: Dialect, reader: PointcutReader, aspect: BeanDefinition): Advisor[] {
  const declaration = objectTypeOf(aspect)?.declaration;
  if (!isAspect(dialect, declaration)) return [];
  // `@Order` on a `@Bean` method does not reach the aspect that it makes.
  const order = orderOf(dialect, { ...aspect, factory: undefined });
  const advisors = methodsOfClass(dialect, declaration).flatMap((method): Advisor[] => {
    // Reading a pointcut that no advice uses still shows what is wrong with it.
    if (method.annotations.has(`${ASPECTJ}Pointcut`)) reader.namedIn(declaration, method.facts.name);
    const [annotation] = inheritedAnnotations(method, ADVICE_NAMES);
    const kind = annotation && ADVICE_KINDS.get(annotation.name);
    if (!kind) return [];
    const outcome = parametersOf(dialect, method).get(annotation.string('returning', 'throwing') ?? '');
    const pointcut = reader.annotated(declaration, method, annotation);
    return [{ kind, aspect, method: method.facts.name, place: methodPlace(method), pointcut, order, outcome }];
  });
  const kinds = [...ADVICE_KINDS.values()];
  return advisors.sort((a, b) => kinds.indexOf(a.kind) - kinds.indexOf(b.kind) || compareText(a.method, b.method));
}
