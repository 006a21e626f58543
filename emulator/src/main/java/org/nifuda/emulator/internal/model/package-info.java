/** The figures and quirks of each emulated reader. Not public. */
@NullMarked
package org.nifuda.emulator.internal.model;

import org.jspecify.annotations.NullMarked;
