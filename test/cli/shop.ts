const IMPORTS = `package shop;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.annotation.*;
import org.springframework.stereotype.Component;
`;

/** A Java project that works, but is ambiguous under the profile `mobile`. */
export const SHOP = {
  'pom.xml': '<project><artifactId>shop</artifactId></project>',
  'src/main/java/shop/Notifier.java': `${IMPORTS}interface Notifier {}
@Component class Email implements Notifier { @jakarta.annotation.PostConstruct void connect() {} }
@Component @Profile("mobile") class Push implements Notifier {}
@Component @Profile("audit") class Audit {}
`,
  'src/main/java/shop/Orders.java': `${IMPORTS}@Component class Orders {
\t@Autowired Notifier notifier;
}
`,
};
