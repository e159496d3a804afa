import { BINDING_CHECKS } from '../bindings';
import { checksOf } from '../bindings/check';
import type { Check } from '../check';
import { delayFixes, missingFixes } from './fixes';

export const TSYRINGE_CHECKS: readonly Check[] = checksOf(BINDING_CHECKS, {
  missing: missingFixes,
  cycle: delayFixes,
  early: delayFixes,
});
