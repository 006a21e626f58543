/** Keys and certificates. Not public. */
@NullMarked
package org.nifuda.emulator.internal.tls;

import org.jspecify.annotations.NullMarked;
