import type { ClassType, Type } from '../../../model/types';
import { fullText } from '../../../model/typeText';
import { erasedClass, sameClass } from '../../../workspace/linking/hierarchy';
import type { Dialect } from '../dialect';

/** `lenient`: the bean's type arguments are not all known, so it counts only when nothing fits strictly. */
export type Fit = 'strict' | 'lenient' | 'none';

/** How the type arguments of a bean suit a point, given that its class does. */
export function fitOfArguments(dialect: Dialect, offered: Type, wanted: Type): Fit {
  if (wanted.kind === 'array')
    return offered.kind === 'array' ? fitOfArguments(dialect, offered.element, wanted.element) : 'none';
  const target = erasedClass(wanted);
  if (!target || target.args.length === 0) return 'strict';
  const view = dialect.types.viewAs(offered, target);
  if (!view) return 'lenient';
  const fit = fitOfView(dialect, view, target);
  const own = erasedClass(offered);
  if (fit !== 'none' || !own) return fit;
  // Up to 6.1 any unknown part makes the whole bean match, even one that the point does not ask about.
  const isExcused = !dialect.version.atLeast(6, 2) && hasOpenGenerics(dialect, own);
  return isExcused || own.key === 'java.util.Properties' ? 'lenient' : 'none';
}

/** Spring's `hasUnresolvableGenerics`: the class or a superclass leaves an argument open, or has a raw interface. */
function hasOpenGenerics({ types }: Dialect, type: ClassType): boolean {
  const isRaw = ({ args, declaration }: ClassType): boolean =>
    args.length === 0 && (declaration?.facts.typeParameters.length ?? 0) > 0;
  const isOpen = (argument: Type): boolean => argument.kind !== 'class' && hasUnknownPart(argument);
  return type.args.some(isOpen) || types.ancestry(type).types.some(isRaw);
}

export function hasUnknownPart(type: Type): boolean {
  if (type.kind === 'class') return type.args.some(hasUnknownPart);
  return type.kind === 'variable' || (type.kind === 'wildcard' && !type.upper && !type.lower) || isAny(type);
}

function fitOfView(dialect: Dialect, view: ClassType, wanted: ClassType): Fit {
  const fits = wanted.args.map((argument, index) => fitOfArgument(dialect, view.args[index], argument));
  return fits.includes('none') ? 'none' : fits.includes('lenient') ? 'lenient' : 'strict';
}

/** Type arguments are invariant, but wildcards on the point are honoured. */
function fitOfArgument(dialect: Dialect, offered: Type | undefined, wanted: Type): Fit {
  const upper = wanted.kind === 'wildcard' ? wanted.upper : wanted.kind === 'variable' ? wanted.bound : undefined;
  const lower = wanted.kind === 'wildcard' ? wanted.lower : undefined;
  const isOpen = wanted.kind === 'wildcard' || wanted.kind === 'variable' || isAny(wanted);
  if (isOpen && !upper && !lower) return 'strict';
  // Up to 6.1 an unknown argument counts as `Object`, which is above every lower bound.
  const isObject = !offered || (offered.kind === 'variable' && !offered.bound);
  if (lower && isObject && !dialect.version.atLeast(6, 2)) return 'strict';
  if (!offered) return 'lenient';

  const isUnknown = offered.kind === 'variable' || offered.kind === 'wildcard' || isAny(offered);
  if (upper && isWithin(dialect, offered, upper)) return fitOfArguments(dialect, offered, upper);
  if (
    lower &&
    (offered.kind === 'wildcard' ? offered.lower : !isUnknown) &&
    isWithin(dialect, lower, offered.kind === 'wildcard' ? (offered.lower ?? offered) : offered)
  ) {
    return 'strict';
  }
  if (offered.kind === 'wildcard' && offered.upper && !isOpen)
    return isWithin(dialect, wanted, offered.upper) ? 'lenient' : 'none';
  if (isOpen) return isUnknown ? 'lenient' : 'none';

  const [own, target] = [erasedClass(offered), erasedClass(wanted)];
  if (own && target && sameClass(own, target) && offered.kind !== 'wildcard') return fitOfView(dialect, own, target);
  return isUnknown ? 'lenient' : fullText(offered) === fullText(wanted) ? 'strict' : 'none';
}

/** A library type whose supertypes are not known gets the benefit of the doubt. */
function isWithin(dialect: Dialect, type: Type, bound: Type): boolean {
  if (dialect.types.isSubtype(type, bound)) return true;
  const [own, target] = [erasedClass(type), erasedClass(bound)];
  return own !== undefined && target !== undefined && !target.declaration && dialect.types.ancestry(own).open;
}

export function isAny(type: Type): boolean {
  return type.kind === 'primitive' && (type.name === 'any' || type.name === 'unknown');
}
