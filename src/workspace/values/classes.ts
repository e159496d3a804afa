import type { Expression } from '../../model/code';
import { getOrCreate, memoize } from '../../model/collections';
import type { Declared, VariableFacts } from '../../model/declarations';
import type { Place } from '../../model/place';
import type { ScriptMethodFacts } from '../../model/scriptFacts';
import type { Declaration } from '../../model/types';
import { scriptFactsOf } from '../linking/typescript';
import type { Evaluator } from './evaluator';
import type { Uncalled } from './functions';
import type { Scope } from './scope';
import {
  type ClassValue,
  fileOfValue,
  type FunctionValue,
  type Invocation,
  literal,
  type ObjectValue,
  objectOf,
  unknown,
  unseenArgument,
  type Value,
} from './value';

type Code = Extract<Expression, { kind: 'function' }>;

const PROPERTY_MODIFIERS = ['public', 'protected', 'private', 'readonly'];

export const codeOf = memoize(({ bindings = [], body = [], nameAt }: ScriptMethodFacts): Code => ({
  kind: 'function',
  parameters: bindings,
  body,
  ownThis: true,
  at: nameAt,
}));

/** Classes, their inheritance and their instances. */
export class Classes {
  private readonly builtByHand = new Set<Declaration>();
  private readonly instances = new Map<Declaration, ObjectValue>();
  private readonly heritageOf: (value: ClassValue) => Value | undefined;
  private readonly staticsOf = memoize((owner: ClassValue) =>
    this.evaluator.table({
      fileOf: () => owner.place.file,
      compute: (field: VariableFacts) => this.evaluateStatic(owner, field),
      inCycle: ({ name, nameAt }) => unknown(`${name} is defined by itself`, owner.scope.placeOf(nameAt)),
    }),
  );

  constructor(private readonly evaluator: Evaluator) {
    this.heritageOf = evaluator.table({
      fileOf: fileOfValue,
      compute({ declaration, scope }: ClassValue) {
        const { heritage } = scriptFactsOf(declaration);
        return heritage && evaluator.evaluate(heritage, scope);
      },
      inCycle: ({ place }) => unknown('it extends itself', place),
    });
  }

  reset(): void {
    this.builtByHand.clear();
    this.instances.clear();
  }

  /** Runs the declaration of a file's class. */
  create({ index, at }: Extract<Expression, { kind: 'class' }>, scope: Scope): Value {
    const declaration = this.evaluator.linker.declarationsIn(scope.file)[index];
    return declaration ? this.declare(declaration, scope) : unknown('its class could not be read', scope.placeOf(at));
  }

  /** For a class within a function that has not run, the function's own variables are unknown. */
  declaredBy(declaration: Declaration): ClassValue {
    const { files, keeper } = this.evaluator;
    const { name, scope: namespace } = scriptFactsOf(declaration);
    const scope = files.scopeOf(declaration.file, namespace);
    const firsts = files.classesIn(declaration.file);
    if (!firsts.has(declaration)) scope.get(name);
    const known = firsts.get(declaration);
    if (known) return known;
    keeper.unsettle(declaration.file);
    return this.declare(declaration, scope);
  }

  baseOf(value: ClassValue): Value | undefined {
    return scriptFactsOf(value.declaration).heritage && this.heritageOf(value);
  }

  /** What a static field of the class itself holds before anything is assigned to it. */
  initialOf(owner: ClassValue, name: string): Value | undefined {
    const field = owner.declaration.facts.fields.find((member) => member.name === name && isStatic(member));
    return field && this.staticsOf(owner)(field);
  }

  /** A class and those that it extends, nearest first; `end` is what the last extends that is no class of ours. */
  lineageOf(value: ClassValue): { readonly classes: readonly ClassValue[]; readonly end?: Value } {
    if (!scriptFactsOf(value.declaration).heritage) return { classes: [value] };
    const classes = new Set([value]);
    for (const current of classes) {
      const base = this.baseOf(current);
      if (base?.kind === 'class') classes.add(base);
      else return { classes: [...classes], end: base };
    }
    return { classes: [...classes], end: unknown('it extends itself', value.place) };
  }

  /** A member that `self`, a class or an instance, has through `start` or the classes above it. */
  memberOf(start: ClassValue, self: Value, name: string, place: Place): Value {
    const { classes, end } = this.lineageOf(start);
    for (const owner of classes) {
      const value = self.kind === 'class' ? this.staticOf(owner, self, name) : this.methodOf(owner, self, name);
      if (value) return value;
    }
    const broken = classes.find(({ declaration }) => this.evaluator.files.isDamaged(declaration.file));
    if (broken) return unknown(`a syntax error hides part of ${broken.declaration.facts.name}`, place);
    return this.foreignMember(end, self, name, place);
  }

  /** What `super.name` means in a method of `home`. */
  inherited(home: ClassValue, self: Value, name: string, place: Place): Value {
    const base = this.baseOf(home);
    return base?.kind === 'class'
      ? this.memberOf(base, self, name, place)
      : this.foreignMember(base, self, name, place);
  }

  construct(value: ClassValue, invocation: Invocation): ObjectValue {
    const instance: ObjectValue = { ...objectOf([], invocation.place, this.evaluator.guards), instanceOf: value };
    this.instances.set(value.declaration, this.evaluator.made(instance));
    if (invocation.place !== value.place) this.builtByHand.add(value.declaration);
    this.initialise(value, instance, invocation);
    return instance;
  }

