package oracle;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import oracle.Report.Outcome;
import oracle.Report.Point;
import org.springframework.beans.factory.annotation.Lookup;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.BeanReference;
import org.springframework.beans.factory.config.ConstructorArgumentValues;
import org.springframework.context.annotation.Lazy;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Gives what each point received, after trying those that start-up leaves untouched: providers and lookups. */
final class PointProbe implements Probe {

  @Override
  public String name() {
    return "points";
  }

  @Override
  public Supplier<Object> observe(Trial trial, boolean running) {
    for (WatchedBeanFactory factory : trial.factories()) {
      for (String name : factory.getBeanDefinitionNames()) noteReferences(trial, factory, name);
      if (running) Map.copyOf(factory.built).forEach((name, built) -> callLookups(trial, factory, name, built));
    }
    if (running) trial.recorder.askPostponed();
    List<Point> points = trial.recorder
      .points()
      .values()
      .stream()
      .filter(point -> isOwn(trial, point.site()))
      .toList();
    return () -> points;
  }

  private static boolean isOwn(Trial trial, Site site) {
    return (
      site.place() != null ||
      !trial.program.job
        .filesEndingIn(".xml")
        .stream()
        .allMatch(file -> file.endsWith("pom.xml"))
    );
  }

  /** Spring follows `depends-on` and constructor references by name, before it has a point to serve. */
  private static void noteReferences(Trial trial, WatchedBeanFactory factory, String bean) {
    BeanDefinition definition = factory.getBeanDefinition(bean);
    String context = factory.sites.context();
    for (String name : Stream.ofNullable(definition.getDependsOn()).flatMap(Stream::of).toList()) {
      Site site = new Site(context, bean, name, "depends-on", Origins.placeOf(trial.program, factory, bean), false);
      trial.recorder.note(site, List.of(outcomeOf(factory, name)));
    }
    ConstructorArgumentValues arguments = definition.getConstructorArgumentValues();
    Stream.concat(
      arguments.getIndexedArgumentValues().values().stream(),
      arguments.getGenericArgumentValues().stream()
    ).forEach(argument -> {
      if (!(argument.getValue() instanceof BeanReference reference)) return;
      Site site = new Site(context, bean, null, "argument " + reference.getBeanName(), null, false);
      trial.recorder.note(site, List.of(outcomeOf(factory, reference.getBeanName())));
    });
  }

  private static Outcome outcomeOf(WatchedBeanFactory factory, String name) {
    return factory.containsBean(name) ? Outcome.of("resolved", factory.canonical(name)) : Outcome.of("missing");
  }

  private static void callLookups(
    Trial trial,
    WatchedBeanFactory factory,
    String bean,
    WatchedBeanFactory.Built built
  ) {
    Class<?> type = ClassUtils.getUserClass(built.instance());
    if (!trial.program.declares(type)) return;
    // Nothing reaches the factory for a lazy `@Resource` until its proxy is used.
    for (Field field : TestClasses.fieldsOf(type, "Resource")) {
      if (!field.isAnnotationPresent(Lazy.class)) continue;
      trial.recorder.note(
        factory.sites.of(bean, field),
        TestClasses.valueOf(field, built.instance()),
        factory.reader(field.getType())
      );
    }
    for (Method method : ReflectionUtils.getUniqueDeclaredMethods(
      type,
      candidate -> candidate.getParameterCount() == 0
    )) {
      Supplier<Object> call = () -> {
        ReflectionUtils.makeAccessible(method);
        return ReflectionUtils.invokeMethod(method, built.instance());
      };
      if (
        method.isAnnotationPresent(Lookup.class) || built.definition().getMethodOverrides().getOverride(method) != null
      ) {
        Site site = new Site(
          factory.sites.context(),
          bean,
          method.getName(),
          "lookup",
          trial.program.index.ofMethod(method),
          false
        );
        trial.recorder.askAgain(site, List.of(call), factory.reader(method.getReturnType()));
      } else if (trial.program.index.callsGetBean(method)) {
        // The factory notes each call of `getBean` at its own line; this site only absorbs the result.
        trial.recorder.askAgain(
          Site.outside(factory.sites.context(), bean),
          List.of(call),
          factory.reader(Object.class)
        );
      }
    }
  }
}
