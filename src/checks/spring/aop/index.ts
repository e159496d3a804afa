import type { Check } from '../../check';
import { aspectNotBean } from './aspectNotBean';
import { invalidPointcut } from './invalidPointcut';
import { jdkProxyInjection } from './jdkProxyInjection';
import { proxyBypassed } from './proxyBypassed';
import { unmatchedPointcut } from './unmatchedPointcut';
import { unproxyableClass } from './unproxyableClass';

export const AOP_CHECKS: readonly Check[] = [
  invalidPointcut,
  unmatchedPointcut,
  aspectNotBean,
  proxyBypassed,
  jdkProxyInjection,
  unproxyableClass,
];
