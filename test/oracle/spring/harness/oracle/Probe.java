package oracle;

import java.util.function.Supplier;

/** Asks one kind of question of an application. To add one, list it in {@link Trial} and judge it in judge.ts. */
interface Probe {
  String name();

  /**
   * Runs inside a request, once every bean has been built. The result is read after shutdown and sent as JSON.
   *
   * @param running false if the application failed, so that only its definitions can be relied on
   */
  Supplier<Object> observe(Trial trial, boolean running);
}
