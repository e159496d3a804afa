package oracle;

import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import oracle.Report.Place;
import org.aopalliance.aop.Advice;
import org.springframework.aop.Advisor;
import org.springframework.aop.Pointcut;
import org.springframework.aop.PointcutAdvisor;
import org.springframework.aop.aspectj.AbstractAspectJAdvice;
import org.springframework.aop.framework.Advised;
import org.springframework.aop.support.AopUtils;
import org.springframework.beans.BeanUtils;
import org.springframework.core.BridgeMethodResolver;
import org.springframework.util.ReflectionUtils;

/** For each method that a proxy wraps: its chain of advice, and which of it ran when the method was really called. */
final class AdviceProbe implements Probe {
  private record Link(String method, String kind, boolean ran) {}

  private record Wrapped(Place place, List<Link> advice, List<String> behaviours) {}

  @Override
  public String name() {
    return "wrapped";
  }

  @Override
  public Supplier<Object> observe(Trial trial, boolean running) {
    List<Wrapped> wrapped = new ArrayList<>();
    for (WatchedBeanFactory factory : running ? trial.factories() : List.<WatchedBeanFactory>of()) {
      for (String name : factory.getBeanDefinitionNames()) {
        boolean isOwn = factory.containsSingleton(name) && Origins.placeOf(trial.program, factory, name) != null;
        if (isOwn && factory.getBean(name) instanceof Advised proxy) wrapped.addAll(methodsOf(trial.program, proxy));
      }
    }
    return () -> wrapped;
  }

  private static List<Wrapped> methodsOf(Program program, Advised proxy) {
    List<Wrapped> wrapped = new ArrayList<>();
    Class<?> target = AopUtils.getTargetClass(proxy);
    for (Method method : interceptedMethods(proxy, target)) {
      Place specific = program.index.ofMethod(BridgeMethodResolver.findBridgedMethod(AopUtils.getMostSpecificMethod(method, target)));
      Place place = specific != null ? specific : program.index.ofMethod(method);
      if (place == null || wrapped.stream().anyMatch(other -> other.place() == place)) continue;
      List<Advice> chain = Stream.of(proxy.getAdvisors()).filter(each -> applies(each, method, target, proxy.isPreFiltered())).map(Advisor::getAdvice).toList();
      wrapped.add(new Wrapped(place, linksOf(program, chain, proxy, method), Behaviours.of(chain, method, target)));
    }
    return wrapped;
  }

  /** Those that the generated proxy class really overrides or implements. */
  private static List<Method> interceptedMethods(Advised proxy, Class<?> target) {
    Stream<Class<?>> types = AopUtils.isJdkDynamicProxy(proxy) ? Stream.of(proxy.getProxiedInterfaces()) : Stream.of(target);
    return types
        .flatMap(type -> Stream.of(ReflectionUtils.getUniqueDeclaredMethods(type)))
        .filter(method -> !method.isSynthetic() && !Modifier.isStatic(method.getModifiers()))
        .filter(method -> Stream.of(proxy.getClass().getDeclaredMethods()).anyMatch(own -> hasSameSignature(own, method)))
        .toList();
  }

  private static boolean hasSameSignature(Method a, Method b) {
    return a.getName().equals(b.getName()) && List.of(a.getParameterTypes()).equals(List.of(b.getParameterTypes()));
  }

  private static boolean applies(Advisor advisor, Method method, Class<?> target, boolean classIsChecked) {
    if (!(advisor instanceof PointcutAdvisor narrowed)) return true;
    Pointcut pointcut = narrowed.getPointcut();
    return (classIsChecked || pointcut.getClassFilter().matches(target)) && pointcut.getMethodMatcher().matches(method, target);
  }

  private static List<Link> linksOf(Program program, List<Advice> chain, Object proxy, Method method) {
    List<Advice> own = chain.stream().filter(each -> each instanceof AbstractAspectJAdvice || program.declares(each.getClass())).toList();
    List<String> called = own.isEmpty() ? List.of() : callsDuring(proxy, method);
    return own.stream().map(each -> new Link(nameOf(each), each.getClass().getSimpleName(), called.contains(nameOf(each)))).toList();
  }

  private static String nameOf(Advice advice) {
    if (advice instanceof AbstractAspectJAdvice aspectJ) return aspectJ.getAspectJAdviceMethod().getName();
    return advice.getClass().getInterfaces()[0].getDeclaredMethods()[0].getName();
  }

  private static List<String> callsDuring(Object proxy, Method method) {
    int before = Journal.calls().size();
    try {
      ReflectionUtils.makeAccessible(method);
      method.invoke(proxy, Stream.of(method.getParameterTypes()).map(AdviceProbe::sampleOf).toArray());
    } catch (ReflectiveOperationException thrownByProgram) {
      // The advice that ran until then is in the journal all the same.
    }
    return Journal.calls().stream().skip(before).map(Journal.Call::method).toList();
  }

  private static Object sampleOf(Class<?> type) {
    if (type.isPrimitive()) return Array.get(Array.newInstance(type, 1), 0);
    if (type.isArray()) return Array.newInstance(type.getComponentType(), 0);
    try {
      return BeanUtils.instantiateClass(type);
    } catch (RuntimeException noPlainConstructor) {
      return null;
    }
  }
}
