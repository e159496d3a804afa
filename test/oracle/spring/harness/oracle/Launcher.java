package oracle;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import oracle.Root.Context;
import oracle.Root.Kind;
import org.springframework.beans.factory.xml.XmlBeanDefinitionReader;
import org.springframework.boot.Banner;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.WebApplicationType;
import org.springframework.context.annotation.AnnotatedBeanDefinitionReader;
import org.springframework.context.annotation.ClassPathBeanDefinitionScanner;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.io.DefaultResourceLoader;
import org.springframework.mock.web.MockServletContext;
import org.springframework.web.context.support.GenericWebApplicationContext;

/** Starts the contexts of a root, each around a watched bean factory. A web context gets a mock, and no server. */
final class Launcher {

  final List<GenericApplicationContext> contexts = new ArrayList<>();
  final MockServletContext servletContext;
  private final Program program;
  private final Root root;
  private final Recorder recorder;

  Launcher(Program program, Root root, Recorder recorder) {
    this.program = program;
    this.root = root;
    this.recorder = recorder;
    this.servletContext = new MockServletContext(new DefaultResourceLoader(program));
  }

  void start() {
    Class<?> first = root.contexts().get(0).classes().stream().findFirst().orElse(null);
    if (root.kind() == Kind.TEST) {
      TestClasses.prepare(first, new WatchedBeanFactory(root.name(), program, recorder), contexts);
    } else if (root.kind() == Kind.MOCKITO) MockitoTests.prepare(first, new Sites(root.name(), program), recorder);
    else startApplication();
  }

  private void startApplication() {
    for (Context source : root.contexts()) {
      WatchedBeanFactory factory = new WatchedBeanFactory(source.name(), program, recorder);
      GenericApplicationContext context = isWeb()
        ? new GenericWebApplicationContext(factory, servletContext)
        : new GenericApplicationContext(factory);
      context.setClassLoader(program);
      if (!contexts.isEmpty()) context.setParent(contexts.get(0));
      contexts.add(context);
      if (root.kind() == Kind.BOOT) startBoot(context, source);
      else startFramework(context, source);
    }
  }

  void close() {
    for (int index = contexts.size() - 1; index >= 0; index--) {
      contexts.get(index).close();
      // Closing does nothing for a bare factory, whose context was never refreshed.
      contexts.get(index).getBeanFactory().destroySingletons();
    }
  }

  private boolean isWeb() {
    return root.kind() == Kind.WEB || (program.job.web() && (root.kind() == Kind.BOOT || root.kind() == Kind.IMPLIED));
  }

  private void startBoot(GenericApplicationContext context, Context source) {
    SpringApplication application = new SpringApplication(
      new DefaultResourceLoader(program),
      source.classes().toArray(Class[]::new)
    );
    application.setApplicationContextFactory(type -> context);
    application.setWebApplicationType(isWeb() ? WebApplicationType.SERVLET : WebApplicationType.NONE);
    application.setBannerMode(Banner.Mode.OFF);
    application.setLogStartupInfo(false);
    application.setRegisterShutdownHook(false);
    application.run(
      settings()
        .entrySet()
        .stream()
        .map(setting -> "--" + setting)
        .toArray(String[]::new)
    );
  }

  private void startFramework(GenericApplicationContext context, Context source) {
    context.getEnvironment().getPropertySources().addFirst(new MapPropertySource("settings", settings()));
    if (!source.classes().isEmpty()) {
      new AnnotatedBeanDefinitionReader(context).register(source.classes().toArray(Class[]::new));
    }
    if (!source.packages().isEmpty()) {
      new ClassPathBeanDefinitionScanner(context).scan(source.packages().toArray(String[]::new));
    }
    new XmlBeanDefinitionReader(context).loadBeanDefinitions(source.xmlLocations().toArray(String[]::new));
    if (root.kind() != Kind.FACTORY) context.refresh();
  }

  private Map<String, Object> settings() {
    Map<String, Object> settings = new HashMap<>(program.job.properties());
    if (program.job.profiles() != null) {
      settings.put("spring.profiles.active", String.join(",", program.job.profiles()));
    }
    return settings;
  }
}
