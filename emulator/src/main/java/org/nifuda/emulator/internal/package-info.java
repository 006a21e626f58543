/** What the emulator's parts share. Not public. */
@NullMarked
package org.nifuda.emulator.internal;

import org.jspecify.annotations.NullMarked;
