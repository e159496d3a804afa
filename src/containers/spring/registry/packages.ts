import { getOrCreate, memoize, uniqueBy } from '../../../model/collections';
import type { Place } from '../../../model/place';
import type { Declaration } from '../../../model/types';
import { javaLinker } from '../../../workspace/linking/java';
import type { Classpath } from '../../../workspace/modules';
import { folderOf } from '../../../workspace/modules/paths';
import type { Annotation } from '../annotations/annotation';
import { inScanOrder } from '../classes/catalog';
import { type SpringContext, withPlaceholders } from './context';

/** The packages that a scanning annotation names; by default that of the class which carries it. */
export function packagesOf(context: SpringContext, annotation: Annotation, carrier: Declaration): string[] {
  const packages = [
    ...splitPackages(context, annotation.strings('basePackages', 'value'), annotation.place),
    ...annotation
      .classes('basePackageClasses')
      .map((type) => type.declaration?.packageName ?? type.key.replace(/\.[^.]*$/, '')),
  ];
  if (!annotation.isKnown('basePackages', 'value'))
    noteUnknownPackage(context, annotation.toString(), annotation.place);
  return packages.length > 0 ? [...new Set(packages)] : [carrier.packageName];
}

export function splitPackages(context: SpringContext, texts: readonly string[], place?: Place): string[] {
  const packages = texts.flatMap((text) => withPlaceholders(context, text).split(/[,;\s]+/)).filter(Boolean);
  for (const name of packages) if (name.includes('${')) noteUnknownPackage(context, name, place);
  return packages;
}

/** Those of `catalog` that a scan of the packages meets: package by package, the application's own module first. */
export function within(
  context: SpringContext,
  packages: readonly string[],
  catalog: readonly Declaration[],
): readonly Declaration[] {
  const { classpath } = context.application;
  return getOrCreate(scanned(catalog)(classpath), JSON.stringify(packages), () =>
    scanPackages(classpath, packages, catalog),
  );
}

/** An application, its tests and its profile trials all make the same scans. */
const scanned = memoize<readonly Declaration[], (classpath: Classpath) => Map<string, Declaration[]>>(() =>
  memoize(() => new Map()),
);

function scanPackages(
  classpath: Classpath,
  packages: readonly string[],
  catalog: readonly Declaration[],
): Declaration[] {
  const isOwn = ({ file }: Declaration): boolean => file.startsWith(classpath.module.directory);
  const found = packages.flatMap((pattern) => {
    const matches = packageTest(pattern);
    const visible = runsOf(catalog).flatMap((run) =>
      matches(run.packageName) && classpath.includes(run.file) ? run.declarations : [],
    );
    return [...visible.filter(isOwn), ...visible.filter((declaration) => !isOwn(declaration))];
  });
  // Of two classes with one name, the class loader only ever sees the first.
  return uniqueBy(found, ({ key }) => key);
}

/** Neighbours in one folder and package pass or fail a scan together, so each such run is tested once. */
const runsOf = memoize((catalog: readonly Declaration[]) => {
  const runs: { packageName: string; file: string; declarations: Declaration[] }[] = [];
  for (const declaration of catalog) {
    const { packageName, file } = declaration;
    const last = runs.at(-1);
    if (last?.packageName === packageName && folderOf(last.file) === folderOf(file))
      last.declarations.push(declaration);
    else runs.push({ packageName, file, declarations: [declaration] });
  }
  return runs;
});

/** Like `within`, over all classes and not just the annotated ones. It parses every file of the packages. */
export function everythingWithin(context: SpringContext, packages: readonly string[]): readonly Declaration[] {
  const linker = javaLinker(context.dialect.workspace);
  const classes = packages.flatMap((pattern) => linker.declarationsInPackage(pattern.replace(/\.?[^.]*[*?].*/, '')));
  return within(context, packages, inScanOrder(classes));
}

/** A package stands for itself and all below it, and may hold Ant wildcards. */
function packageTest(written: string): (packageName: string) => boolean {
  const pattern = written.replaceAll('/', '.').replace(/\.$/, '');
  if (pattern === '') return () => true;
  if (!/[*?]/.test(pattern))
    return (name) => name.startsWith(pattern) && (name.length === pattern.length || name[pattern.length] === '.');
  const segment = (part: string): string =>
    part === '**'
      ? '([^.]+\\.)*'
      : `${part
          .replace(/[^\p{L}\d_*?]/gu, '\\$&')
          .replace(/\*+/g, '[^.]*')
          .replaceAll('?', '[^.]')}\\.`;
  const expression = new RegExp(`^${pattern.split('.').map(segment).join('')}`);
  return (name) => expression.test(`${name}.`);
}

function noteUnknownPackage({ registry }: SpringContext, written: string, place: Place | undefined): void {
  const note = { text: `the packages that ${written} stands for are known only at run time`, place };
  registry.opaqueSuppliers.push({ note, maySupply: () => true });
}
