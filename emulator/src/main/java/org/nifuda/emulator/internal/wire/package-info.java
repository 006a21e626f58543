/** The binary encoding of LLRP. Not public. */
@NullMarked
package org.nifuda.emulator.internal.wire;

import org.jspecify.annotations.NullMarked;
