/** What a site file says of the warehouse. All are values, so that a change can be told. */
@NullMarked
package org.nifuda.warehouse.internal.settings;

import org.jspecify.annotations.NullMarked;
