import type { Expression, Statement } from '../../model/code';
import { getOrCreate, lazy } from '../../model/collections';
import { type Namer, namer } from '../../model/namer';
import { FILE_START, type Place } from '../../model/place';
import type { Declaration } from '../../model/types';
import { namesBoundBy } from '../linking/typescript/fileScope';
import type { NameTarget } from '../linking/typescript/names';
import { globalValue } from './builtins';
import type { Evaluator } from './evaluator';
import { Scope } from './scope';
import { bind, execute } from './statements';
import { type ClassValue, literal, objectOf, unknown, type Value } from './value';

type Variable = Extract<Statement, { kind: 'variable' }>;

/** What the code of one file has made so far. */
interface TopLevel {
  readonly statements: readonly Statement[];
  readonly hasEffects: boolean;
  readonly isDamaged: boolean;
  readonly scope: Scope;
  /** The first class that each declaration has given. */
  readonly classes: Map<Declaration, ClassValue>;
  readonly numbered: Namer;
}

/** A variable statement of a file or namespace. */
interface Site {
  readonly statement: Variable;
  readonly scope: Scope;
}

/**
 * The top levels of files. A variable is computed when it is first read. The other statements, which may change
 * what a variable holds, run when the file is first touched.
 */
export class Files {
  private readonly namespaces = new WeakMap<Scope, Map<string, Scope>>();
  private readonly touched = new Set<string>();
  private readonly completed = new Set<string>();
  private readonly topLevelOf: (file: string) => TopLevel;
  private readonly runEffects: (file: string) => void;
  private readonly moduleOf: (file: string) => Value;
  /** Undefined while they are being computed. */
  private readonly variablesAt: (site: Site) => Scope | undefined;

  constructor(private readonly evaluator: Evaluator) {
    const fileOf = (file: string): string => file;
    this.topLevelOf = evaluator.table({ fileOf, compute: (file) => this.declareFile(file) });
    this.runEffects = evaluator.table({ fileOf, compute: (file) => this.start(file, true), inCycle() {} });
    this.moduleOf = evaluator.table({ fileOf, compute: (file) => this.createModule(file) });
    this.variablesAt = evaluator.table<Site, Scope | undefined>({
      fileOf: ({ scope }) => scope.file,
      compute: (site) => this.compute(site),
      inCycle: () => undefined,
    });
  }

  reset(): void {
    this.touched.clear();
    this.completed.clear();
  }

  /** The files whose code has been used so far. */
  used(): ReadonlySet<string> {
    return this.touched;
  }

  run(file: string): void {
    if (this.completed.has(file)) return;
    this.completed.add(file);
    const isFirstUse = !this.touched.has(file);
    this.touched.add(file);
    if (isFirstUse && this.topLevelOf(file).hasEffects) this.runEffects(file);
    else this.evaluator.withGuards([], () => this.start(file, false));
  }

  /** The scope of a file, or of a dotted namespace in it. */
  scopeOf(file: string, namespace = ''): Scope {
    const { scope, hasEffects } = this.topLevelOf(file);
    this.touched.add(file);
    if (hasEffects) this.runEffects(file);
    if (!namespace) return scope;
    return namespace.split('.').reduce((outer, name) => this.namespaces.get(outer)?.get(name) ?? outer, scope);
  }

  /** A syntax error may have cost it anything, so what it lacks is unknown and not undefined. */
  isDamaged(file: string): boolean {
    return this.topLevelOf(file).isDamaged;
  }

  classesIn(file: string): Map<Declaration, ClassValue> {
    return this.topLevelOf(file).classes;
  }

  /** The key itself the first time, and then numbered: for what one piece of a file's code makes anew on each run. */
  numbered(key: string, file: string): string {
    return this.topLevelOf(file).numbered(key);
  }

  /** A name that no scope declares: an import or a global. */
  outerValue(name: string, place: Place): Value {
    return (
      this.valueOf(this.evaluator.linker.names.resolve(name, place.file, 'value'), place) ?? literal(undefined, place)
    );
  }

  /** What `require` or `import()` gives. */
  moduleValue(specifier: string, place: Place): Value {
    const target = this.evaluator.linker.names.resolveImport('*', specifier, place.file, 'value');
    return this.valueOf(target, place) ?? literal(undefined, place);
  }

  /** Undefined for a name that is only a type. */
  valueOf(target: NameTarget, place: Place): Value | undefined {
    switch (target.kind) {
      case 'declared': {
        const [name = '', ...members] = target.name.split('.');
        const head = this.scopeOf(target.file).get(name);
        if (!head && this.isDamaged(target.file)) return lost(name, place);
        return head && members.reduce((owner, member) => this.evaluator.member(owner, member, place), head);
      }
      case 'module':
        return this.moduleOf(target.file);
      case 'library':
        return this.evaluator.libraryValue(target.package, target.name, place);
      case 'global':
        return this.mayBeLost(target.name, place) ? lost(target.name, place) : globalValue(target.name, place);
      case 'unresolved':
        return {
          ...unknown(`${target.name === '*' ? 'the module' : target.name} is not found in ${target.specifier}`, place),
          unseen: true,
          exported: target.name,
        };
    }
  }

