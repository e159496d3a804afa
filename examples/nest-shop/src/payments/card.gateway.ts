import { Inject, Injectable } from '@nestjs/common';
import { SETTINGS, Settings } from '../settings/settings';
import { PaymentGateway } from './payment.gateway';

@Injectable()
export class CardGateway implements PaymentGateway {
  constructor(@Inject(SETTINGS) private readonly settings: Settings) {}

  charge(cents: number): string {
    return `${(cents / 100).toFixed(2)} ${this.settings.currency} by card`;
  }
}
