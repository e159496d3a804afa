export interface PaymentGateway {
  charge(cents: number, currency: string): void;
}
