/** Tags with real memory, and readers that speak the real wire protocols. */
@NullMarked
package org.nifuda.emulator;

import org.jspecify.annotations.NullMarked;
