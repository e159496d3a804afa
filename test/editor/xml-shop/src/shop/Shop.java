package shop;

import org.springframework.context.support.ClassPathXmlApplicationContext;

public class Shop {
  public static void main(String[] args) {
    new ClassPathXmlApplicationContext("beans.xml").close();
  }

  public interface Notifier {}

  public static class EmailNotifier implements Notifier {}

  public static class SmsNotifier implements Notifier {}

  public static class Orders {
    public void setNotifier(Notifier notifier) {}
  }
}
