import type { Declaration } from '../../../model/types';
import type { Annotation } from '../annotations/annotation';
import { locateResources } from '../environment/resources';
import { isSteering } from './steeringKeys';
import type { TestClass } from './testClasses';

/** Undefined where the test leaves the choice to the project's configuration. */
export function profilesOf({ annotations }: TestClass): string[] | undefined {
  const profiles = untilNotInherited(annotations, '@ActiveProfiles', 'inheritProfiles').flatMap((each) =>
    each.strings('profiles', 'value'),
  );
  return profiles.length > 0 ? [...new Set(profiles)] : undefined;
}

/** Inline properties win over those of files, and a subclass's over its superclass's. */
export function propertiesOf(test: TestClass, boot: Annotation | undefined): Record<string, string> {
  const { dialect, classpath } = test;
  const { workspace } = dialect;
  const all = test.annotations.flatMap((each) =>
    each.name === '@TestPropertySources' ? dialect.annotations.nestedIn(each, 'value').toReversed() : [each],
  );
  const fromFiles = untilNotInherited(all, '@TestPropertySource', 'inheritLocations')
    .flatMap((source) => propertyFilesOf(source).map((location) => besideClass(source.scope.declaration, location)))
    .flatMap((location) => locateResources(workspace, classpath, location))
    .flatMap((file) => workspace.facts(file, 'properties')?.documents.flat() ?? [])
    .map(({ key, value }) => [key, value]);
  const inline = [
    ...(boot?.strings('properties', ...(boot.type.simpleName === 'SpringBootTest' ? ['value'] : [])) ?? []),
    ...untilNotInherited(all, '@TestPropertySource', 'inheritProperties').flatMap((source) =>
      source.strings('properties'),
    ),
  ];
  const pairs = inline
    .flatMap((text) => text.split('\n'))
    .map((line) => /^\s*([^\s=:]+)[\s=:]*(.*)/.exec(line)?.slice(1) ?? []);
  return Object.fromEntries([...fromFiles, ...pairs].filter(([key]) => key && isSteering(dialect, key)));
}

/** The uses of an annotation that add up, from the topmost that counts down to the test's own. */
export function untilNotInherited(annotations: readonly Annotation[], name: string, inherits: string): Annotation[] {
  const uses = annotations.filter((annotation) => annotation.name === name);
  const last = uses.findIndex((annotation) => !annotation.flag(inherits, true));
  return (last < 0 ? uses : uses.slice(0, last + 1)).reverse();
}

/** A location with neither a prefix nor a leading slash lies in the package of the class. */
export function besideClass({ packageName }: Declaration, location: string): string {
  if (/^[\w*]+:/.test(location)) return location;
  return `classpath:${location.startsWith('/') ? '' : `${packageName.replaceAll('.', '/')}/`}${location}`;
}

function propertyFilesOf(source: Annotation): string[] {
  const isBare = source.items('locations', 'value', 'properties').length === 0;
  return isBare ? [`${source.scope.declaration.facts.name}.properties`] : source.strings('locations', 'value');
}
