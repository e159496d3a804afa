package shop.notify;

import org.springframework.context.annotation.Profile;
import org.springframework.stereotype.Component;

@Component
@Profile("mobile")
public class PushNotifier implements Notifier {
  @Override
  public void send(String message) {
    System.out.println("Push: " + message);
  }
}
