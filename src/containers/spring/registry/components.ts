import type { Stereotype } from '../../../model/graph';
import type { Declaration } from '../../../model/types';
import { typeOf } from '../../../model/typeText';
import type { Annotation, Annotations } from '../annotations/annotation';
import { namePlace } from '../classes/catalog';
import { decapitalize } from '../classes/members';
import { type Dialect, perClass } from '../dialect';
import { namedPoint } from '../points/point';
import { type BeanDefinition, defineBean } from './definition';

const STEREOTYPES: readonly (readonly [string, Stereotype])[] = [
  ['org.aspectj.lang.annotation.Aspect', 'aspect'],
  ['@Controller', 'controller'],
  ['@Service', 'service'],
  ['@Repository', 'repository'],
  ['@Configuration', 'configuration'],
];

const NAMING_STANDARDS = ['@Named', '@ManagedBean'];

/** Whether a scan's default filters take the class. */
export function isComponent(dialect: Dialect, declaration: Declaration): boolean {
  return dialect.annotations.of(declaration).has('@Component', ...NAMING_STANDARDS);
}

export function classDefinition(
  dialect: Dialect,
  declaration: Declaration,
  origin: BeanDefinition['origin'],
): BeanDefinition {
  const definition = copyOf(templateOf(dialect, declaration));
  definition.origin = origin;
  const hasFullName =
    origin === 'imported' && declaration.language === 'java' && explicitNames(definition.annotations).length === 0;
  if (hasFullName) definition.name = declaration.binaryName;
  return definition;
}

const templateOf = perClass((dialect, declaration) => {
  const annotations = dialect.annotations.of(declaration);
  const type = typeOf(declaration);
  const name = explicitNames(annotations)[0] ?? defaultName(declaration);
  const definition = defineBean({
    name,
    origin: 'scanned',
    stereotype: stereotypeOf(annotations),
    type,
    actualType: type,
    declaration,
    place: namePlace(declaration),
    extent: { file: declaration.file, anchor: declaration.facts.at },
    group: declaration.packageName,
    constructorChoice: 'detect',
  });
  return Object.assign(definition, commonTraits(annotations));
});

function copyOf(template: BeanDefinition): BeanDefinition {
  const copy = Object.assign({}, template);
  copy.aliases = [];
  copy.points = [...template.points];
  copy.conditions = [];
  copy.notes = [];
  return copy;
}

export function stereotypeOf(annotations: Annotations): Stereotype {
  return STEREOTYPES.find(([name]) => annotations.has(name))?.[1] ?? 'component';
}

/** The names that a class's stereotypes give it. The container rejects more than one. */
export function explicitNames({ defining: annotations }: Annotations): string[] {
  const names = new Set<string>();
  for (const annotation of annotations.all) {
    const gives =
      annotation.name === '@Component' || (annotations.direct.includes(annotation) && namesByConvention(annotation));
    const name = gives && annotation.attributes.size > 0 ? annotation.string('value') : undefined;
    if (name) names.add(name);
  }
  return [...names];
}

/** `Outer.Inner` becomes `outer.Inner`. */
export function defaultName({ binaryName }: Declaration): string {
  return decapitalize(binaryName.slice(binaryName.lastIndexOf('.') + 1).replaceAll('$', '.'));
}

/** What a class and a `@Bean` method declare in the same way. */
export function commonTraits(annotations: Annotations): Partial<BeanDefinition> {
  const scope = annotations.find('@Scope');
  const dependsOn = annotations.find('@DependsOn');
  return {
    annotations,
    scope: scopeName(scope),
    proxyMode: proxyModeNamed(scope?.symbol('proxyMode')),
    lazy: undefined,
    primary: undefined,
    fallback: undefined,
    points: dependsOn?.strings('value').map((name) => namedPoint('depends-on', name, dependsOn.place)) ?? [],
  };
}

export function proxyModeNamed(mode: string | undefined): BeanDefinition['proxyMode'] {
  if (/^target_?class$/i.test(mode ?? '')) return 'class';
  return /^interfaces$/i.test(mode ?? '') ? 'interfaces' : undefined;
}

function scopeName(scope: Annotation | undefined): string {
  const [value] = scope?.items('value', 'scopeName', 'scope') ?? [];
  const name = scope?.symbol('value', 'scopeName', 'scope') ?? 'singleton';
  // A library's constant, or a TypeScript enum, names the scope in its own spelling.
  const isSpeltFreely = value?.kind === 'symbol' || scope?.scope.declaration.language === 'typescript';
  return isSpeltFreely ? name.toLowerCase().replace(/^scope_/, '') : name;
}

/** A project's own stereotype names the bean with its `value`, unless that is an alias of something else. */
function namesByConvention(annotation: Annotation): boolean {
  if (NAMING_STANDARDS.includes(annotation.name)) return true;
  const attribute = annotation.type.declaration?.facts.methods.find(({ name }) => name === 'value');
  const value = annotation.attributes.get('value');
  const isText =
    attribute?.returnType?.kind === 'named' && value?.kind === 'literal' && typeof value.value === 'string';
  const isAlias = attribute?.annotations.some(({ name }) => name.endsWith('AliasFor'));
  return isText && !isAlias && isStereotype(annotation);
}

function isStereotype({ name, meta }: Annotation): boolean {
  return name === '@Component' || meta.some(isStereotype);
}
