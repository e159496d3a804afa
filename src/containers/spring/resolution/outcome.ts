import type { NearMiss, Reason, Status } from '../../../model/graph';
import type { Note } from '../../../model/place';
import type { Declaration } from '../../../model/types';
import type { Point } from '../points/point';
import type { BeanDefinition } from '../registry/definition';
import type { Request } from './request';

export interface Verdict {
  readonly definition: BeanDefinition;
  readonly kept: boolean;
  readonly reason: Reason;
}

export interface Choice {
  readonly status: Status;
  readonly beans: readonly BeanDefinition[];
  /** Its rule tells the failures apart: `no-candidate`, `no-such-name`, `wrong-type`, `null-bean`, `too-broad`. */
  readonly reason: Reason;
  readonly verdicts: readonly Verdict[];
  readonly notes?: readonly Note[];
}

export interface ClassNearMiss extends NearMiss {
  /** The class that fits, or the one that holds the `@Bean` method that does. */
  readonly declaration: Declaration;
}

export interface Outcome extends Choice {
  readonly point: Point;
  readonly request: Request;
  readonly nearMisses: readonly ClassNearMiss[];
}

export function fails({ status }: Choice): boolean {
  return status === 'missing' || status === 'ambiguous';
}

export function keptBy({ verdicts }: Choice): BeanDefinition[] {
  return verdicts.flatMap(({ definition, kept }) => (kept ? [definition] : []));
}

export function kept(definition: BeanDefinition, reason: Reason): Verdict {
  return { definition, kept: true, reason };
}

export function dropped(definition: BeanDefinition, reason: Reason): Verdict {
  return { definition, kept: false, reason };
}
