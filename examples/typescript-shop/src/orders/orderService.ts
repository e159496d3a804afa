import { Autowired, type ObjectProvider, Service, Value } from '../container';
import type { Notifier } from '../notify/notifier';
import type { PaymentGateway } from '../payment/paymentGateway';
import { Cart } from './cart';
import { type Order, OrderRepository } from './orderRepository';

@Service()
export class OrderService {
  @Autowired() private orders!: OrderRepository;

  @Autowired() private carts!: ObjectProvider<Cart>;

  @Autowired() private payments!: PaymentGateway;

  // Two beans fit, so the container refuses to start. Try the quick fixes.
  @Autowired() private notifier!: Notifier;

  @Value('${shop.currency:USD}') private currency!: string;

  place(skus: readonly string[]): Order {
    const cart = this.carts.getObject();
    for (const sku of skus) cart.add(sku);
    this.payments.charge(cart.total(), this.currency);
    this.notifier.send('Thank you for your order.');
    return this.orders.save({ skus, cents: cart.total() });
  }
}
