import type { Check } from '../check';
import { ambiguousBean } from './ambiguousBean';
import { AOP_CHECKS } from './aop';
import { beanTypeMismatch } from './beanTypeMismatch';
import { broadBeanType } from './broadBeanType';
import { circularDependency } from './circularDependency';
import { duplicateBeanName } from './duplicateBeanName';
import { earlyFieldRead } from './earlyFieldRead';
import { fieldInjection } from './fieldInjection';
import { ignoredInjection } from './ignoredInjection';
import { invalidBean } from './invalidBean';
import { missingBean } from './missingBean';
import { missingCallback } from './missingCallback';
import { prototypeDestroyCallback } from './prototypeDestroyCallback';
import { scopeMismatch } from './scopeMismatch';
import { scopedProxyInjection } from './scopedProxyInjection';
import { serviceLocator } from './serviceLocator';
import { unmanagedBeanCall } from './unmanagedBeanCall';

export const SPRING_CHECKS: readonly Check[] = [
  ambiguousBean,
  missingBean,
  beanTypeMismatch,
  broadBeanType,
  scopedProxyInjection,
  duplicateBeanName,
  invalidBean,
  circularDependency,
  scopeMismatch,
  missingCallback,
  prototypeDestroyCallback,
  earlyFieldRead,
  ignoredInjection,
  unmanagedBeanCall,
  serviceLocator,
  fieldInjection,
  ...AOP_CHECKS,
];
