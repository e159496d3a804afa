import { Module } from '@nestjs/common';
import { CardGateway } from './card.gateway';
import { PaymentGateway } from './payment.gateway';

@Module({
  providers: [{ provide: PaymentGateway, useClass: CardGateway }],
  exports: [PaymentGateway],
})
export class PaymentsModule {}