  /** A name that JavaScript does not have may be one whose import or declaration is broken. */
  private mayBeLost(dotted: string, { file }: Place): boolean {
    const [name = ''] = dotted.split('.', 1);
    return /^[A-Z]/.test(name) && !(name in globalThis) && this.isDamaged(file);
  }

  private declareFile(file: string): TopLevel {
    const { statements = [], damaged = false } = this.evaluator.linker.names.codeOf(file) ?? {};
    const scope = new Scope(file);
    this.declare(statements, scope);
    return {
      statements,
      hasEffects: statements.some(isEffect),
      isDamaged: damaged,
      scope,
      classes: new Map(),
      numbered: namer(),
    };
  }

  private start(file: string, withEffects: boolean): void {
    const withVariables = this.completed.has(file);
    const run = (statements: readonly Statement[], scope: Scope): void => {
      for (const statement of statements) {
        if (statement.kind === 'namespace')
          run(statement.body, this.namespaces.get(scope)?.get(statement.name) ?? scope);
        else if (statement.kind !== 'variable') execute(withEffects ? [statement] : [], scope, this.evaluator);
        else if (withVariables) for (const name of namesBoundBy(statement.binding)) scope.get(name);
      }
    };
    const { statements, scope } = this.topLevelOf(file);
    run(statements, scope);
  }

  private declare(statements: readonly Statement[], scope: Scope): void {
    for (const statement of statements) {
      if (statement.kind === 'variable') this.declareVariables({ statement, scope });
      else if (statement.kind === 'namespace' && statement.body.length > 0) {
        const { name, body, at } = statement;
        const inner = getOrCreate(this.namespaces, scope, () => new Map<string, Scope>());
        this.declare(
          body,
          getOrCreate(inner, name, () => scope.child([])),
        );
        const create = (): Value => this.withNamespace(objectOf([], scope.placeOf(at)), name, scope);
        if (!scope.has(name)) scope.defer(name, lazy(create));
      }
    }
  }

  private declareVariables(site: Site): void {
    const { statement, scope } = site;
    const { binding, value } = statement;
    if (binding.name && value?.kind === 'class' && this.nameOfClass(value.index, scope) === binding.name) {
      return this.declareClass(binding.name, value, scope);
    }
    for (const name of namesBoundBy(binding)) {
      scope.defer(
        name,
        () => this.variablesAt(site)?.get(name) ?? unknown(`${name} is defined by itself`, scope.placeOf(binding.at)),
      );
    }
  }

  /** Declaring a class reads no other file, so it lasts as long as its scope does. */
  private declareClass(name: string, code: Extract<Expression, { kind: 'class' }>, scope: Scope): void {
    scope.defer(name, () => {
      const { evaluator } = this;
      scope.set(name, unknown(`${name} is defined by itself`, scope.placeOf(code.at)));
      const value = evaluator.withGuards([], () => evaluator.classes.create(code, scope));
      scope.set(name, this.withNamespace(value, name, scope));
      return value;
    });
  }

  private nameOfClass(index: number, { file }: Scope): string | undefined {
    return this.evaluator.linker.declarationsIn(file)[index]?.facts.name;
  }

  /** Gives a scope that holds the statement's variables alone. */
  private compute({ statement: { binding, value }, scope }: Site): Scope {
    const { evaluator } = this;
    const own = scope.child([]);
    const given = value ? evaluator.evaluate(value, scope) : literal(undefined, scope.placeOf(binding.at));
    bind(binding, given, own, evaluator);
    for (const name of own.names()) {
      const merged = this.namespaces.get(scope)?.has(name) ? own.get(name) : undefined;
      if (!merged) continue;
      evaluator.changing(merged);
      this.withNamespace(merged, name, scope);
    }
    return own;
  }

  /** Gives a value the members of the namespace that has its name. */
  private withNamespace(value: Value, name: string, scope: Scope): Value {
    const members = this.namespaces.get(scope)?.get(name);
    if (members) this.evaluator.members.attach(value, members);
    return value;
  }

  private createModule(file: string): Value {
    const { evaluator } = this;
    const module = objectOf([], { file, anchor: FILE_START });
    evaluator.members.attach(module, {
      names: () => evaluator.linker.names.exportedNames(file),
      get: (name) => {
        const target = evaluator.linker.names.exportOf(file, name, 'value');
        return target.typeOnly || target.kind === 'unresolved' ? undefined : this.valueOf(target, module.place);
      },
    });
    return module;
  }
}

function lost(name: string, place: Place): Value {
  return unknown(`a syntax error may hide ${name}`, place);
}

function isEffect(statement: Statement): boolean {
  return statement.kind === 'namespace' ? statement.body.some(isEffect) : statement.kind !== 'variable';
}
