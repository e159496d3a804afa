import type { Place } from '../../../model/place';
import { itemsOf, joined, optionsOf } from '../../../workspace/values/choices';
import { tokenText } from '../../../workspace/values/tokens';
import { isNullish, type ClassValue, type Item, type ObjectValue, type Value } from '../../../workspace/values/value';
import type { Listed, Point, Provider, Recipe, Token } from '../definitions';
import { declaredScope, placeOfName, scopeIn } from './classes';
import { entryPointsOf } from './entryPoints';
import { hooksOf } from './hooks';
import { classPoints } from './points';
import type { Reading } from './reading';
import { dereference, tokenOf, wantOf } from './tokens';
import { isFromPackage, notFollowed, placeOfProperty, propertyOf } from './values';

const GLOBAL_ENHANCERS = ['APP_GUARD', 'APP_INTERCEPTOR', 'APP_PIPE', 'APP_FILTER'];

/** A class that is its own token. Undefined if the value is no class of the workspace or of a library. */
export function bareProvider(
  reading: Reading,
  item: Item,
  role: Provider['role'],
  dynamic?: boolean,
): Provider | undefined {
  const { value, guards, place } = item;
  const isClass = value.kind === 'class' || (value.kind === 'library' && isFromPackage(value));
  const token = isClass && !item.spread ? tokenOf(value) : undefined;
  if (!token) return undefined;
  const {
    recipe,
    cls,
    type,
    scope,
    points,
    hooks,
    entryPoints,
    place: declared,
    extent,
  } = classRecipe(reading, value, place);
  return {
    recipe,
    cls,
    type,
    scope,
    points,
    hooks,
    entryPoints,
    enhancers: enhancersFor(reading, cls, role),
    place: declared,
    extent,
    token,
    role,
    bare: true,
    dynamic,
    guards,
    listedAt: place,
    tokenAt: place,
  };
}

/** What `{ provide, use… }` registers: one provider for each way in which its conditions can turn out. */
export function customProviders(reading: Reading, object: ObjectValue, token: Token, listed: Listed): Provider[] {
  const tokenAt = placeOfProperty(object, 'provide');
  const role = GLOBAL_ENHANCERS.includes(token.text) ? 'global-enhancer' : 'provider';
  const provider = (recipe: Recipe, guards = listed.guards): Provider => {
    const scope = (recipe.recipe === 'class' || recipe.recipe === 'factory') && scopeIn(object);
    const enhancers = enhancersFor(reading, recipe.cls, role);
    return { ...recipe, scope: scope || recipe.scope, enhancers, token, role, bare: false, ...listed, guards, tokenAt };
  };
  const plain = { scope: 'singleton', points: [], place: tokenAt, extent: object.place } as const;
  const eachOption = (name: string, recipeOf: (value: Value, place: Place) => Recipe): Provider[] => {
    const given = propertyOf(object, name);
    return (given ? optionsOf(given) : [])
      .filter(({ value }) => !isNullish(value))
      .map(({ value, guards }) =>
        provider(recipeOf(value, placeOfProperty(object, name)), joined(listed.guards, guards)),
      );
  };

  const classes = eachOption('useClass', (value, place) => classRecipe(reading, value, place));
  if (classes.length > 0) return classes;
  if (object.properties.has('useValue')) {
    return [provider({ ...plain, recipe: 'value', type: classNameOf(object.properties.get('useValue')) })];
  }
  const aliases = propertyOf(object, 'useFactory')
    ? []
    : eachOption('useExisting', (value, place) => ({
        ...plain,
        recipe: 'alias',
        points: [aliasPoint(reading, value, place)],
      }));
  if (aliases.length > 0) return aliases;
  const type =
    token.value.kind === 'class' && !token.value.declaration.facts.modifiers.includes('abstract')
      ? token.text
      : undefined;
  return [provider({ ...plain, recipe: 'factory', type, points: factoryPoints(reading, object) })];
}

export function readClass(reading: Reading, cls: ClassValue): Recipe {
  const { evaluator } = reading;
  const { file, facts } = cls.declaration;
  return {
    recipe: 'class',
    cls,
    type: facts.name,
    scope: declaredScope(evaluator, cls),
    points: classPoints(reading, cls),
    hooks: hooksOf(evaluator, cls),
    entryPoints: entryPointsOf(evaluator, cls),
    place: placeOfName(cls),
    extent: { file, anchor: facts.at },
  };
}

function classRecipe(reading: Reading, value: Value, listedAt: Place): Recipe {
  if (value.kind === 'class') return reading.recipeOf(value);
  const type = value.kind === 'library' ? tokenText(value) : undefined;
  return { recipe: 'class', type, scope: 'singleton', points: [], place: listedAt, extent: listedAt };
}

function enhancersFor(reading: Reading, cls: ClassValue | undefined, role: Provider['role']): Provider['enhancers'] {
  return cls && (role === 'provider' || role === 'controller') ? reading.enhancersOf(cls) : undefined;
}

function classNameOf(value: Value | undefined): string | undefined {
  if (value?.kind === 'object') return value.instanceOf?.declaration.facts.name;
  return value?.kind === 'call' && value.isNew ? tokenText(value.callee) : undefined;
}

function aliasPoint({ evaluator }: Reading, target: Value, place: Place): Point {
  const { value, forward } = dereference(evaluator, target);
  return { name: 'useExisting', kind: 'alias', place, want: wantOf(value), optional: false, forward };
}

/**
 * One point for each entry of `inject`. It stands at the factory's parameter where the two are written in one file,
 * and otherwise at the entry.
 */
function factoryPoints({ evaluator }: Reading, object: ObjectValue): Point[] {
  const factory = propertyOf(object, 'useFactory');
  const inject = propertyOf(object, 'inject');
  const parameters = factory?.kind === 'function' ? factory.code.parameters : [];
  return (inject ? itemsOf(inject) : []).map((item, index): Point => {
    const { value, forward } = dereference(evaluator, propertyOf(item.value, 'token') ?? item.value);
    const flag = propertyOf(item.value, 'optional');
    const optional = flag !== undefined && !(flag.kind === 'literal' && !flag.value);
    const parameter = item.spread || parameters[index]?.rest ? undefined : parameters[index];
    const isBeside = parameter && factory?.place.file === item.place.file;
    return {
      name: parameter?.name ?? tokenOf(value)?.text ?? 'inject',
      kind: 'factory',
      place: isBeside ? { file: item.place.file, anchor: parameter.at } : item.place,
      want: item.spread ? { kind: 'unknown', note: notFollowed(value, item.place) } : wantOf(value),
      // An entry that is listed only under a condition cannot be said to fail.
      optional: optional || item.guards.length > 0,
      forward,
    };
  });
}
