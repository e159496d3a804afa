import { Injectable, NotFoundException } from '@nestjs/common';
import { Product, ProductRepository } from './product.repository';

@Injectable()
export class CatalogService {
  constructor(private readonly products: ProductRepository) {}

  list(): Product[] {
    return this.products.all();
  }

  find(sku: string): Product {
    const product = this.list().find((candidate) => candidate.sku === sku);
    if (!product) throw new NotFoundException(`No product ${sku}`);
    return product;
  }
}
