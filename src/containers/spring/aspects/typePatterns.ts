import { getOrCreate } from '../../../model/collections';
import type { ClassType, Type } from '../../../model/types';
import { fullText, libraryClass } from '../../../model/typeText';
import { erasedClass, OBJECT, sameClass } from '../../../workspace/linking/hierarchy';
import type { Annotation } from '../annotations/annotation';
import type { Dialect } from '../dialect';
import { both, every, fuzzy, type Fuzzy, GAP, matchesGlob, matchSequence, MAYBE, NO, not, some, YES } from './fuzzy';
import type { AnnotationPattern, NamePattern, TypePattern, WildcardPattern } from './syntax';
import { isExactName, type PointcutScope, typeNamed } from './typeNames';

export type TypeTest = (type: Type) => Fuzzy;
export type AnnotationsTest = (annotations: readonly Annotation[]) => Fuzzy;

const EXCEPTION_ROOTS = ['java.lang.Exception', 'java.lang.Throwable'].map((key) => libraryClass(key));

/** Links the names of a pattern; throws where one of them means nothing. */
export function typeTest(scope: PointcutScope, pattern: TypePattern): TypeTest {
  switch (pattern.kind) {
    case 'name':
      return nameTest(scope, pattern);
    case 'wildcard':
      return wildcardTest(scope, pattern);
    case 'annotated': {
      const [carries, fits] = [annotationsTest(scope, pattern.annotations), typeTest(scope, pattern.type)];
      return (type) => both(fits(type), carries(annotationsOfType(scope.dialect, type)));
    }
    case 'not': {
      const operand = typeTest(scope, pattern.operand);
      return (type) => not(operand(type));
    }
    default: {
      const operands = pattern.operands.map((operand) => typeTest(scope, operand));
      return (type) => (pattern.kind === 'and' ? every : some)(operands, (operand) => operand(type));
    }
  }
}

export function annotationsTest(scope: PointcutScope, patterns: readonly AnnotationPattern[]): AnnotationsTest {
  const tests = patterns.map((pattern) => ({ ...pattern, fits: typeTest(scope, pattern.type) }));
  return (annotations) =>
    every(tests, ({ fits, isNegated, hasValues }) => {
      const isPresent = both(
        some(annotations, ({ type }) => fits(type)),
        hasValues ? MAYBE : YES,
      );
      return isNegated ? not(isPresent) : isPresent;
    });
}

/** As reflection sees them: with the `@Inherited` ones of superclasses, and without meta-annotations. */
export function annotationsOfType(dialect: Dialect, type: Type): readonly Annotation[] {
  return type.kind === 'class' && type.declaration ? dialect.annotations.withInherited(type.declaration).direct : [];
}

/** What a type variable or wildcard is at run time; any other type as it is. */
export function erased(type: Type): Type {
  return type.kind === 'variable' || type.kind === 'wildcard' ? (erasedClass(type) ?? OBJECT) : type;
}

function wildcardTest(scope: PointcutScope, pattern: WildcardPattern): TypeTest {
  const [upper, lower] = [pattern.upper, pattern.lower].map((bound) => bound && typeTest(scope, bound));
  const fitsBound = (fits?: TypeTest, bound?: Type): Fuzzy => (fits && bound ? fits(bound) : fuzzy(!fits && !bound));
  return (type) => (type.kind === 'wildcard' ? both(fitsBound(upper, type.upper), fitsBound(lower, type.lower)) : NO);
}

function nameTest(scope: PointcutScope, { name, withSubtypes, dimensions, args }: NamePattern): TypeTest {
  const isNamed = isExactName(name) ? exactTest(typeNamed(scope, name)) : wildTest(name);
  const argumentTests = args.map((argument) => typeTest(scope, argument));
  const fitsItself = (type: Type): Fuzzy => {
    if (!isNamed(type)) return NO;
    const given = type.kind === 'class' ? type.args : [];
    return args.length === 0 ? YES : matchSequence(argumentTests, given, (fits: TypeTest, argument) => fits(argument));
  };
  return (type) => {
    let element = erased(type);
    for (let left = dimensions; left > 0; left--) {
      if (element.kind !== 'array') return NO;
      element = erased(element.element);
    }
    return withSubtypes && element.kind === 'class'
      ? some(supertypesOf(scope.dialect, element), fitsItself)
      : fitsItself(element);
  };
}

function supertypesOf({ types }: Dialect, type: ClassType): ClassType[] {
  const { types: known, open } = types.ancestry(type);
  const isException = open && known.some(({ simpleName }) => simpleName.endsWith('Exception'));
  return [...known, ...(isException ? EXCEPTION_ROOTS : []), OBJECT];
}

function exactTest(wanted: Type): (type: Type) => boolean {
  return (type) =>
    wanted.kind === 'class'
      ? type.kind === 'class' && sameClass(type, wanted)
      : type.kind === 'primitive' && wanted.kind === 'primitive' && type.name === wanted.name;
}

/** Unlike an exact name, a pattern does not see the aspect's own package. */
function wildTest(pattern: string): (type: Type) => boolean {
  if (pattern === '*') return () => true;
  const levels = pattern.split('.').map((level) => level || GAP);
  const matches = (name: string): boolean =>
    matchSequence(levels, name.split('.'), (glob: string, level) => fuzzy(matchesGlob(glob, level))) === YES;
  const known = new Map<string, boolean>();
  return (type) => {
    const name = type.kind === 'class' ? type.key : fullText(type);
    return getOrCreate(known, name, () => matches(name) || matches(name.replace(/^java\.lang\./, '')));
  };
}
