package oracle;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import oracle.Report.Outcome;
import oracle.Report.Point;
import org.springframework.beans.factory.BeanNotOfRequiredTypeException;
import org.springframework.beans.factory.NoSuchBeanDefinitionException;

/** Follows the container's nested requests, and notes for each site what arrived or why nothing did. */
final class Recorder {

  /** A site being served, or, with no site, a bean being fetched for the frame below. */
  private static final class Frame {

    Site site;
    final List<String> asked = new ArrayList<>();
    final List<Object> fetched = new ArrayList<>();
    final Map<Object, String> names = new IdentityHashMap<>();
    boolean targetFailed;
    boolean isRepeat;

    Frame(Site site) {
      this.site = site;
    }
  }

  /** Bean names, in the order that they were initialised and destroyed. */
  final List<String> ready = new ArrayList<>();
  final List<String> destroyed = new ArrayList<>();
  /** The field of a test class that declares each mock, by the mock's name. */
  final Map<String, Site> mocks = new LinkedHashMap<>();

  private final Set<Site> excused;
  private final Deque<Frame> frames = new ArrayDeque<>();
  private final Map<Site, Point> points = new LinkedHashMap<>();
  /** Sites whose bean failed. If their owner is built again, that attempt tells more. */
  private final Set<Site> cutShort = new HashSet<>();
  private final Map<Site, Runnable> postponed = new LinkedHashMap<>();
  private final Map<Object, String> names = new IdentityHashMap<>();
  private final Map<Throwable, List<Site>> paths = new IdentityHashMap<>();

  Recorder(Set<Site> excused) {
    this.excused = excused;
  }

  /** Serves a site. If that fails and the site is excused, the stand-in is injected instead. */
  Object serve(Site site, Supplier<Object> request, Outcomes reader, Supplier<Object> standIn) {
    // A lazy proxy may come back to the factory for the very site that is being asked again.
    if (!frames.isEmpty() && frames.getLast().isRepeat && site.isSameVariable(frames.getLast().site)) {
      return request.get();
    }
    Frame frame = new Frame(site);
    frames.addLast(frame);
    try {
      Object value = request.get();
      if (cutShort.remove(site) || !points.containsKey(site)) note(site, value, reader);
      return value;
    } catch (RuntimeException failure) {
      paths.putIfAbsent(failure, path());
      if (!points.containsKey(site)) {
        note(site, reader.ofFailure(frame.targetFailed ? null : failure, frame.asked));
        if (frame.targetFailed) cutShort.add(site);
      }
      if (excused.contains(site)) return standIn.get();
      throw failure;
    } finally {
      frames.removeLast();
    }
  }

  /**
   * Fetches or builds a bean on behalf of whatever site is being served. If the bean fails and the site is excused,
   * it gets the stand-in, so that a collection is still gathered to its end.
   */
  <T> T fetch(String context, String name, Supplier<T> request, Supplier<T> standIn) {
    Frame asker = frames.peekLast();
    Site outside = asker == null ? Site.outside(context, name) : null;
    if (asker != null) asker.asked.add(name);
    T bean;
    try {
      bean = blame(outside, request);
    } catch (RuntimeException failure) {
      if (excused.contains(outside)) return null;
      boolean wrongChoice =
        failure instanceof NoSuchBeanDefinitionException || failure instanceof BeanNotOfRequiredTypeException;
      if (asker == null || wrongChoice) throw failure;
      asker.targetFailed = !excused.contains(asker.site);
      if (asker.targetFailed) throw failure;
      bean = standIn.get();
    }
    names.putIfAbsent(bean, name);
    if (asker != null) {
      asker.fetched.add(bean);
      asker.names.put(bean, name);
    }
    return bean;
  }

  /** Blames a failure on the site, if there is one, until {@link #release} is called. Notes no outcome. */
  <T> T blame(Site site, Supplier<T> request) {
    frames.addLast(new Frame(site));
    try {
      return request.get();
    } catch (RuntimeException failure) {
      paths.putIfAbsent(failure, path());
      throw failure;
    } finally {
      frames.removeLast();
    }
  }

  void release(Site site) {
    if (!frames.isEmpty() && site.equals(frames.getLast().site)) frames.getLast().site = null;
  }

  boolean isExcused(Site site) {
    return excused.contains(site);
  }

  /** The beans fetched so far for the site being served. */
  List<Object> fetched() {
    return frames.getLast().fetched;
  }

  /** The name of the bean that this object is, or null. One object can be several beans; the latest fetch decides. */
  String nameOf(Object bean) {
    return frames.isEmpty() ? names.get(bean) : frames.getLast().names.getOrDefault(bean, names.get(bean));
  }

  void note(Site site, Object value, Outcomes reader) {
    List<Supplier<Object>> uses = reader.usesOf(value, this);
    if (uses.isEmpty()) points.put(site, reader.ofValue(site, value, this));
    else postponed.putIfAbsent(site, () -> askAgain(site, uses, reader));
  }

  void note(Site site, List<Outcome> outcomes) {
    points.put(site, new Point(site, outcomes, List.of()));
  }

  /** Notes what each of these ways to use a site gives. Their failures are the caller's, not the application's. */
  void askAgain(Site site, List<Supplier<Object>> uses, Outcomes reader) {
    List<Outcome> outcomes = new ArrayList<>();
    for (Supplier<Object> use : uses) {
      Frame frame = new Frame(site);
      frame.isRepeat = true;
      frames.addLast(frame);
      try {
        outcomes.addAll(reader.ofValue(site, use.get(), this).outcomes());
      } catch (RuntimeException failure) {
        outcomes.addAll(reader.ofFailure(frame.targetFailed ? null : failure, frame.asked));
      } finally {
        frames.removeLast();
      }
    }
    note(site, outcomes.stream().distinct().toList());
  }

  /** Uses each provider and lazy proxy, which may bring more of them to light. */
  void askPostponed() {
    for (int done = 0; done < postponed.size(); done++) List.copyOf(postponed.values()).get(done).run();
  }

  Map<Site, Point> points() {
    return points;
  }

  /** The sites that were being served when this was thrown, outermost first. */
  List<Site> pathOf(Throwable thrown, List<Site> otherwise) {
    return paths.getOrDefault(thrown, otherwise);
  }

  private List<Site> path() {
    return frames
      .stream()
      .map(frame -> frame.site)
      .filter(Objects::nonNull)
      .toList();
  }
}
