import { Module } from '@nestjs/common';
import { CatalogModule } from './catalog/catalog.module';
import { OrdersModule } from './orders/orders.module';
import { SettingsModule } from './settings/settings.module';

@Module({
  imports: [SettingsModule.forRoot({ currency: 'EUR', sender: 'shop@example.com' }), CatalogModule, OrdersModule],
})
export class AppModule {}
