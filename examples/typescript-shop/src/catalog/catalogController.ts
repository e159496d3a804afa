import { GetMapping, RestController } from '../container';
import { type Product, ProductRepository } from './productRepository';

@RestController()
export class CatalogController {
  constructor(private readonly products: ProductRepository) {}

  @GetMapping('/products')
  list(): readonly Product[] {
    return this.products.findAll();
  }

  @GetMapping('/products/{sku}')
  show(sku: string): Product {
    return this.products.get(sku);
  }
}
