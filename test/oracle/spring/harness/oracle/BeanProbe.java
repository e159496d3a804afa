package oracle;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import oracle.Report.Place;
import oracle.WatchedBeanFactory.Built;
import org.springframework.aop.scope.ScopedProxyUtils;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;

/** Lists the beans that the program declares, each with the lifecycle calls that its first instance received. */
final class BeanProbe implements Probe {

  private record Callback(String method, String phase) {}

  private record Bean(
    String context,
    String name,
    List<String> aliases,
    List<String> templates,
    List<String> types,
    String scope,
    boolean lazy,
    Place place,
    List<Callback> calls
  ) {}

  @Override
  public String name() {
    return "beans";
  }

  @Override
  public Supplier<Object> observe(Trial trial, boolean running) {
    List<Supplier<Bean>> beans = new ArrayList<>();
    for (WatchedBeanFactory factory : trial.factories()) {
      for (String name : factory.getBeanDefinitionNames()) {
        Place place = Origins.placeOf(trial.program, factory, name);
        if (place == null || ScopedProxyUtils.isScopedTarget(name) || factory.getBeanDefinition(name).isAbstract()) {
          continue;
        }
        beans.add(describe(factory, name, factory.getBeanDefinition(Origins.targetOf(factory, name)), place));
      }
      factory.built.forEach((name, inner) -> {
        if (factory.containsBeanDefinition(name)) return;
        Place place = Origins.inXml(trial.program, inner.definition(), name);
        if (place != null) beans.add(describe(factory, name, inner.definition(), place));
      });
    }
    trial.recorder.mocks.forEach((name, field) -> beans.add(() -> describeMock(name, field)));
    return () -> beans.stream().map(Supplier::get).toList();
  }

  private static Supplier<Bean> describe(
    WatchedBeanFactory factory,
    String name,
    BeanDefinition definition,
    Place place
  ) {
    String target = Origins.targetOf(factory, name);
    Built built = factory.built.get(target);
    Object instance = built == null ? null : built.instance();
    String scope = (built == null ? definition : built.definition()).getScope();
    List<String> aliases = Stream.of(factory.getAliases(name)).sorted().toList();
    List<String> types = typesOf(factory, target, built);
    return () ->
      new Bean(
        factory.sites.context(),
        name,
        aliases,
        templatesOf(factory, definition),
        types,
        StringUtils.hasText(scope) ? scope : BeanDefinition.SCOPE_SINGLETON,
        definition.isLazyInit(),
        place,
        callsOn(instance)
      );
  }

  private static Bean describeMock(String name, Site field) {
    return new Bean(
      field.context(),
      name,
      List.of(),
      List.of(),
      List.of(),
      BeanDefinition.SCOPE_SINGLETON,
      false,
      field.place(),
      List.of()
    );
  }

  /** The class of the object, and the type that its definition declares. */
  private static List<String> typesOf(WatchedBeanFactory factory, String name, Built built) {
    List<Class<?>> types = new ArrayList<>();
    types.add(Origins.typeOf(factory, name));
    if (built != null) {
      RootBeanDefinition definition = built.definition();
      types.add(built.instance() instanceof FactoryBean<?> maker ? maker.getObjectType() : built.instance().getClass());
      types.add(
        definition.hasBeanClass() && definition.getFactoryMethodName() == null ? definition.getBeanClass() : null
      );
      if (definition.getResolvedFactoryMethod() != null) {
        types.add(definition.getResolvedFactoryMethod().getReturnType());
      }
    }
    return types
      .stream()
      .filter(Objects::nonNull)
      .map(type -> ClassUtils.getUserClass(type).getName())
      .distinct()
      .toList();
  }

  /** The XML definitions that this one inherits from. */
  private static List<String> templatesOf(WatchedBeanFactory factory, BeanDefinition definition) {
    List<String> templates = new ArrayList<>();
    String parent = definition.getParentName();
    while (parent != null && factory.containsBeanDefinition(parent) && !templates.contains(parent)) {
      templates.add(parent);
      parent = factory.getBeanDefinition(parent).getParentName();
    }
    return templates;
  }

  private static List<Callback> callsOn(Object instance) {
    return Journal.calls()
      .stream()
      .filter(call -> call.target() == instance && call.phase() != null)
      .map(call -> new Callback(call.method(), call.phase()))
      .toList();
  }
}
