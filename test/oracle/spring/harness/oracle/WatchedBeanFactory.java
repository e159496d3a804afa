package oracle;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import oracle.Report.Outcome;
import org.springframework.aop.scope.ScopedProxyFactoryBean;
import org.springframework.beans.BeanWrapper;
import org.springframework.beans.MutablePropertyValues;
import org.springframework.beans.PropertyValue;
import org.springframework.beans.PropertyValues;
import org.springframework.beans.TypeConverter;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.BeanDefinitionHolder;
import org.springframework.beans.factory.config.BeanReference;
import org.springframework.beans.factory.config.DependencyDescriptor;
import org.springframework.beans.factory.config.TypedStringValue;
import org.springframework.beans.factory.support.AbstractBeanDefinition;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.core.ResolvableType;

/** Spring's own bean factory. Each override reports to the recorder and leaves the decision to the superclass. */
@SuppressWarnings("serial")
final class WatchedBeanFactory extends DefaultListableBeanFactory {

  /** The first object built under a name, before any proxy wraps it. */
  record Built(Object instance, RootBeanDefinition definition) {}

  private static final Pattern HASHED_NAME = Pattern.compile("(\\(inner bean\\)|\\.\\w+)#[0-9a-f]{4,}.*");

  final Sites sites;
  final Map<String, Built> built = new LinkedHashMap<>();
  final Recorder recorder;
  private final List<String> underConstruction = new ArrayList<>();
  private final Set<String> dying = new HashSet<>();

  WatchedBeanFactory(String context, Program program, Recorder recorder) {
    this.sites = new Sites(context, program);
    this.recorder = recorder;
    setInstantiationStrategy(new WatchedInstantiation(this, recorder));
  }

  Outcomes reader(Class<?> declaredType) {
    return new Outcomes(this, declaredType, null);
  }

  /** The name of an inner bean ends in a hash code, which differs from one start to the next. */
  String stableName(String bean) {
    return bean == null ? null : HASHED_NAME.matcher(bean).replaceFirst("$1");
  }

  @Override
  public Object resolveDependency(
    DependencyDescriptor descriptor,
    String bean,
    Set<String> names,
    TypeConverter converter
  ) {
    return serve(bean, descriptor, () -> super.resolveDependency(descriptor, bean, names, converter));
  }

  @Override
  public Object resolveBeanByName(String name, DependencyDescriptor descriptor) {
    String bean = underConstruction.isEmpty() ? null : underConstruction.get(underConstruction.size() - 1);
    return serve(bean, descriptor, () -> super.resolveBeanByName(name, descriptor));
  }

  private Object serve(String bean, DependencyDescriptor descriptor, Supplier<Object> request) {
    Class<?> type = descriptor.getDependencyType();
    String expression =
      getAutowireCandidateResolver().getSuggestedValue(descriptor) instanceof String text ? text : null;
    Supplier<Object> standIn = () -> StandIns.ofPoint(descriptor, getBeanClassLoader());
    return recorder.serve(
      sites.of(stableName(bean), descriptor),
      request,
      new Outcomes(this, type, expression),
      standIn
    );
  }

  @Override
  public Object getBean(String name) {
    return lookUp(() -> super.getBean(name));
  }

  @Override
  public <T> T getBean(String name, Class<T> type) {
    return lookUp(() -> super.getBean(name, type));
  }

  @Override
  public Object getBean(String name, Object... arguments) {
    return lookUp(() -> super.getBean(name, arguments));
  }

  @Override
  public <T> T getBean(Class<T> type) {
    return lookUp(() -> super.getBean(type));
  }

  @SuppressWarnings("unchecked")
  private <T> T lookUp(Supplier<Object> request) {
    Site caller = sites.ofCaller();
    return (T) (caller == null ? request.get() : recorder.serve(caller, request, reader(Object.class), () -> null));
  }

  @Override
  protected <T> T doGetBean(String name, Class<T> type, Object[] arguments, boolean typeCheckOnly) {
    Supplier<T> request = () -> super.doGetBean(name, type, arguments, typeCheckOnly);
    Supplier<T> standIn = () -> StandIns.ofBean(this, name, type);
    return recorder.fetch(
      sites.context(),
      canonical(name),
      () -> withPrerequisites(transformedBeanName(name), request),
      standIn
    );
  }

