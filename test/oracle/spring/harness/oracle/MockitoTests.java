package oracle;

import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Parameter;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import oracle.Report.Outcome;
import org.springframework.beans.BeanUtils;
import org.springframework.test.util.ReflectionTestUtils;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Lets Mockito fill each `@InjectMocks` field, and notes which mock went where. A mock goes by its field's name. */
final class MockitoTests {

  static void prepare(Class<?> test, Sites sites, Recorder recorder) {
    Object instance = BeanUtils.instantiateClass(test);
    ReflectionTestUtils.invokeMethod(
      ClassUtils.resolveClassName("org.mockito.MockitoAnnotations", sites.program()),
      "openMocks",
      instance
    );

    Map<Object, String> mocks = new IdentityHashMap<>();
    for (Field field : TestClasses.fieldsOf(test, "Mock|Spy|InjectMocks")) {
      mocks.put(TestClasses.valueOf(field, instance), field.getName());
      recorder.mocks.put(field.getName(), sites.of(test.getName(), field));
    }
    for (Field holder : TestClasses.fieldsOf(test, "InjectMocks")) {
      Object subject = TestClasses.valueOf(holder, instance);
      ReflectionUtils.doWithFields(holder.getType(), field -> {
        String mock = mocks.get(TestClasses.valueOf(field, subject));
        List<Outcome> outcomes = List.of(mock == null ? Outcome.of("absent") : Outcome.of("resolved", mock));
        recorder.note(sites.of(holder.getName(), field), outcomes);
        // Mockito cannot be watched as it calls a constructor, so a parameter counts as the field of its name.
        for (Constructor<?> constructor : holder.getType().getDeclaredConstructors()) {
          for (Parameter parameter : constructor.getParameters()) {
            if (parameter.getName().equals(field.getName())) {
              recorder.note(sites.of(holder.getName(), parameter), outcomes);
            }
          }
        }
      });
    }
  }
}
