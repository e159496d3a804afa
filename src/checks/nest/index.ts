import type { NestContainer } from '../../containers/nest/container';
import type { Check, Report } from '../check';
import { circularDependency } from './circularDependency';
import { duplicateProvider } from './duplicateProvider';
import { erasedToken } from './erasedToken';
import { invalidEntry } from './invalidEntry';
import { invalidExport } from './invalidExport';
import { missingBean } from './missingBean';
import { missingInjectable } from './missingInjectable';
import type { NestCheck } from './reports';
import { undefinedEntry } from './undefinedEntry';
import { undefinedToken } from './undefinedToken';

export const NEST_CHECKS: readonly Check[] = [
  missingBean,
  erasedToken,
  missingInjectable,
  undefinedToken,
  undefinedEntry,
  circularDependency,
  duplicateProvider,
  invalidExport,
  invalidEntry,
].map(onWiring);

/** Without an application nothing is sure to fail, so a library gets warnings at most. */
function onWiring(check: NestCheck): Check {
  return (container) => {
    const { wiring } = container as NestContainer;
    const reports = check(wiring);
    return wiring.application.isLibrary
      ? reports.map((report): Report => ({ severity: 'warning', ...report }))
      : reports;
  };
}
