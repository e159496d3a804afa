package oracle;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import org.aopalliance.aop.Advice;
import org.springframework.aop.interceptor.AsyncExecutionInterceptor;
import org.springframework.cache.interceptor.CacheInterceptor;
import org.springframework.cache.interceptor.CacheOperation;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.interceptor.TransactionAttribute;
import org.springframework.transaction.interceptor.TransactionInterceptor;

/** Words what Spring's own interceptors do for a method, as `//~ proxy` comments do. */
final class Behaviours {
  private static final List<String> PROPAGATIONS =
      List.of("REQUIRED", "SUPPORTS", "MANDATORY", "REQUIRES_NEW", "NOT_SUPPORTED", "NEVER", "NESTED");

  static List<String> of(List<Advice> chain, Method method, Class<?> target) {
    List<String> labels = new ArrayList<>();
    for (Advice advice : chain) {
      if (advice instanceof AsyncExecutionInterceptor) labels.add("@Async");
      if (advice instanceof CacheInterceptor caching) {
        caching.getCacheOperationSource().getCacheOperations(method, target).forEach(operation -> labels.add(labelOf(operation)));
      }
      if (advice instanceof TransactionInterceptor transactions) {
        TransactionAttribute attribute = transactions.getTransactionAttributeSource().getTransactionAttribute(method, target);
        if (attribute != null) labels.add(labelOf(attribute));
      }
    }
    return labels;
  }

  private static String labelOf(CacheOperation operation) {
    return "@" + operation.getClass().getSimpleName().replace("Operation", "") + " " + String.join(" ", operation.getCacheNames());
  }

  private static String labelOf(TransactionAttribute attribute) {
    String isolation = switch (attribute.getIsolationLevel()) {
      case TransactionDefinition.ISOLATION_READ_UNCOMMITTED -> " READ_UNCOMMITTED";
      case TransactionDefinition.ISOLATION_READ_COMMITTED -> " READ_COMMITTED";
      case TransactionDefinition.ISOLATION_REPEATABLE_READ -> " REPEATABLE_READ";
      case TransactionDefinition.ISOLATION_SERIALIZABLE -> " SERIALIZABLE";
      default -> "";
    };
    return "transaction " + PROPAGATIONS.get(attribute.getPropagationBehavior()) + isolation
        + (attribute.isReadOnly() ? " read-only" : "") + (attribute.getTimeout() < 0 ? "" : " " + attribute.getTimeout() + " s");
  }
}
