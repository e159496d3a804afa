import java.io.File;
import java.lang.reflect.*;
import java.net.*;
import java.nio.file.*;
import java.util.*;
import java.util.jar.JarFile;
import java.util.stream.*;

/** Prints one line for each type of the JDK and of the given jars whose name matches, and for its supertypes. */
public class Extract {
  private static final Set<Class<?>> printed = new HashSet<>();

  public static void main(String[] args) throws Exception {
    List<String> entries = new ArrayList<>();
    List<URL> jars = new ArrayList<>();
    for (String jar : Files.readString(Path.of(args[0])).trim().split(File.pathSeparator)) {
      jars.add(new File(jar).toURI().toURL());
      try (JarFile file = new JarFile(jar)) {
        file.stream().forEach(entry -> entries.add(entry.getName()));
      }
    }
    try (Stream<Path> jdk = Files.walk(FileSystems.getFileSystem(URI.create("jrt:/")).getPath("/modules"))) {
      jdk.filter(path -> path.getNameCount() > 2).forEach(path -> entries.add(path.subpath(2, path.getNameCount()).toString()));
    }
    ClassLoader loader = new URLClassLoader(jars.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
    var wanted = java.util.regex.Pattern.compile(args[1]);
    for (String entry : entries) {
      if (!entry.endsWith(".class") || entry.contains("-")) continue;
      String name = entry.substring(0, entry.length() - ".class".length()).replace('/', '.');
      if (!wanted.matcher(name).find()) continue;
      try {
        Class<?> type = Class.forName(name, false, loader);
        if (Modifier.isPublic(type.getModifiers()) && type.getCanonicalName() != null) print(type);
      } catch (LinkageError | TypeNotPresentException | ClassNotFoundException missingOptionalLibrary) {
        if (!name.contains("$")) System.out.println(name + "|name|||");
      }
    }
  }

  private static void print(Class<?> type) {
    if (!printed.add(type)) return;
    List<Type> supertypes = new ArrayList<>(List.of(type.getGenericInterfaces()));
    if (type.getSuperclass() != null && type.getSuperclass() != Object.class) supertypes.add(0, type.getGenericSuperclass());
    String kind = type.isAnnotation() ? "annotation"
        : type.isEnum() || Throwable.class.isAssignableFrom(type) ? "name"
        : type.isInterface() ? "i" : "c";
    System.out.println(String.join("|", type.getCanonicalName(), kind, text(type.getTypeParameters(), ","),
        text(supertypes.toArray(Type[]::new), ";"), closeMethod(type)));
    if (type.getSuperclass() != null) print(type.getSuperclass());
    for (Class<?> each : type.getInterfaces()) print(each);
  }

  private static String closeMethod(Class<?> type) {
    if (AutoCloseable.class.isAssignableFrom(type)) return "close";
    for (String name : List.of("close", "shutdown")) {
      try {
        return type.getMethod(name).getName();
      } catch (NoSuchMethodException | LinkageError absent) {
        continue;
      }
    }
    return "";
  }

  private static String text(Type[] types, String separator) {
    return Arrays.stream(types).map(Extract::text).collect(Collectors.joining(separator));
  }

  private static String text(Type type) {
    if (type instanceof Class<?> plain) return plain.isArray() ? "[]" + text(plain.getComponentType()) : plain.getCanonicalName();
    if (type instanceof GenericArrayType array) return "[]" + text(array.getGenericComponentType());
    if (type instanceof ParameterizedType generic) return text(generic.getRawType()) + "<" + text(generic.getActualTypeArguments(), ",") + ">";
    if (type instanceof WildcardType wildcard) {
      if (wildcard.getLowerBounds().length > 0) return "-" + text(wildcard.getLowerBounds()[0]);
      return wildcard.getUpperBounds()[0] == Object.class ? "?" : "+" + text(wildcard.getUpperBounds()[0]);
    }
    return type.getTypeName();
  }
}
