import type { Modifier } from '../../../model/declarations';
import type { ClassType, Type } from '../../../model/types';
import { typeOf } from '../../../model/typeText';
import { type Method, returnTypeOf, typeOfVariable } from '../classes/members';
import type { Dialect } from '../dialect';
import type { ObjectMethod } from '../proxies/methods';
import {
  both,
  either,
  every,
  fuzzy,
  type Fuzzy,
  GAP,
  matchesGlob,
  matchSequence,
  MAYBE,
  NO,
  not,
  some,
  YES,
} from './fuzzy';
import { compiled, compiledParameters, type Pointcut, type Target } from './joinPoint';
import type { MethodPattern, TypePattern } from './syntax';
import { isExactName, type PointcutScope } from './typeNames';
import { type AnnotationsTest, annotationsTest, type TypeTest, typeTest } from './typePatterns';

interface ParameterTest {
  readonly carries: AnnotationsTest;
  readonly fits: TypeTest;
}

/** The reader does not record these. */
const UNRECORDED_MODIFIERS = /^(synchronized|native|strictfp)$/;

/**
 * A method has one signature in each type that declares it or passes it on, and any of them may match. Annotations,
 * modifiers and exceptions count only on the method that runs.
 */
export function executionTest(scope: PointcutScope, pattern: MethodPattern): Pointcut['fitsMethod'] {
  const { dialect } = scope;
  const fitsHead = headTest(scope, pattern);
  const fitsSignature = signatureTest(scope, pattern);
  const declaring = pattern.declaring && typeTest(scope, pattern.declaring);
  return (target, method) => {
    const head = matchesGlob(pattern.name, method.facts.name) ? fitsHead(method) : NO;
    if (head === NO) return NO;
    const declared = some([method, ...method.overridden], (each) => {
      const owner = declaring ? some(typesThatHave(dialect, target, method, each), declaring) : YES;
      return owner === NO ? NO : both(owner, fitsSignature(method, each));
    });
    if (declared === YES || !declaring) return both(head, declared);
    const inLibrary = declaredByLibrary(dialect, method, declaring, isExactName(pattern.name));
    return both(head, either(declared, inLibrary === NO ? NO : both(inLibrary, fitsSignature(method, method))));
  };
}

function headTest(scope: PointcutScope, pattern: MethodPattern): (method: Method) => Fuzzy {
  const carries = annotationsTest(scope, pattern.annotations);
  const thrown = pattern.thrown.map((exception) => throwsTest(scope, exception));
  return (method) => {
    const { modifiers, throws = [] } = method.facts;
    const hasModifiers = every(pattern.modifiers, ({ name, isNegated }) =>
      UNRECORDED_MODIFIERS.test(name) ? MAYBE : fuzzy(modifiers.includes(name as Modifier) !== isNegated),
    );
    const hasThrows = every(thrown, (fits) => fits(throws.map((type) => compiled(scope.dialect, method, type))));
    return both(both(hasModifiers, hasThrows), carries(method.annotations.direct));
  };
}

/** `throws !X` asks that no exception is an X, rather than that some exception is not. */
function throwsTest(scope: PointcutScope, pattern: TypePattern): (thrown: readonly Type[]) => Fuzzy {
  const fits = typeTest(scope, pattern.kind === 'not' ? pattern.operand : pattern);
  return (thrown) => (pattern.kind === 'not' ? not(some(thrown, fits)) : some(thrown, fits));
}

function signatureTest(scope: PointcutScope, pattern: MethodPattern): (running: Method, declared: Method) => Fuzzy {
  const { dialect } = scope;
  const fitsResult = typeTest(scope, pattern.returned);
  const parameters = pattern.parameters.map((parameter) =>
    parameter === GAP
      ? GAP
      : { carries: annotationsTest(scope, parameter.annotations), fits: typeTest(scope, parameter.type) },
  );
  const fitsTypes = ({ owner, facts }: Method, result: Type | undefined, types: readonly Type[]): Fuzzy =>
    both(
      result ? fitsResult(result) : NO,
      matchSequence(parameters, [...types.entries()], ({ carries, fits }: ParameterTest, [index, type]) =>
        both(fits(type), carries(dialect.annotations.of(owner.declaration, facts.parameters[index]).direct)),
      ),
    );
  return (running, declared) => {
    const { owner, facts } = declared;
    const asCompiled = fitsTypes(
      declared,
      compiled(dialect, declared, facts.returnType),
      compiledParameters(dialect, declared),
    );
    if (asCompiled === YES || declared === running || owner.args.length === 0) return asCompiled;
    // The signature in a generic supertype also counts with its type arguments filled in.
    const filledIn = facts.parameters.map((parameter) => typeOfVariable(dialect, owner, parameter, facts));
    return either(asCompiled, fitsTypes(declared, returnTypeOf(dialect, declared), filledIn));
  };
}

/** The type that declares a signature, and those that inherit it on the way down to the method that runs. */
function typesThatHave(
  { types }: Dialect,
  target: Target,
  running: ObjectMethod,
  declared: Method,
): readonly ClassType[] {
  // A generated proxy declares every method of its interface anew.
  const start =
    target.bean.origin === 'generated' && target.type.declaration?.facts.kind === 'interface'
      ? target.type
      : running.owner;
  if (start.key === declared.owner.key) return [declared.owner];
  const redeclaring = [running, ...running.overridden]
    .filter((other) => other !== declared)
    .map(({ owner }) => owner.key);
  return types
    .declaredAncestors(start)
    .filter((type) => types.isSubtype(type, declared.owner) && !redeclaring.includes(type.key));
}

/** The methods of a library's type are not known, so `@Override` or the pattern's own word has to tell. */
function declaredByLibrary({ types }: Dialect, method: ObjectMethod, declaring: TypeTest, isNamed: boolean): Fuzzy {
  const isOverride = method.overridden.length === 0 && method.annotations.has('java.lang.Override');
  if (!isNamed && !isOverride) return NO;
  const supertypes = types.ancestry(typeOf(method.owner.declaration)).types.filter(({ declaration }) => !declaration);
  const matching = supertypes.filter((type) => declaring(type) === YES);
  if (matching.length === 0) return NO;
  const coversAll = supertypes.every((type) => matching.some((other) => types.isSubtype(other, type)));
  return isNamed || coversAll ? YES : MAYBE;
}
