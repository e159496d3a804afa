package shop.orders;

import java.util.List;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.stereotype.Service;
import shop.notify.Notifier;
import shop.payment.PaymentGateway;

@Service
public class OrderService {
  @Autowired private OrderRepository orders;

  @Autowired private ObjectProvider<Cart> carts;

  @Autowired private PaymentGateway payments;

  // Two beans fit, so Spring refuses to start. Try the quick fixes.
  @Autowired private Notifier notifier;

  @Value("${shop.currency:USD}")
  private String currency;

  public Order place(List<String> skus) {
    Cart cart = carts.getObject();
    skus.forEach(cart::add);
    payments.charge(cart.total(), currency);
    notifier.send("Thank you for your order.");
    return orders.save(new Order(skus, cart.total()));
  }
}
