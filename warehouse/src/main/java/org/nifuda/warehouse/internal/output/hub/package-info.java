/** Sightings for the hub, which follows items from site to site. */
@NullMarked
package org.nifuda.warehouse.internal.output.hub;

import org.jspecify.annotations.NullMarked;
