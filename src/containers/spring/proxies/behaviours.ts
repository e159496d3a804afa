import type { Note, Place } from '../../../model/place';
import { typeOf } from '../../../model/typeText';
import type { Annotation, Annotations } from '../annotations/annotation';
import { isMarked, methodsWhere } from '../classes/members';
import { textsOf } from '../entryPoints/attributes';
import { perClass } from '../dialect';
import type { SpringContext } from '../registry/context';
import { inheritedAnnotations, type ObjectMethod } from './methods';
import { type Feature, switchOf } from './switches';
import { annotatedTransaction, type Transaction, transactionDetails, transactionLabel } from './transactions';

/** Something that the proxy itself adds to a method. */
export interface Behaviour {
  readonly feature: Feature;
  /** As a message names it: `@Transactional`. */
  readonly name: string;
  readonly label: string;
  readonly details: readonly Note[];
  readonly place: Place;
  /** Asked for on this very method, rather than for its whole class or by a pattern. */
  readonly isOnMethod: boolean;
  /** `off`: nothing enables the feature. `woven`: AspectJ applies it, with no proxy. */
  readonly mode: 'proxy' | 'woven' | 'off';
  readonly needsPublic: boolean;
  readonly transaction?: Transaction;
}

const STANDARD_TRANSACTIONAL = ['javax.transaction.Transactional', 'jakarta.transaction.Transactional'];

/** In the order in which they usually wrap a method. */
const MARKS: readonly (readonly [Feature, ReadonlySet<string>])[] = [
  ['async', new Set(['@Async'])],
  ['caching', new Set(['@Cacheable', '@CachePut', '@CacheEvict', '@Caching'])],
  ['transactions', new Set(['@Transactional', ...STANDARD_TRANSACTIONAL])],
];
const EVERY_MARK = new Set(MARKS.flatMap(([, names]) => [...names]));

/** A quick test that spares most beans a look at each feature of each method. */
export const mayHaveBehaviours = perClass((dialect, own): boolean => {
  const type = typeOf(own);
  const hasMark = ({ all }: Annotations): boolean => all.some(({ name }) => EVERY_MARK.has(name));
  return (
    dialect.types.declaredAncestors(type).some(({ declaration }) => hasMark(dialect.annotations.of(declaration))) ||
    methodsWhere(dialect, type, isMarked).some(({ annotations }) => hasMark(annotations))
  );
});

/** A method's own annotation, or that of one which it overrides, wins over that of the class which declares it. */
export function behavioursOf(context: SpringContext, method: ObjectMethod): Behaviour[] {
  const { dialect } = context;
  return MARKS.flatMap(([feature, names]) => {
    const isKnown = ({ type }: Annotation): boolean => dialect.version.knowsStandardType(type.key);
    const own = inheritedAnnotations(method, names).filter(isKnown);
    const found = own.length > 0 ? own : onClass(context, method, names).filter(isKnown);
    const annotations = found.flatMap((annotation) =>
      annotation.name === '@Caching'
        ? ['cacheable', 'put', 'evict'].flatMap((attribute) => dialect.annotations.nestedIn(annotation, attribute))
        : [annotation],
    );
    const enabled = switchOf(context, feature);
    return (feature === 'caching' ? annotations : annotations.slice(0, 1)).map((annotation): Behaviour => {
      const { details, ...described } = describe(context, feature, annotation, method);
      return {
        ...described,
        feature,
        name: `@${annotation.type.simpleName}`,
        details: [...details, ...originOf(annotation, method, own.length > 0)],
        place: annotation.place,
        isOnMethod: own.length > 0,
        mode: enabled ? (enabled.isWoven ? 'woven' : 'proxy') : 'off',
        needsPublic: feature !== 'async' && (!dialect.version.atLeast(6) || enabled?.source === 'xml'),
      };
    });
  });
}

export function transactional(transaction: Transaction): Pick<Behaviour, 'label' | 'details' | 'transaction'> {
  return { label: transactionLabel(transaction), details: transactionDetails(transaction), transaction };
}

function onClass({ dialect }: SpringContext, method: ObjectMethod, names: ReadonlySet<string>): Annotation[] {
  for (const { declaration } of dialect.types.declaredAncestors(method.owner)) {
    const found = dialect.annotations.of(declaration).all.filter(({ name }) => names.has(name));
    if (found.length > 0) return found;
  }
  return [];
}

function describe(
  context: SpringContext,
  feature: Feature,
  annotation: Annotation,
  method: ObjectMethod,
): Pick<Behaviour, 'label' | 'details' | 'transaction'> {
  if (feature === 'transactions') return transactional(annotatedTransaction(context, annotation));
  if (feature === 'async') {
    const [executor] = textsOf(context, annotation, 'value');
    return {
      label: '@Async',
      details: [{ text: `runs on ${executor ? `the executor ${executor}` : 'the default executor'}` }],
    };
  }
  const defaults = context.dialect.annotations.findInHierarchy(method.owner, '@CacheConfig');
  const named = annotation.items('cacheNames', 'value').length > 0 ? annotation : defaults;
  const settings = {
    key: annotation.string('key'),
    'only if': annotation.string('condition'),
    unless: annotation.string('unless'),
    evicts: annotation.flag('allEntries', false) ? 'all entries' : undefined,
  };
  return {
    label: [annotation.name, ...textsOf(context, named, 'cacheNames', 'value')].join(' '),
    details: Object.entries(settings).flatMap(([words, value]) => (value ? [{ text: `${words} ${value}` }] : [])),
  };
}

function originOf({ place }: Annotation, method: ObjectMethod, isOnMethod: boolean): Note[] {
  if (method.annotations.all.some((own) => own.place === place)) return [];
  return [
    { text: isOnMethod ? 'declared on the method that this one overrides' : 'declared for the whole class', place },
  ];
}
