/** What a client asks of a reader, each value with its decoder beside it. Not public. */
@NullMarked
package org.nifuda.emulator.internal.spec;

import org.jspecify.annotations.NullMarked;
