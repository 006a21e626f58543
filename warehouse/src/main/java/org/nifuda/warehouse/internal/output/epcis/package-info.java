/** Events captured by an EPCIS 2.0 repository. */
@NullMarked
package org.nifuda.warehouse.internal.output.epcis;

import org.jspecify.annotations.NullMarked;
