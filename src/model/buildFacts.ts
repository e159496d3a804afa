/** Any part may hold `${name}`, to be filled in from the build's properties. */
export interface Coordinates {
  readonly group: string;
  readonly artifact: string;
  readonly version?: string;
}

export interface Dependency extends Coordinates {
  /** Maven's names, which Gradle's configurations are mapped to. Absent where a POM leaves it to its parent. */
  readonly scope?: string;
  readonly optional?: boolean;
  /** It asks for the other module's test classes. */
  readonly testJar?: boolean;
  /** Artifact names; `*` for all. */
  readonly exclusions?: readonly string[];
}

/** Source and resource folders that a build names, relative to its module. */
export interface SourceFolders {
  readonly main: readonly string[];
  readonly test: readonly string[];
}

export interface MavenFacts extends Coordinates {
  readonly kind: 'maven';
  readonly parent?: Coordinates;
  readonly packaging?: string;
  readonly properties: Readonly<Record<string, string>>;
  readonly dependencies: readonly Dependency[];
  readonly managed: readonly Dependency[];
  readonly plugins: readonly Coordinates[];
  readonly folders: SourceFolders;
}

/** The groups that mark a Gradle dependency on a project's path and on an alias of the version catalog. */
export const GRADLE_PROJECT = '<project>';
export const GRADLE_ALIAS = '<alias>';

/** What a Gradle script says of some projects. A plugin's id is its `artifact`. */
export interface GradleSection {
  /** `self`, `allprojects`, `subprojects`, or a project's path. */
  readonly target: string;
  readonly dependencies: readonly Dependency[];
  readonly plugins: readonly Coordinates[];
}

/** A build script or a settings script. */
export interface GradleFacts {
  readonly kind: 'gradle';
  readonly properties: Readonly<Record<string, string>>;
  readonly sections: readonly GradleSection[];
  readonly folders: SourceFolders;
  /** The folder of each included project, by its path. */
  readonly projects: Readonly<Record<string, string>>;
  /** Other scripts, from `apply from:`. */
  readonly applied: readonly string[];
}

/** A Gradle version catalog, by accessor: `spring.web`, `bundles.data`, `plugins.boot`. */
export interface CatalogFacts {
  readonly kind: 'catalog';
  readonly aliases: Readonly<Record<string, readonly Coordinates[]>>;
}

export type BuildFacts = MavenFacts | GradleFacts | CatalogFacts;
