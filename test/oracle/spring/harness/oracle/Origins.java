package oracle;

import java.lang.reflect.Method;
import java.util.Objects;
import java.util.stream.Stream;
import oracle.Report.Place;
import org.springframework.aop.scope.ScopedProxyUtils;
import org.springframework.beans.factory.annotation.AnnotatedBeanDefinition;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.support.AbstractBeanDefinition;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.core.io.Resource;
import org.springframework.core.type.MethodMetadata;
import org.springframework.util.ClassUtils;

/** Where the program declares a bean. In XML only the file is known, and the line is 0. */
final class Origins {

  /** The name under which the real bean is registered, which differs if it has a scoped proxy. */
  static String targetOf(WatchedBeanFactory factory, String name) {
    String target = ScopedProxyUtils.getTargetBeanName(name);
    return factory.containsBeanDefinition(target) ? target : name;
  }

  /** Null for a bean of a library. */
  static Place placeOf(Program program, WatchedBeanFactory factory, String name) {
    String target = targetOf(factory, name);
    BeanDefinition definition = factory.getBeanDefinition(target);
    if (definition instanceof AnnotatedBeanDefinition annotated) {
      MethodMetadata method = annotated.getFactoryMethodMetadata();
      if (method != null) {
        return ofBeanMethod(program, method, (RootBeanDefinition) factory.getMergedBeanDefinition(target));
      }
      return ofClass(program, annotated.getMetadata().getClassName());
    }
    Place inXml = inXml(program, definition, name);
    if (inXml != null) return inXml;
    Class<?> type = typeOf(factory, target);
    return program.declares(type) ? ofClass(program, ClassUtils.getUserClass(type).getName()) : null;
  }

  /** Null where Spring cannot tell, as for a class that does not exist. */
  static Class<?> typeOf(WatchedBeanFactory factory, String name) {
    try {
      return factory.getType(name, false);
    } catch (RuntimeException undecidable) {
      return null;
    }
  }

  private static Place ofBeanMethod(Program program, MethodMetadata method, RootBeanDefinition merged) {
    if (program.index.ofClass(method.getDeclaringClassName()) == null) return null;
    Method used = merged.getResolvedFactoryMethod();
    Stream<Method> declared = Stream.of(
      ClassUtils.resolveClassName(method.getDeclaringClassName(), program).getDeclaredMethods()
    );
    return Stream.concat(
      Stream.ofNullable(used),
      declared.filter(candidate -> candidate.getName().equals(method.getMethodName()))
    )
      .map(program.index::ofMethod)
      .filter(Objects::nonNull)
      .findFirst()
      .orElse(null);
  }

  /** A generated class, such as a repository's or a mapper's, counts as declared where its interface is. */
  private static Place ofClass(Program program, String name) {
    Place written = program.index.ofClass(name);
    Class<?> type = ClassUtils.resolveClassName(name, program);
    if (written != null || !program.declares(type)) return written;
    return Stream.concat(Stream.of(type.getInterfaces()), Stream.ofNullable(type.getSuperclass()))
      .map(supertype -> program.index.ofClass(supertype.getName()))
      .filter(Objects::nonNull)
      .findFirst()
      .orElse(null);
  }

  /** Definitions from a namespace such as `util:` do not remember their file, so their id is searched for. */
  static Place inXml(Program program, BeanDefinition definition, String name) {
    Resource resource = ((AbstractBeanDefinition) definition).getResource();
    String description = resource == null ? "" : resource.getDescription().replaceAll(".*\\[/?|]", "");
    return program.job
      .filesEndingIn(".xml")
      .stream()
      .filter(file ->
        resource == null
          ? program.read(file).contains("id=\"" + name + "\"")
          : program.job
              .resolve(file)
              .toString()
              .endsWith("/" + description.replaceFirst("^file:/+", ""))
      )
      .map(file -> new Place(file, 0))
      .findFirst()
      .orElse(null);
  }
}
