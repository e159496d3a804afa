package shop.reports;

import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.context.annotation.Lazy;
import org.springframework.stereotype.Service;
import shop.notify.Notifier;
import shop.orders.Order;
import shop.orders.OrderRepository;

@Lazy
@Service
public class SalesReport {
  private final OrderRepository orders;
  private final Notifier notifier;

  public SalesReport(
      OrderRepository orders,
      @Qualifier("emailNotifier") Notifier notifier) {
    this.orders = orders;
    this.notifier = notifier;
  }

  public void send() {
    int cents = orders.findAll().stream().mapToInt(Order::cents).sum();
    notifier.send("Sales so far: " + cents / 100.0);
  }
}
