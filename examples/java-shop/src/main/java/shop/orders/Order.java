package shop.orders;

import java.util.List;

public record Order(List<String> skus, int cents) {}
