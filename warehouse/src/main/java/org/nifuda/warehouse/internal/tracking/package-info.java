/** From readers' reads and states to the events that the journal takes. */
@NullMarked
package org.nifuda.warehouse.internal.tracking;

import org.jspecify.annotations.NullMarked;
