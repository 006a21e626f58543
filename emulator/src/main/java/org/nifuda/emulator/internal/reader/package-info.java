/** The reader's state and behaviour, confined to one event loop. Not public. */
@NullMarked
package org.nifuda.emulator.internal.reader;

import org.jspecify.annotations.NullMarked;
