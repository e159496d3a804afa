export abstract class PaymentGateway {
  /** Gives the receipt. */
  abstract charge(cents: number): string;
}
