/** A warehouse at work: readers' reads in, events out. Nothing in this module is public API. */
@NullMarked
package org.nifuda.warehouse.internal;

import org.jspecify.annotations.NullMarked;
