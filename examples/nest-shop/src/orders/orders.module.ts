import { Module } from '@nestjs/common';
import { CatalogModule } from '../catalog/catalog.module';
import { SharedModule } from '../shared/shared.module';
import { CurrentCustomer } from './current-customer';
import { OrdersController } from './orders.controller';
import { OrdersService } from './orders.service';

@Module({
  imports: [CatalogModule, SharedModule],
  controllers: [OrdersController],
  providers: [OrdersService, CurrentCustomer],
})
export class OrdersModule {}
