package oracle;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import oracle.Root.Context;
import oracle.Root.Kind;
import org.springframework.beans.BeanUtils;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;
import org.springframework.util.xml.DomUtils;
import org.springframework.web.servlet.support.AbstractAnnotationConfigDispatcherServletInitializer;
import org.w3c.dom.Element;

/** The parent and child contexts that a servlet container would start, from web.xml or an initializer class. */
final class WebRoots {

  static List<Root> of(Program program) throws Exception {
    List<Root> roots = new ArrayList<>();
    for (String file : program.job.filesEndingIn("WEB-INF/web.xml")) roots.add(ofDescriptor(program, file));
    for (Class<?> type : program.classes()) {
      boolean initializes = AbstractAnnotationConfigDispatcherServletInitializer.class.isAssignableFrom(type);
      if (initializes && !Modifier.isAbstract(type.getModifiers())) roots.add(ofInitializer(type));
    }
    return roots;
  }

  private static Root ofInitializer(Class<?> type) {
    Object initializer = BeanUtils.instantiateClass(type);
    Context parent = Context.ofClasses("root", configurations(initializer, "getRootConfigClasses"));
    Context child = Context.ofClasses("dispatcher", configurations(initializer, "getServletConfigClasses"));
    return new Root(type.getSimpleName(), Kind.WEB, List.of(parent, child));
  }

  private static List<Class<?>> configurations(Object initializer, String getter) {
    Method method = ReflectionUtils.findMethod(initializer.getClass(), getter);
    ReflectionUtils.makeAccessible(method);
    Class<?>[] classes = (Class<?>[]) ReflectionUtils.invokeMethod(method, initializer);
    return classes == null ? List.of() : List.of(classes);
  }

  private static Root ofDescriptor(Program program, String file) throws Exception {
    DocumentBuilderFactory parsers = DocumentBuilderFactory.newInstance();
    parsers.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
    Element application = parsers.newDocumentBuilder().parse(program.job.resolve(file).toFile()).getDocumentElement();
    String webFolder = file.substring(0, file.length() - "WEB-INF/web.xml".length());

    List<Context> contexts = new ArrayList<>();
    contexts.add(
      application.getTextContent().contains("ContextLoaderListener")
        ? contextOf(program, webFolder, "root", children(application, "context-param"), "applicationContext.xml")
        : Context.ofXml("root", List.of())
    );
    for (Element servlet : children(application, "servlet")) {
      if (!text(servlet, "servlet-class").endsWith("DispatcherServlet")) continue;
      String name = text(servlet, "servlet-name");
      contexts.add(contextOf(program, webFolder, name, children(servlet, "init-param"), name + "-servlet.xml"));
    }
    return new Root("web.xml", Kind.WEB, contexts);
  }

  private static Context contextOf(
    Program program,
    String webFolder,
    String name,
    List<Element> parameters,
    String byDefault
  ) {
    String configured = parameter(parameters, "contextConfigLocation", "WEB-INF/" + byDefault);
    List<String> locations = List.of(StringUtils.tokenizeToStringArray(configured, ",; \t\n"));
    if (!parameter(parameters, "contextClass", "").contains("AnnotationConfig")) {
      return Context.ofXml(
        name,
        locations
          .stream()
          .map(path -> path.contains(":") ? path : Roots.onDisk(program, webFolder + path.replaceFirst("^/", "")))
          .toList()
      );
    }
    Stream<String> classes = locations.stream().filter(location -> ClassUtils.isPresent(location, program));
    List<String> packages = locations
      .stream()
      .filter(location -> !ClassUtils.isPresent(location, program))
      .toList();
    return new Context(
      name,
      classes.<Class<?>>map(type -> ClassUtils.resolveClassName(type, program)).toList(),
      packages,
      List.of()
    );
  }

  private static String parameter(List<Element> parameters, String name, String byDefault) {
    return parameters
      .stream()
      .filter(parameter -> text(parameter, "param-name").equals(name))
      .map(parameter -> text(parameter, "param-value"))
      .findFirst()
      .orElse(byDefault);
  }

  private static List<Element> children(Element parent, String tag) {
    return DomUtils.getChildElementsByTagName(parent, tag);
  }

  private static String text(Element parent, String tag) {
    return String.valueOf(DomUtils.getChildElementValueByTagName(parent, tag)).trim();
  }
}
