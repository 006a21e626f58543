/** ST's CR95HF on its UART. */
@NullMarked
package org.nifuda.emulator.internal.firmware.cr95hf;

import org.jspecify.annotations.NullMarked;
