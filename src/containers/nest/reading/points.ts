import { dottedName } from '../../../model/code';
import { uniqueBy } from '../../../model/collections';
import type { VariableFacts } from '../../../model/declarations';
import type { Declaration } from '../../../model/types';
import type { AppliedDecorator } from '../../../workspace/values/decorators';
import type { Classes } from '../../../workspace/values/classes';
import { designTypeOf } from '../../../workspace/values/designType';
import type { Evaluator } from '../../../workspace/values/evaluator';
import { libraryOf } from '../../../workspace/values/tokens';
import type { ClassValue, Value } from '../../../workspace/values/value';
import type { NameRead, Point, Want } from '../definitions';
import { injectedByLibrary } from '../libraries/tokens';
import { placeOfName } from './classes';
import { classDecoratorsOf, decoratorsOn, findCommon } from './decorators';
import { nameRead } from './names';
import type { Reading } from './reading';
import { dereference, tokenOf, wantOf } from './tokens';
import { COMMON, oneOrMany } from './values';

/** A parameter or a property, with the class that declares it. */
interface Slot {
  readonly owner: ClassValue;
  readonly variable: VariableFacts;
  readonly decorators: readonly AppliedDecorator[];
}

type Lineage = ReturnType<Classes['lineageOf']>;

type Request = Pick<Point, 'want' | 'forward' | 'reads'>;

const NO_METADATA: Request = { want: { kind: 'no-metadata' }, forward: false };

/** Base classes of Nest's libraries that are known to inject nothing. */
const PLAIN_BASES = ['PassportStrategy', 'WorkerHost', 'AggregateRoot'];

/** The constructor's parameters in order, then the injected properties. */
export function classPoints(reading: Reading, cls: ClassValue): Point[] {
  const lineage = reading.evaluator.classes.lineageOf(cls);
  return [...constructorPoints(reading, cls, lineage), ...propertyPoints(reading, lineage)];
}

/**
 * Nest takes the types from the nearest constructor that has metadata, and lays over them every `@Inject` and
 * `@Optional` of the whole chain by position, whichever constructor those were written in.
 */
function constructorPoints(reading: Reading, cls: ClassValue, { classes, end }: Lineage): Point[] {
  const constructors = classes.map((owner) => constructorOf(reading, owner)).filter((one) => one !== undefined);
  const typed = constructors.find(({ hasMetadata }) => hasMetadata)?.slots ?? [];
  const listed = findCommon(classDecoratorsOf(reading.evaluator, cls), 'Dependencies')?.args.flatMap(oneOrMany);
  // Passport's guard marks its first parameter optional.
  const isGuard = end !== undefined && libraryOf(end)?.name === 'AuthGuard';

  const points: Point[] = [];
  for (let index = 0; constructors.some(({ slots }) => index < slots.length); index++) {
    const stacked = constructors.map(({ slots }) => slots[index]).filter((slot) => slot !== undefined);
    const injecting = stacked.find(({ decorators }) => decorators.some(namesToken));
    const source = injecting ?? typed[index];
    const shown = constructors[0]?.slots[index] ?? source;
    if (!shown) continue;
    const optional =
      reading.version.major < 12
        ? stacked.some(isOptional) || (isGuard && index === 0)
        : typed.slice(index, index + 1).some(isOptional);
    const byClass = injecting ? undefined : listed?.[index];
    const request = byClass ? { want: wantOf(byClass), forward: false } : source && requestOf(reading, source);
    points.push(pointAt(reading, shown, 'constructor', excused(request ?? NO_METADATA, shown, end), optional));
  }
  return points;
}

/** The compiler records parameter types only where the class or one of those parameters has a decorator. */
function constructorOf(reading: Reading, owner: ClassValue): { slots: Slot[]; hasMetadata: boolean } | undefined {
  const { facts } = owner.declaration;
  const parameters = facts.constructors.at(-1)?.parameters;
  if (!parameters) return undefined;
  const hasMetadata = [facts, ...parameters].some(({ annotations }) => annotations.length > 0);
  return { slots: parameters.map((variable) => slotOf(reading, owner, variable)), hasMetadata };
}

/** A parameter that seems to lack a token may have one from a library's base class, or behind a syntax error. */
function excused(request: Request, { owner }: Slot, end: Value | undefined): Request {
  if (request.want.kind !== 'erased' && request.want.kind !== 'no-metadata') return request;
  const base = end && libraryOf(end);
  if (end && (!base || (base.package.includes('nest') && !PLAIN_BASES.includes(base.name)))) {
    return { want: { kind: 'library', by: `The base class ${base?.name ?? ''}`.trim() }, forward: false };
  }
  const note = { text: 'a syntax error hides part of the class', place: placeOfName(owner) };
  return owner.declaration.facts.damaged ? { want: { kind: 'unknown', note }, forward: false } : request;
}

