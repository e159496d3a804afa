import { Body, Controller, Get, Param, ParseIntPipe, Post } from '@nestjs/common';
import { CurrentCustomer } from './current-customer';
import { Order, OrdersService } from './orders.service';

@Controller('orders')
export class OrdersController {
  constructor(
    private readonly orders: OrdersService,
    private readonly customer: CurrentCustomer,
  ) {}

  @Post()
  place(@Body('sku') sku: string): Order {
    return this.orders.place(this.customer.name, sku);
  }

  @Get(':id')
  find(@Param('id', ParseIntPipe) id: number): Order {
    return this.orders.find(id);
  }
}
