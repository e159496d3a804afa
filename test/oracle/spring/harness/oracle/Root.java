package oracle;

import java.util.List;

/** An application: one context, or a parent followed by its children. */
record Root(String name, Kind kind, List<Context> contexts) {
  enum Kind {
    BOOT,
    /** Constructed by the program's own code, without a servlet context. */
    PLAIN,
    /** A bare bean factory: no post-processors, and nothing is built until it is asked for. */
    FACTORY,
    WEB,
    /** A class that Spring's test framework gives a context. */
    TEST,
    /** A class with `@InjectMocks`, which has no context at all. */
    MOCKITO,
    /** No code starts it; it counts as a root only if no other application takes it in. */
    IMPLIED,
  }

  record Context(String name, List<Class<?>> classes, List<String> packages, List<String> xmlLocations) {
    static Context ofClasses(String name, List<Class<?>> classes) {
      return new Context(name, classes, List.of(), List.of());
    }

    static Context ofXml(String name, List<String> locations) {
      return new Context(name, List.of(), List.of(), locations);
    }
  }

  static Root of(Kind kind, Context context) {
    return new Root(context.name(), kind, List.of(context));
  }
}
