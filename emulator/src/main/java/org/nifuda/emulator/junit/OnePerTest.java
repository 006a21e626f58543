package org.nifuda.emulator.junit;

import java.io.IOException;
import java.util.function.Consumer;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolutionException;

/** Keeps an emulator for each test, from the first time that it is asked for. */
final class OnePerTest<T> {
  private final Class<T> type;
  private final Starter<T> starter;

  interface Starter<T> {
    T start() throws IOException;
  }

  OnePerTest(Class<T> type, Starter<T> starter) {
    this.type = type;
    this.starter = starter;
  }

  boolean fits(ParameterContext parameter) {
    return parameter.getParameter().getType() == type;
  }

  T get(ExtensionContext context) {
    if (context.getTestMethod().isEmpty()) {
      throw new ParameterResolutionException(
          "an %s lives for one test: ask for it in a test, @BeforeEach or @AfterEach method"
              .formatted(type.getSimpleName()));
    }
    return store(context).getOrComputeIfAbsent(type, key -> start(), type);
  }

  /** Forgets the test's emulator, and hands it to {@code closer} if there was one. */
  void end(ExtensionContext context, Consumer<T> closer) {
    T emulator = store(context).remove(type, type);
    if (emulator != null) {
      closer.accept(emulator);
    }
  }

  private T start() {
    try {
      return starter.start();
    } catch (IOException e) {
      throw new ParameterResolutionException("the emulator did not start: " + e.getMessage(), e);
    }
  }

  private ExtensionContext.Store store(ExtensionContext context) {
    return context.getStore(ExtensionContext.Namespace.create(this));
  }
}