function propertyPoints(reading: Reading, { classes }: Lineage): Point[] {
  if (!classes.some(({ declaration }) => declaration.facts.fields.some(({ annotations }) => annotations.length > 0)))
    return [];
  const slots = classes.toReversed().flatMap((owner) => {
    const { fields, constructors } = owner.declaration.facts;
    const parameters = new Set(constructors.flatMap((one) => one.parameters.map(({ nameAt }) => nameAt)));
    return fields
      .filter(({ annotations, nameAt }) => annotations.length > 0 && !parameters.has(nameAt))
      .map((variable) => slotOf(reading, owner, variable))
      .filter(({ decorators }) => decorators.some(({ name }) => name.startsWith('Inject')));
  });
  return uniqueBy(slots.toReversed(), ({ variable }) => variable.name)
    .toReversed()
    .map((slot) => pointAt(reading, slot, 'field', requestOf(reading, slot), isOptional(slot)));
}

function slotOf({ evaluator }: Reading, owner: ClassValue, variable: VariableFacts): Slot {
  return {
    owner,
    variable,
    decorators: decoratorsOn(evaluator, owner, variable),
  };
}

function isOptional({ decorators }: Slot): boolean {
  return findCommon(decorators, 'Optional') !== undefined;
}

/** Any decorator but Nest's own may be a wrapper of `@Inject`. */
function namesToken(decorator: AppliedDecorator): boolean {
  return decorator.package !== COMMON || decorator.name === 'Inject';
}

function pointAt(
  reading: Reading,
  { owner, variable }: Slot,
  kind: Point['kind'],
  request: Request,
  optional: boolean,
): Point {
  const { want, forward, reads } = request;
  const { type, itemType } = typesOf(reading, owner, variable, reads?.type?.declaration);
  const place = placeOfName(owner, variable);
  return { name: variable.name, kind, place, want, optional, forward, reads, variable, owner, type, itemType };
}

function typesOf(
  { evaluator }: Reading,
  owner: ClassValue,
  variable: VariableFacts,
  known?: Declaration,
): Pick<Point, 'type' | 'itemType'> {
  if (known) return { type: { text: known.facts.name, declaration: known } };
  const type = variable.type && evaluator.linker.resolveType(variable.type, owner);
  if (type?.kind === 'class') return { type: { text: type.simpleName, declaration: type.declaration } };
  return { itemType: type?.kind === 'array' && type.element.kind === 'class' ? type.element.declaration : undefined };
}

function requestOf({ evaluator }: Reading, { owner, variable, decorators }: Slot): Request {
  const design = designTypeOf(evaluator, owner, variable);
  const typeRead =
    'value' in design && design.value.kind === 'class'
      ? typeReadOf(evaluator, owner, variable, design.value)
      : undefined;
  const inject = findCommon(decorators, 'Inject');
  const other = decorators.find(({ package: from }) => from !== COMMON);

  const given = inject ? inject.args[0] : other && injectedByLibrary(evaluator, other);
  if (given?.kind === 'literal' && (given.value === 0 || given.value === '')) {
    return { want: { kind: 'erased', emitted: 'undefined', cause: 'falsy' }, forward: false };
  }
  if (given) {
    const { value, forward } = dereference(evaluator, given);
    return {
      want: wantOf(value),
      forward,
      reads: { type: typeRead, token: inject && tokenReadOf(evaluator, owner, inject) },
    };
  }
  if (other && !inject) return { want: wantOfDecorator(other), forward: false };
  if ('value' in design)
    return { want: wantOf(design.value), forward: false, reads: { type: typeRead, token: typeRead } };
  // A decorator that applies none of Nest's may have written the token into the metadata itself.
  const opaque = variable.annotations.find((one) => !decorators.some(({ annotation }) => annotation === one));
  if (opaque)
    return {
      want: wantOfDecorator({ package: '?', name: opaque.name, place: owner.scope.placeOf(opaque.at) }),
      forward: false,
    };
  const meant = design.meant && tokenOf(design.meant);
  return { want: { kind: 'erased', emitted: design.erased, cause: design.cause, meant }, forward: false };
}

function wantOfDecorator({ package: from, name, place }: Pick<AppliedDecorator, 'package' | 'name' | 'place'>): Want {
  if (from !== '?') return { kind: 'library', by: `@${name} of ${from}` };
  return { kind: 'unknown', note: { text: `@${name} could not be followed`, place } };
}

function typeReadOf(
  evaluator: Evaluator,
  owner: ClassValue,
  { type, typeAt }: VariableFacts,
  { declaration }: ClassValue,
): NameRead | undefined {
  if (type?.kind !== 'named' || typeAt === undefined) return undefined;
  return nameRead(evaluator, owner, type.name, typeAt, declaration.facts.name === type.name ? declaration : undefined);
}

/** Only where `@Inject` itself is written with a name; a wrapper reads its token elsewhere. */
function tokenReadOf(evaluator: Evaluator, owner: ClassValue, { annotation }: AppliedDecorator): NameRead | undefined {
  const argument = /(^|\.)Inject$/.test(annotation.name) ? annotation.args[0]?.value : undefined;
  const name = argument && dottedName(argument);
  return name ? nameRead(evaluator, owner, name, argument.at) : undefined;
}
