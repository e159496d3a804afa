import type { Check } from '../check';

export const NEST_CHECKS: readonly Check[] = [];
