import { placeKey } from '../../../model/place';
import type { Declaration } from '../../../model/types';
import { type Annotation, identityOf } from '../annotations/annotation';
import { namePlace } from '../classes/catalog';
import { profilesOf, propertiesOf } from './environment';
import { type Sources, sourcesOf } from './sources';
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
