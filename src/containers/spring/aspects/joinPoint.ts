import type { ClassType, Type } from '../../../model/types';
import type { Method } from '../classes/members';
import type { Dialect } from '../dialect';
import type { ObjectMethod } from '../proxies/methods';
import type { BeanDefinition } from '../registry/definition';
import type { Fuzzy } from './fuzzy';
import { erased } from './typePatterns';

/** A bean, as a pointcut sees it. */
export interface Target {
  readonly bean: BeanDefinition;
  readonly type: ClassType;
  readonly hasJdkProxy: boolean;
  /** Set while the operand of a `!` is tried. */
  readonly isNegated?: boolean;
}

/** A pointcut with its names linked. */
export interface Pointcut {
  /** Spring asks this first, and tries no method of a bean that it rejects. */
  fitsClass(target: Target): Fuzzy;
  fitsMethod(target: Target, method: ObjectMethod): Fuzzy;
  /** The number of its designators, with named pointcuts written out. */
  readonly size: number;
  /** It names a library's class, package or bean, whose methods the workspace does not show. */
  readonly namesLibrary: boolean;
}

const VOID: Type = { kind: 'primitive', name: 'void' };

/** As compiled: a type variable is its bound, whatever a subclass makes of it. */
export function compiledParameters(dialect: Dialect, method: Method): Type[] {
  return method.facts.parameters.map(({ type }) => compiled(dialect, method, type));
}

export function compiled(dialect: Dialect, { owner, facts }: Method, type: Method['facts']['returnType']): Type {
  return type ? erased(dialect.resolveType(type, { declaration: owner.declaration, method: facts })) : VOID;
}
