import type { VariableFacts } from '../../../model/declarations';
import { lombokConfigOf } from '../../../workspace/modules/lombok';
import { type Annotation, Annotations } from '../annotations/annotation';
import type { Dialect } from '../dialect';
import type { Executable, Parameter } from './constructors';
import { decapitalize, isStatic, type Owner } from './members';

type FieldFilter = (field: VariableFacts) => boolean;

export function lombokConstructors(dialect: Dialect, owner: Owner): Executable[] {
  const { declaration } = owner;
  const annotations = dialect.annotations.of(declaration);
  if (!annotations.direct.some(isLombok)) return [];
  const find = (name: string): Annotation | undefined => annotations.find(`lombok.${name}`);

  const allFinal =
    find('Value') !== undefined ||
    (find('experimental.FieldDefaults')?.flag('makeFinal', false) ??
      lombokConfigOf(dialect.workspace, declaration.file).defaultFinal);
  const marked = (field: VariableFacts, name: string): boolean => dialect.annotations.of(declaration, field).has(name);
  const isFinal: FieldFilter = (field) =>
    field.modifiers.includes('final') || (allFinal && !marked(field, 'lombok.experimental.NonFinal'));
  const required: FieldFilter = (field) => !field.initializer && (isFinal(field) || marked(field, 'lombok.NonNull'));
  const assignable: FieldFilter = (field) => !field.initializer || !isFinal(field);

  const generate = (source: Annotation | undefined, filter: FieldFilter): Executable[] => {
    if (!source) return [];
    const fields = declaration.facts.fields.filter(
      (field) => !isStatic(field) && !field.name.startsWith('$') && filter(field),
    );
    const isPublic =
      (source.symbol('access') ?? 'PUBLIC') === 'PUBLIC' && !source.string('staticName', 'staticConstructor');
    const parameters = fields.map((field) => parameterFrom(dialect, owner, field));
    return [
      { owner, generatedBy: 'lombok', annotations: passedOn(dialect, source, 'onConstructor'), parameters, isPublic },
    ];
  };

  const explicit = [
    ...generate(find('NoArgsConstructor'), () => false),
    ...generate(find('RequiredArgsConstructor'), required),
    ...generate(find('AllArgsConstructor'), assignable),
  ];
  // The bundling annotations add a constructor only to a class that has no other.
  if (explicit.length > 0 || declaration.facts.constructors.length > 0) return explicit;
  const allArgs = find('Builder') ?? find('Value');
  return allArgs ? generate(allArgs, assignable) : generate(find('Data'), required);
}

/** The setter that `@Setter(onMethod_ = …)` generates for a field, with the annotations passed to it. */
export function lombokSetter(dialect: Dialect, owner: Owner, field: VariableFacts): Executable | undefined {
  const { declaration } = owner;
  if (declaration.language !== 'java' || isStatic(field) || field.modifiers.includes('final')) return undefined;
  const source =
    dialect.annotations.of(declaration, field).find('lombok.Setter') ??
    dialect.annotations.of(declaration).find('lombok.Setter');
  if (!source) return undefined;
  const copied = parameterFrom(dialect, owner, field);
  const annotations = new Annotations([...copied.annotations.direct, ...passedOn(dialect, source, 'onParam').direct]);
  const parameters = [{ ...copied, annotations }];
  return {
    owner,
    generatedBy: 'lombok',
    annotations: passedOn(dialect, source, 'onMethod'),
    parameters,
    isPublic: true,
  };
}

/** Lombok copies only nullness annotations to a parameter, and those that `lombok.config` lists. */
function parameterFrom(dialect: Dialect, { declaration }: Owner, field: VariableFacts): Parameter {
  const { copyableAnnotations, fieldPrefixes } = lombokConfigOf(dialect.workspace, declaration.file);
  const copied = dialect.annotations
    .of(declaration, field)
    .direct.filter(({ type }) => type.simpleName === 'Nullable' || copyableAnnotations.includes(type.key));
  const prefixes = dialect.annotations.of(declaration).find('lombok.experimental.Accessors')?.strings('prefix');
  const name = withoutPrefix(field.name, prefixes?.length ? prefixes : fieldPrefixes);
  return { variable: field, name, annotations: copied.length > 0 ? new Annotations(copied) : Annotations.NONE };
}

function withoutPrefix(name: string, prefixes: readonly string[]): string {
  const prefix = prefixes.find(
    (p) => name.startsWith(p) && !(/\p{L}$/u.test(p) && /^\p{Ll}/u.test(name.slice(p.length))),
  );
  return prefix ? decapitalize(name.slice(prefix.length)) : name;
}

/** Both spellings: `onMethod_ = @A` and `onMethod = @__(@A)`. */
function passedOn(dialect: Dialect, source: Annotation, attribute: string): Annotations {
  const given = dialect.annotations.nestedIn(source, `${attribute}_`, attribute);
  return new Annotations(
    given.flatMap((a) => (/^_+$/.test(a.type.simpleName) ? dialect.annotations.nestedIn(a, 'value') : [a])),
  );
}

function isLombok({ name }: Annotation): boolean {
  return name.startsWith('lombok.');
}
