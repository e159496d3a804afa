import { getOrCreate, memoize, uniqueBy } from '../../model/collections';
import type { Declared, VariableFacts } from '../../model/declarations';
import type { LifecycleStep } from '../../model/graph';
import { count } from '../../model/words';
import { type AppliedDecorator, decoratorsOf } from '../../workspace/values/decorators';
import { truthOf } from '../../workspace/values/operators';
import { type ClassValue, fileOfValue, isNullish, textOf, type Value } from '../../workspace/values/value';
import { arityOf, decoratorArgument, isSet, parametersOf, requestAt, typedConstructorOf } from '../bindings/arguments';
import { type Binding, type Blueprint, type Fault, type Request, tokenOf } from '../bindings/binding';
import type { InversifyProgram } from './program';
import { scopeNamed } from './syntax';

const HOOKS = [
  ['postConstruct', 'init'],
  ['preDestroy', 'destroy'],
] as const;

/** Reads from a class's decorators how Inversify builds it. */
export class ClassReader {
  /** What `decorate(…)` has added. */
  private readonly added = new Map<Declared, AppliedDecorator[]>();
  /** How often it has been called to some effect. */
  additions = 0;
  private readonly written: (owner: ClassValue) => (declared: Declared) => AppliedDecorator[];
  private readonly read: (value: ClassValue) => Blueprint;
  private readonly withBaseChecked: (value: ClassValue) => Blueprint;

  constructor(private readonly program: InversifyProgram) {
    const { evaluator } = program.recording;
    const { keeper } = evaluator;
    this.written = memoize((owner: ClassValue) =>
      keeper.table({ fileOf: () => owner.place.file, compute: (declared) => decoratorsOf(evaluator, owner, declared) }),
    );
    this.read = keeper.table({ fileOf: fileOfValue, compute: (value: ClassValue) => this.readClass(value) });
    this.withBaseChecked = keeper.table({
      fileOf: fileOfValue,
      compute: (value: ClassValue) => {
        const { requests, hooks, faults } = this.read(value);
        return { requests, hooks, faults: [...faults, ...this.checkBase(value)] };
      },
    });
  }

  /** `decorate(decorator, Class, indexOrProperty)`. */
  decorate([decorator, target, position]: readonly Value[]): undefined {
    if (decorator?.kind !== 'call' || decorator.callee.kind !== 'library' || target?.kind !== 'class') return;
    const { facts } = target.declaration;
    const key = position?.kind === 'literal' ? position.value : undefined;
    const declared =
      typeof key === 'number'
        ? parametersOf(target)[key]
        : key
          ? facts.fields.find(({ name }) => name === textOf(position))
          : facts;
    const { callee, args, place } = decorator;
    const annotation = { name: callee.name, args: [], at: place.anchor };
    if (!declared) return;
    this.additions++;
    getOrCreate(this.added, declared, () => []).push({
      package: callee.package,
      name: callee.name,
      args,
      value: decorator,
      annotation,
      place,
    });
  }

  /** The scope in `@injectable('Singleton')`. */
  declaredScope(value: ClassValue): string | undefined {
    return scopeNamed(this.find(value, value.declaration.facts, 'injectable')?.args[0]);
  }

  blueprintOf(value: ClassValue, { scope, injector }: Binding): Blueprint {
    const { major } = this.program.version;
    const blueprint =
      major < 7 && !injector.options.skipsBaseClassChecks ? this.withBaseChecked(value) : this.read(value);
    const destroy = blueprint.hooks.find(({ phase }) => phase === 'destroy');
    if (!destroy || scope === 'singleton') return blueprint;
    const outcome = major < 7 ? 'Inversify refuses to build it' : `${destroy.method}() never runs`;
    const message = `${value.declaration.facts.name} has a @preDestroy method but is bound in ${scope} scope, so ${outcome}.`;
    const faults = blueprint.faults.concat({
      code: major < 7 ? 'invalid-bean' : 'prototype-destroy-callback',
      message,
      place: destroy.place ?? value.place,
      harmless: major >= 7,
    });
    return { ...blueprint, hooks: blueprint.hooks.filter((hook) => hook !== destroy), faults };
  }