  /** `depends-on` is a site too: it can be fatal, and be excused. It ends where the bean's own creation begins. */
  private <T> T withPrerequisites(String bean, Supplier<T> request) {
    if (!containsBeanDefinition(bean) || getBeanDefinition(bean).getDependsOn() == null) return request.get();
    Site site = sites.ofPrerequisites(bean);
    if (!recorder.isExcused(site)) return recorder.blame(site, request);
    markBeanAsCreated(bean);
    getMergedLocalBeanDefinition(bean).setDependsOn();
    return request.get();
  }

  /** Follows aliases, the parent's too, and keeps the `&` that asks for a factory bean itself. */
  String canonical(String name) {
    if (!containsLocalBean(name) && getParentBeanFactory() instanceof WatchedBeanFactory parent) {
      return parent.canonical(name);
    }
    return (BeanFactoryUtils.isFactoryDereference(name) ? FACTORY_BEAN_PREFIX : "") + transformedBeanName(name);
  }

  @Override
  protected Object createBean(String name, RootBeanDefinition definition, Object[] arguments) {
    Supplier<Object> creation = () -> super.createBean(name, definition, arguments);
    recorder.release(sites.ofPrerequisites(name));
    underConstruction.add(name);
    try {
      // An inner bean is built in place, and never fetched by name.
      return containsBeanDefinition(name)
        ? creation.get()
        : recorder.fetch(sites.context(), stableName(name), creation, () -> null);
    } finally {
      underConstruction.remove(underConstruction.size() - 1);
    }
  }

  @Override
  protected void autowireByName(
    String bean,
    AbstractBeanDefinition definition,
    BeanWrapper wrapper,
    MutablePropertyValues values
  ) {
    for (String property : unsatisfiedNonSimpleProperties(definition, wrapper)) {
      if (!containsBean(property)) recorder.note(siteOf(bean, wrapper, property), List.of(Outcome.of("absent")));
    }
    super.autowireByName(bean, definition, wrapper, values);
  }

  /** One property at a time, so that each one's beans and failure can be told apart. */
  @Override
  protected void applyPropertyValues(
    String bean,
    BeanDefinition definition,
    BeanWrapper wrapper,
    PropertyValues values
  ) {
    for (PropertyValue property : values.getPropertyValues()) {
      Supplier<Object> request = () -> {
        super.applyPropertyValues(bean, definition, wrapper, new MutablePropertyValues(List.of(property)));
        return resolved(property.getValue());
      };
      recorder.serve(siteOf(bean, wrapper, property.getName()), request, reader(Object.class), () -> null);
    }
  }

  private Object resolved(Object declared) {
    if (declared instanceof TypedStringValue text) return text.getValue();
    List<Object> fetched = recorder.fetched();
    if (fetched.isEmpty()) return declared;
    boolean single =
      declared instanceof BeanReference ||
      declared instanceof BeanDefinition ||
      declared instanceof BeanDefinitionHolder;
    return single ? fetched.get(fetched.size() - 1) : List.copyOf(fetched);
  }

  private Site siteOf(String bean, BeanWrapper wrapper, String property) {
    boolean direct = property.matches("\\w+") && wrapper.isWritableProperty(property);
    ResolvableType type = direct
      ? wrapper.getPropertyTypeDescriptor(property).getResolvableType()
      : ResolvableType.NONE;
    return sites.ofProperty(stableName(bean), property, !sites.program().declares(type));
  }

  @Override
  protected Object initializeBean(String name, Object instance, RootBeanDefinition definition) {
    // A test instance is initialised too, and has no definition.
    if (definition != null) built.putIfAbsent(stableName(name), new Built(instance, definition));
    Object exposed = super.initializeBean(name, instance, definition);
    if (!(instance instanceof ScopedProxyFactoryBean)) recorder.ready.add(stableName(name));
    return exposed;
  }

  @Override
  public void destroySingletons() {
    dying.clear();
    super.destroySingletons();
  }

  @Override
  protected void destroyBean(String name, DisposableBean bean) {
    // In a cycle Spring comes here a second time for a bean whose dependants it is still destroying.
    boolean first = dying.add(name);
    super.destroyBean(name, () -> {
      if (first) recorder.destroyed.add(name);
      if (bean != null) bean.destroy();
    });
  }
}
