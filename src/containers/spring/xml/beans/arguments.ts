import type { Type } from '../../../../model/types';
import { erasedClass } from '../../../../workspace/linking/hierarchy';
import type { Executable, Parameter } from '../../classes/constructors';
import { typeOfVariable } from '../../classes/members';
import type { Dialect } from '../../dialect';
import type { Assignment } from './spec';
import type { Value } from './values';

/** Explicit arguments laid against the parameters of one constructor or factory method. */
export interface ArgumentMatch {
  readonly taken: ReadonlyMap<Assignment, { readonly parameter: Parameter; readonly type: Type }>;
  /** The parameters left to autowiring. */
  readonly open: readonly Parameter[];
  /** How many arguments are not of their parameter's type, and have to be converted. */
  readonly conversions: number;
}

/**
 * Spring's `createArgumentArray`: an argument with an index goes to that parameter; each other parameter takes the
 * first argument left that fits by name or type, and else any plain one. Undefined if an argument is left over.
 */
export function matchArguments(
  dialect: Dialect,
  executable: Executable,
  args: readonly Assignment[],
  typeOf: (value: Value) => Type | undefined,
): ArgumentMatch | undefined {
  const { parameters, owner, facts } = executable;
  const left = new Set(args);
  const taken = new Map<Assignment, { parameter: Parameter; type: Type }>();
  const open: Parameter[] = [];
  const names = executable.annotations.find('java.beans.ConstructorProperties')?.strings('value');
  let conversions = 0;
  for (const [position, parameter] of parameters.entries()) {
    const type = typeOfVariable(dialect, owner, parameter.variable, facts);
    const allows = (arg: Assignment): boolean =>
      (arg.name ?? names?.[position] ?? parameter.name) === (names?.[position] ?? parameter.name) &&
      (!arg.type || isNamed(type, arg.type));
    const loose = [...left].filter((arg) => arg.index === undefined && allows(arg));
    const fitOf = (arg: Assignment): boolean | undefined => fits(dialect, arg.value, typeOf(arg.value), type);
    const arg =
      [...left].find((each) => each.index === position && allows(each)) ??
      loose.find((each) => each.name ?? each.type ?? fitOf(each)) ??
      loose.find((each) => fitOf(each) === undefined) ??
      (parameters.length === args.length ? loose[0] : undefined);
    if (!arg) open.push(parameter);
    else {
      left.delete(arg);
      taken.set(arg, { parameter, type });
      if (fitOf(arg) === false) conversions++;
    }
  }
  return left.size === 0 ? { taken, open, conversions } : undefined;
}

/** Undefined where only the running container could tell. */
function fits({ types }: Dialect, value: Value, own: Type | undefined, wanted: Type): boolean | undefined {
  const target = erasedClass(wanted);
  if (value.kind === 'null') return wanted.kind !== 'primitive';
  if (value.kind === 'text')
    return value.text.includes('#{')
      ? undefined
      : /^java\.lang\.(?:String|Object|CharSequence)$/.test(target?.key ?? '');
  if (value.kind === 'collection') return target?.key.startsWith('java.util.') ?? wanted.kind === 'array';
  if (!own || types.isSubtype(own, wanted)) return own && true;
  const isOpen =
    own.kind === 'class' &&
    !target?.declaration &&
    wanted.kind === 'class' &&
    types.ancestry(own).open &&
    !target?.key.startsWith('java.lang.');
  return isOpen || types.isSubtype(wanted, own) ? undefined : false;
}

/** `type` may be the full or the simple name. */
function isNamed(type: Type, name: string): boolean {
  if (type.kind === 'array')
    return name.startsWith('[') || (name.endsWith('[]') && isNamed(type.element, name.slice(0, -2)));
  if (type.kind === 'primitive') return type.name === name;
  return (erasedClass(type)?.simpleName ?? 'Object') === name.replace(/.*[.$]/, '');
}
