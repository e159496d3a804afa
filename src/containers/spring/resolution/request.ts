import type { InjectionPoint } from '../../../model/graph';
import type { ClassType, Type } from '../../../model/types';
import { callsIn, statementsIn } from '../../../model/walk';
import { OBJECT } from '../../../workspace/linking/hierarchy';
import type { Annotation } from '../annotations/annotation';
import type { Dialect } from '../dialect';
import { variableNamedBy } from '../points/receivers';
import type { Point } from '../points/point';
import { qualifiersAmong } from './qualifiers';

/** What a point asks for once its wrappers are taken off. */
export interface Request {
  readonly type: Type;
  /** Set when the point gathers every bean of this type. */
  readonly element?: Type;
  /** Only arrays, lists and `orderedStream()` are sorted. */
  readonly isSorted?: boolean;
  /** From 6.1 a bean that is itself a `Queue` or the like comes before the elements. */
  readonly prefersWhole?: boolean;
  readonly required: boolean;
  /** As `getIfUnique`: a tie gives nothing and does not fail. */
  readonly toleratesTie?: boolean;
  readonly deferred?: InjectionPoint['deferred'];
  readonly qualifiers: readonly Annotation[];
}

const JAVA_PROVIDERS =
  /^(org\.springframework\.beans\.factory\.Object(Provider|Factory)|(javax|jakarta)\.inject\.Provider)$/;
const SCRIPT_WRAPPERS = /^(Optional|Provider|ObjectProvider|ObjectFactory)$/;
const PLAIN_COLLECTIONS = /^(java\.util\.(List|Set|Collection)|global#(Readonly)?Set)$/;
const PLAIN_MAPS = /^(java\.util\.Map|global#((Readonly)?Map|Record))$/;
const OTHER_COLLECTIONS =
  /^java\.util\.(concurrent\.)?(Queue|Deque|Blocking(Queue|Deque)|(Sorted|Navigable|Sequenced)Set|SequencedCollection)$/;
const OTHER_MAPS = /^java\.util\.(concurrent\.)?(Sorted|Navigable|Sequenced|Concurrent)Map$/;

export function requestOf(dialect: Dialect, point: Point): Request {
  return unwrap(dialect, point, plainRequestOf(point));
}

/** A bean found by its name is injected as it is: a provider defers nothing, and a collection gathers nothing. */
export function plainRequestOf({ type = OBJECT, required, deferred, annotations }: Point): Request {
  return { type, required, deferred, qualifiers: qualifiersAmong(annotations) };
}

function unwrap(dialect: Dialect, point: Point, request: Request): Request {
  const { type } = request;
  if (type.kind === 'union') {
    const [only, ...others] = type.members.filter(
      (member) => member.kind !== 'primitive' || !/^(undefined|null)$/.test(member.name),
    );
    return only && others.length === 0 ? unwrap(dialect, point, { ...request, type: only, required: false }) : request;
  }
  if (point.kind === 'lookup') return request;
  if (type.kind === 'array') return { ...request, element: type.element, isSorted: true };
  const inner = type.kind === 'class' ? type.args.at(-1) : undefined;
  if (type.kind !== 'class' || !inner) return request;

  const wrapper = wrapperOf(dialect, type);
  if (wrapper === 'Optional') {
    // The `Optional` is filled at once, and `@Lazy` is never looked at.
    const deferred = request.deferred === 'lazy' ? undefined : request.deferred;
    return unwrap(dialect, point, { ...request, type: inner, required: false, deferred });
  }
  if (wrapper === 'ObjectProvider') return asUsed(dialect, point, { ...request, type: inner, deferred: 'provider' });
  // `getObject` never gives null, whatever the point says.
  const required = request.required || wrapper === 'ObjectFactory';
  if (wrapper) return unwrap(dialect, point, { ...request, type: inner, required, deferred: 'provider' });

  if (inner.kind === 'wildcard' && !inner.upper) return request;
  const hasNameKeys = /^(java\.lang\.String|string)$/.test(keyOf(type.args[0]));
  if (PLAIN_COLLECTIONS.test(type.key) || (PLAIN_MAPS.test(type.key) && hasNameKeys)) {
    return { ...request, element: inner, isSorted: type.simpleName === 'List' };
  }
  const prefersWhole = dialect.version.atLeast(6, 1);
  const gathers = OTHER_COLLECTIONS.test(type.key) || (OTHER_MAPS.test(type.key) && hasNameKeys && prefersWhole);
  return gathers ? { ...request, element: inner, prefersWhole } : request;
}

function wrapperOf(dialect: Dialect, type: ClassType): string | undefined {
  if (type.key === 'java.util.Optional') return type.simpleName;
  if (JAVA_PROVIDERS.test(type.key)) return dialect.version.knowsStandardType(type.key) ? type.simpleName : undefined;
  // TypeScript has no standard ones, so they go by name; a project's `Provider` that classes implement is a bean type.
  const isScriptWrapper = type.key.includes('#') && SCRIPT_WRAPPERS.test(type.simpleName) && type.args.length === 1;
  return isScriptWrapper && !(type.declaration && dialect.types.subtypesOf(type.declaration).length > 0)
    ? type.simpleName
    : undefined;
}

/** An `ObjectProvider` gives one bean, at most one, or all of them, depending on how it is called. */
function asUsed(dialect: Dialect, point: Point, request: Request): Request {
  const uses = usesOf(point);
  if (uses.some((use) => /^(getObject|get)$/.test(use))) return unwrap(dialect, point, { ...request, required: true });
  const optional = { ...request, required: false };
  if (uses.length > 0 && uses.every((use) => /^(stream|orderedStream|forEach|iterator)$/.test(use))) {
    return { ...optional, element: request.type, isSorted: uses.includes('orderedStream') };
  }
  return unwrap(dialect, point, {
    ...optional,
    toleratesTie: uses.length > 0 && !uses.some((use) => use.endsWith('vailable')),
  });
}

function usesOf({ source, name, kind }: Point): string[] {
  const facts = source?.declaration.facts;
  const methods =
    kind === 'factory' ? [source?.executable?.facts] : [...(facts?.constructors ?? []), ...(facts?.methods ?? [])];
  const body = methods.flatMap((method) => method?.body ?? []);
  const loops = statementsIn(body).filter(
    (statement) => statement.kind === 'for-each' && variableNamedBy(statement.items) === name,
  );
  return [
    ...callsIn(body)
      .filter(({ receiver }) => variableNamedBy(receiver) === name)
      .map((call) => call.name),
    ...loops.map(() => 'iterator'),
  ];
}

function keyOf(type: Type | undefined): string {
  return type?.kind === 'class' ? type.key : type?.kind === 'primitive' ? type.name : '';
}
