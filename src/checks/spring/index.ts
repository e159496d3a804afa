import type { Check } from '../check';

export const SPRING_CHECKS: readonly Check[] = [];
