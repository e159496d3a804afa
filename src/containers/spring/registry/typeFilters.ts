import type { Note } from '../../../model/place';
import type { ClassType, Declaration } from '../../../model/types';
import { typeOf } from '../../../model/typeText';
import type { Annotation } from '../annotations/annotation';
import { canonicalName } from '../annotations/library';
import type { Dialect } from '../dialect';

/** Whether a scan's filter matches a class; a note where only running the filter would tell. */
export type TypeFilter = (declaration: Declaration) => boolean | Note;

export function filtersIn(dialect: Dialect, scan: Annotation, attribute: string): TypeFilter[] {
  return dialect.annotations.nestedIn(scan, attribute).flatMap((filter) => {
    const classes = filter.classes('classes', 'value');
    switch (filter.symbol('type') ?? 'ANNOTATION') {
      case 'ANNOTATION':
        return classes.map((type) => annotationFilter(dialect, type));
      case 'ASSIGNABLE_TYPE':
        return classes.map((type) => assignableFilter(dialect, type));
      case 'REGEX':
        return filter.strings('pattern').map((pattern) => regexFilter(pattern, filter));
      case 'ASPECTJ':
        return filter.strings('pattern').map((pattern) => aspectJFilter(pattern, filter));
      default:
        return classes.filter((type) => !isBootFilter(type)).map((type) => customFilter(type.simpleName, filter));
    }
  });
}

/** Whether the scan leaves out auto-configurations, as that of `@SpringBootApplication` does. */
export function hasBootFilters(dialect: Dialect, scan: Annotation): boolean {
  const filters = dialect.annotations.nestedIn(scan, 'excludeFilters');
  return (
    scan.flag('bootFilters', false) || filters.some((filter) => filter.classes('classes', 'value').some(isBootFilter))
  );
}

export function annotationFilter(dialect: Dialect, type: ClassType): TypeFilter {
  const name = canonicalName(type, dialect.version);
  return (declaration) => dialect.annotations.withInherited(declaration).has(name);
}

export function assignableFilter(dialect: Dialect, type: ClassType): TypeFilter {
  return (declaration) => dialect.types.isSubtype(typeOf(declaration), type);
}

export function regexFilter(pattern: string, source: Pick<Note, 'place'>): TypeFilter {
  try {
    const expression = new RegExp(`^(?:${pattern})$`);
    return ({ binaryName }) => expression.test(binaryName);
  } catch {
    return customFilter(pattern, source);
  }
}

/** Plain type patterns only; one with operators, annotations or subtypes is left undecided. */
export function aspectJFilter(pattern: string, source: Pick<Note, 'place'>): TypeFilter {
  if (!/^[\w.*]+$/.test(pattern)) return customFilter(pattern, source);
  const parts: Record<string, string> = { '..': '\\.(.+\\.)?', '.': '\\.', '*': '[^.]*' };
  const expression = new RegExp(`^${pattern.replace(/\.\.|\.|\*/g, (part) => parts[part] ?? part)}$`);
  return ({ key }) => expression.test(key);
}

export function customFilter(name: string, { place }: Pick<Note, 'place'>): TypeFilter {
  const note = { text: `the scan filter ${name}`, place };
  return () => note;
}

function isBootFilter({ key }: ClassType): boolean {
  return /^org\.springframework\.boot\..*ExcludeFilter$/.test(key);
}
