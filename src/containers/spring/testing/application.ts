import type { Application } from '../applications/application';
import { namePlace } from '../classes/catalog';
import { loadXmlImport } from '../xml';
import type { Setup } from './setup';
import { dropRepositories, sliceFilter } from './slices';
import { belongsToTest, type TestClass } from './testClasses';

/** The context that a test's set-up describes, without its mocks. */
export function applicationFor({ declaration, dialect, classpath }: TestClass, setup: Setup): Application {
  const { isBoot, slice, classes, locations, importers, profiles, properties } = setup;
  const isInSlice = slice && sliceFilter(dialect, slice);
  const autoConfigurations = importers
    .flatMap((importer) => dialect.annotations.of(importer).findAll('@ImportAutoConfiguration'))
    .flatMap((annotation) => annotation.classes('classes', 'value').flatMap((type) => type.declaration ?? []));
  return {
    name: declaration.facts.name,
    place: namePlace(declaration),
    language: 'java',
    classpath,
    isBoot,
    isTest: true,
    properties,
    fixedProfiles: profiles,
    admits: (component) => !belongsToTest(dialect, component) && (isInSlice?.(component) ?? true),
    load(loader) {
      // The test framework itself supplies objects such as `MockMvc`.
      loader.context.registry.hasLibraryBeans = true;
      for (const source of [...classes, ...importers, ...autoConfigurations]) loader.addClass(source);
      for (const { text, place } of locations) loadXmlImport(loader, text, place, []);
    },
    adjust({ context }) {
      if (slice) dropRepositories(context, slice);
      // An importing test class is read as a configuration, but is no candidate for any point.
      for (const importer of importers) {
        const definition = classes.includes(importer) ? undefined : context.registry.ofClass(importer);
        if (definition) definition.isInner = true;
      }
    },
  };
}
