/** From the journal to each output, at least once and in order. */
@NullMarked
package org.nifuda.warehouse.internal.delivery;

import org.jspecify.annotations.NullMarked;
