/** The presence rule. It has no clock, thread or file: the same sightings give the same changes. */
@NullMarked
package org.nifuda.warehouse.internal.presence;

import org.jspecify.annotations.NullMarked;
