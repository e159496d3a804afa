import type { SourceFormat } from './format';

export const SCRIPT_FORMATS: readonly SourceFormat[] = [];
