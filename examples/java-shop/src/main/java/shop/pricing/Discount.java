package shop.pricing;

public interface Discount {
  int apply(int cents);
}