  /** Whether the code that has run so far builds this class with `new`. */
  isBuiltByHand({ declaration }: ClassValue): boolean {
    return this.builtByHand.has(declaration);
  }

  /** The wanted methods of a file's classes, each with an instance to run on. Wanted constructors are run here. */
  *methodsIn(file: string, isWanted: (code: Code) => boolean): Generator<Uncalled> {
    for (const declaration of this.evaluator.linker.declarationsIn(file)) {
      const { constructors, methods } = scriptFactsOf(declaration);
      for (const method of [...constructors, ...methods]) {
        if (!method.body || !isWanted(codeOf(method))) continue;
        const home = this.declaredBy(declaration);
        const receiver = isStatic(method) ? home : this.someInstanceOf(home);
        if (isWanted(codeOf(method)) && !constructors.includes(method))
          yield { callee: functionOf(method, home), receiver };
      }
    }
  }

  private someInstanceOf(value: ClassValue): ObjectValue {
    const { place, declaration } = value;
    const parameters = declaration.facts.constructors[0]?.parameters ?? [];
    const args = parameters.map(({ nameAt }) => unseenArgument(value.scope.placeOf(nameAt)));
    const invocation = { callee: value, args, argPlaces: [], isNew: true, place, namePlace: place };
    return this.instances.get(declaration) ?? this.construct(value, invocation);
  }

  private declare(declaration: Declaration, outer: Scope): ClassValue {
    const { name, nameAt } = declaration.facts;
    const scope = outer.child(outer.guards);
    const { files } = this.evaluator;
    const key = files.numbered(declaration.key, declaration.file);
    const value: ClassValue = {
      kind: 'class',
      declaration,
      key,
      scope,
      properties: new Map(),
      place: scope.placeOf(nameAt),
    };
    scope.set(name, value);
    getOrCreate(files.classesIn(declaration.file), declaration, () => value);
    this.evaluator.model.onClass?.(value, this.evaluator);
    return value;
  }

  private foreignMember(end: Value | undefined, self: Value, name: string, place: Place): Value {
    const holder = self.kind === 'object' ? (self.base ?? end) : end;
    return holder ? this.evaluator.member(holder, name, place) : literal(undefined, place);
  }

  private staticOf(owner: ClassValue, self: Value, name: string): Value | undefined {
    return owner.properties.get(name) ?? this.initialOf(owner, name) ?? this.methodOf(owner, self, name);
  }

  private evaluateStatic(owner: ClassValue, { initializer, nameAt }: VariableFacts): Value {
    // The field is part of one version of its file.
    this.evaluator.workspace.dependOnFacts(owner.place.file);
    const scope = owner.scope.child([], { self: owner, home: owner, results: [] });
    return initializer ? this.evaluator.evaluate(initializer, scope) : literal(undefined, scope.placeOf(nameAt));
  }

  private methodOf(owner: ClassValue, self: Value, name: string): Value | undefined {
    const isNamed = (member: Declared): boolean => member.name === name && isStatic(member) === (self.kind === 'class');
    const { methods, fields } = scriptFactsOf(owner.declaration);
    const method = methods.find((member) => isNamed(member) && member.accessor !== 'set');
    const declared = method ?? fields.find(isNamed);
    if (!declared) return undefined;
    const place = owner.scope.placeOf(declared.nameAt);
    if (!method?.body) return { ...unknown(`${name} is known only at run time`, place), unseen: method !== undefined };
    const callee = functionOf(method, owner);
    return method.accessor ? this.evaluator.call(callee, [], self) : callee;
  }

  private initialise(value: ClassValue, instance: ObjectValue, invocation: Invocation): void {
    const { evaluator } = this;
    const base = this.baseOf(value);
    const [constructor] = scriptFactsOf(value.declaration).constructors;
    let parameters: Scope | undefined;
    const callSuper = (call: Invocation): void => {
      evaluator.changing(instance);
      if (base?.kind === 'class') {
        evaluator.step(call.place, () => (this.initialise(base, instance, call), instance));
      } else if (base) instance.base = evaluator.invoke({ ...call, callee: base, receiver: instance, isNew: true });
      this.initialiseFields(value, instance, parameters);
    };
    if (!constructor) return callSuper(invocation);
    const onParameters = (scope: Scope): void => {
      parameters = scope;
      if (!base) this.initialiseFields(value, instance, scope);
    };
    evaluator.functions.run(
      functionOf(constructor, value),
      { ...invocation, receiver: instance },
      { callSuper, onParameters },
    );
  }

  private initialiseFields(value: ClassValue, instance: ObjectValue, parameters: Scope | undefined): void {
    const { constructors, fields } = value.declaration.facts;
    for (const { name, modifiers } of constructors[0]?.parameters ?? []) {
      const given = modifiers.some((word) => PROPERTY_MODIFIERS.includes(word)) ? parameters?.get(name) : undefined;
      if (given) instance.properties.set(name, given);
    }
    const scope = value.scope.child(this.evaluator.guards, { self: instance, home: value, results: [] });
    for (const field of fields) {
      if (field.initializer && !isStatic(field)) {
        instance.properties.set(field.name, this.evaluator.evaluate(field.initializer, scope));
      }
    }
  }
}

export function isStatic(member: Declared): boolean {
  return member.modifiers.includes('static');
}

function functionOf(method: ScriptMethodFacts, home: ClassValue): FunctionValue {
  return { kind: 'function', code: codeOf(method), scope: home.scope, home, place: home.scope.placeOf(method.nameAt) };
}
