package oracle;

import java.io.IOException;
import java.lang.StackWalker.StackFrame;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.springframework.asm.ClassReader;
import org.springframework.asm.ClassVisitor;
import org.springframework.asm.ClassWriter;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.Opcodes;
import org.springframework.asm.SpringAsmInfo;

/** Notes each call of an instance method of the program, so that fixtures need no logging of their own. */
public final class Journal {

  /** @param phase the part of a bean's life in which the container made the call; null for any other call */
  record Call(Object target, String method, String phase) {}

  private static final StackWalker STACK = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);
  private static final List<Call> calls = new ArrayList<>();

  /** Instrumented methods call this first. */
  public static synchronized void enter(Object target, String method) {
    calls.add(new Call(target, method, STACK.walk(frames -> phaseOf(method, frames.skip(2)))));
  }

  static synchronized List<Call> calls() {
    return List.copyOf(calls);
  }

  static synchronized void clear() {
    calls.clear();
  }

  private static String phaseOf(String method, Stream<StackFrame> callers) {
    return callers
      .takeWhile(frame -> !isWrittenInProgram(frame))
      .map(frame -> phaseOf(method, frame))
      .filter(Objects::nonNull)
      .findFirst()
      .filter(phase -> !phase.isEmpty())
      .orElse(null);
  }

  /** Empty for a frame which shows that the call is no lifecycle callback, null for one that shows nothing. */
  private static String phaseOf(String method, StackFrame caller) {
    if (method.equals("afterSingletonsInstantiated")) return "start";
    if (caller.getClassName().endsWith(".DefaultLifecycleProcessor")) return method.matches("start|stop") ? method : "";
    return switch (caller.getMethodName()) {
      case "invokeAwareMethods", "invokeAwareInterfaces" -> "prepare";
      case "invokeInitMethods" -> "init";
      case "callRunner" -> "start";
      case "invokeDestroyMethods" -> "destroy";
      case "postProcessBeforeDestruction", "doGetBean", "isTypeMatch", "getType" -> "";
      default -> caller.getClassName().endsWith(".DisposableBeanAdapter") && !method.startsWith("postProcess")
        ? "destroy"
        : null;
    };
  }

  /** Proxies share the program's loader, but have `$$` or `$Proxy` in their names. */
  static boolean isWrittenInProgram(StackFrame frame) {
    return (
      frame.getDeclaringClass().getClassLoader() instanceof Program &&
      !frame.getClassName().matches(".*\\$(\\$|Proxy).*")
    );
  }

  static void instrument(Path classes) throws IOException {
    try (Stream<Path> files = Files.walk(classes)) {
      for (Path file : files.filter(path -> path.toString().endsWith(".class")).toList()) {
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        new ClassReader(Files.readAllBytes(file)).accept(new Instrumenter(writer), 0);
        Files.write(file, writer.toByteArray());
      }
    }
  }

  private static final class Instrumenter extends ClassVisitor {

    Instrumenter(ClassVisitor next) {
      super(SpringAsmInfo.ASM_VERSION, next);
    }

    @Override
    public MethodVisitor visitMethod(int access, String name, String descriptor, String signature, String[] thrown) {
      MethodVisitor next = super.visitMethod(access, name, descriptor, signature, thrown);
      if (name.equals("<init>") || (access & (Opcodes.ACC_STATIC | Opcodes.ACC_SYNTHETIC)) != 0) return next;
      return new MethodVisitor(api, next) {
        @Override
        public void visitCode() {
          super.visitCode();
          visitVarInsn(Opcodes.ALOAD, 0);
          visitLdcInsn(name);
          visitMethodInsn(
            Opcodes.INVOKESTATIC,
            "oracle/Journal",
            "enter",
            "(Ljava/lang/Object;Ljava/lang/String;)V",
            false
          );
        }
      };
    }
  }
}
