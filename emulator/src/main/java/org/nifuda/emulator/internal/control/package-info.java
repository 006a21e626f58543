/** The HTTP control. Not public. */
@NullMarked
package org.nifuda.emulator.internal.control;

import org.jspecify.annotations.NullMarked;
