/** Gives each tag one ucode, exactly once. Start at {@link Commissioner}. */
@NullMarked
package org.nifuda.commissioning;

import org.jspecify.annotations.NullMarked;
