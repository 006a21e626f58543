/** The near end of a serial line: a pty, or a serial server's socket. */
@NullMarked
package org.nifuda.emulator.internal.port;

import org.jspecify.annotations.NullMarked;
