/** TI's firmware for the TRF7960 and TRF7970A evaluation modules. */
@NullMarked
package org.nifuda.emulator.internal.firmware.trf;

import org.jspecify.annotations.NullMarked;
