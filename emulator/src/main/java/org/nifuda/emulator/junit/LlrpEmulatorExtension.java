package org.nifuda.emulator.junit;

import java.io.IOException;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolutionException;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.nifuda.emulator.LlrpEmulator;

/**
 * Gives each test a new {@link LlrpEmulator} as a parameter, and closes it afterwards. The test's
 * {@code @BeforeEach} and {@code @AfterEach} methods get the same one. Tests may run in parallel.
 *
 * <p>Use {@code @ExtendWith(LlrpEmulatorExtension.class)} for the defaults, or a field with {@code
 * RegisterExtension} for other settings.
 */
public final class LlrpEmulatorExtension implements ParameterResolver, AfterEachCallback {
  private final LlrpEmulator.Builder builder;

  /** Starts emulators with the default settings. */
  public LlrpEmulatorExtension() {
    this(LlrpEmulator.builder());
  }

  /** Starts emulators from a builder. */
  public LlrpEmulatorExtension(LlrpEmulator.Builder builder) {
    this.builder = builder;
  }

  @Override
  public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
    return parameter.getParameter().getType() == LlrpEmulator.class;
  }

  @Override
  public LlrpEmulator resolveParameter(ParameterContext parameter, ExtensionContext context) {
    if (context.getTestMethod().isEmpty()) {
      throw new ParameterResolutionException(
          "an LlrpEmulator lives for one test: ask for it in a test, @BeforeEach or @AfterEach"
              + " method");
    }
    return store(context)
        .getOrComputeIfAbsent(LlrpEmulator.class, key -> start(), LlrpEmulator.class);
  }

  @Override
  public void afterEach(ExtensionContext context) {
    LlrpEmulator emulator = store(context).remove(LlrpEmulator.class, LlrpEmulator.class);
    if (emulator != null) {
      emulator.close();
    }
  }

  private LlrpEmulator start() {
    try {
      return builder.start();
    } catch (IOException e) {
      throw new ParameterResolutionException("the emulator did not start: " + e.getMessage(), e);
    }
  }

  private ExtensionContext.Store store(ExtensionContext context) {
    return context.getStore(ExtensionContext.Namespace.create(this));
  }
}
