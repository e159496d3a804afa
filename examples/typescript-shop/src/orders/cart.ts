import { ProductRepository } from '../catalog/productRepository';
import { Component, Scope } from '../container';
import type { Discount } from '../pricing/pricingConfig';

@Component()
@Scope('prototype')
export class Cart {
  private cents = 0;

  constructor(
    private readonly products: ProductRepository,
    private readonly discounts: Discount[],
  ) {}

  add(sku: string): void {
    this.cents += this.products.get(sku).cents;
  }

  total(): number {
    return this.discounts.reduce((cents, discount) => discount.apply(cents), this.cents);
  }
}
