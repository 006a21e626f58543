package org.nifuda.emulator.junit;

import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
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
  private final OnePerTest<LlrpEmulator> emulators;

  /** Starts emulators with the default settings. */
  public LlrpEmulatorExtension() {
    this(LlrpEmulator.builder());
  }

  /** Starts emulators from a builder. */
  public LlrpEmulatorExtension(LlrpEmulator.Builder builder) {
    emulators = new OnePerTest<>(LlrpEmulator.class, builder::start);
  }

  @Override
  public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
    return emulators.fits(parameter);
  }

  @Override
  public LlrpEmulator resolveParameter(ParameterContext parameter, ExtensionContext context) {
    return emulators.get(context);
  }

  @Override
  public void afterEach(ExtensionContext context) {
    emulators.end(context, LlrpEmulator::close);
  }
}
