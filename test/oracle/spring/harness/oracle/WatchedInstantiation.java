package oracle;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import oracle.Report.Outcome;
import oracle.Report.Point;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.support.CglibSubclassingInstantiationStrategy;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.util.ClassUtils;

/** Sees which constructor or factory method Spring settled on, and the arguments that it really passes. */
final class WatchedInstantiation extends CglibSubclassingInstantiationStrategy {

  private final WatchedBeanFactory factory;
  private final Recorder recorder;

  WatchedInstantiation(WatchedBeanFactory factory, Recorder recorder) {
    this.factory = factory;
    this.recorder = recorder;
  }

  @Override
  public Object instantiate(
    RootBeanDefinition definition,
    String bean,
    BeanFactory owner,
    Constructor<?> constructor,
    Object... arguments
  ) {
    noteArguments(factory.stableName(bean), asWritten(constructor), arguments);
    return super.instantiate(definition, bean, owner, constructor, arguments);
  }

  @Override
  public Object instantiate(
    RootBeanDefinition definition,
    String bean,
    BeanFactory owner,
    Object target,
    Method method,
    Object... arguments
  ) {
    noteArguments(factory.stableName(bean), method, arguments);
    return super.instantiate(definition, bean, owner, target, method, arguments);
  }

  /** A configuration is built through a generated subclass, whose parameters have no names. */
  private static Constructor<?> asWritten(Constructor<?> constructor) {
    return Stream.of(ClassUtils.getUserClass(constructor.getDeclaringClass()).getDeclaredConstructors())
      .filter(written -> Arrays.equals(written.getParameterTypes(), constructor.getParameterTypes()))
      .findFirst()
      .orElse(constructor);
  }

  private void noteArguments(String bean, Executable chosen, Object[] arguments) {
    String member = SourceIndex.keyOf(chosen);
    String overloads = member.substring(0, member.indexOf('[') + 1);
    recorder
      .points()
      .keySet()
      .removeIf(
        site -> bean.equals(site.bean()) && site.member().startsWith(overloads) && !site.member().equals(member)
      );

    Parameter[] parameters = chosen.getParameters();
    for (int index = 0; index < parameters.length; index++) {
      Site site = factory.sites.of(bean, parameters[index]);
      Point seen = recorder.points().get(site);
      // An argument given in XML is never asked for, and a collection that was found missing may be passed empty.
      boolean madeUp =
        seen != null && seen.outcomes().equals(List.of(Outcome.of("missing"))) && arguments[index] != null;
      if (seen == null || madeUp) recorder.note(site, arguments[index], factory.reader(parameters[index].getType()));
    }
  }
}
