import { PostMapping, RestController } from '../container';
import type { Order } from './orderRepository';
import { OrderService } from './orderService';

@RestController()
export class OrderController {
  constructor(private readonly orders: OrderService) {}

  @PostMapping('/orders')
  place(skus: readonly string[]): Order {
    return this.orders.place(skus);
  }
}
