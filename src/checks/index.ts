import type { Container } from '../model/graph';
import type { Check } from './check';
import { INVERSIFY_CHECKS } from './inversify';
import { NEST_CHECKS } from './nest';
import { SPRING_CHECKS } from './spring';
import { TSYRINGE_CHECKS } from './tsyringe';

export const CHECKS: Readonly<Record<Container['kind'], readonly Check[]>> = {
  spring: SPRING_CHECKS,
  nest: NEST_CHECKS,
  inversify: INVERSIFY_CHECKS,
  tsyringe: TSYRINGE_CHECKS,
};
