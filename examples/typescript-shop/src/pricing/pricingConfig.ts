import { Bean, Configuration, Order } from '../container';

export interface Discount {
  apply(cents: number): number;
}

@Configuration()
export class PricingConfig {
  @Bean()
  @Order(1)
  bulkDiscount(): Discount {
    return { apply: (cents) => (cents > 10_000 ? Math.round(cents * 0.9) : cents) };
  }

  @Bean()
  @Order(2)
  roundDown(): Discount {
    return { apply: (cents) => cents - (cents % 10) };
  }
}
