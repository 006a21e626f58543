/** Sockets and framing. Not public. */
@NullMarked
package org.nifuda.emulator.internal.net;

import org.jspecify.annotations.NullMarked;
