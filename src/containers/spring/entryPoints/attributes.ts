import type { Constant } from '../../../workspace/linking/linker';
import type { Annotation } from '../annotations/annotation';
import { type SpringContext, withPlaceholders } from '../registry/context';

/** Stands for text that the source does not settle. */
export const UNREADABLE = '…';

/** The items of the first of these attributes that holds any, with placeholders filled in. */
export function textsOf(context: SpringContext, annotation: Annotation | undefined, ...names: string[]): string[] {
  return annotation?.items(...names).map((item) => displayed(context, item)) ?? [];
}

export function displayed(context: SpringContext, constant: Constant): string {
  return constant.kind === 'literal' ? withPlaceholders(context, String(constant.value)) : UNREADABLE;
}

/** Each prefix with each path, joined as Spring joins a class's pattern to a method's. */
export function combinedPaths(prefixes: readonly string[], paths: readonly string[]): string[] {
  const orEmpty = (items: readonly string[]): readonly string[] => (items.length > 0 ? items : ['']);
  return [...new Set(orEmpty(prefixes).flatMap((prefix) => orEmpty(paths).map((path) => joinPaths(prefix, path))))];
}

export function joinPaths(prefix: string, path: string): string {
  const rooted = (text: string): string => (text.startsWith('/') ? text : `/${text}`);
  return path === '' ? rooted(prefix) : rooted(prefix).replace(/\/\*?$/, '') + rooted(path);
}
