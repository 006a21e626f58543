/** The Gen2 tag as a reader meets it over the air. Not public. */
@NullMarked
package org.nifuda.emulator.internal.gen2;

import org.jspecify.annotations.NullMarked;
