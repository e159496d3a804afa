import { type Fixture, loadFixtures, splitList } from './fixture';

export const INVERSIFY_VERSIONS = ['6', '7', '8'];

export function withInversify(fixture: Fixture, version: string) {
  const files = new Map([...fixture.files, ['package.json', `{ "dependencies": { "inversify": "^${version}.0.0" } }`]]);
  return { ...fixture, title: `${fixture.title} (${version})`, files, version };
}

/** Each Inversify fixture once for each version in its `versions` option, or for all of them. */
export function inversifyFixtures() {
  return loadFixtures('inversify').flatMap((fixture) =>
    (fixture.options.get('versions')?.flatMap(splitList) ?? INVERSIFY_VERSIONS).map((version) =>
      withInversify(fixture, version),
    ),
  );
}
