import { Injectable, OnModuleDestroy, OnModuleInit } from '@nestjs/common';

export interface Product {
  sku: string;
  name: string;
  cents: number;
}

@Injectable()
export class ProductRepository implements OnModuleInit, OnModuleDestroy {
  private products: Product[] = [];

  onModuleInit(): void {
    this.products = [
      { sku: 'tea', name: 'Green tea', cents: 450 },
      { sku: 'pot', name: 'Clay teapot', cents: 3200 },
    ];
  }

  onModuleDestroy(): void {
    this.products = [];
  }

  all(): Product[] {
    return this.products;
  }
}
