package oracle;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import oracle.Report.Place;
import org.springframework.beans.factory.config.EmbeddedValueResolver;
import org.springframework.boot.CommandLineRunner;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.core.BridgeMethodResolver;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** The routes that Spring MVC's handler mapping finds, and the runners in the order in which Boot called them. */
final class EntryProbe implements Probe {
  private record Entry(Place place, String text) {}

  private static final Pattern MAPPING = Pattern.compile("@\\w+(Mapping|Exchange)");

  @Override
  public String name() {
    return "entries";
  }

  @Override
  public Supplier<Object> observe(Trial trial, boolean running) {
    List<Entry> entries = new ArrayList<>(runnersOf(trial.program));
    boolean hasRoutes = trial.program.job.filesEndingIn(".java").stream().anyMatch(file -> MAPPING.matcher(trial.program.read(file)).find());
    if (running && hasRoutes) trial.contexts().forEach(context -> entries.addAll(routesOf(trial.program, context)));
    return () -> entries;
  }

  private static List<Entry> routesOf(Program program, GenericApplicationContext context) {
    RequestMappingHandlerMapping mapping = new RequestMappingHandlerMapping();
    mapping.setApplicationContext(context);
    mapping.setEmbeddedValueResolver(new EmbeddedValueResolver(context.getBeanFactory()));
    mapping.afterPropertiesSet();
    List<Entry> routes = new ArrayList<>();
    mapping.getHandlerMethods().forEach((route, handler) -> {
      Place place = program.index.ofMethod(BridgeMethodResolver.findBridgedMethod(handler.getMethod()));
      List<String> verbs = route.getMethodsCondition().getMethods().stream().map(Enum::name).toList();
      for (String path : place == null ? List.<String>of() : route.getPatternValues()) {
        // A mapping with no path answers to both "" and "/".
        for (String verb : verbs.isEmpty() ? List.of("ANY") : verbs) routes.add(new Entry(place, "http " + verb + " " + (path.isEmpty() ? "/" : path)));
      }
    });
    return routes.stream().distinct().toList();
  }

  private static List<Entry> runnersOf(Program program) {
    List<Object> runners = Journal.calls().stream()
        .filter(call -> call.method().equals("run") && "start".equals(call.phase()))
        .map(Journal.Call::target)
        .toList();
    return runners.stream().map(runner -> {
      Method run = Stream.of(runner.getClass().getMethods()).filter(method -> method.getName().equals("run")).findFirst().orElseThrow();
      String kind = runner instanceof CommandLineRunner ? "CommandLineRunner" : "ApplicationRunner";
      String position = runners.size() == 1 ? "" : " " + (runners.indexOf(runner) + 1) + " of " + runners.size();
      return new Entry(program.index.ofMethod(run), "runner " + kind + position);
    }).toList();
  }
}