  private readClass(value: ClassValue): Blueprint {
    const isLegacy = this.program.version.major < 7;
    const parameters = isLegacy ? this.legacyParameters(value) : this.parameters(value);
    const fields = this.sources(value, 'extendProperties').flatMap((owner) => this.fieldsOf(owner));
    return {
      requests: [...parameters, ...uniqueBy(fields, ({ name }) => name)],
      hooks: HOOKS.flatMap(([decorator, phase]) => this.hooksOf(value, decorator, phase)),
      faults: this.checkDecorated(value),
    };
  }

  /** The classes whose metadata counts, nearest first. From version 7 a base's counts only on request. */
  private sources(value: ClassValue, option: string): readonly ClassValue[] {
    const { evaluator } = this.program.recording;
    const { classes } = evaluator.classes.lineageOf(value);
    if (this.program.version.major < 7) return classes;
    const extendsBy = (owner: ClassValue, name: string): boolean => {
      const found = this.find(owner, owner.declaration.facts, name);
      const flag = found?.args[0] && evaluator.member(found.args[0], option);
      return found !== undefined && (!flag || isNullish(flag) || truthOf(flag) !== false);
    };
    const last = classes.findIndex(
      (owner) => extendsBy(owner, 'injectFromHierarchy') || !extendsBy(owner, 'injectFromBase'),
    );
    const top = classes[last];
    return !top || extendsBy(top, 'injectFromHierarchy') ? classes : classes.slice(0, last + 1);
  }

  /** Up to version 6, types and decorators are each inherited as a whole, and meet by position. */
  private legacyParameters(value: ClassValue): Request[] {
    const lineage = this.sources(value, '');
    const typed = typedConstructorOf(lineage);
    const tagged = lineage.find((owner) =>
      parametersOf(owner).some((parameter) => this.on(owner, parameter).length > 0),
    );
    const length = Math.max(
      parametersOf(typed).length,
      parametersOf(tagged).findLastIndex((parameter) => tagged && this.on(tagged, parameter).length > 0) + 1,
    );
    return Array.from({ length }, (_, index) => {
      const inherited = parametersOf(tagged)[index];
      const decorators = tagged && inherited ? this.on(tagged, inherited) : [];
      const own = parametersOf(typed)[index];
      const request =
        typed && own
          ? this.requestOf(typed, own, decorators)
          : tagged && inherited && this.requestOf(tagged, inherited, decorators);
      // Before 6.2, a parameter that the class itself does not require is passed over.
      return request?.erased && index >= arityOf(value) ? [] : (request ?? []);
    }).flat();
  }

  /** From version 7, a parameter without a token is passed over if the class does not require it and none that is served follows. */
  private parameters(value: ClassValue): Request[] {
    const byPosition: (Request | undefined)[] = [];
    const unmanaged = new Set<number>();
    const sources = this.sources(value, 'extendConstructorArguments');
    for (const owner of sources.toReversed()) {
      const hasTypes = this.isInjectable(owner);
      parametersOf(owner).forEach((parameter, index) => {
        const decorators = this.on(owner, parameter);
        const request = this.requestOf(owner, parameter, decorators);
        if (!request) unmanaged.add(index);
        if (decorators.length > 0 || (hasTypes && (!request?.erased || !byPosition[index])))
          byPosition[index] = request;
      });
    }
    const lastServed = byPosition.findLastIndex((request) => request && !request.erased);
    const required = Math.max(lastServed, ...unmanaged, ...sources.map(arityOf));
    return byPosition.flatMap((request, index) => (request && (!request.erased || index < required) ? request : []));
  }

  private fieldsOf(owner: ClassValue): Request[] {
    const { fields, methods } = owner.declaration.facts;
    const setters = methods.flatMap((method) =>
      method.accessor === 'set' ? [{ ...method, type: method.parameters[0]?.type }] : [],
    );
    return [...fields, ...setters].flatMap((variable) => {
      const decorators = this.on(owner, variable);
      const isInjected = decorators.some(
        ({ name, package: from }) => from === 'inversify' && /^(inject|multiInject)$/.test(name),
      );
      const request = isInjected ? this.requestOf(owner, variable, decorators) : undefined;
      return request ? { ...request, kind: 'parameters' in variable ? 'setter' : 'field' } : [];
    });
  }

