/** FEIG's ISO Host protocol. */
@NullMarked
package org.nifuda.emulator.internal.firmware.feig;

import org.jspecify.annotations.NullMarked;
