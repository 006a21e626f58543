/** A serial line, on a port of this computer or behind a serial server. */
@NullMarked
package org.nifuda.reader.internal.serial.line;

import org.jspecify.annotations.NullMarked;
