import type { VariableFacts } from '../../../model/declarations';
import type { Place } from '../../../model/place';
import type { Type } from '../../../model/types';
import { libraryClass } from '../../../model/typeText';
import { Annotation, Annotations, literal } from '../annotations/annotation';
import type { Executable, Parameter } from '../classes/constructors';
import { type Owner, typeOfVariable } from '../classes/members';
import type { Dialect } from '../dialect';
import { qualifiersAmong, suggestedName } from '../resolution/qualifiers';
import type { PointSpec } from './point';
import { isAny } from '../resolution/generics';

/** A field or parameter that takes a `@Value`. */
export interface ValueSpec {
  readonly name: string;
  readonly place: Place;
  readonly annotation: Annotation;
}

export type Slot = PointSpec | ValueSpec;

export function isValue(slot: Slot): slot is ValueSpec {
  return 'annotation' in slot;
}

export function fieldSlot(dialect: Dialect, owner: Owner, field: VariableFacts): Slot {
  const annotations = dialect.annotations.of(owner.declaration, field);
  return slotOf(dialect, owner, 'field', { variable: field, name: field.name, annotations }, Annotations.NONE);
}

export function parameterSlots(dialect: Dialect, executable: Executable, kind: PointSpec['kind']): Slot[] {
  // What is written on a method that returns something describes the result, not the parameters.
  const returnType = executable.facts?.returnType;
  const speaksForParameters =
    kind !== 'factory' && (!returnType || (returnType.kind === 'primitive' && returnType.name === 'void'));
  const shared = speaksForParameters
    ? executable.annotations
    : new Annotations(
        kind === 'factory'
          ? []
          : executable.annotations.direct.filter(({ name }) => name === '@Autowired' || name === '@Value'),
      );
  return executable.parameters.map((parameter) =>
    slotOf(dialect, executable.owner, kind, parameter, shared, executable),
  );
}

function slotOf(
  dialect: Dialect,
  owner: Owner,
  kind: PointSpec['kind'],
  parameter: Parameter,
  shared: Annotations,
  executable?: Executable,
): Slot {
  const { variable, annotations: own } = parameter;
  const { declaration } = owner;
  const place = { file: declaration.file, anchor: variable.nameAt };
  const value = own.find('@Value') ?? shared.find('@Value');
  if (value) return { name: variable.name, place, annotation: value };

  const autowired = own.find('@Autowired') ?? shared.find('@Autowired');
  const type = withClassToken(typeOfVariable(dialect, owner, variable, executable?.facts), autowired);
  const annotations = qualifying(dialect, own, shared, autowired);
  const isLazy = (own.find('@Lazy') ?? shared.find('@Lazy'))?.flag('value', true) ?? false;
  // `required = false` on a constructor lets it lose to another; its parameters stay required.
  const switchedOff = (kind === 'constructor' ? own.find('@Autowired') : autowired)?.flag('required', true) === false;
  const hasDefault =
    declaration.language === 'typescript' && executable !== undefined && variable.initializer !== undefined;
  const point: PointSpec = {
    name: variable.name,
    kind,
    place,
    type,
    annotations,
    required:
      !switchedOff &&
      !variable.optional &&
      !hasDefault &&
      !own.direct.some((annotation) => isNullable(dialect, annotation)),
    deferred: isLazy ? 'lazy' : undefined,
    matchName: parameter.name,
    source: { declaration, variable, executable },
  };
  return isAny(type) ? { ...point, ...byNameAlone(annotations, parameter.name) } : point;
}

/** With no type to search for, a TypeScript point gets the bean that its qualifier or its own name names. */
function byNameAlone(annotations: Annotations, ownName: string): Partial<PointSpec> {
  const given = suggestedName(qualifiersAmong(annotations));
  return { beanName: given ?? ownName, fallsBackToType: given === undefined };
}

function qualifying(
  dialect: Dialect,
  own: Annotations,
  shared: Annotations,
  autowired: Annotation | undefined,
): Annotations {
  if (shared.direct.length === 0 && !autowired?.attributes.size) return own;
  // From 6.2 a parameter's own qualifier silences the method's.
  const inherits = shared.direct.length > 0 && !(dialect.version.atLeast(6, 2) && qualifiersAmong(own).length > 0);
  const extra = [...(inherits ? shared.direct : []), ...nameToken(autowired)];
  return extra.length > 0 ? new Annotations([...own.direct, ...extra]) : own;
}

/** TypeScript's `@Autowired('name')` is a qualifier. */
function nameToken(autowired: Annotation | undefined): Annotation[] {
  const name = autowired?.string('value', 'qualifier');
  if (!autowired || !name) return [];
  const attributes = new Map([['value', literal(name)]]);
  return [
    new Annotation(
      '@Qualifier',
      libraryClass(autowired.type.simpleName),
      attributes,
      [],
      autowired.place,
      autowired.scope,
    ),
  ];
}

/** TypeScript's `@Autowired(Class)` says which class, and the declared type only how many. */
function withClassToken(declared: Type, autowired: Annotation | undefined): Type {
  const token = autowired?.attributes.size ? autowired.classes('value', 'type')[0] : undefined;
  if (!token) return declared;
  if (declared.kind === 'array') return { kind: 'array', element: token };
  if (declared.kind === 'union') {
    return {
      kind: 'union',
      members: declared.members.map((member) =>
        member.kind === 'primitive' ? member : withClassToken(member, autowired),
      ),
    };
  }
  if (declared.kind !== 'class') return token;
  const isWrapper = declared.key.startsWith('global#') && declared.args.length > 0;
  return isWrapper
    ? { ...declared, args: declared.args.with(-1, token) }
    : declared.key === token.key
      ? declared
      : token;
}

/** Any `Nullable` that is there at run time; those that mark only the type are seen from Spring 7. */
function isNullable({ version }: Dialect, { type }: Annotation): boolean {
  if (type.simpleName !== 'Nullable' || /^(org\.jetbrains|androidx?)\./.test(type.key)) return false;
  return version.atLeast(7) || !/^org\.(jspecify|checkerframework)\./.test(type.key);
}
