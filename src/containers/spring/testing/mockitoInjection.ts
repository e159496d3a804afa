import { compareText } from '../../../model/collections';
import type { VariableFacts } from '../../../model/declarations';
import type { InjectionPoint } from '../../../model/graph';
import type { ClassType, Type } from '../../../model/types';
import { erasedClass } from '../../../workspace/linking/hierarchy';
import { constructorsOf } from '../classes/constructors';
import { type Owner, typeOfVariable } from '../classes/members';
import type { Dialect } from '../dialect';
import { fitOfArguments } from '../resolution/generics';

/** A field of a test with `@Mock` or `@Spy`. */
export interface Mock {
  /** The field's, unless the annotation gives another. */
  readonly name: string;
  readonly type: Type;
}

/** One dependency of the object under test, and what Mockito puts there. */
export interface Filling<M extends Mock> {
  readonly owner: Owner;
  readonly variable: VariableFacts;
  readonly kind: InjectionPoint['kind'];
  readonly type: Type;
  readonly candidates: readonly M[];
  /** Several where Mockito takes whichever it meets first. */
  readonly chosen: readonly M[];
}

/** Mockito calls the constructor with the most parameters. Only without one does it set fields. */
export function fillingsOf<M extends Mock>(
  dialect: Dialect,
  subject: ClassType,
  isInitialised: boolean,
  mocks: readonly M[],
): Filling<M>[] {
  const [biggest] = constructorsOf(dialect, subject).sort((a, b) => b.parameters.length - a.parameters.length);
  if (isInitialised || !biggest?.parameters.length) return fieldFillings(dialect, subject, mocks);
  return biggest.parameters.map(({ variable }) => {
    const type = typeOfVariable(dialect, biggest.owner, variable, biggest.facts);
    // Neither names nor type arguments play a part here.
    const candidates = mocks.filter((mock) => fits(dialect, mock, type));
    return { owner: biggest.owner, variable, kind: 'constructor', type, candidates, chosen: candidates };
  });
}

function fieldFillings<M extends Mock>(dialect: Dialect, subject: ClassType, mocks: readonly M[]): Filling<M>[] {
  return dialect.types.superclasses(subject).flatMap((owner) => {
    const fields = owner.declaration.facts.fields
      .filter(({ modifiers }) => !modifiers.includes('static') && !modifiers.includes('final'))
      .map((variable) => ({ variable, type: typeOfVariable(dialect, owner, variable) }));
    // Each mock is used once in a class, and a field of a subtype gets the first pick.
    const depthOf = (type: Type): number =>
      fields.filter((other) => dialect.types.isSubtype(type, other.type) && !dialect.types.isSubtype(other.type, type))
        .length;
    const unused = new Set(mocks);
    const fillings = fields
      .toSorted((a, b) => depthOf(b.type) - depthOf(a.type) || compareText(a.variable.name, b.variable.name))
      .map(({ variable, type }): Filling<M> => {
        const candidates = mocks.filter(
          (mock) => fits(dialect, mock, type) && fitOfArguments(dialect, mock.type, type) !== 'none',
        );
        const left = candidates.filter((mock) => unused.has(mock));
        const isMeantForAnother = (mock: M): boolean =>
          fields.some(
            (other) => other.variable.name === mock.name && erasedClass(other.type)?.key === erasedClass(type)?.key,
          );
        const chosen = left.filter(
          (mock) => mock.name === variable.name || (left.length === 1 && !isMeantForAnother(mock)),
        );
        for (const mock of chosen) unused.delete(mock);
        return { owner, variable, kind: 'field', type, candidates, chosen };
      });
    const isDependency = ({ variable, candidates }: Filling<M>): boolean =>
      candidates.length > 0 ||
      dialect.annotations
        .of(owner.declaration, variable)
        .all.some(({ type }) => /^(Autowired|Inject|Resource)$/.test(type.simpleName));
    return fillings.filter(isDependency).sort((a, b) => a.variable.nameAt - b.variable.nameAt);
  });
}

function fits({ types }: Dialect, mock: Mock, type: Type): boolean {
  return type.kind !== 'primitive' && types.isSubtype(mock.type, type);
}
