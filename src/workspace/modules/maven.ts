import type { Coordinates, Dependency, MavenFacts } from '../../model/buildFacts';
import { groupBy, uniqueBy } from '../../model/collections';
import type { Workspace } from '../workspace';
import { type Build, interpolate, interpolated, nearestTo } from './build';
import { folderOf, joinPath } from './paths';

interface Pom {
  readonly file: string;
  readonly directory: string;
  readonly facts: MavenFacts;
}

type FindPom = (wanted: Coordinates, from: Pom) => Pom | undefined;

export function mavenBuilds(workspace: Workspace): Build[] {
  const poms = workspace.files('maven').flatMap(({ path }): Pom[] => {
    const facts = workspace.facts(path, 'maven');
    return facts ? [{ file: path, directory: folderOf(path), facts }] : [];
  });
  const byArtifact = groupBy(poms, (pom) => pom.facts.artifact);
  const find: FindPom = (wanted, from) => {
    const named = byArtifact.get(wanted.artifact) ?? [];
    return nearestTo(
      from.directory,
      named.filter((pom) => pom !== from && sameGroup(pom.facts.group, wanted.group)),
    );
  };
  return poms.map((pom) => buildOf(pom, find));
}

/** A group that is not known counts as any. */
export function sameGroup(a: string, b: string): boolean {
  return a === b || [a, b].some((group) => group === '' || group.includes('${'));
}

function buildOf(pom: Pom, find: FindPom): Build {
  const lineage = lineageOf(pom, find);
  const properties = propertiesOf(lineage);
  const managed = managedBy(pom, find, new Set());
  const managedByName = new Map(managed.toReversed().map((each) => [keyOf(each), each]));
  const declared = lineage.flatMap((facts) => facts.dependencies).map((each) => interpolated(each, properties));
  const folders = (set: 'main' | 'test'): string[] =>
    lineage
      .flatMap((facts) => facts.folders[set])
      .map((folder) => joinPath(pom.directory, interpolate(folder, properties)));
  const { group, artifact, version } = interpolated(pom.facts, properties);
  return {
    group,
    artifact,
    version,
    directory: pom.directory,
    file: pom.file,
    packaging: pom.facts.packaging,
    dependencies: uniqueBy(declared, keyOf).map((each) => {
      const defaults = managedByName.get(keyOf(each));
      return { ...each, version: each.version ?? defaults?.version, scope: each.scope ?? defaults?.scope ?? 'compile' };
    }),
    versionSources: [...managed, ...lineage.flatMap(({ parent }) => (parent ? interpolated(parent, properties) : []))],
    plugins: lineage.flatMap((facts) => facts.plugins).map((each) => interpolated(each, properties)),
    folders: { main: folders('main'), test: folders('test') },
    properties,
  };
}

/** The POM, then its parents in the workspace. */
function lineageOf(pom: Pom, find: FindPom): MavenFacts[] {
  const lineage = new Set<MavenFacts>();
  for (let next: Pom | undefined = pom; next && !lineage.has(next.facts);) {
    lineage.add(next.facts);
    next = next.facts.parent && find(next.facts.parent, next);
  }
  return [...lineage];
}

function propertiesOf(lineage: readonly MavenFacts[]): Map<string, string> {
  const properties = new Map(lineage.toReversed().flatMap((facts) => Object.entries(facts.properties)));
  const define = (prefixes: readonly string[], from: Coordinates | undefined): void => {
    for (const prefix of from ? prefixes : []) {
      properties.set(`${prefix}groupId`, from?.group ?? '').set(`${prefix}artifactId`, from?.artifact ?? '');
      properties.set(`${prefix}version`, from?.version ?? '');
    }
  };
  define(['project.', 'pom.'], lineage[0]);
  define(['project.parent.', 'parent.'], lineage[0]?.parent);
  return properties.set('basedir', '.').set('project.basedir', '.').set('project.build.directory', 'target');
}

/** Managed dependencies, with those of the workspace's own BOMs after them. */
function managedBy(pom: Pom, find: FindPom, seen: Set<Pom>): Dependency[] {
  if (seen.has(pom)) return [];
  seen.add(pom);
  const lineage = lineageOf(pom, find);
  const properties = propertiesOf(lineage);
  const own = lineage.flatMap((facts) => facts.managed).map((each) => interpolated(each, properties));
  const boms = own.flatMap((each) => (each.scope === 'import' ? (find(each, pom) ?? []) : []));
  return [...own, ...boms.flatMap((bom) => managedBy(bom, find, seen))];
}

function keyOf({ group, artifact, testJar }: Dependency): string {
  return `${group}:${artifact}:${testJar}`;
}
