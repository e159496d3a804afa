/** One Java file, with the imports that its Spring annotations need. */
export function java(path: string, code: string) {
  return `//- /${path}
package ${path.split('/').slice(0, -1).join('.')};
import jakarta.annotation.*;
import java.util.*;
import org.aspectj.lang.annotation.*;
import org.springframework.beans.factory.*;
import org.springframework.beans.factory.annotation.*;
import org.springframework.boot.autoconfigure.*;
import org.springframework.context.annotation.*;
import org.springframework.stereotype.*;
import org.springframework.web.bind.annotation.*;
import shop.notify.*;
import shop.orders.*;
import shop.payment.*;
${code}
`;
}

/** A small application with one of nearly everything that the graph shows. */
export const SHOP = [
  java('shop/Shop.java', '@SpringBootApplication @EnableAspectJAutoProxy public class Shop {}'),
  java(
    'shop/web/OrderController.java',
    `@RestController class OrderController {
      OrderController(OrderService orders, ObjectProvider<Cart> carts) {}
      @PostMapping("/orders") String place() { return ""; }
    }`,
  ),
  java(
    'shop/orders/OrderService.java',
    `@Service public class OrderService {
      @Autowired OrderRepository repository;
      OrderService(Gateway gateway, Notifier notifier) {}
      public void place() {}
    }`,
  ),
  java(
    'shop/orders/OrderRepository.java',
    `@Repository public class OrderRepository {
      OrderRepository(javax.sql.DataSource source) {}
      @PostConstruct void connect() {}
      @PreDestroy void disconnect() {}
    }`,
  ),
  java('shop/orders/Cart.java', '@Component @Scope("prototype") public class Cart {}'),
  java('shop/payment/Gateway.java', 'public interface Gateway {}'),
  java('shop/payment/Card.java', '@Component @Profile("!dev") class Card implements Gateway {}'),
  java('shop/payment/Sandbox.java', '@Component @Profile("dev") class Sandbox implements Gateway {}'),
  java('shop/notify/Notifier.java', 'public interface Notifier {}'),
  java('shop/notify/Email.java', '@Component class Email implements Notifier {}'),
  java('shop/notify/Sms.java', '@Component class Sms implements Notifier {}'),
  java('shop/notify/Digest.java', '@Service @Lazy class Digest { Digest(List<Notifier> all) {} }'),
  java(
    'shop/audit/Audit.java',
    '@Aspect @Component class Audit { @Before("execution(* shop.orders.OrderService.*(..))") void log() {} }',
  ),
].join('');

export const BROKEN = [
  java('shop/Ping.java', '@Service class Ping { Ping(Pong pong) {} }'),
  java('shop/Pong.java', '@Service class Pong { Pong(Ping ping) {} }'),
  java('shop/Basket.java', '@Component @Scope("request") class Basket {}'),
  java('shop/Till.java', 'interface Printer {} @Service class Till { Till(Basket basket, Printer printer) {} }'),
].join('');

/** Bean names that mean something to HTML, SVG, DOT, Mermaid or Markdown. */
export const HOSTILE_NAMES = [
  '<img src=x onerror="window.ran=true">',
  '</script><script>window.ran=true</script><!--',
  'a"] --> b["c | d',
  'first line\nsecond \\N &amp; `code` **bold** $$x$$',
  '%%{init: {}}%% fa:fa-car direction TB; end',
];

export const HOSTILE = java(
  'shop/Names.java',
  `class Thing {}
  @Configuration class Names {
    ${HOSTILE_NAMES.map((name, number) => `@Bean(${JSON.stringify(name)}) Thing thing${number}() { return null; }`).join('\n')}
  }
  @Service class User { User(List<Thing> things) {} }`,
);
