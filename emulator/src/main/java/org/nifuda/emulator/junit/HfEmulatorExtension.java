package org.nifuda.emulator.junit;

import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.nifuda.emulator.HfEmulator;

/**
 * Gives each test a new {@link HfEmulator} as a parameter, as {@link LlrpEmulatorExtension} does
 * for LLRP. Put it in a field with {@code RegisterExtension}.
 */
public final class HfEmulatorExtension implements ParameterResolver, AfterEachCallback {
  private final OnePerTest<HfEmulator> emulators;

  /** Starts emulators from a builder. */
  public HfEmulatorExtension(HfEmulator.Builder builder) {
    emulators = new OnePerTest<>(HfEmulator.class, builder::start);
  }

  @Override
  public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
    return emulators.fits(parameter);
  }

  @Override
  public HfEmulator resolveParameter(ParameterContext parameter, ExtensionContext context) {
    return emulators.get(context);
  }

  @Override
  public void afterEach(ExtensionContext context) {
    emulators.end(context, HfEmulator::close);
  }
}