  /** Undefined for an `@unmanaged` parameter. */
  private requestOf(
    owner: ClassValue,
    variable: VariableFacts,
    decorators: readonly AppliedDecorator[],
  ): Request | undefined {
    const { evaluator } = this.program.recording;
    const all = (name: string): AppliedDecorator[] =>
      decorators.filter((decorator) => decorator.package === 'inversify' && decorator.name === name);
    if (all('unmanaged').length > 0) return undefined;
    const [[single], [multiple], [named]] = [all('inject'), all('multiInject'), all('named')];
    const injection = multiple ?? single;
    const written = injection?.args[0] && decoratorArgument(injection, 0);
    const lazy =
      written?.value.kind === 'call' && /^LazyServiceIdentifi?er$/.test(tokenOf(written.value.callee).text)
        ? written.value.args[0]
        : undefined;
    const given = lazy && written ? tokenOf(evaluator.call(lazy, []), written.place) : written;
    return {
      ...requestAt(evaluator, owner, variable, given, decorators),
      many: multiple !== undefined,
      chained: isSet(evaluator, multiple?.args[1], 'chained'),
      optional: all('optional').length > 0,
      named: named && decoratorArgument(named, 0),
      tags: all('tagged').map((tag) => [decoratorArgument(tag, 0), decoratorArgument(tag, 1)]),
      lateToken: lazy !== undefined,
    };
  }

  private hooksOf(value: ClassValue, decorator: string, phase: LifecycleStep['phase']): LifecycleStep[] {
    const perClass = this.sources(value, 'extendLifecycle').map((owner) =>
      owner.declaration.facts.methods
        .filter((method) => this.find(owner, method, decorator))
        .map(({ name, nameAt }) => ({
          phase,
          method: name,
          text: `@${decorator} ${name}()`,
          place: owner.scope.placeOf(nameAt),
        })),
    );
    // Version 6 keeps one method of each kind, the nearest.
    if (this.program.version.major < 7) return perClass.flat().slice(0, 1);
    return uniqueBy(perClass.reverse().flat(), ({ method }) => method);
  }

  private checkDecorated(value: ClassValue): Fault[] {
    const { facts } = value.declaration;
    const required = parametersOf(value).slice(0, arityOf(value));
    const bare = required.filter((parameter) => this.on(value, parameter).length === 0);
    if (this.isInjectable(value) || bare.length === 0 || facts.damaged) return [];
    const isLegacy = this.program.version.major < 7;
    // Version 6 reads the recorded types without @injectable, and any decorator makes the compiler record them.
    if (isLegacy && typedConstructorOf(this.sources(value, ''))) return [];
    const outcome = isLegacy ? 'they get nothing' : 'Inversify does not know their types';
    const message = `${facts.name} has constructor parameters but no @injectable(), so ${outcome}.`;
    return [{ code: 'missing-injectable', message, place: value.place, harmless: isLegacy }];
  }

  /** Version 6 wants a class to take at least as many dependencies as its base. */
  private checkBase(value: ClassValue): Fault[] {
    const { classes, end } = this.program.recording.evaluator.classes.lineageOf(value);
    const [, base] = classes;
    if (!base || end || classes.some(({ declaration }) => declaration.facts.damaged)) return [];
    const [own, inherited] = [value, base].map((owner) => this.read(owner).requests.length);
    const unmanaged = parametersOf(value).some((parameter) => this.find(value, parameter, 'unmanaged'));
    if (own === undefined || inherited === undefined || own >= inherited || unmanaged) return [];
    const [name, baseName] = [value, base].map(({ declaration }) => declaration.facts.name);
    const message = `${name} takes ${count(own, 'dependency', 'dependencies')}, fewer than the ${inherited} of its base ${baseName}.`;
    return [{ code: 'invalid-bean', message, place: value.place }];
  }

  /** Decorators of other libraries, such as `@provide` and `@controller`, apply `injectable` themselves. */
  private isInjectable(owner: ClassValue): boolean {
    return this.on(owner, owner.declaration.facts).some(
      ({ name, package: from }) => from !== 'inversify' || name === 'injectable',
    );
  }

  private find(owner: ClassValue, declared: Declared, name: string): AppliedDecorator | undefined {
    return this.on(owner, declared).find((decorator) => decorator.package === 'inversify' && decorator.name === name);
  }

  /** The decorators on a class, or on one of its members or parameters. */
  on(owner: ClassValue, declared: Declared): AppliedDecorator[] {
    const written = declared.annotations.length > 0 ? this.written(owner)(declared) : [];
    const added = this.added.get(declared);
    return added ? [...written, ...added] : written;
  }
}
