import { uniqueBy } from '../../../model/collections';
import type { Place } from '../../../model/place';
import type { Classpath } from '../../../workspace/modules';
import type { Workspace } from '../../../workspace/workspace';
import { splitList } from './configData';

const FACTORIES_KEY = 'org.springframework.boot.autoconfigure.EnableAutoConfiguration';
const IMPORTS_FILE = 'META-INF/spring/org.springframework.boot.autoconfigure.AutoConfiguration.imports';

/** Boot reads `spring.factories` for them up to 2.7, and the imports file from 2.7 on. */
export function autoConfigurationNames(workspace: Workspace, classpath: Classpath): { name: string; place: Place }[] {
  const [major, minor = 0] = classpath.bootVersion ?? [];
  const entriesAt = (location: string): { key: string; value: string; place: Place }[] =>
    classpath.resources(location).flatMap((file) =>
      (workspace.facts(file, 'properties')?.documents.flat() ?? []).map(({ key, value, at }) => ({
        key,
        value,
        place: { file, anchor: at },
      })),
    );
  const factories = major === undefined || major < 3 ? entriesAt('META-INF/spring.factories') : [];
  const imports = major === undefined || major >= 3 || (major === 2 && minor >= 7) ? entriesAt(IMPORTS_FILE) : [];
  const names = [
    ...factories
      .filter(({ key }) => key === FACTORIES_KEY)
      .flatMap(({ value, place }) => splitList(value).map((name) => ({ name, place }))),
    ...imports.map(({ key, place }) => ({ name: key.replace(/#.*/, ''), place })),
  ];
  return uniqueBy(names, ({ name }) => name);
}
