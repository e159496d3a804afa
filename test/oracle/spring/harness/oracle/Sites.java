package oracle;

import java.lang.StackWalker.StackFrame;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.util.regex.Pattern;
import oracle.Report.Place;
import org.springframework.beans.BeanUtils;
import org.springframework.beans.factory.config.DependencyDescriptor;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;

/** Names and locates the sites of one context. */
record Sites(String context, Program program) {
  private static final StackWalker STACK = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);

  /** What may lie between the program's call and the bean factory: a context, a proxy, or this harness. */
  private static final Pattern GO_BETWEENS = Pattern.compile(
    "oracle\\.(Sites|WatchedBeanFactory)|\\$\\$|\\.AbstractApplicationContext|\\.ConfigurationClassEnhancer"
  );

  Site of(String bean, DependencyDescriptor descriptor) {
    boolean library = !program.declares(descriptor.getResolvableType());
    Field field = descriptor.getField();
    if (field != null) return of(bean, field, library);
    MethodParameter parameter = descriptor.getMethodParameter();
    if (descriptor.getClass().getSimpleName().startsWith("AutowireByType")) {
      return ofProperty(bean, BeanUtils.findPropertyForMethod((Method) parameter.getExecutable()).getName(), library);
    }
    return of(bean, parameter.getParameter(), library);
  }

  Site of(String bean, Field field) {
    return of(bean, field, !program.declares(ResolvableType.forField(field)));
  }

  private Site of(String bean, Field field, boolean library) {
    Place place = program.index.ofField(field.getDeclaringClass(), field.getName());
    return new Site(context, bean, field.getName(), field.getDeclaringClass().getName(), place, library);
  }

  Site of(String bean, Parameter parameter) {
    return of(bean, parameter, !program.declares(ResolvableType.forType(parameter.getParameterizedType())));
  }

  private Site of(String bean, Parameter parameter, boolean library) {
    String member = SourceIndex.keyOf(parameter.getDeclaringExecutable());
    return new Site(context, bean, parameter.getName(), member, program.index.ofParameter(parameter), library);
  }

  Site ofProperty(String bean, String property, boolean library) {
    return new Site(context, bean, property, "property", null, library);
  }

  Site ofPrerequisites(String bean) {
    return new Site(context, bean, null, "depends-on", null, false);
  }

  /** The line of the program that is calling `getBean` or a `@Bean` method right now; null if it is Spring's call. */
  Site ofCaller() {
    StackFrame caller = STACK.walk(frames ->
      frames.dropWhile(frame -> GO_BETWEENS.matcher(frame.getClassName()).find()).findFirst()
    ).orElse(null);
    if (caller == null || !Journal.isWrittenInProgram(caller)) return null;
    Place owner = program.index.ofClass(caller.getDeclaringClass().getNestHost().getName());
    Place place = owner == null ? null : new Place(owner.file(), caller.getLineNumber());
    return new Site(context, null, null, "call " + caller.getMethodName() + caller.getByteCodeIndex(), place, false);
  }
}
