package shop.catalog;

import jakarta.annotation.PostConstruct;
import java.util.ArrayList;
import java.util.List;
import org.springframework.stereotype.Repository;

@Repository
public class ProductRepository {
  private final List<Product> products = new ArrayList<>();

  @PostConstruct
  void load() {
    products.add(new Product("espresso", "Espresso beans", 1290));
    products.add(new Product("grinder", "Hand grinder", 4900));
  }

  public List<Product> findAll() {
    return List.copyOf(products);
  }

  public Product get(String sku) {
    return products.stream().filter(product -> product.sku().equals(sku)).findAny().orElseThrow();
  }
}
