import type { ClassType, Declaration, Type } from '../../../model/types';
import { typeOf } from '../../../model/typeText';
import { OBJECT } from '../../../workspace/linking/hierarchy';
import { executionTest } from './execution';
import { every, fuzzy, type Fuzzy, GAP, matchesGlob, matchSequence, MAYBE, NO, not, some, YES } from './fuzzy';
import { compiledParameters, type Pointcut, type Target } from './joinPoint';
import { namesLibraryBean, namesLibraryType } from './libraryTargets';
import { carries, instanceCarries, isInstance, isInterface } from './runtimeTests';
import { InvalidPointcut, type PointcutSyntax, type TypePattern, UnreadablePointcut } from './syntax';
import { isExactName, type PointcutScope, typeNamed } from './typeNames';
import { annotationsOfType, erased, typeTest } from './typePatterns';

type Designator = Exclude<PointcutSyntax, { kind: 'and' | 'or' | 'not' | 'reference' }>;

type Tests = Partial<Pointcut> & Pick<Pointcut, 'fitsMethod'>;

/** Named pointcuts that each use the next one twice would take forever to match. */
const MOST_DESIGNATORS = 2000;

/** Throws `InvalidPointcut` or `UnreadablePointcut`. */
export function linkPointcut(
  scope: PointcutScope,
  syntax: PointcutSyntax,
  named: (name: string) => Pointcut,
): Pointcut {
  switch (syntax.kind) {
    case 'reference':
      return named(syntax.name);
    case 'not': {
      const operand = linkPointcut(scope, syntax.operand, named);
      return {
        fitsClass: (target) => not(operand.fitsClass(target)),
        fitsMethod: (target, method) => not(operand.fitsMethod({ ...target, isNegated: !target.isNegated }, method)),
        size: operand.size,
        namesLibrary: false,
      };
    }
    case 'and':
    case 'or': {
      const operands = syntax.operands.map((operand) => linkPointcut(scope, operand, named));
      const combine = syntax.kind === 'and' ? every : some;
      const size = operands.reduce((sum, operand) => sum + operand.size, 0);
      if (size > MOST_DESIGNATORS) throw new UnreadablePointcut();
      return {
        fitsClass: (target) => combine(operands, (operand) => operand.fitsClass(target)),
        fitsMethod: (target, method) => combine(operands, (operand) => operand.fitsMethod(target, method)),
        size,
        namesLibrary: operands.some(({ namesLibrary }) => namesLibrary),
      };
    }
    default:
      return { fitsClass: () => MAYBE, size: 1, namesLibrary: false, ...linkDesignator(scope, syntax) };
  }
}

function linkDesignator(scope: PointcutScope, syntax: Designator): Tests {
  const { dialect } = scope;
  switch (syntax.kind) {
    case 'execution':
      return {
        fitsMethod: executionTest(scope, syntax.method),
        namesLibrary: namesLibraryType(scope, syntax.method.declaring),
      };
    case 'within':
      return { ...withinTests(scope, syntax.type), namesLibrary: namesLibraryType(scope, syntax.type) };
    case 'this':
    case 'target':
      return instanceTests(scope, syntax.kind, syntax.type);
    case 'args':
    case '@args': {
      const wanted = syntax.items.map((item) => (item === GAP ? GAP : boundType(scope, syntax.kind, item)));
      const fitsOne = (item: Type, parameter: Type): Fuzzy =>
        syntax.kind === '@args' && item !== OBJECT && item.kind === 'class'
          ? instanceCarries(dialect, parameter, item)
          : isInstance(dialect, parameter, item);
      return { fitsMethod: (_, method) => matchSequence(wanted, compiledParameters(dialect, method), fitsOne) };
    }
    case 'bean': {
      const fits = ({ bean }: Target): Fuzzy =>
        fuzzy([bean.name, ...bean.aliases].some((name) => matchesGlob(syntax.glob, name)));
      return { fitsClass: fits, fitsMethod: fits, namesLibrary: namesLibraryBean(syntax.glob) };
    }
    default:
      return annotationTests(scope, syntax.kind, syntax.name);
  }
}

/** Code in a nested class is within the classes around it too. */
function withinTests(scope: PointcutScope, pattern: TypePattern): Tests {
  const fits = typeTest(scope, pattern);
  const isWithin = (declaration: Declaration): Fuzzy => {
    const around = [declaration];
    for (const { outer } of around) if (outer) around.push(outer);
    return some(around, (each) => fits(typeOf(each)));
  };
  return {
    fitsClass({ bean, type }) {
      if (pattern.kind === 'annotated' || !type.declaration) return MAYBE;
      // The class of a generated proxy lies in no package of the project, but is a subtype of its interface.
      const isGenerated = bean.origin === 'generated' && isInterface(type);
      return isGenerated && pattern.kind === 'name' && !pattern.withSubtypes && pattern.name !== '*'
        ? NO
        : isWithin(type.declaration);
    },
    fitsMethod: (_, { owner }) => isWithin(owner.declaration),
  };
}

/**
 * Where the class that declares the method does not settle the test, Spring's quick check lets only a `target` that is
 * not negated succeed.
 */
function instanceTests(scope: PointcutScope, kind: 'this' | 'target', pattern: TypePattern): Tests {
  const { dialect } = scope;
  const wanted = boundType(scope, kind, pattern);
  const isClass = wanted.kind === 'class' && isInterface(wanted) === false && wanted.key !== OBJECT.key;
  return {
    namesLibrary: wanted.kind === 'class' && !wanted.declaration,
    fitsMethod({ type, hasJdkProxy, isNegated }, { owner }) {
      const settled = isInstance(dialect, owner, wanted);
      if (settled === MAYBE) return fuzzy(isNegated || (kind === 'target' && dialect.types.isSubtype(type, wanted)));
      return kind === 'this' && hasJdkProxy && isClass ? NO : settled;
    },
  };
}

function annotationTests(scope: PointcutScope, kind: string, name: string): Tests {
  const wanted = boundType(scope, kind, { kind: 'name', name, withSubtypes: false, dimensions: 0, args: [] });
  if (wanted.kind !== 'class' || (wanted.declaration && wanted.declaration.facts.kind !== 'annotation')) {
    throw new InvalidPointcut(`gives ${kind}() the type ${name}, which is no annotation`);
  }
  const isOn = (type: ClassType): boolean => carries(annotationsOfType(scope.dialect, type), wanted);
  if (kind === '@annotation') return { fitsMethod: (_, { annotations }) => fuzzy(carries(annotations.direct, wanted)) };
  if (kind === '@target') return { fitsMethod: ({ type }) => fuzzy(isOn(type)) };
  return {
    fitsClass: ({ type }) => (isOn(type) ? YES : MAYBE),
    fitsMethod: (_, { owner }) => (isOn(owner) ? YES : NO),
  };
}

/** These designators test objects at run time, so they take one type, or a parameter that has one, and no pattern. */
function boundType(scope: PointcutScope, designator: string, pattern: TypePattern): Type {
  if (pattern.kind !== 'name') throw new UnreadablePointcut();
  const { name, dimensions } = pattern;
  if (name !== '*' && !isExactName(name))
    throw new InvalidPointcut(`has a wildcard in ${designator}(), which takes a type`);
  let type = name === '*' ? OBJECT : erased(scope.parameters.get(name) ?? typeNamed(scope, name));
  for (let left = dimensions; left > 0; left--) type = { kind: 'array', element: type };
  return type;
}
