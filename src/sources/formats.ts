import type { SourceFormat } from './format';
import { JVM_FORMATS } from './jvmFormats';
import { SCRIPT_FORMATS } from './scriptFormats';

const FORMATS: readonly SourceFormat[] = [...JVM_FORMATS, ...SCRIPT_FORMATS];

/** Undefined for a file that Beanlens does not read. */
export function formatOf(path: string): SourceFormat | undefined {
  return FORMATS.find((format) => format.matches(path));
}
