package shop.payment;

import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.stereotype.Component;

@Component
public class CardGateway implements PaymentGateway {
  @Value("${shop.payment.api-key}")
  private String apiKey;

  private boolean connected;

  @PostConstruct
  void connect() {
    connected = !apiKey.isBlank();
  }

  @Override
  public void charge(int cents, String currency) {
    if (!connected) {
      throw new IllegalStateException("The card gateway is not connected.");
    }
    System.out.println("Charged " + cents / 100.0 + " " + currency);
  }

  @PreDestroy
  void disconnect() {
    connected = false;
  }
}
