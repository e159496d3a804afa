package oracle;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.SourcePositions;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Parameter;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import oracle.Report.Place;
import org.springframework.util.ClassUtils;

/** The line on which each class, field, method and parameter is named, as javac parsed it. Null for library code. */
final class SourceIndex {

  private final Map<String, Place> places = new HashMap<>();
  private final Set<String> classNames = new TreeSet<>();
  private final Set<String> locatorMethods = new HashSet<>();

  Set<String> classNames() {
    return classNames;
  }

  Place ofClass(String binaryName) {
    return places.get(binaryName);
  }

  Place ofField(Class<?> owner, String name) {
    return places.get(owner.getName() + "#" + name);
  }

  Place ofMethod(Executable method) {
    return places.get(keyOf(method));
  }

  /** A constructor that Lombok or a record supplies has no source, so the field of that name stands in. */
  Place ofParameter(Parameter parameter) {
    Executable method = parameter.getDeclaringExecutable();
    Place written = places.get(keyOf(method) + parameter.getName());
    return written != null ? written : ofField(method.getDeclaringClass(), parameter.getName());
  }

  boolean callsGetBean(Executable method) {
    return locatorMethods.contains(keyOf(method));
  }

  static String keyOf(Executable method) {
    String name = method instanceof Constructor ? "<init>" : method.getName();
    List<String> parameters = Stream.of(method.getParameters()).map(Parameter::getName).toList();
    return ClassUtils.getUserClass(method.getDeclaringClass()).getName() + "#" + name + parameters;
  }

  void add(String file, CompilationUnitTree unit, SourcePositions positions) throws IOException {
    Source source = new Source(file, unit.getSourceFile().getCharContent(true), unit, positions);
    String prefix = unit.getPackageName() == null ? "" : unit.getPackageName() + ".";
    for (Tree declaration : unit.getTypeDecls()) {
      if (declaration instanceof ClassTree type) addClass(prefix + type.getSimpleName(), type, source);
    }
  }

  private void addClass(String name, ClassTree type, Source source) {
    classNames.add(name);
    places.put(name, source.placeOf(type, type.getSimpleName(), type.getModifiers()));
    for (Tree member : type.getMembers()) {
      if (member instanceof ClassTree nested) addClass(name + "$" + nested.getSimpleName(), nested, source);
      if (member instanceof VariableTree field) places.put(name + "#" + field.getName(), source.placeOf(field));
      if (member instanceof MethodTree method) addMethod(name, method, source);
    }
  }

  private void addMethod(String owner, MethodTree method, Source source) {
    String key = owner + "#" + method.getName() + method.getParameters().stream().map(VariableTree::getName).toList();
    places.put(key, source.placeOf(method, method.getName(), method.getReturnType()));
    for (VariableTree parameter : method.getParameters()) {
      places.put(key + parameter.getName(), source.placeOf(parameter));
    }
    if (String.valueOf(method.getBody()).contains("getBean(")) locatorMethods.add(key);
  }

  private record Source(String file, CharSequence text, CompilationUnitTree unit, SourcePositions positions) {
    Place placeOf(VariableTree variable) {
      return placeOf(variable, variable.getName(), variable.getType());
    }

    /** javac tells where a declaration starts, annotations included, but not where its name is. */
    Place placeOf(Tree declaration, CharSequence name, Tree lastBeforeName) {
      int from = (int) Math.max(
        positions.getStartPosition(unit, declaration),
        positions.getEndPosition(unit, lastBeforeName)
      );
      Matcher word = Pattern.compile("\\b" + Pattern.quote(name.toString()) + "\\b").matcher(text);
      from = Math.max(from, 0);
      return new Place(file, (int) unit.getLineMap().getLineNumber(word.find(from) ? word.start() : from));
    }
  }
}
