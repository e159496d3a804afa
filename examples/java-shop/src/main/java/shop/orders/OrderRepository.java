package shop.orders;

import jakarta.annotation.PreDestroy;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.springframework.stereotype.Repository;

@Repository
public class OrderRepository {
  private final List<Order> orders = new CopyOnWriteArrayList<>();

  public Order save(Order order) {
    orders.add(order);
    return order;
  }

  public List<Order> findAll() {
    return List.copyOf(orders);
  }

  @PreDestroy
  void close() {
    orders.clear();
  }
}
