import { groupBy, memoize } from '../../model/collections';
import { optionsOf } from '../../workspace/values/choices';
import type { Evaluator } from '../../workspace/values/evaluator';
import { type ClassValue, unknown, type Value } from '../../workspace/values/value';
import { scriptFactsOf } from '../../workspace/linking/typescript';
import type { ModuleDefinition, Provider } from './definitions';
import { decoratorsOn, findCommon } from './reading/decorators';
import type { Reading } from './reading/reading';
import { propertyOf } from './reading/values';
import { joinedIndex } from './wiring/joinedIndex';

/** One way in which a module of the workspace can be imported. */
export interface ModuleForm {
  readonly cls: ClassValue;
  /** The static method that gives it; absent for the bare class. */
  readonly method?: string;
  readonly module: Value;
}

export interface Offer {
  readonly form: ModuleForm;
  readonly definition: ModuleDefinition;
  readonly provider: Provider;
}

export function modulesIn(evaluator: Evaluator, file: string): ClassValue[] {
  return evaluator.linker
    .declarationsIn(file)
    .filter(
      (declaration) => declaration.facts.annotations.length > 0 && !scriptFactsOf(declaration).scope.includes('('),
    )
    .map((declaration) => evaluator.classOf(declaration))
    .filter((cls) => findCommon(decoratorsOn(evaluator, cls), 'Module'));
}

/** A module class bare, and as each of its static methods makes it for unknown arguments. */
export function formsOf(evaluator: Evaluator, cls: ClassValue): ModuleForm[] {
  return [{ cls, module: cls }, ...dynamicForms(evaluator, cls)];
}

/** What those modules provide, by token. */
export function offersByToken(reading: Reading, forms: readonly ModuleForm[]): (key: string) => readonly Offer[] {
  return joinedIndex(forms.map((form) => offersIn(reading.moduleOf(form.module))(form)));
}

const offersIn = memoize((definition: ModuleDefinition) =>
  memoize((form: ModuleForm) => {
    const providers = definition.providers.filter(({ role }) => role === 'provider');
    const offers = providers.map((provider): Offer => ({ form, definition, provider }));
    return groupBy(offers, ({ provider }) => provider.token.key);
  }),
);

function dynamicForms(evaluator: Evaluator, cls: ClassValue): ModuleForm[] {
  const { classes, end } = evaluator.classes.lineageOf(cls);
  const declared = classes.flatMap(({ declaration }) => declaration.facts.methods);
  const names = declared
    .filter(({ modifiers, accessor }) => modifiers.includes('static') && modifiers.includes('public') && !accessor)
    .map(({ name }) => name);
  // A builder's base class carries the name of its method.
  if (end?.kind === 'native' && typeof end.data === 'string') names.push(end.data);

  const options = unknown('the importer chooses it', cls.place);
  return [...new Set(names)].flatMap((method) => {
    const result = evaluator.call(evaluator.member(cls, method), [options, options, options], cls);
    const made = optionsOf(result).find(({ value }) => propertyOf(value, 'module') === cls);
    return made ? [{ cls, method, module: made.value }] : [];
  });
}
