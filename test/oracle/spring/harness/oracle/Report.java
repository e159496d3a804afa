package oracle;

import java.util.List;
import java.util.Map;

/** What really happened to one job. report.ts describes each field. */
record Report(String error, List<Application> applications) {
  record Application(String name, List<Failure> failures, Map<String, Object> observed) {}

  record Place(String file, int line) {}

  record Outcome(String status, List<String> beans) {
    static Outcome of(String status, String... beans) {
      return new Outcome(status, List.of(beans));
    }
  }

  record Point(Site site, List<Outcome> outcomes, List<String> values) {}

  record Failure(boolean atStartup, List<String> causes, List<Site> path) {}
}
