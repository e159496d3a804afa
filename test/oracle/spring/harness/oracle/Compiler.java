package oracle;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.Trees;
import java.io.File;
import java.io.IOException;
import java.io.StringWriter;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;

/** Compiles jobs module by module. One file manager serves them all, so each jar is opened once. */
final class Compiler {

  /** By the word that shows a source to need it. */
  private static final Map<String, String> PROCESSORS = Map.of(
    "lombok",
    "lombok.launch.AnnotationProcessorHider$AnnotationProcessor",
    "org.mapstruct",
    "org.mapstruct.ap.MappingProcessor"
  );

  private final JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
  private final StandardJavaFileManager files = javac.getStandardFileManager(null, null, StandardCharsets.UTF_8);
  private final List<Path> jars = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
    .map(Path::of)
    .toList();

  Program compile(Job job) throws IOException {
    SourceIndex index = new SourceIndex();
    List<Path> classPath = new ArrayList<>(jars);
    List<URL> urls = new ArrayList<>();
    for (int position = job.modules().size() - 1; position >= 0; position--) {
      Job.Module module = job.modules().get(position);
      Path classes = Files.createDirectories(job.resolve(".classes/" + position));
      compile(job, module, classes, classPath, index);
      Journal.instrument(classes);
      classPath.add(classes);
      for (String folder : module.resourceFolders()) urls.add(0, job.resolve(folder).toUri().toURL());
      urls.add(0, classes.toUri().toURL());
    }
    return new Program(job, urls, index);
  }

  private void compile(Job job, Job.Module module, Path classes, List<Path> classPath, SourceIndex index)
    throws IOException {
    List<Path> sources = module
      .files()
      .stream()
      .filter(file -> file.endsWith(".java"))
      .map(job::resolve)
      .toList();
    if (sources.isEmpty()) return;
    files.setLocationFromPaths(StandardLocation.CLASS_PATH, classPath);
    files.setLocationFromPaths(StandardLocation.CLASS_OUTPUT, List.of(classes));

    StringWriter messages = new StringWriter();
    List<String> options = new ArrayList<>(List.of("-parameters", "-g", "-nowarn"));
    options.addAll(processorOptions(sources));
    JavacTask task = (JavacTask) javac.getTask(
      messages,
      files,
      null,
      options,
      null,
      files.getJavaFileObjectsFromPaths(sources)
    );
    for (CompilationUnitTree unit : task.parse()) {
      Path file = Path.of(job.folder()).relativize(Path.of(unit.getSourceFile().toUri()));
      index.add(file.toString().replace('\\', '/'), unit, Trees.instance(task).getSourcePositions());
    }
    task.generate();
    if (messages.toString().contains("error: ")) throw new IOException("The fixture does not compile:\n" + messages);
  }

  private static List<String> processorOptions(List<Path> sources) throws IOException {
    StringBuilder text = new StringBuilder();
    for (Path source : sources) text.append(Files.readString(source));
    List<String> needed = PROCESSORS.keySet()
      .stream()
      .filter(word -> text.indexOf(word) >= 0)
      .sorted()
      .toList();
    if (needed.isEmpty()) return List.of("-proc:none");
    return List.of("-processor", String.join(",", needed.stream().map(PROCESSORS::get).toList()));
  }
}
