import { type Note, type Place, placeKey } from '../../../model/place';
import type { Declaration } from '../../../model/types';
import { typeOf } from '../../../model/typeText';
import { type Annotation, identityOf } from '../annotations/annotation';
import { isInertLibraryType } from '../annotations/library';
import { namePlace } from '../classes/catalog';
import { profilesOf, propertiesOf, untilNotInherited } from './environment';
import { isFollowedSlice } from './slices';
import { contextConfigurationsOf, type Sources, sourcesOf } from './sources';
import { isBootTest, type TestClass } from './testClasses';

/** All that decides which beans a test's context has, apart from its mocks. */
export interface Setup extends Sources {
  readonly isBoot: boolean;
  readonly slice?: Annotation;
  /** Test classes that Boot reads as configurations, because they import something. */
  readonly importers: readonly Declaration[];
  readonly profiles?: readonly string[];
  readonly properties: Readonly<Record<string, string>>;
}

const IMPORTING =
  /^(Import|ImportResource|ImportAutoConfiguration|ComponentScans?|MapperScan|ConfigurationPropertiesScan|Enable(?!d)\w+)$/;
/** Test libraries that add no beans of the workspace's types. */
const INERT_IN_TESTS =
  /^(org\.(testcontainers|testng|awaitility|assertj|springframework\.(kafka|batch|restdocs|integration))|io\.(qameta|zonky)|com\.github)\./;

export function setupOf(test: TestClass): Setup {
  const { annotations, dialect } = test;
  const boot = annotations.find(isBootTest);
  const hasBootLoader = annotations.some((each) =>
    each.classes('loader').some(({ simpleName }) => simpleName === 'SpringBootContextLoader'),
  );
  const importers = test.lineage.filter((each) => dialect.annotations.of(each).all.some(isImporting));
  return {
    ...sourcesOf(test, boot),
    isBoot: boot !== undefined || hasBootLoader,
    slice: boot?.type.simpleName === 'SpringBootTest' ? undefined : boot,
    importers: boot || test.classpath.hasLibrary(/spring-boot/) !== false ? importers : [],
    profiles: profilesOf(test),
    properties: propertiesOf(test, boot),
  };
}

/** Equal for tests that Spring would give one context, were it not for their mocks. */
export function keyOf({ classpath, dialect }: TestClass, setup: Setup): string {
  const { isBoot, classes, locations, slice, importers, profiles, properties } = setup;
  return JSON.stringify([
    classpath.module.directory,
    classpath.isTest,
    isBoot,
    classes.map((each) => placeKey(namePlace(each))),
    locations.map(({ text }) => text),
    slice && signatureOf(slice),
    importers.flatMap((each) => dialect.annotations.of(each).all.filter(isImporting).map(signatureOf)),
    profiles,
    Object.entries(properties).sort(),
  ]);
}

/** The first part of a test's set-up that cannot be followed. With one, no point is known to fail. */
export function gapIn(test: TestClass, setup: Setup): Note | undefined {
  const { declaration, dialect, annotations } = test;
  const because = (text: string, place: Place = namePlace(declaration)): Note => ({ text, place });
  const base = dialect.types.superclasses(typeOf(declaration)).at(-1)?.declaration;
  const superclass = base?.facts.superclass && dialect.resolveType(base.facts.superclass, { declaration: base });
  const foreign = annotations.find(
    ({ type }) => !type.declaration && !isInertLibraryType(type) && !INERT_IN_TESTS.test(type.key),
  );
  const hierarchy = annotations.find(
    ({ name }) => name === '@ContextHierarchy' || name === '@BootstrapWith' || name === '@NestedTestConfiguration',
  );
  const coded = [
    ...untilNotInherited(annotations, '@ActiveProfiles', 'inheritProfiles'),
    ...contextConfigurationsOf(test),
  ].find(
    (each) =>
      !each.isKnown('value', 'profiles', 'locations') ||
      ['resolver', 'initializers', 'loader'].some((name) => each.classes(name).some((type) => type.declaration)),
  );
  const disabled = annotations.find(({ type }) => /^(Disabled|Ignore)$/.test(type.simpleName));
  if (disabled) return because('the test is disabled, so its context never starts', disabled.place);
  if (setup.slice && !isFollowedSlice(setup.slice))
    return because(`${setup.slice.name} chooses the beans`, setup.slice.place);
  if (setup.gap) return setup.gap;
  if (coded) return because(`${coded.name} leaves a part of the set-up to code`, coded.place);
  if (hierarchy) return because(`${hierarchy.name} changes how the context is built`, hierarchy.place);
  if (foreign) return because(`@${foreign.type.simpleName} may add beans to the test's context`, foreign.place);
  if (superclass?.kind === 'class' && !superclass.key.startsWith('org.springframework.test.'))
    return because(`the superclass ${superclass.simpleName} may add to the set-up`);
  return dynamicProperties(test);
}

function dynamicProperties({ lineage, dialect }: TestClass): Note | undefined {
  const [source] = lineage.flatMap((each) =>
    each.facts.methods.flatMap((method) => dialect.annotations.of(each, method).findAll('@DynamicPropertySource')),
  );
  return (
    source && { text: '@DynamicPropertySource sets properties that conditions may depend on', place: source.place }
  );
}

function isImporting({ type }: Annotation): boolean {
  return IMPORTING.test(type.simpleName);
}

/** One that depends on where it stands, as a scan or a filter does, equals only itself. */
function signatureOf(annotation: Annotation): string {
  const values = [...annotation.attributes].map(([name, value]) => `${name}=${identityOf(value)}`).join();
  const isPlain =
    (annotation.name === '@Import' || isBootTest(annotation)) &&
    annotation.items('includeFilters', 'excludeFilters').length === 0;
  return `${annotation.name} ${values} ${isPlain ? '' : placeKey(annotation.place)}`;
}
