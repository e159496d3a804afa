import type { Note, Place } from '../../../../model/place';
import type { ClassType } from '../../../../model/types';
import { type Classpath } from '../../../../workspace/modules';
import type { Application } from '../../applications/application';
import type { Loader } from '../../registry/loader';
import { splitPackages } from '../../registry/packages';
import { loadLocation } from '../documents';

/** What a context is given to start from. */
export interface Root {
  readonly name: string;
  readonly place: Place;
  readonly classpath: Classpath;
  readonly locations?: readonly string[];
  readonly classes?: readonly ClassType[];
  readonly packages?: readonly string[];
  readonly properties?: Readonly<Record<string, string>>;
  readonly isLazy?: boolean;
  /** Set when some of what it is given cannot be followed. */
  readonly gap?: Note;
  /** Runs after its locations and classes are loaded. */
  readonly loadMore?: (loader: Loader) => void;
}

export function isEmpty({ locations = [], classes = [], packages = [] }: Root): boolean {
  return locations.length + classes.length + packages.length === 0;
}

/** A child takes its parent's profiles, and what the parent lacks may be missing for the child too. */
export function applicationOf(root: Root, parent?: Application): Application {
  const { name, place, classpath, locations = [], classes = [], packages = [], isLazy, gap } = root;
  return {
    name,
    place,
    language: 'java',
    classpath,
    isBoot: false,
    parent,
    isTest: classpath.isTest || undefined,
    properties: { ...parent?.properties, ...root.properties },
    isXmlOnly: classes.length + packages.length === 0 && !gap,
    isLazy,
    completedElsewhere: gap ?? parent?.completedElsewhere,
    load(loader) {
      for (const { declaration } of classes) {
        if (declaration) loader.addClass(declaration);
        else loader.context.registry.hasLibraryBeans = true;
      }
      if (packages.length > 0) loader.scan({ packages: splitPackages(loader.context, packages) });
      for (const location of locations) loadLocation(loader, location, place, []);
      // A plain bean factory does not pick up the post-processors that read annotations.
      if (isLazy) loader.readsAnnotations = false;
      root.loadMore?.(loader);
    },
  };
}

/** What one `web.xml` or one initializer starts. */
export interface Deployment {
  readonly root?: Root;
  readonly servlets: readonly Root[];
}

/** Servlets whose own deployment has no root context take that of another in their module. */
export function webApplications(deployments: readonly Deployment[]): Application[] {
  const parents = deployments.map(({ root }) =>
    root && (!isEmpty(root) || root.gap) ? applicationOf(root) : undefined,
  );
  const children = deployments.flatMap(({ root, servlets }, index) =>
    servlets
      .filter((servlet) => !isEmpty(servlet))
      .map((servlet) => {
        const parent = parents[index] ?? parents.find((other) => other?.classpath === servlet.classpath);
        return applicationOf({ ...servlet, properties: { ...root?.properties, ...servlet.properties } }, parent);
      }),
  );
  return [...parents.flatMap((parent) => parent ?? []), ...children];
}

/** `root` or the servlet's name, after the module's where that is not the whole workspace. */
export function webContextName({ module }: Classpath, name: string): string {
  return module.directory ? `${module.name} ${name}` : name;
}
