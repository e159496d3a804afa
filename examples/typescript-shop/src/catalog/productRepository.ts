import { PostConstruct, Repository } from '../container';

export interface Product {
  readonly sku: string;
  readonly name: string;
  readonly cents: number;
}

@Repository()
export class ProductRepository {
  private readonly products: Product[] = [];

  @PostConstruct()
  load(): void {
    this.products.push({ sku: 'espresso', name: 'Espresso beans', cents: 1290 });
    this.products.push({ sku: 'grinder', name: 'Hand grinder', cents: 4900 });
  }

  findAll(): readonly Product[] {
    return this.products;
  }

  get(sku: string): Product {
    const product = this.products.find((candidate) => candidate.sku === sku);
    if (!product) throw new Error(`There is no product ${sku}.`);
    return product;
  }
}
