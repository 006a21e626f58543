package org.nifuda.emulator.junit;

import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.nifuda.emulator.HciEmulator;

/**
 * Gives each test a new {@link HciEmulator} as a parameter, as {@link LlrpEmulatorExtension} does
 * for LLRP. Put it in a field with {@code RegisterExtension}.
 */
public final class HciEmulatorExtension implements ParameterResolver, AfterEachCallback {
  private final OnePerTest<HciEmulator> emulators;

  /** Starts emulators from a builder. */
  public HciEmulatorExtension(HciEmulator.Builder builder) {
    emulators = new OnePerTest<>(HciEmulator.class, builder::start);
  }

  @Override
  public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
    return emulators.fits(parameter);
  }

  @Override
  public HciEmulator resolveParameter(ParameterContext parameter, ExtensionContext context) {
    return emulators.get(context);
  }

  @Override
  public void afterEach(ExtensionContext context) {
    emulators.end(context, HciEmulator::close);
  }
}
