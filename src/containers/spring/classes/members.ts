import { sameItems } from '../../../model/alike';
import type { Declared, MethodFacts, TypeRef, VariableFacts } from '../../../model/declarations';
import type { Place } from '../../../model/place';
import type { ClassType, Declaration, Type } from '../../../model/types';
import { asMemberOf, type DeclaredType, erasedClass } from '../../../workspace/linking/hierarchy';
import { javaLinker } from '../../../workspace/linking/java';
import type { Annotations } from '../annotations/annotation';
import { type Dialect, perClass } from '../dialect';

/** A class as a subclass sees it, with its type arguments. */
export type Owner = DeclaredType;

export interface Method {
  readonly owner: Owner;
  readonly facts: MethodFacts;
  readonly annotations: Annotations;
}

const UNTYPED: Type = { kind: 'primitive', name: 'any' };

/** Whether a member has an annotation other than the compiler's own. Most have none, and need no linking. */
export function isMarked({ annotations }: Declared): boolean {
  for (const { name } of annotations) if (name !== 'Override' && name !== 'SuppressWarnings') return true;
  return false;
}

export function declaresBeanMethods(dialect: Dialect, declaration: Declaration): boolean {
  return beanMethodFactsIn(dialect, declaration).length > 0;
}

/** Those that the class declares itself. */
export function beanMethodsIn(dialect: Dialect, owner: Owner): Method[] {
  const { declaration } = owner;
  return beanMethodFactsIn(dialect, declaration).map((facts) => ({
    owner,
    facts,
    annotations: dialect.annotations.of(declaration, facts),
  }));
}

export const beanMethodFactsIn = perClass(
  (dialect, declaration) =>
    declaration.facts.methods.filter(
      (method) => mayMakeBean(dialect, declaration, method) && dialect.annotations.of(declaration, method).has('@Bean'),
    ),
  sameItems,
);

/** Reading an annotation follows the constants in it, which parses their files. Its type alone rules most out. */
function mayMakeBean({ workspace }: Dialect, declaration: Declaration, method: MethodFacts): boolean {
  if (!isMarked(method)) return false;
  if (declaration.language !== 'java') return true;
  return method.annotations.some((written) => {
    const type = javaLinker(workspace).resolveAnnotation(written, { declaration });
    return type.simpleName === 'Bean' || type.declaration !== undefined;
  });
}

/** Those of `allMethodsOf` that pass a test on their facts. */
export function methodsWhere(dialect: Dialect, type: ClassType, test: (facts: MethodFacts) => boolean): Method[] {
  const methods: Method[] = [];
  for (const owner of dialect.types.declaredAncestors(type)) {
    for (const facts of owner.declaration.facts.methods) {
      if (test(facts)) methods.push({ owner, facts, annotations: dialect.annotations.of(owner.declaration, facts) });
    }
  }
  return methods;
}

/** The methods of a class and of its supertypes in the workspace, nearest first. Overridden ones are included. */
export function allMethodsOf(dialect: Dialect, type: ClassType): Method[] {
  return methodsWhere(dialect, type, () => true);
}

/** The method that a call with no arguments reaches. */
export function findCallback(dialect: Dialect, type: ClassType, name: string): Method | undefined {
  for (const owner of dialect.types.declaredAncestors(type)) {
    const facts = owner.declaration.facts.methods.find(
      (method) => method.name === name && method.parameters.length === 0,
    );
    if (facts) return { owner, facts, annotations: dialect.annotations.of(owner.declaration, facts) };
  }
  return undefined;
}

export function overrides(dialect: Dialect, method: Method, inherited: Method): boolean {
  const { facts } = inherited;
  if (method.facts.name !== facts.name || method.owner.declaration === inherited.owner.declaration) return false;
  if (facts.modifiers.includes('private') || facts.modifiers.includes('static')) return false;
  if (method.owner.declaration.language !== 'java') return true;
  const own = method.facts.parameters;
  if (own.length !== facts.parameters.length) return false;
  // Linking a name parses the file that declares it, which the same spelling makes needless.
  const isSpeltAlike = own.every(({ type }, index) => isSameName(type, facts.parameters[index]?.type));
  return isSpeltAlike || signatureOf(dialect, method) === signatureOf(dialect, inherited);
}

export function typeOfVariable(dialect: Dialect, owner: Owner, variable: VariableFacts, method?: MethodFacts): Type {
  if (!variable.type) return UNTYPED;
  return asMemberOf(dialect.resolveType(variable.type, { declaration: owner.declaration, method }), owner);
}

export function returnTypeOf(dialect: Dialect, { owner, facts }: Method): Type | undefined {
  const scope = { declaration: owner.declaration, method: facts };
  return facts.returnType && asMemberOf(dialect.resolveType(facts.returnType, scope), owner);
}

export function methodPlace({ owner, facts }: Method): Place {
  return { file: owner.declaration.file, anchor: facts.nameAt };
}

export function isStatic({ modifiers }: MethodFacts | VariableFacts): boolean {
  return modifiers.includes('static');
}

/** JavaBeans' rule: `OrderService` becomes `orderService`, but `URLService` stays. */
export function decapitalize(name: string): string {
  return /^\p{Lu}\p{Lu}/u.test(name) ? name : name.charAt(0).toLowerCase() + name.slice(1);
}

/** A name of a letter or two is likely a type variable, which may stand for different types. */
function isSameName(a: TypeRef | undefined, b: TypeRef | undefined): boolean {
  if (a?.kind === 'primitive') return b?.kind === 'primitive' && a.name === b.name;
  return a?.kind === 'named' && b?.kind === 'named' && a.name === b.name && a.name.length > 2;
}

function signatureOf(dialect: Dialect, { owner, facts }: Method): string {
  const erased = (type: Type): string =>
    type.kind === 'array' ? `${erased(type.element)}[]` : (erasedClass(type)?.key ?? '');
  return facts.parameters.map((parameter) => erased(typeOfVariable(dialect, owner, parameter, facts))).join();
}
