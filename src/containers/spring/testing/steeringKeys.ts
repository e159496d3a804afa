import { alike, sameItems } from '../../../model/alike';
import type { ClassFacts, Declared } from '../../../model/declarations';
import type { XmlElement } from '../../../model/jvmFacts';
import type { Declaration } from '../../../model/types';
import { remembered } from '../../../workspace/memory/lifetimes';
import { modulesOf } from '../../../workspace/modules';
import type { Workspace } from '../../../workspace/workspace';
import type { Annotation } from '../annotations/annotation';
import { javaCatalog } from '../classes/catalog';
import { beanMethodFactsIn } from '../classes/members';
import { type Dialect, perClass, perDialect } from '../dialect';
import { uniformKey } from '../environment/propertySource';

const PLACEHOLDER = /\$\{([^:}$]+)/g;
const PROPERTY_CONDITION = /^@ConditionalOn(Boolean)?Propert/;
/** The keys by which Boot itself decides what is loaded. */
const BOOT_KEYS = /^spring\.(profiles|main|config|autoconfigure|aop|test)\./;

/**
 * Whether a property can bear on which beans a context has, or on a value that a test receives. Tests that differ
 * only in other properties share a context.
 */
export function isSteering(dialect: Dialect, key: string): boolean {
  return BOOT_KEYS.test(key) || steeringKeys(dialect).has(uniformKey(key));
}

const steeringKeys = perDialect((dialect): Set<string> => {
  const { workspace } = dialect;
  const inCode = javaCatalog(workspace).flatMap((declaration) => keysIn(dialect, declaration));
  return new Set([...inCode, ...keysInConfiguration(workspace)]);
}, alike);

const keysIn = perClass((dialect, declaration): string[] => {
  const { facts, file } = declaration;
  const { isTest } = modulesOf(dialect.workspace).classpathOf(file);
  const annotations = [facts, ...(isTest ? membersOf(facts) : steeringMembersOf(dialect, declaration))]
    .flatMap((element) => dialect.annotations.of(declaration, element).all)
    .flatMap((annotation) => [annotation, ...dialect.annotations.nestedIn(annotation, 'value')])
    .filter(({ name }) => isTest || name !== '@Value');
  return [...annotations.flatMap(conditionKeys), ...annotations.flatMap(stringsIn).flatMap(placeholdersIn)].map(
    uniformKey,
  );
}, sameItems);

const keysInConfiguration = remembered((workspace) =>
  configuredTexts(workspace).flatMap(placeholdersIn).map(uniformKey),
);

function membersOf({ constructors, methods, fields }: ClassFacts): Declared[] {
  return [...methods, ...fields, ...[...constructors, ...methods].flatMap((method) => method.parameters)];
}

/** Outside the tests a member steers only by defining a bean, or by naming the one that it asks for. */
function steeringMembersOf(dialect: Dialect, declaration: Declaration): Declared[] {
  const { methods, fields } = declaration.facts;
  const namesBean = ({ annotations }: Declared): boolean => annotations.some(({ name }) => name.endsWith('Resource'));
  return [...beanMethodFactsIn(dialect, declaration), ...methods.filter(namesBean), ...fields.filter(namesBean)];
}

function placeholdersIn(text: string): string[] {
  return text.includes('${') ? Array.from(text.matchAll(PLACEHOLDER), ([, key = '']) => key) : [];
}

function stringsIn(annotation: Annotation): string[] {
  return [...annotation.attributes.keys()].flatMap((name) => annotation.strings(name));
}

function conditionKeys(annotation: Annotation): string[] {
  const prefix = annotation.string('prefix')?.replace(/\.?$/, '.') ?? '';
  return PROPERTY_CONDITION.test(annotation.name)
    ? annotation.strings('name', 'value').map((name) => prefix + name)
    : [];
}

/** Any of these may pass a property on to a condition or a definition. */
function configuredTexts(workspace: Workspace): string[] {
  const elements: XmlElement[] = workspace
    .files('xml')
    .filter(({ mayDeclareWiring }) => mayDeclareWiring)
    .flatMap(({ path }) => workspace.facts(path, 'xml')?.root ?? []);
  for (const { children } of elements) for (const child of children) elements.push(child);
  const entries = workspace
    .files('properties')
    .filter(({ mayDeclareWiring }) => mayDeclareWiring)
    .flatMap(({ path }) => workspace.facts(path, 'properties')?.documents.flat() ?? []);
  return [...elements.flatMap(({ attributes }) => attributes), ...entries].map(({ value }) => value);
}
