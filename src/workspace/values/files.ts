import type { Statement } from '../../model/code';
import { getOrCreate, lazy } from '../../model/collections';
import { FILE_START, type Place } from '../../model/place';
import { namesBoundBy } from '../linking/typescript/fileScope';
import type { NameTarget } from '../linking/typescript/names';
import { globalValue } from './builtins';
import type { Evaluator } from './evaluator';
import { Scope } from './scope';
import { bind, execute } from './statements';
import { literal, objectOf, unknown, type Value } from './value';

type Variable = Extract<Statement, { kind: 'variable' }>;

/**
 * The top levels of files. A variable is computed when it is first read. The other statements, which may change
 * what a variable holds, run when the file is first touched.
 */
export class Files {
  private readonly scopes = new Map<string, Scope>();
  private readonly namespaces = new Map<Scope, Map<string, Scope>>();
  private readonly modules = new Map<string, Value>();
  private readonly touched = new Set<string>();
  private readonly completed = new Set<string>();

  constructor(private readonly evaluator: Evaluator) {}

  /** The files whose code has been used so far. */
  used(): ReadonlySet<string> {
    return this.touched;
  }

  run(file: string): void {
    if (this.completed.has(file)) return;
    this.completed.add(file);
    this.start(file, true);
  }

  /** The scope of a file, or of a dotted namespace in it. */
  scopeOf(file: string, namespace = ''): Scope {
    if (!this.touched.has(file)) this.start(file, false);
    if (!namespace) return this.declared(file);
    return namespace
      .split('.')
      .reduce((outer, name) => this.namespaces.get(outer)?.get(name) ?? outer, this.declared(file));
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
        return head && members.reduce((owner, member) => this.evaluator.member(owner, member, place), head);
      }
      case 'module':
        return getOrCreate(this.modules, target.file, () => this.createModule(target.file));
      case 'library':
        return this.evaluator.libraryValue(target.package, target.name, place);
      case 'global':
        return globalValue(target.name, place);
      case 'unresolved':
        return {
          ...unknown(`${target.name === '*' ? 'the module' : target.name} is not found in ${target.specifier}`, place),
          unseen: true,
          exported: target.name,
        };
    }
  }

  private statementsOf(file: string): readonly Statement[] {
    return this.evaluator.workspace.facts(file, 'typescript')?.statements ?? [];
  }

  private declared(file: string): Scope {
    return getOrCreate(this.scopes, file, () => {
      const scope = new Scope(file);
      this.declare(this.statementsOf(file), scope);
      return scope;
    });
  }

  private start(file: string, withVariables: boolean): void {
    const withEffects = !this.touched.has(file);
    this.touched.add(file);
    const run = (statements: readonly Statement[], scope: Scope): void => {
      for (const statement of statements) {
        if (statement.kind === 'namespace')
          run(statement.body, this.namespaces.get(scope)?.get(statement.name) ?? scope);
        else if (statement.kind !== 'variable') execute(withEffects ? [statement] : [], scope, this.evaluator);
        else if (withVariables) for (const name of variablesOf(statement)) scope.get(name);
      }
    };
    this.evaluator.withGuards([], () => run(this.statementsOf(file), this.declared(file)));
  }

  private declare(statements: readonly Statement[], scope: Scope): void {
    const withMembers = (name: string, value: Value): Value => {
      const members = this.namespaces.get(scope)?.get(name);
      if (members) this.evaluator.members.attach(value, members);
      return value;
    };
    for (const statement of statements) {
      if (statement.kind === 'variable') {
        const computed = lazy(() => this.evaluator.withGuards([], () => this.compute(statement, scope)));
        const place = scope.placeOf(statement.binding.at);
        for (const name of variablesOf(statement)) {
          scope.defer(name, place, () => withMembers(name, computed().get(name) ?? literal(undefined, place)));
        }
      } else if (statement.kind === 'namespace' && statement.body.length > 0) {
        const { name, body } = statement;
        const inner = getOrCreate(this.namespaces, scope, () => new Map<string, Scope>());
        const place = scope.placeOf(statement.at);
        this.declare(
          body,
          getOrCreate(inner, name, () => scope.child([])),
        );
        if (!scope.has(name)) scope.defer(name, place, () => withMembers(name, objectOf([], place)));
      }
    }
  }

  /** Gives a scope that holds the statement's variables alone. */
  private compute({ binding, value }: Variable, scope: Scope): Scope {
    const own = scope.child([]);
    const place = scope.placeOf(binding.at);
    bind(binding, value ? this.evaluator.evaluate(value, scope) : literal(undefined, place), own, this.evaluator);
    return own;
  }

  private createModule(file: string): Value {
    const { names } = this.evaluator.linker;
    const module = objectOf([], { file, anchor: FILE_START });
    this.evaluator.members.attach(module, {
      names: () => names.exportedNames(file),
      get: (name) => {
        const target = names.exportOf(file, name, 'value');
        return target.typeOnly || target.kind === 'unresolved' ? undefined : this.valueOf(target, module.place);
      },
    });
    return module;
  }
}

function variablesOf(statement: Variable): string[] {
  return namesBoundBy(statement.binding);
}
