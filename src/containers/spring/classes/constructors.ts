import type { MethodFacts, VariableFacts } from '../../../model/declarations';
import type { ClassType } from '../../../model/types';
import { Annotations } from '../annotations/annotation';
import type { Dialect } from '../dialect';
import { lombokConstructors } from './lombok';
import { isStatic, type Owner } from './members';

export interface Parameter {
  /** The field, where Lombok or a record generates the parameter from one. */
  readonly variable: VariableFacts;
  /** As compiled, which is the name that Spring sees. */
  readonly name: string;
  readonly annotations: Annotations;
}

/** A constructor or method, written or generated. */
export interface Executable {
  readonly owner: Owner;
  readonly facts?: MethodFacts;
  readonly generatedBy?: 'lombok' | 'record';
  readonly annotations: Annotations;
  readonly parameters: readonly Parameter[];
  readonly isPublic: boolean;
}

export function writtenExecutable(dialect: Dialect, owner: Owner, facts: MethodFacts): Executable {
  return {
    owner,
    facts,
    annotations: dialect.annotations.of(owner.declaration, facts),
    parameters: facts.parameters.map((variable) => parameterFor(dialect, owner, variable)),
    isPublic: facts.modifiers.includes('public'),
  };
}

/** The constructors of the compiled class. Empty when it has only the implicit one. */
export function constructorsOf(dialect: Dialect, type: ClassType): Executable[] {
  const classes = dialect.types.superclasses(type);
  // A TypeScript class without a constructor takes that of its base.
  const owner =
    type.declaration?.language === 'java'
      ? classes[0]
      : classes.find((c) => c.declaration.facts.constructors.length > 0);
  if (!owner) return [];
  const written = owner.declaration.facts.constructors.map((facts) => writtenExecutable(dialect, owner, facts));
  if (owner.declaration.language !== 'java') return written.slice(-1);
  if (owner.declaration.facts.kind === 'record') return withCanonical(dialect, owner, written);
  return [...written, ...lombokConstructors(dialect, owner)];
}

function withCanonical(dialect: Dialect, owner: Owner, written: Executable[]): Executable[] {
  const components = owner.declaration.facts.fields.filter((field) => !isStatic(field));
  const names = components.map(({ name }) => name).join();
  if (written.some(({ parameters }) => parameters.map(({ name }) => name).join() === names)) return written;
  const parameters = components.map((variable) => parameterFor(dialect, owner, variable));
  return [{ owner, generatedBy: 'record', annotations: Annotations.NONE, parameters, isPublic: true }, ...written];
}

function parameterFor(dialect: Dialect, owner: Owner, variable: VariableFacts): Parameter {
  return { variable, name: variable.name, annotations: dialect.annotations.of(owner.declaration, variable) };
}
