import { Controller, Get, Param } from '@nestjs/common';
import { CatalogService } from './catalog.service';
import { Product } from './product.repository';

@Controller('products')
export class CatalogController {
  constructor(private readonly catalog: CatalogService) {}

  @Get()
  list(): Product[] {
    return this.catalog.list();
  }

  @Get(':sku')
  find(@Param('sku') sku: string): Product {
    return this.catalog.find(sku);
  }
}
