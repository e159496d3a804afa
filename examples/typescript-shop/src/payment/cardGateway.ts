import { Component, PostConstruct, PreDestroy, Value } from '../container';
import type { PaymentGateway } from './paymentGateway';

@Component()
export class CardGateway implements PaymentGateway {
  @Value('${shop.payment.api-key}') private apiKey!: string;

  private connected = false;

  @PostConstruct()
  connect(): void {
    this.connected = this.apiKey !== '';
  }

  charge(cents: number, currency: string): void {
    if (!this.connected) throw new Error('The card gateway is not connected.');
    console.log(`Charged ${cents / 100} ${currency}`);
  }

  @PreDestroy()
  disconnect(): void {
    this.connected = false;
  }
}
