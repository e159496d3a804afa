import { Lazy, Qualifier, Service } from '../container';
import type { Notifier } from '../notify/notifier';
import { OrderRepository } from '../orders/orderRepository';

@Lazy()
@Service()
export class SalesReport {
  constructor(
    private readonly orders: OrderRepository,
    @Qualifier('emailNotifier') private readonly notifier: Notifier,
  ) {}

  send(): void {
    const cents = this.orders.findAll().reduce((sum, order) => sum + order.cents, 0);
    this.notifier.send(`Sales so far: ${cents / 100}`);
  }
}
