import { memoize } from '../model/collections';
import type { SourceFile } from '../workspace/sourceFile';

/** Tests each version of a file once. */
export function textMatches(pattern: RegExp): (file: SourceFile) => boolean {
  return memoize((file: SourceFile) => pattern.test(file.text));
}
