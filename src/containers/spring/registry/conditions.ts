import { getOrCreate, memoize } from '../../../model/collections';
import type { Condition } from '../../../model/graph';
import { listed } from '../../../model/words';
import type { Annotation, Annotations } from '../annotations/annotation';
import { evaluateCondition } from '../environment/expression';
import { profileNamesIn } from '../environment/profiles';
import { masked } from '../environment/secrets';
import { isBeanCondition } from './beanConditions';
import { isClassPresent, isWebApplication } from './classpathFacts';
import { type SpringContext, withPlaceholders } from './context';
import { every, is } from './verdicts';

type Verdict = Omit<Condition, 'place'>;
type Evaluator = (context: SpringContext, annotation: Annotation) => Verdict;

/** The conditions that the environment and the class path decide: all but those on other beans. */
export function environmentConditions(context: SpringContext, annotations: Annotations): Condition[] {
  const conditions: Condition[] = [];
  for (const annotation of annotations.defining.all) {
    const evaluate = EVALUATORS.get(annotation.name) ?? (isForeignCondition(annotation) ? undecided : undefined);
    if (evaluate) conditions.push({ place: annotation.place, ...evaluate(context, annotation) });
  }
  return conditions;
}

/** For `@Profile` and `<beans profile>`: any one of the expressions must hold. */
export function profileCondition({ environment, registry }: SpringContext, expressions: readonly string[]): Verdict {
  for (const name of expressions.flatMap(profileNamesIn)) registry.profileNames.add(name);
  const text = `needs profile ${listed(
    expressions.map((expression) => `"${expression}"`),
    'or',
  )}`;
  return { text, holds: environment.acceptsProfiles(expressions) };
}

const EVALUATORS = new Map(
  Object.entries<Evaluator>({
    '@Profile': onProfile,
    '@ConditionalOnProperty': (context, annotation) =>
      onProperty(context, annotation, annotation.string('havingValue')),
    '@ConditionalOnBooleanProperty': (context, annotation) =>
      onProperty(context, annotation, annotation.string('havingValue') ?? 'true'),
    '@ConditionalOnExpression': onExpression,
    '@ConditionalOnClass': (context, annotation) => onClasses(context, annotation, true),
    '@ConditionalOnMissingClass': (context, annotation) => onClasses(context, annotation, false),
    '@ConditionalOnWebApplication': (context, annotation) => ({
      text: 'needs a web application',
      holds: isWebApplication(context, annotation.symbol('type')),
    }),
    '@ConditionalOnNotWebApplication': (context) => ({
      text: 'needs an application that is not a web one',
      holds: is(false, isWebApplication(context)),
    }),
    '@ConditionalOnResource': onResources,
  }),
);

function isForeignCondition(annotation: Annotation): boolean {
  const isCondition =
    annotation.name.startsWith('@Conditional') ||
    (!annotation.type.declaration && annotation.type.simpleName.startsWith('ConditionalOn'));
  return isCondition && !isBeanCondition(annotation);
}

function undecided(_: SpringContext, annotation: Annotation): Verdict {
  return { text: `needs ${annotation.toString()}`, holds: undefined };
}

function onProfile(context: SpringContext, annotation: Annotation): Verdict {
  if (!annotation.isKnown('value')) return undecided(context, annotation);
  const verdict = profileCondition(context, annotation.strings('value'));
  if (verdict.holds === undefined) {
    const cause = `${annotation.toString()} is malformed; where & and | are mixed, they need parentheses.`;
    context.registry.faults.push({ kind: 'invalid-bean', place: annotation.place, cause });
  }
  return verdict;
}

function onProperty(context: SpringContext, annotation: Annotation, wanted: string | undefined): Verdict {
  if (!annotation.isKnown('prefix', 'name', 'value', 'havingValue')) return undecided(context, annotation);
  const prefix = annotation.string('prefix')?.trim().replace(/\.?$/, '.') ?? '';
  const verdicts = annotation.strings('name', 'value').map((name): Verdict => {
    const key = prefix + name;
    const need = wanted === undefined ? `needs ${key} to be set and not false` : `needs ${key}=${masked(key, wanted)}`;
    const property = context.environment.property(key);
    if (property ? property.unknown : context.environment.importsUnseen)
      return { text: `${need}; it is known only at run time`, holds: undefined };
    if (!property) return { text: `${need}; it is not set`, holds: annotation.flag('matchIfMissing', false) };
    const { value } = property;
    const holds = wanted === undefined ? value.toLowerCase() !== 'false' : value.toLowerCase() === wanted.toLowerCase();
    return { text: holds ? need : `${need}; it is ${masked(key, value) || 'empty'}`, holds };
  });
  return { text: verdicts.map(({ text }) => text).join(', and '), holds: every(verdicts.map(({ holds }) => holds)) };
}

/** Hundreds of beans may share one expression, through an annotation of the project's own. */
const expressionVerdicts = memoize<SpringContext, Map<string, Verdict>>(() => new Map());

function onExpression(context: SpringContext, annotation: Annotation): Verdict {
  const { environment } = context;
  const expression = annotation.string('value') ?? 'true';
  const text = `needs ${expression}`;
  if (!annotation.isKnown('value')) return { text, holds: undefined };
  return getOrCreate(expressionVerdicts(context), `${environment.addedSources} ${expression}`, () => {
    // A placeholder without a value stays as text, which equals nothing that it is compared with.
    const unset = environment.importsUnseen ? [] : environment.resolve(expression).missing;
    const { value } = environment.resolve(
      unset.reduce((filled, key) => filled.replaceAll(`'\${${key}}'`, "'?'"), expression),
    );
    return { text, holds: value === undefined ? undefined : evaluateCondition(value) };
  });
}

function onClasses(context: SpringContext, annotation: Annotation, present: boolean): Verdict {
  const names = [
    ...annotation.classes('value').map(({ key }) => key),
    ...annotation.strings('value'),
    ...annotation.strings('name'),
  ];
  const holds = every(names.map((name) => is(present, isClassPresent(context, name, annotation.place.file))));
  return { text: `needs ${listed(names)} ${present ? 'on' : 'off'} the class path`, holds };
}

function onResources(context: SpringContext, annotation: Annotation): Verdict {
  const locations = annotation.strings('resources').map((location) => withPlaceholders(context, location));
  const exists = (location: string): boolean | undefined => {
    if (/^(?!classpath)\w+:|\$\{/.test(location)) return undefined;
    if (context.application.classpath.resources(location).length > 0) return true;
    // Only files of the kinds that Beanlens reads are listed, and META-INF is where libraries and builds put theirs.
    return /\.(properties|ya?ml|xml)$/.test(location) && !location.includes('META-INF') ? false : undefined;
  };
  return { text: `needs the resource ${listed(locations)}`, holds: every(locations.map(exists)) };
}
