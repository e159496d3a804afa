package oracle;

import java.lang.reflect.Array;
import java.lang.reflect.Modifier;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.aop.target.EmptyTargetSource;
import org.springframework.beans.factory.config.DependencyDescriptor;
import org.springframework.objenesis.SpringObjenesis;

/** What an excused point receives in place of its bean. */
final class StandIns {
  /** Null or zero, except for `@Resource`, which refuses null. */
  static Object ofPoint(DependencyDescriptor descriptor, ClassLoader loader) {
    Class<?> type = descriptor.getDependencyType();
    boolean isResource = descriptor.getClass().getSimpleName().equals("LookupDependencyDescriptor");
    return isResource && !type.isPrimitive() ? ofBean(type, loader) : Array.get(Array.newInstance(type, 1), 0);
  }

  /** An object of the type that no constructor has run for. */
  @SuppressWarnings("unchecked")
  static <T> T ofBean(Class<?> type, ClassLoader loader) {
    if (type == null) return null;
    if (type.isArray()) return (T) Array.newInstance(type.getComponentType(), 0);
    if (!Modifier.isAbstract(type.getModifiers())) return (T) new SpringObjenesis().newInstance(type);
    ProxyFactory proxy = new ProxyFactory();
    proxy.setTargetSource(EmptyTargetSource.forClass(type));
    proxy.setProxyTargetClass(true);
    return (T) proxy.getProxy(loader);
  }
}
