import { PreDestroy, Repository } from '../container';

export interface Order {
  readonly skus: readonly string[];
  readonly cents: number;
}

@Repository()
export class OrderRepository {
  private orders: Order[] = [];

  save(order: Order): Order {
    this.orders.push(order);
    return order;
  }

  findAll(): readonly Order[] {
    return this.orders;
  }

  @PreDestroy()
  close(): void {
    this.orders = [];
  }
}
