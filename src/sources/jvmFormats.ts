import type { SourceFormat } from './format';

export const JVM_FORMATS: readonly SourceFormat[] = [];
