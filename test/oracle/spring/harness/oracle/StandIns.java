package oracle;

import java.lang.reflect.Array;
import java.lang.reflect.Modifier;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.aop.target.EmptyTargetSource;
import org.springframework.beans.TypeMismatchException;
import org.springframework.beans.factory.BeanNotOfRequiredTypeException;
import org.springframework.beans.factory.config.DependencyDescriptor;
import org.springframework.objenesis.SpringObjenesis;

/** What an excused point receives in place of its bean. */
final class StandIns {

  /** Null or zero, except for `@Resource`, which refuses null. */
  static Object ofPoint(DependencyDescriptor descriptor, ClassLoader loader) {
    Class<?> type = descriptor.getDependencyType();
    boolean isResource = descriptor.getClass().getSimpleName().equals("LookupDependencyDescriptor");
    return isResource && !type.isPrimitive() ? ofType(type, loader) : Array.get(Array.newInstance(type, 1), 0);
  }

  /** For a bean that could not be built. Like the real one, it must be convertible to the type asked for, if any. */
  static <T> T ofBean(WatchedBeanFactory factory, String name, Class<T> wanted) {
    T standIn = ofType(Origins.typeOf(factory, name), factory.getBeanClassLoader());
    try {
      return wanted == null ? standIn : factory.getTypeConverter().convertIfNecessary(standIn, wanted);
    } catch (TypeMismatchException mismatch) {
      throw new BeanNotOfRequiredTypeException(name, wanted, standIn.getClass());
    }
  }

  /** An object that no constructor has run for. */
  @SuppressWarnings("unchecked")
  private static <T> T ofType(Class<?> type, ClassLoader loader) {
    if (type == null) return null;
    if (type.isArray()) return (T) Array.newInstance(type.getComponentType(), 0);
    if (!Modifier.isAbstract(type.getModifiers())) return (T) new SpringObjenesis().newInstance(type);
    ProxyFactory proxy = new ProxyFactory();
    proxy.setTargetSource(EmptyTargetSource.forClass(type));
    proxy.setProxyTargetClass(true);
    return (T) proxy.getProxy(loader);
  }
}
