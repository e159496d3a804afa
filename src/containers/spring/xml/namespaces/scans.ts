import { registerMappers } from '../../generated/myBatis';
import { registerRepositories } from '../../generated/springData';
import { proxyModeNamed } from '../../registry/components';
import type { SpringContext } from '../../registry/context';
import { doubtsOf, isRuledOut } from '../../registry/definition';
import { splitPackages } from '../../registry/packages';
import { runScan, type Scan } from '../../registry/scan';
import {
  annotationFilter,
  aspectJFilter,
  assignableFilter,
  customFilter,
  regexFilter,
  type TypeFilter,
} from '../../registry/typeFilters';
import { classNamed } from '../beans/declare';
import { mapperFilters } from '../beans/infrastructure';
import { type Block, noteUnread, settingOf } from '../state';
import type { XmlTag } from '../tag';
import { javaLinker } from '../../../../workspace/linking/java';

/** Under a profile that is off, the classes are listed as inactive. */
export function scanComponents(tag: XmlTag, block: Block): void {
  const { loader, conditions } = block;
  const { context } = loader;
  const generator = tag.written('name-generator');
  const scan: Scan = {
    packages: packagesOf(context, tag),
    withoutDefaultFilters: tag.get('use-default-filters') === 'false',
    includes: filtersOf(context, tag, 'include-filter', (filter) => filter.get('type') !== 'custom'),
    excludes: filtersOf(context, tag, 'exclude-filter'),
    lazy: settingOf(tag, block, 'lazy-init') === 'true',
    proxyMode: proxyModeNamed(tag.get('scoped-proxy')),
    naming: generator?.text.includes('FullyQualified')
      ? 'qualified'
      : generator && { text: `${generator.text} names the beans`, place: generator.place },
    doubts: isRuledOut(conditions) ? conditions : doubtsOf(block),
  };
  if (isRuledOut(conditions)) return void runScan(context, scan);
  // To list every class as a possible bean would bury the real ones.
  for (const filter of tag.children('include-filter').filter((each) => each.get('type') === 'custom')) {
    noteUnread(context, `the scan filter ${filter.get('expression')} may take in any class`, filter.place);
  }
  const readsAnnotations = loader.readsAnnotations || tag.get('annotation-config') !== 'false';
  loader.scan(scan);
  loader.readsAnnotations = readsAnnotations;
  context.registry.hasLibraryBeans ||= scan.packages.some((name) => mayBeInJars(context, name));
}

export function scanRepositories(tag: XmlTag, block: Block): void {
  const { context } = block.loader;
  registerRepositories(context, {
    packages: packagesOf(context, tag),
    store: tag.schema === 'mongo' ? 'mongodb' : /^\w+$/.test(tag.schema) ? tag.schema : undefined,
    includes: filtersOf(context, tag, 'include-filter'),
    excludes: filtersOf(context, tag, 'exclude-filter'),
    nested: tag.get('consider-nested-repositories') === 'true',
    implementationSuffix: tag.get('repository-impl-postfix'),
    doubts: block.conditions.filter(({ holds }) => holds !== true),
  });
}

export function scanMappers(tag: XmlTag, { loader, conditions }: Block): void {
  const { context } = loader;
  const filters = mapperFilters(context, tag.get('annotation'), tag.get('marker-interface'));
  registerMappers(
    context,
    packagesOf(context, tag),
    filters,
    conditions.filter(({ holds }) => holds !== true),
  );
  loader.readsAnnotations ||= !isRuledOut(conditions);
}

function packagesOf(context: SpringContext, tag: XmlTag): string[] {
  return splitPackages(context, [tag.get('base-package') ?? '']);
}

function filtersOf(
  context: SpringContext,
  scan: XmlTag,
  name: string,
  isWanted: (filter: XmlTag) => boolean = () => true,
): TypeFilter[] {
  return scan
    .children(name)
    .filter(isWanted)
    .map((filter) => {
      const [kind, expression = ''] = [filter.get('type'), filter.get('expression')];
      const type = classNamed(context, expression);
      if (kind === 'annotation' && type) return annotationFilter(context.dialect, type);
      if (kind === 'assignable' && type) return assignableFilter(context.dialect, type);
      return (kind === 'regex' ? regexFilter : kind === 'aspectj' ? aspectJFilter : customFilter)(expression, filter);
    });
}

/** The workspace has nothing in the package, or the build uses a library of the same organisation. */
function mayBeInJars({ dialect, application }: SpringContext, packageName: string): boolean {
  const prefix = packageName.replace(/\.?[^.]*[*?].*/, '');
  return !javaLinker(dialect.workspace).hasClassesUnder(prefix) || application.classpath.mayHoldInJars(prefix);
}
