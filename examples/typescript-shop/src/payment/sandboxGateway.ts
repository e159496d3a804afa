import { Component, Primary, Profile } from '../container';
import type { PaymentGateway } from './paymentGateway';

/** Takes over under the dev profile, which the status bar can switch on. */
@Component()
@Primary()
@Profile('dev')
export class SandboxGateway implements PaymentGateway {
  charge(cents: number, currency: string): void {
    console.log(`Would charge ${cents / 100} ${currency}`);
  }
}
