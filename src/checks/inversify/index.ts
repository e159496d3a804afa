import type { Check } from '../check';

export const INVERSIFY_CHECKS: readonly Check[] = [];
