import type { Place } from '../../model/place';
import type { Point } from './points/point';
import type { BeanDefinition } from './registry/definition';

/** What is wrong with a container, other than the outcome of a point. The checks put it into words. */
export type Fault =
  | NameClash
  | Cycle
  /** `cause` is a whole sentence. */
  | { readonly kind: 'invalid-bean'; readonly bean?: BeanDefinition; readonly place: Place; readonly cause: string }
  | {
      readonly kind: 'missing-callback';
      readonly bean: BeanDefinition;
      readonly phase: 'init' | 'destroy';
      readonly method: string;
      readonly place: Place;
    }
  | {
      readonly kind: 'prototype-destroy-callback';
      readonly bean: BeanDefinition;
      readonly method: string;
      readonly place: Place;
    }
  | {
      readonly kind: 'ignored-injection';
      readonly bean: BeanDefinition;
      readonly member: string;
      readonly place: Place;
      /** `package`: a `javax` or `jakarta` annotation that this release does not know. */
      readonly cause: 'static' | 'package';
    }
  | {
      readonly kind: 'unmanaged-bean-call';
      readonly bean: BeanDefinition;
      readonly target: BeanDefinition;
      readonly place: Place;
      readonly cause: 'static' | 'not-proxied';
    };

export interface NameClash {
  readonly kind: 'name-clash';
  readonly name: string;
  readonly first: BeanDefinition;
  /** The later one. It is inactive, unless it `overrides` the first. */
  readonly second: BeanDefinition;
  readonly cause:
    'both-scanned' | 'overriding-off' | 'same-class' | 'own-configuration' | 'same-element' | 'overrides' | 'ignored';
}

export interface Cycle {
  readonly kind: 'cycle';
  /** From the member that is created first. `point` leads to the next; it is absent where a `@Bean` needs its configuration. */
  readonly loop: readonly { readonly bean: BeanDefinition; readonly point?: Point }[];
  /** Why the bean that is asked for again cannot be handed out early; the loop `survives` where it can. */
  readonly cause: 'unconstructed' | 'not-allowed' | 'not-singleton' | 'depends-on' | 'wrapped-later' | 'survives';
}
