import type { Arrival } from '../src/features/graph/viewData';
import type { Link } from './scene/links';

export const KIND_WORDS: Record<Link['kind'], string> = {
  constructor: 'constructor',
  field: 'field or setter',
  deferred: 'lazy or provider',
  factory: 'factory',
  lookup: 'looked up',
  advice: 'advice',
  bundle: 'uses (thicker: more)',
};

export const ARRIVAL_WORDS: Record<Exclude<Arrival, 'one'>, string> = {
  many: 'collection',
  maybe: 'may arrive',
  failed: 'fails',
  never: 'does not arrive',
};
