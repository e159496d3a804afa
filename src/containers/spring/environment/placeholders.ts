import type { Place } from '../../../model/place';

export interface Property {
  readonly value: string;
  readonly place?: Place;
  /** It is set, but the build or the machine supplies its value. */
  readonly unknown?: boolean;
}

export interface ResolvedText {
  /** Absent if a key is missing, or its value is not known. */
  readonly value?: string;
  /** Keys that are set nowhere and have no default. */
  readonly missing: string[];
  /** The keys that gave the value, outermost first. */
  readonly sources: { key: string; place?: Place }[];
}

const MOST_PLACEHOLDERS = 1000;
const DEEPEST_PLACEHOLDER = 100;
const LONGEST_VALUE = 1_000_000;

/** Replaces `${key}` and `${key:default}`, within keys, defaults and values too. */
export function resolvePlaceholders(text: string, lookUp: (key: string) => Property | undefined): ResolvedText {
  const missing: string[] = [];
  const sources: ResolvedText['sources'] = [];
  let budget = MOST_PLACEHOLDERS;

  const replaceAll = (written: string, path: readonly string[], depth: number): string | undefined => {
    let result: string | undefined = '';
    let copied = 0;
    for (let start = written.indexOf('${'); start >= 0; start = written.indexOf('${', copied)) {
      const { end, colon } = extentOf(written, start);
      if (end < 0) break;
      if (budget-- <= 0 || depth > DEEPEST_PLACEHOLDER) return undefined;
      const escaped = written[start - 1] === '\\';
      const fallback = colon < 0 ? undefined : written.slice(colon + 1, end);
      const key = written.slice(start + 2, colon < 0 ? end : colon);
      const value = escaped ? written.slice(start, end + 1) : valueOf(key, fallback, path, depth + 1);
      const known: boolean = result !== undefined && value !== undefined && result.length < LONGEST_VALUE;
      result = known ? `${result}${written.slice(copied, escaped ? start - 1 : start)}${value}` : undefined;
      copied = end + 1;
    }
    return result === undefined ? undefined : result + written.slice(copied);
  };

  const valueOf = (
    written: string,
    fallback: string | undefined,
    path: readonly string[],
    depth: number,
  ): string | undefined => {
    const key = replaceAll(written, path, depth);
    if (key === undefined || path.includes(key)) return undefined;
    const property = lookUp(key);
    if (property) {
      if (!sources.some((source) => source.key === key)) sources.push({ key, place: property.place });
      return property.unknown ? undefined : replaceAll(property.value, [...path, key], depth);
    }
    if (fallback !== undefined) return replaceAll(fallback, path, depth);
    if (!missing.includes(key)) missing.push(key);
    return undefined;
  };

  return { value: replaceAll(text, [], 0), missing, sources };
}

/** The closing brace of the placeholder at `start`, and the colon before its default; -1 for none. */
function extentOf(text: string, start: number): { end: number; colon: number } {
  let colon = -1;
  for (let depth = 0, index = start + 1; index < text.length; index++) {
    if (text[index] === '{') depth++;
    else if (text[index] === '}' && --depth === 0) return { end: index, colon };
    else if (text[index] === ':' && depth === 1 && colon < 0) colon = index;
  }
  return { end: -1, colon };
}
