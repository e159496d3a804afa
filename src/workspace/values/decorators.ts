import type { Expression } from '../../model/code';
import { memoize } from '../../model/collections';
import type { AnnotationFacts, Declared } from '../../model/declarations';
import type { Place } from '../../model/place';
import { itemsOf, optionsOf } from './choices';
import type { Evaluator } from './evaluator';
import { type ClassValue, type Invocation, literal, type NativeValue, unknown, type Value } from './value';

/** A library's decorator, as it ends up being applied. */
export interface AppliedDecorator {
  /** `?` for a decorator that could not be followed, and `global` for one that is not imported. */
  readonly package: string;
  readonly name: string;
  readonly args: readonly Value[];
  /** The whole expression, for a decorator that is built by a chain of calls. */
  readonly value: Value;
  /** The decorator as it is written on the declaration, which may be a wrapper of the project's own. */
  readonly annotation: AnnotationFacts;
  readonly place: Place;
}

type Found = Pick<AppliedDecorator, 'package' | 'name' | 'args' | 'value'>;

const DEEPEST_WRAPPING = 10;

/** The decorators of a class, or of one of its members or parameters, with the project's own wrappers opened. */
export function decoratorsOf(
  evaluator: Evaluator,
  owner: ClassValue,
  declared: Declared = owner.declaration.facts,
): AppliedDecorator[] {
  const applied: AppliedDecorator[] = [];
  for (const annotation of declared.annotations) {
    const place = owner.scope.placeOf(annotation.at);
    const decorator = evaluator.evaluate(expressionOf(annotation), owner.scope);
    const targets = targetsOf(owner, declared, place);
    for (const { package: from, name, args, value } of unwrap(decorator, targets, evaluator, 0)) {
      applied.push({ package: from, name: name || annotation.name, args, value, annotation, place });
    }
  }
  return applied;
}

const expressionOf = memoize(({ name, args, bare, at }: AnnotationFacts): Expression => {
  const [first = '', ...members] = name.split('.');
  const callee = members.reduce<Expression>(
    (object, member) => ({ kind: 'member', object, name: member, nameAt: at, at }),
    { kind: 'name', name: first, at },
  );
  return bare ? callee : { kind: 'call', callee, args: args.map(({ value }) => value), at };
});

/** The arguments that a decorator function receives. */
function targetsOf(owner: ClassValue, declared: Declared, place: Place): Value[] {
  const { facts } = owner.declaration;
  if (declared === facts) return [owner];
  const index = facts.constructors[0]?.parameters.findIndex((parameter) => parameter === declared) ?? -1;
  if (index >= 0) return [owner, literal(undefined, place), literal(index, place)];
  const prototype: NativeValue = {
    kind: 'native',
    label: 'prototype',
    member: (name) => (name === 'constructor' ? owner : undefined),
    place,
  };
  const isField = facts.fields.some((field) => field === declared);
  return [
    prototype,
    literal(declared.name, place),
    ...(isField ? [] : [unknown('descriptors are not followed', place)]),
  ];
}

function unwrap(decorator: Value, targets: readonly Value[], evaluator: Evaluator, depth: number): Found[] {
  const inner = (value: Value): Found[] =>
    depth < DEEPEST_WRAPPING ? unwrap(value, targets, evaluator, depth + 1) : [];
  switch (decorator.kind) {
    case 'library':
      return [{ package: decorator.package, name: decorator.name, args: [], value: decorator }];
    case 'call': {
      const { callee, args } = decorator;
      if (callee.kind === 'library' && callee.name === 'applyDecorators') return args.flatMap(inner);
      return inner(callee).map((found) => ({ package: found.package, name: found.name, args, value: decorator }));
    }
    case 'member':
      return inner(decorator.object).map((found) => ({ ...found, name: `${found.name}.${decorator.name}` }));
    case 'choice':
      return optionsOf(decorator).flatMap(({ value }) => inner(value));
    case 'array':
      return itemsOf(decorator).flatMap(({ value }) => inner(value));
    case 'function':
      return callsOn(targets, decorator, evaluator).flatMap(inner);
    case 'literal':
      return [];
    default:
      return [{ package: '?', name: '', args: [decorator], value: decorator }];
  }
}

/** Runs a decorator function of the project's own, and gives the library decorators that it applies in turn. */
function callsOn(targets: readonly Value[], decorator: Value, evaluator: Evaluator): Value[] {
  const applied: Value[] = [];
  const listen = ({ callee, args }: Invocation): void => {
    const isGlobal = callee.kind === 'library' && callee.package === 'global';
    if (callee.kind === 'library' && callee.name === 'decorate' && args[0] && args[1] === targets[0])
      applied.push(args[0]);
    else if (args[0] === targets[0] && !isGlobal && callee.kind !== 'unknown') applied.push(callee);
  };
  evaluator.listening(listen, () => evaluator.call(decorator, targets));
  return applied;
}
