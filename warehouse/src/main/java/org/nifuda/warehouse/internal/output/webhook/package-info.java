/** Events as a signed POST. */
@NullMarked
package org.nifuda.warehouse.internal.output.webhook;

import org.jspecify.annotations.NullMarked;
