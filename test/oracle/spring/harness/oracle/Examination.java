package oracle;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import oracle.Report.Application;
import oracle.Report.Failure;

/**
 * Spring stops at its first failure, and a fixture may hold several. So a root is started again and again. The first
 * start is Spring as it ships; each later one lets the sites that were fatal so far go without their bean.
 */
final class Examination {

  private record Result(Root root, Application application, Trial lastTrial) {}

  static List<Application> ofEveryRoot(Program program) throws Exception {
    List<Result> results = new ArrayList<>();
    for (Root root : Roots.of(program)) results.add(examine(program, root));
    for (int index = results.size() - 1; index >= 0; index--) {
      if (isPartOfAnother(results.get(index), results)) results.remove(index);
    }
    return results.stream().map(Result::application).toList();
  }

  private static Result examine(Program program, Root root) {
    Set<Site> excused = new HashSet<>();
    List<Failure> failures = new ArrayList<>();
    while (true) {
      Trial trial = new Trial(program, root, excused);
      Failure failure = trial.run();
      if (failure != null && (failures.isEmpty() || !followsFromExcuse(failure))) failures.add(failure);
      if (failure == null || failure.path().isEmpty() || !excused.add(failure.path().get(failure.path().size() - 1))) {
        return new Result(root, new Application(root.name(), failures, trial.observed), trial);
      }
    }
  }

  /** An excused site yields null, which the program or the container may trip over. */
  private static boolean followsFromExcuse(Failure failure) {
    return (
      failure.path().isEmpty() ||
      failure
        .causes()
        .stream()
        .anyMatch(cause -> cause.startsWith("NullPointerException"))
    );
  }

  private static boolean isPartOfAnother(Result result, List<Result> all) {
    if (result.root().kind() != Root.Kind.IMPLIED) return false;
    List<Class<?>> classes = result.root().contexts().get(0).classes();
    return all.stream().anyMatch(other -> other != result && classes.stream().anyMatch(other.lastTrial()::registers));
  }
}
