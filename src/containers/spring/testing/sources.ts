import { sameItems } from '../../../model/alike';
import type { Note, Place } from '../../../model/place';
import type { ClassType, Declaration } from '../../../model/types';
import type { Annotation } from '../annotations/annotation';
import { isIndependent, javaCatalog, namePlace } from '../classes/catalog';
import { type Dialect, perDialect } from '../dialect';
import { besideClass, untilNotInherited } from './environment';
import { CONTEXT_CONFIGURATIONS, type TestClass } from './testClasses';

/** What a test's context is loaded from. */
export interface Sources {
  readonly classes: readonly Declaration[];
  readonly locations: readonly { readonly text: string; readonly place: Place }[];
  /** Set when some of them cannot be found. */
  readonly gap?: Note;
}

const bootConfigurations = perDialect(
  (dialect): Declaration[] =>
    javaCatalog(dialect.workspace).filter(
      (declaration) =>
        declaration.facts.kind === 'class' && dialect.annotations.of(declaration).has('@SpringBootConfiguration'),
    ),
  sameItems,
);

export function sourcesOf(test: TestClass, boot: Annotation | undefined): Sources {
  const { declaration, dialect } = test;
  const configurations = contextConfigurationsOf(test);
  const namedByBoot = boot?.classes('classes') ?? [];
  const named = [...configurations.flatMap(classesNamedBy), ...namedByBoot];
  const written = configurations.flatMap(locationsNamedBy);

  // Where nothing is named, the defaults are looked for at the class that carries the annotation.
  const bare = configurations.filter((each) => classesNamedBy(each).length + locationsNamedBy(each).length === 0);
  const searched = dialect.version.atLeast(7, 1)
    ? test.lineage
    : test.lineage.filter((each) => each === declaration || each === declaration.outer);
  const holders =
    configurations.length > 0
      ? test.lineage.filter((each) => bare.some((one) => dialect.annotations.of(each).all.includes(one)))
      : searched;
  const defaults =
    namedByBoot.length > 0 ? [] : holders.toReversed().flatMap((holder) => nestedConfigurations(dialect, holder));
  const locations = [
    ...written,
    ...(namedByBoot.length > 0 ? [] : holders.flatMap((holder) => defaultXml(test, holder))),
  ];
  const classes = [...new Set([...named.flatMap((type) => type.declaration ?? []), ...defaults])];

  const onlyAdds =
    named.every((type) => type.declaration) &&
    classes.every((each) => dialect.annotations.of(each).has('@TestComponent'));
  if (!boot || !onlyAdds || locations.length > 0) return { classes, locations, gap: unseenClass(test, named) };
  const [root, ...rivals] = nearestBootConfigurations(test);
  const problem = root ? 'several classes are' : 'no class in the workspace is';
  const gap =
    root && rivals.length === 0
      ? undefined
      : { text: `${problem} the test's @SpringBootConfiguration`, place: namePlace(declaration) };
  return { classes: root ? [root, ...classes] : classes, locations, gap };
}

/** From the topmost superclass down. */
export function contextConfigurationsOf({ annotations, dialect }: TestClass): Annotation[] {
  const levels = annotations.flatMap((each) =>
    each.name === '@ContextHierarchy' ? dialect.annotations.nestedIn(each, 'value') : [],
  );
  return [
    ...levels,
    ...CONTEXT_CONFIGURATIONS.flatMap((name) => untilNotInherited(annotations, name, 'inheritLocations')),
  ];
}

function classesNamedBy(configuration: Annotation): ClassType[] {
  return configuration.classes('classes', 'value');
}

function locationsNamedBy(configuration: Annotation): Sources['locations'] {
  const { scope, place } = configuration;
  return configuration
    .strings('locations', 'value')
    .map((location) => ({ text: besideClass(scope.declaration, location), place }));
}

function nestedConfigurations(dialect: Dialect, outer: Declaration): Declaration[] {
  const isConfiguration = (member: Declaration): boolean =>
    member.outer === outer &&
    isIndependent(member) &&
    !member.facts.modifiers.includes('private') &&
    dialect.annotations.of(member).has('@Configuration');
  return outer.facts.nested.length > 0 ? dialect.declarationsIn(outer).filter(isConfiguration) : [];
}

function defaultXml({ classpath }: TestClass, holder: Declaration): Sources['locations'] {
  const text = besideClass(holder, `${holder.facts.name}-context.xml`);
  return classpath.resources(text).length > 0 ? [{ text, place: namePlace(holder) }] : [];
}

/** Boot searches the test's package with all below it, and then each package above. */
function nearestBootConfigurations({ declaration, dialect, classpath }: TestClass): Declaration[] {
  const visible = bootConfigurations(dialect).filter(({ file }) => classpath.includes(file));
  const levels = declaration.packageName.split('.');
  for (let depth = levels.length; depth > 0; depth--) {
    const prefix = `${levels.slice(0, depth).join('.')}.`;
    const found = visible.filter(({ packageName }) => `${packageName}.`.startsWith(prefix));
    if (found.length > 0) return found;
  }
  return [];
}

/** Spring's own classes make only Spring's beans. */
function unseenClass({ declaration }: TestClass, named: readonly ClassType[]): Note | undefined {
  const unseen = named.find((type) => !type.declaration && !type.key.startsWith('org.springframework.'));
  return unseen && { text: `${unseen.simpleName} is not in the workspace`, place: namePlace(declaration) };
}
