import { Inject, Injectable, NotFoundException } from '@nestjs/common';
import { CatalogService } from '../catalog/catalog.service';
import { NOTIFIER, Notifier } from '../notifications/notifier';
import { PaymentGateway } from '../payments/payment.gateway';

export interface Order {
  id: number;
  customer: string;
  product: string;
  receipt: string;
}

@Injectable()
export class OrdersService {
  private readonly orders: Order[] = [];

  constructor(
    private readonly catalog: CatalogService,
    private readonly payments: PaymentGateway,
    @Inject(NOTIFIER) private readonly notifier: Notifier,
  ) {}

  place(customer: string, sku: string): Order {
    const { name, cents } = this.catalog.find(sku);
    const order = { id: this.orders.length + 1, customer, product: name, receipt: this.payments.charge(cents) };
    this.orders.push(order);
    this.notifier.notify(customer, `${name} is on its way.`);
    return order;
  }

  find(id: number): Order {
    const order = this.orders[id - 1];
    if (!order) throw new NotFoundException(`No order ${id}`);
    return order;
  }
}
