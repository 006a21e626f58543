/** The ways to other systems. A courier does the retrying; these make one try. */
@NullMarked
package org.nifuda.warehouse.internal.output;

import org.jspecify.annotations.NullMarked;
