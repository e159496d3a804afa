package shop.payment;

import org.springframework.context.annotation.Primary;
import org.springframework.context.annotation.Profile;
import org.springframework.stereotype.Component;

/** Takes over under the dev profile, which the status bar can switch on. */
@Component
@Primary
@Profile("dev")
public class SandboxGateway implements PaymentGateway {
  @Override
  public void charge(int cents, String currency) {
    System.out.println("Would charge " + cents / 100.0 + " " + currency);
  }
}
