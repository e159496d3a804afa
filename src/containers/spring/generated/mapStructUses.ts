import type { ClassType, Declaration, Type } from '../../../model/types';
import { typeOf } from '../../../model/typeText';
import type { Annotation } from '../annotations/annotation';
import { allMethodsOf, decapitalize, isStatic, type Method, returnTypeOf, typeOfVariable } from '../classes/members';
import type { Dialect } from '../dialect';

/**
 * MapStruct injects a mapper from `uses` only if some mapping calls it. This is false where the source shows that
 * none does: no method comes across a type that the other mapper converts.
 */
export function mayCall(dialect: Dialect, mapper: Declaration, used: ClassType): boolean {
  const converted = new Set(
    allMethodsOf(dialect, used).flatMap((method) => signatureOf(dialect, method).flatMap(classesIn).map(keyOf)),
  );
  // A converter of strings, dates and the like may serve any property.
  if (converted.size === 0 || [...converted].some((key) => key.startsWith('java.'))) return true;

  const methods = allMethodsOf(dialect, typeOf(mapper)).filter(({ facts }) => facts.modifiers.includes('abstract'));
  const mappedHere = new Set(methods.flatMap((method) => signatureOf(dialect, method).map(keyOf)));
  const needsIt = (method: Method): boolean => {
    const [target, source, ...more] = signatureOf(dialect, method);
    if (!target || !source || more.length > 0) return true;
    // A method for collections leaves the elements to the method for one.
    if (isContainer(source) && [source, target].flatMap(classesIn).every((type) => mappedHere.has(type.key)))
      return false;
    const mappings = method.annotations.findAll('org.mapstruct.Mapping');
    const targetPaths = mappings.flatMap((mapping) => pathOf(mapping, 'target'));
    const sourcePaths = isInWorkspace(target) ? [] : mappings.flatMap((mapping) => pathOf(mapping, 'source'));
    return reaches(dialect, target, targetPaths, converted) && reaches(dialect, source, sourcePaths, converted);
  };
  return methods.some(needsIt);
}

/** A property that a mapping ignores, or of which it takes only the `part` inside. */
interface Path {
  readonly property: string;
  readonly part?: string;
}

function pathOf(mapping: Annotation, side: 'source' | 'target'): Path[] {
  const [property, part] = mapping.string(side)?.split('.') ?? [];
  return property && (part || mapping.flag('ignore', false)) ? [{ property, part }] : [];
}

/** Whether mapping this type may come across one of the wanted ones. Of a class outside the workspace, anything may. */
function reaches(dialect: Dialect, root: Type, paths: readonly Path[], wanted: ReadonlySet<string>): boolean {
  if (root.kind !== 'class' || !root.declaration || wanted.has(root.key)) return true;
  const parts = propertiesOf(dialect, root).flatMap(({ name, type }) => {
    const own = paths.filter(({ property }) => property === name);
    if (own.length === 0 || type.kind !== 'class') return [type];
    return propertiesOf(dialect, type).flatMap((inner) =>
      own.some(({ part }) => part === inner.name) ? inner.type : [],
    );
  });
  const found = new Map(parts.flatMap(classesIn).map((type) => [type.key, type]));
  for (const type of found.values()) {
    for (const inner of propertiesOf(dialect, type).flatMap((property) => classesIn(property.type))) {
      if (!found.has(inner.key)) found.set(inner.key, inner);
    }
  }
  return [...found.values()].some((type) => dialect.types.ancestry(type).types.some(({ key }) => wanted.has(key)));
}

/** Fields, and getters that have none. */
function propertiesOf(dialect: Dialect, type: ClassType): { name: string; type: Type }[] {
  const fields = dialect.types
    .superclasses(type)
    .flatMap((owner) =>
      owner.declaration.facts.fields
        .filter((field) => !isStatic(field))
        .map((field) => ({ name: field.name, type: typeOfVariable(dialect, owner, field) })),
    );
  const getters = allMethodsOf(dialect, type).flatMap((method) => {
    const name = /^get[A-Z]/.test(method.facts.name) && decapitalize(method.facts.name.slice(3));
    const returned = method.facts.parameters.length === 0 && returnTypeOf(dialect, method);
    return name && returned && !fields.some((field) => field.name === name) ? [{ name, type: returned }] : [];
  });
  return [...fields, ...getters];
}

/** The return type, then the parameters. */
function signatureOf(dialect: Dialect, method: Method): Type[] {
  const { owner, facts } = method;
  const returned = returnTypeOf(dialect, method);
  const parameters = facts.parameters.map((parameter) => typeOfVariable(dialect, owner, parameter, facts));
  return returned ? [returned, ...parameters] : parameters;
}

/** A class, or what a collection or array holds. */
function classesIn(type: Type): ClassType[] {
  if (type.kind === 'array') return classesIn(type.element);
  if (type.kind !== 'class') return [];
  return isContainer(type) ? type.args.flatMap(classesIn) : [type];
}

function isContainer(type: Type): boolean {
  return type.kind === 'array' || (type.kind === 'class' && !type.declaration && type.args.length > 0);
}

function isInWorkspace(type: Type): boolean {
  return type.kind === 'class' && type.declaration !== undefined;
}

function keyOf(type: Type): string {
  return type.kind === 'class' ? type.key : '';
}
