package shop.notify;

public interface Notifier {
  void send(String message);
}
