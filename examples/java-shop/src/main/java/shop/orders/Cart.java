package shop.orders;

import java.util.List;
import org.springframework.context.annotation.Scope;
import org.springframework.stereotype.Component;
import shop.catalog.ProductRepository;
import shop.pricing.Discount;

@Component
@Scope("prototype")
public class Cart {
  private final ProductRepository products;
  private final List<Discount> discounts;
  private int cents;

  public Cart(ProductRepository products, List<Discount> discounts) {
    this.products = products;
    this.discounts = discounts;
  }

  public void add(String sku) {
    cents += products.get(sku).cents();
  }

  public int total() {
    int total = cents;
    for (Discount discount : discounts) {
      total = discount.apply(total);
    }
    return total;
  }
}
