package oracle;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import oracle.Report.Failure;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpSession;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;

/** One life of an application: start it, serve one request in which every remaining bean is built, and close it. */
final class Trial {

  /** In running order. Each one's result appears in the report under its name. */
  private static final List<Probe> PROBES = List.of(
    new PointProbe(),
    new BeanProbe(),
    new EntryProbe(),
    new AdviceProbe()
  );

  final Program program;
  final Recorder recorder;
  final Map<String, Object> observed = new LinkedHashMap<>();
  private final Launcher launcher;

  Trial(Program program, Root root, Set<Site> excused) {
    this.program = program;
    this.recorder = new Recorder(excused);
    this.launcher = new Launcher(program, root, recorder);
  }

  List<GenericApplicationContext> contexts() {
    return launcher.contexts;
  }

  List<WatchedBeanFactory> factories() {
    return contexts()
      .stream()
      .map(context -> (WatchedBeanFactory) context.getDefaultListableBeanFactory())
      .toList();
  }

  boolean registers(Class<?> type) {
    return factories()
      .stream()
      .anyMatch(factory ->
        Stream.of(factory.getBeanDefinitionNames()).anyMatch(name ->
          String.valueOf(factory.getBeanDefinition(name).getBeanClassName()).split("\\$\\$")[0].equals(type.getName())
        )
      );
  }

  /** Gives the failure that ended it, or null. */
  Failure run() {
    Journal.clear();
    Failure failure = attempt(launcher::start, true);
    observed.put("startup", List.copyOf(recorder.ready));

    MockHttpServletRequest request = new MockHttpServletRequest(launcher.servletContext);
    ServletRequestAttributes attributes = new ServletRequestAttributes(request);
    RequestContextHolder.setRequestAttributes(attributes);
    if (failure == null) failure = attempt(this::buildRemainingBeans, false);
    Map<String, Supplier<Object>> results = new LinkedHashMap<>();
    try {
      for (Probe probe : PROBES) results.put(probe.name(), probe.observe(this, failure == null));
    } finally {
      attributes.requestCompleted();
      ((MockHttpSession) request.getSession()).invalidate();
      RequestContextHolder.resetRequestAttributes();
      recorder.destroyed.clear();
      launcher.close();
    }
    observed.put("shutdown", List.copyOf(recorder.destroyed));
    results.forEach((name, result) -> observed.put(name, result.get()));
    return failure;
  }

  private void buildRemainingBeans() {
    for (WatchedBeanFactory factory : factories()) {
      for (String name : factory.getBeanDefinitionNames()) {
        boolean remains = !factory.built.containsKey(name) && !factory.getBeanDefinition(name).isAbstract();
        if (remains && Origins.placeOf(program, factory, name) != null) factory.getBean(name);
      }
    }
  }

  private Failure attempt(Runnable action, boolean atStartup) {
    try {
      action.run();
      return null;
    } catch (RuntimeException | StackOverflowError thrown) {
      List<String> causes = new ArrayList<>();
      List<Site> path = List.of();
      for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
        causes.add(String.format("%s: %.1000s", cause.getClass().getSimpleName(), cause.getMessage()));
        path = recorder.pathOf(cause, path);
      }
      return new Failure(atStartup, causes, path);
    }
  }
}
