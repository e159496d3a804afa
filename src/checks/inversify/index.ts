import { BINDING_CHECKS } from '../bindings';
import { checksOf } from '../bindings/check';
import type { Check } from '../check';
import { ambiguityFixes } from './ambiguityFixes';
import { lazyTokenFixes, missingFixes } from './missingFixes';

export const INVERSIFY_CHECKS: readonly Check[] = checksOf(BINDING_CHECKS, {
  missing: missingFixes,
  ambiguous: ambiguityFixes,
  early: lazyTokenFixes,
});
