import type { ClassType, Type } from '../../../../model/types';
import { libraryType } from '../../../../workspace/linking/java/libraryTypes';
import { Annotations } from '../../annotations/annotation';
import { decapitalize, type Owner, typeOfVariable } from '../../classes/members';
import type { Dialect } from '../../dialect';

/** A property that XML can set. */
export interface Setter {
  readonly property: string;
  /** Absent where the setter is overloaded. */
  readonly type?: Type;
  /** Those of the method and of its parameter. */
  readonly annotations: Annotations;
}

/** The public setters of a class and of its supertypes in the workspace, by property. */
export function settersOf(dialect: Dialect, type: ClassType): Map<string, Setter> {
  const setters = new Map<string, Setter>();
  for (const setter of dialect.types.declaredAncestors(type).flatMap((owner) => ownSetters(dialect, owner))) {
    const nearer = setters.get(setter.property);
    if (!nearer) setters.set(setter.property, setter);
    else if (keyOf(nearer.type) !== keyOf(setter.type)) setters.set(setter.property, { ...nearer, type: undefined });
  }
  return setters;
}

/** Spring forgives the case of a property's first letter. */
export function setterFor(setters: ReadonlyMap<string, Setter>, name: string): Setter | undefined {
  const [first, rest] = [name.charAt(0), name.slice(1)];
  return setters.get(name) ?? setters.get(first.toLowerCase() + rest) ?? setters.get(first.toUpperCase() + rest);
}

/** No library supertype, syntax error or code generator can give the class members that its source lacks. */
export function showsEveryMember(dialect: Dialect, type: ClassType): boolean {
  const { types, open } = dialect.types.ancestry(type);
  const isPlain = ({ declaration, key }: ClassType): boolean =>
    declaration
      ? !declaration.facts.damaged &&
        !declaration.facts.annotations.some(({ name }) => /^(?:Roo|Accessors|Delegate)/.test(name))
      : libraryType(key)?.kind === 'interface';
  return type.declaration !== undefined && !open && types.every(isPlain);
}

export function usesLombok(dialect: Dialect, type: ClassType): boolean {
  return dialect.types
    .declaredAncestors(type)
    .some(({ declaration }) =>
      dialect.workspace.facts(declaration.file, 'java')?.imports.some(({ name }) => name.startsWith('lombok')),
    );
}

function ownSetters(dialect: Dialect, owner: Owner): Setter[] {
  const { declaration } = owner;
  const written = declaration.facts.methods.flatMap((facts): Setter[] => {
    const [parameter, ...others] = facts.parameters;
    if (!parameter || others.length > 0 || !/^set./.test(facts.name) || !facts.modifiers.includes('public')) return [];
    const property = decapitalize(facts.name.slice(3));
    const all = new Annotations(
      [facts, parameter].flatMap((element) => dialect.annotations.of(declaration, element).direct),
    );
    return [{ property, type: typeOfVariable(dialect, owner, parameter, facts), annotations: all }];
  });
  const forEveryField = dialect.annotations.of(declaration).has('lombok.Setter', 'lombok.Data');
  const generated = declaration.facts.fields
    .filter(({ modifiers }) => !modifiers.includes('final'))
    .filter(
      (field) =>
        (forEveryField && !field.modifiers.includes('static')) ||
        dialect.annotations.of(declaration, field).has('lombok.Setter'),
    )
    .map((field) => ({
      property:
        field.type?.kind === 'primitive' && field.type.name === 'boolean'
          ? decapitalize(field.name.replace(/^is(?=[A-Z])/, ''))
          : field.name,
      type: typeOfVariable(dialect, owner, field),

      annotations: Annotations.NONE,
    }));
  return [...written, ...generated];
}

function keyOf(type: Type | undefined): string | undefined {
  return type?.kind === 'class' ? type.key : type?.kind;
}
