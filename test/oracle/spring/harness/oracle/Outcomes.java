package oracle;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import oracle.Report.Outcome;
import oracle.Report.Point;
import org.springframework.aop.TargetSource;
import org.springframework.aop.framework.Advised;
import org.springframework.beans.factory.BeanNotOfRequiredTypeException;
import org.springframework.beans.factory.NoSuchBeanDefinitionException;
import org.springframework.beans.factory.NoUniqueBeanDefinitionException;
import org.springframework.beans.factory.ObjectFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.core.annotation.OrderUtils;
import org.springframework.util.ObjectUtils;
import org.springframework.util.ReflectionUtils;

/**
 * Words the object or the exception that a site got.
 *
 * @param declaredType what the site asks for, wrapper included
 * @param expression the text of its `@Value`, or null
 */
record Outcomes(WatchedBeanFactory factory, Class<?> declaredType, String expression) {
  private static final Pattern CANDIDATES = Pattern.compile("candidates: \\[(.*)]");

  Point ofValue(Site site, Object value, Recorder recorder) {
    if (expression != null) {
      return new Point(site, List.of(), List.of(factory.resolveEmbeddedValue(expression), String.valueOf(value)));
    }
    boolean isWrapped = value instanceof Optional && recorder.nameOf(value) == null;
    Object content = isWrapped ? ((Optional<?>) value).orElse(null) : value;
    List<String> text =
      content instanceof String || content instanceof Number ? List.of(content.toString()) : List.of();
    return new Point(site, List.of(outcomeOf(content, recorder)), text);
  }

  private static Outcome outcomeOf(Object value, Recorder recorder) {
    // A bean that is null is held as an object which equals null.
    if (value == null || value.equals(null)) return Outcome.of("absent");
    String name = recorder.nameOf(value);
    if (name != null) return Outcome.of("resolved", name);
    Collection<?> elements = elementsOf(value);
    if (elements == null) return Outcome.of("resolved");
    return new Outcome("collection", elements.stream().map(recorder::nameOf).filter(Objects::nonNull).toList());
  }

  private static Collection<?> elementsOf(Object value) {
    if (value instanceof Map<?, ?> map) return map.values();
    if (value.getClass().isArray()) return Stream.of(ObjectUtils.toObjectArray(value)).toList();
    return value instanceof Collection<?> collection ? collection : null;
  }

  /** @param failure null if the bean that was asked for failed, rather than the choice of it */
  List<Outcome> ofFailure(Throwable failure, List<String> asked) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof NoUniqueBeanDefinitionException tie) return ofTie(tie);
      if (cause instanceof NoSuchBeanDefinitionException) {
        return List.of(
          Outcome.of(cause.getMessage().contains("Optional dependency not present") ? "absent" : "missing")
        );
      }
      // Both readings are true: this bean was chosen, and no bean fits.
      if (cause instanceof BeanNotOfRequiredTypeException wrong) {
        return List.of(Outcome.of("missing"), Outcome.of("resolved", factory.canonical(wrong.getBeanName())));
      }
    }
    return asked.isEmpty() ? List.of() : List.of(Outcome.of("resolved", asked.get(asked.size() - 1)));
  }

  /** Spring lists every candidate even where only the primaries, or those of the best priority, tie. */
  private List<Outcome> ofTie(NoUniqueBeanDefinitionException tie) {
    Matcher listed = CANDIDATES.matcher(tie.getMessage());
    List<String> candidates = listed.find()
      ? List.of(listed.group(1).split(", "))
      : List.copyOf(tie.getBeanNamesFound());
    Predicate<String> ties = name -> true;
    if (tie.getMessage().contains("'primary'")) ties = name -> factory.getMergedBeanDefinition(name).isPrimary();
    if (tie.getMessage().contains("priority")) {
      ties = name ->
        tie
          .getMessage()
          .replace("'", "")
          .contains("(" + OrderUtils.getPriority(factory.getType(name)) + ")");
    }
    return List.of(new Outcome("ambiguous", candidates.stream().filter(ties).toList()));
  }

  /** The ways to get beans out of a provider or a lazy proxy. Empty for anything else. */
  List<Supplier<Object>> usesOf(Object value, Recorder recorder) {
    if (value == null || recorder.nameOf(value) != null) return List.of();
    if (declaredType == ObjectProvider.class && value instanceof ObjectProvider<?> provider) {
      return List.of(
        provider::getObject,
        provider::getIfAvailable,
        provider::getIfUnique,
        () -> provider.orderedStream().toList(),
        () -> provider.stream().toList()
      );
    }
    if (declaredType.getName().endsWith(".inject.Provider")) return List.of(() -> call(declaredType, "get", value));
    if (value instanceof ObjectFactory<?> provider) return List.of(provider::getObject);
    if (value instanceof Advised proxy) return List.of(() -> targetOf(proxy, recorder));
    return List.of();
  }

  /** A lazy `@Resource` can be two proxies deep. */
  private static Object targetOf(Advised proxy, Recorder recorder) {
    Object target = call(TargetSource.class, "getTarget", proxy.getTargetSource());
    return target instanceof Advised inner && recorder.nameOf(target) == null ? targetOf(inner, recorder) : target;
  }

  private static Object call(Class<?> type, String method, Object target) {
    return ReflectionUtils.invokeMethod(ReflectionUtils.findMethod(type, method), target);
  }
}
