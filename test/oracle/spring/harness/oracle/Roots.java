package oracle;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import oracle.Root.Context;
import oracle.Root.Kind;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.annotation.ComponentScan;
import org.springframework.context.annotation.ComponentScans;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.util.StringUtils;

/** Finds the applications of a program. Its main methods are not run: their contexts could not be watched. */
final class Roots {

  private static final Pattern CONSTRUCTION = Pattern.compile(
    "(?:new\\s+(?:[\\w.]+\\.)?(\\w+ApplicationContext|XmlBeanFactory)|SpringApplication\\.run)\\s*\\(([^;]*)"
  );
  private static final Pattern CLASS_LITERAL = Pattern.compile("([\\w.]+)\\.class");
  private static final Pattern STRING_LITERAL = Pattern.compile("\"([^\"]*)\"");

  static List<Root> of(Program program) throws Exception {
    if (program.job.tests()) return TestClasses.rootsOf(program);
    List<Root> roots = new ArrayList<>(WebRoots.of(program));
    for (String file : program.job.filesEndingIn(".java")) {
      CONSTRUCTION.matcher(program.read(file))
        .results()
        .forEach(call -> roots.add(constructed(program, file, call)));
    }
    roots.removeIf(root -> root.contexts().stream().allMatch(Roots::isEmpty));
    for (Class<?> type : program.classes()) {
      Kind kind = kindOf(type);
      boolean taken = roots
        .stream()
        .flatMap(root -> root.contexts().stream())
        .anyMatch(c -> c.classes().contains(type));
      if (kind != null && !taken) roots.add(Root.of(kind, Context.ofClasses(type.getSimpleName(), List.of(type))));
    }
    return roots.isEmpty() ? List.of(everything(program)) : roots;
  }

  private static boolean isEmpty(Context context) {
    return context.classes().isEmpty() && context.packages().isEmpty() && context.xmlLocations().isEmpty();
  }

  private static Kind kindOf(Class<?> type) {
    if (type.isAnnotation()) return null;
    if (AnnotatedElementUtils.isAnnotated(type, EnableAutoConfiguration.class)) return Kind.BOOT;
    boolean scans = Stream.of(ComponentScan.class, ComponentScans.class).anyMatch(annotation ->
      AnnotatedElementUtils.isAnnotated(type, annotation)
    );
    return scans ? Kind.IMPLIED : null;
  }

  private static Root constructed(Program program, String file, MatchResult call) {
    String context = call.group(1);
    String arguments = call.group(2).split("\\)\\s*[.)]")[0];
    List<String> strings = groups(STRING_LITERAL, arguments);
    List<Class<?>> classes = groups(CLASS_LITERAL, arguments)
      .stream()
      .<Class<?>>map(name -> find(program, name, file))
      .toList();
    String name = classes.isEmpty()
      ? StringUtils.getFilename(String.join(", ", strings))
      : classes.get(0).getSimpleName();
    if (context == null) return Root.of(Kind.BOOT, Context.ofClasses(name, classes));
    if (!context.contains("Xml")) return Root.of(Kind.PLAIN, new Context(name, classes, strings, List.of()));
    if (context.startsWith("FileSystem")) {
      strings = strings
        .stream()
        .map(path -> onDisk(program, path))
        .toList();
    }
    return Root.of(context.equals("XmlBeanFactory") ? Kind.FACTORY : Kind.PLAIN, Context.ofXml(name, strings));
  }

  /** Of several classes with this name, the one nearest to the file that mentions it. */
  private static Class<?> find(Program program, String name, String file) {
    String folder = file.substring(0, file.lastIndexOf('/') + 1);
    return program
      .classes()
      .stream()
      .filter(type -> ("." + type.getCanonicalName()).endsWith("." + name))
      .max(Comparator.comparing(type -> program.index.ofClass(type.getName()).file().startsWith(folder)))
      .orElseThrow(() -> new IllegalArgumentException(file + " starts an unknown class " + name));
  }

  private static Root everything(Program program) {
    List<String> packages = program.classes().stream().map(Class::getPackageName).distinct().toList();
    List<String> files = program.job
      .filesEndingIn(".xml")
      .stream()
      .filter(file -> program.read(file).contains("<beans"))
      .toList();
    List<String> outermost = files
      .stream()
      .filter(file -> files.stream().noneMatch(other -> imports(program.read(other), file)))
      .map(file -> onDisk(program, file))
      .toList();
    Context context = files.isEmpty()
      ? new Context("components", List.of(), outermost(packages), List.of())
      : Context.ofXml("files", outermost);
    return Root.of(Kind.IMPLIED, context);
  }

  private static List<String> outermost(List<String> packages) {
    return packages
      .stream()
      .filter(name -> packages.stream().noneMatch(outer -> name.startsWith(outer + ".")))
      .toList();
  }

  private static boolean imports(String xml, String file) {
    return Pattern.compile("<import[^>]*[\"/:]" + Pattern.quote(StringUtils.getFilename(file)))
      .matcher(xml)
      .find();
  }

  static String onDisk(Program program, String path) {
    return path.contains(":") ? path : "file:" + program.job.resolve(path);
  }

  private static List<String> groups(Pattern pattern, String text) {
    return pattern
      .matcher(text)
      .results()
      .map(match -> match.group(1))
      .toList();
  }
}
