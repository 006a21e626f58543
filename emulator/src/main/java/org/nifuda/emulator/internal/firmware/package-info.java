/** What each HF reader makes of the octets on its serial line. */
@NullMarked
package org.nifuda.emulator.internal.firmware;

import org.jspecify.annotations.NullMarked;
