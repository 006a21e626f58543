/** An HF reader as a device: its power, its line, and what goes wrong with them. */
@NullMarked
package org.nifuda.emulator.internal.serial;

import org.jspecify.annotations.NullMarked;
