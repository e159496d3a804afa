package oracle;

import com.google.gson.Gson;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.logging.LogManager;

/** Reads jobs from the first file, runs each on the Spring of the class path, and writes reports to the second. */
public final class Main {

  public static void main(String[] args) throws IOException {
    Offline.refuseRemoteUrls();
    LogManager.getLogManager().reset();
    System.setProperty("org.springframework.boot.logging.LoggingSystem", "none");

    Gson gson = new Gson();
    Compiler compiler = new Compiler();
    List<Report> reports = new ArrayList<>();
    for (Job job : gson.fromJson(Files.readString(Path.of(args[0])), Job[].class)) reports.add(run(job, compiler));
    Files.writeString(Path.of(args[1]), gson.toJson(reports));
    // A fixture may have left a thread running.
    System.exit(0);
  }

  private static Report run(Job job, Compiler compiler) {
    try (Program program = compiler.compile(job)) {
      Thread.currentThread().setContextClassLoader(program);
      return new Report(null, Examination.ofEveryRoot(program));
    } catch (Exception | LinkageError error) {
      StringWriter trace = new StringWriter();
      error.printStackTrace(new PrintWriter(trace));
      return new Report(trace.toString(), List.of());
    } finally {
      Thread.currentThread().setContextClassLoader(Main.class.getClassLoader());
    }
  }
}
