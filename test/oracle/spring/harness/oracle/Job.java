package oracle;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * One application to compile and start. It carries no expectation, so nothing here can lean towards one.
 *
 * @param folder where the files lie; every other path is relative to it
 * @param modules in class-path order, each ahead of those that it depends on
 * @param web whether a root that does not name its kind of context gets a servlet one
 * @param tests whether to start the test classes of the first module, in place of the applications
 */
record Job(
  String folder,
  List<Module> modules,
  List<String> profiles,
  Map<String, String> properties,
  boolean web,
  boolean tests
) {
  record Module(List<String> files, List<String> resourceFolders) {}

  Path resolve(String file) {
    return Path.of(folder).resolve(file);
  }

  List<String> filesEndingIn(String suffix) {
    return modules
      .stream()
      .flatMap(module -> module.files().stream())
      .filter(file -> file.endsWith(suffix))
      .toList();
  }
}
