package shop.payment;

public interface PaymentGateway {
  void charge(int cents, String currency);
}
