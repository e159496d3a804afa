import { ambiguousBean } from './ambiguousBean';
import type { BindingCheck } from './check';
import { circularDependency } from './circularDependency';
import { erasedToken } from './erasedToken';
import { faults } from './faults';
import { missingBean } from './missingBean';
import { scopeMismatch } from './scopeMismatch';
import { undefinedToken } from './undefinedToken';

/** The checks that Inversify and tsyringe share. */
export const BINDING_CHECKS: readonly BindingCheck[] = [
  missingBean,
  ambiguousBean,
  erasedToken,
  undefinedToken,
  circularDependency,
  scopeMismatch,
  faults,
];
