package shop.pricing;

import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.annotation.Order;

@Configuration
public class PricingConfig {
  @Bean
  @Order(1)
  Discount bulkDiscount() {
    return cents -> cents > 10_000 ? cents * 9 / 10 : cents;
  }

  @Bean
  @Order(2)
  Discount roundDown() {
    return cents -> cents - cents % 10;
  }
}
