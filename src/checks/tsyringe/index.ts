import type { Check } from '../check';

export const TSYRINGE_CHECKS: readonly Check[] = [];
