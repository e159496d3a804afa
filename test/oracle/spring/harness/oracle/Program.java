package oracle;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.util.List;
import org.springframework.core.ResolvableType;
import org.springframework.util.ClassUtils;

/** A compiled job. Spring comes from the parent loader, so it is loaded and warmed up once for all programs. */
final class Program extends URLClassLoader {

  final Job job;
  final SourceIndex index;

  Program(Job job, List<URL> urls, SourceIndex index) {
    super(urls.toArray(URL[]::new), Program.class.getClassLoader());
    this.job = job;
    this.index = index;
  }

  List<Class<?>> classes() {
    return index
      .classNames()
      .stream()
      .<Class<?>>map(name -> ClassUtils.resolveClassName(name, this))
      .toList();
  }

  boolean declares(Class<?> type) {
    return type != null && type.getClassLoader() == this;
  }

  /** Whether a point of this type asks for a class of the program, directly or inside a wrapper such as a list. */
  boolean declares(ResolvableType type) {
    if (type.isArray()) return declares(type.getComponentType());
    Class<?> raw = type.toClass();
    boolean wraps = raw.getName().matches("java\\.util\\.\\w+|.*\\.(ObjectProvider|ObjectFactory|Provider)");
    ResolvableType[] arguments = type.getGenerics();
    return wraps && arguments.length > 0 ? declares(arguments[arguments.length - 1]) : declares(raw);
  }

  String read(String file) {
    try {
      return Files.readString(job.resolve(file));
    } catch (IOException error) {
      throw new UncheckedIOException(error);
    }
  }
}
