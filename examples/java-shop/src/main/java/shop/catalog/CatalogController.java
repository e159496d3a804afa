package shop.catalog;

import java.util.List;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/products")
public class CatalogController {
  private final ProductRepository products;

  public CatalogController(ProductRepository products) {
    this.products = products;
  }

  @GetMapping
  public List<Product> list() {
    return products.findAll();
  }

  @GetMapping("/{sku}")
  public Product show(@PathVariable String sku) {
    return products.get(sku);
  }
}
