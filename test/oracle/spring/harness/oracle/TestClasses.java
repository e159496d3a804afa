package oracle;

import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import oracle.Report.Outcome;
import oracle.Root.Context;
import oracle.Root.Kind;
import org.springframework.beans.BeanUtils;
import org.springframework.beans.factory.annotation.ParameterResolutionDelegate;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.test.context.BootstrapWith;
import org.springframework.test.context.ContextConfiguration;
import org.springframework.test.context.ContextConfigurationAttributes;
import org.springframework.test.context.ContextCustomizer;
import org.springframework.test.context.ContextCustomizerFactory;
import org.springframework.test.context.TestContextManager;
import org.springframework.test.util.ReflectionTestUtils;
import org.springframework.util.ReflectionUtils;

/** Has Spring's test framework build a test's context and fill its instance, as it does under JUnit. */
public final class TestClasses implements ContextCustomizerFactory {

  /** The framework instantiates this class from spring.factories, so the customizer for the test at hand waits here. */
  private static ContextCustomizer watcher;

  @Override
  public ContextCustomizer createContextCustomizer(Class<?> test, List<ContextConfigurationAttributes> attributes) {
    return watcher;
  }

  static List<Root> rootsOf(Program program) {
    List<Root> roots = new ArrayList<>();
    for (Class<?> type : program.classes()) {
      if (Modifier.isAbstract(type.getModifiers())) continue;
      boolean hasContext = Stream.of(BootstrapWith.class, ContextConfiguration.class).anyMatch(annotation ->
        AnnotatedElementUtils.hasAnnotation(type, annotation)
      );
      if (hasContext || !fieldsOf(type, "InjectMocks").isEmpty()) {
        roots.add(
          Root.of(hasContext ? Kind.TEST : Kind.MOCKITO, Context.ofClasses(type.getSimpleName(), List.of(type)))
        );
      }
    }
    return roots;
  }

  static void prepare(Class<?> test, WatchedBeanFactory factory, List<GenericApplicationContext> contexts) {
    watcher = (context, configuration) -> {
      replaceBeanFactory((GenericApplicationContext) context, factory);
      contexts.add((GenericApplicationContext) context);
    };
    TestContextManager manager = new TestContextManager(test);
    manager.getTestContext().getApplicationContext();
    Object instance = instantiate(test, factory);
    try {
      manager.prepareTestInstance(instance);
    } catch (Exception failure) {
      ReflectionUtils.rethrowRuntimeException(failure);
    }
    for (Field field : fieldsOf(test, "(Mock|Spy|Mockito|MockitoSpy|Test)Bean")) noteMock(field, instance, factory);
  }

  /** By the annotation's simple name, since only test jobs have these annotations on their class path. */
  static List<Field> fieldsOf(Class<?> type, String annotationNames) {
    List<Field> fields = new ArrayList<>();
    ReflectionUtils.doWithFields(type, fields::add, field ->
      Stream.of(field.getAnnotations()).anyMatch(annotation ->
        annotation.annotationType().getSimpleName().matches(annotationNames)
      )
    );
    return fields;
  }

  static Object valueOf(Field field, Object owner) {
    ReflectionUtils.makeAccessible(field);
    return ReflectionUtils.getField(field, owner);
  }

  /** The framework has no hook to supply a factory, so the one that it made is swapped before it builds any bean. */
  private static void replaceBeanFactory(GenericApplicationContext context, WatchedBeanFactory watched) {
    DefaultListableBeanFactory original = context.getDefaultListableBeanFactory();
    watched.copyConfigurationFrom(original);
    watched.setInstantiationStrategy(new WatchedInstantiation(watched, watched.recorder));
    watched.setAllowCircularReferences(original.isAllowCircularReferences());
    for (String name : original.getBeanDefinitionNames()) {
      watched.registerBeanDefinition(name, original.getBeanDefinition(name));
      for (String alias : original.getAliases(name)) watched.registerAlias(name, alias);
    }
    for (String name : original.getSingletonNames()) watched.registerSingleton(name, original.getSingleton(name));
    ReflectionTestUtils.setField(context, "beanFactory", watched);
  }

  private static Object instantiate(Class<?> test, WatchedBeanFactory factory) {
    Constructor<?> constructor = test.getDeclaredConstructors()[0];
    Object[] arguments = new Object[constructor.getParameterCount()];
    for (int index = 0; index < arguments.length; index++) {
      arguments[index] = ParameterResolutionDelegate.resolveDependency(
        constructor.getParameters()[index],
        index,
        test,
        factory
      );
    }
    return BeanUtils.instantiateClass(constructor, arguments);
  }

  private static void noteMock(Field field, Object test, WatchedBeanFactory factory) {
    Site site = factory.sites.of(test.getClass().getName(), field);
    for (String name : factory.getSingletonNames()) {
      if (factory.getSingleton(name) != valueOf(field, test)) continue;
      factory.recorder.mocks.put(name, site);
      factory.recorder.note(site, List.of(Outcome.of("resolved", name)));
    }
  }
}
