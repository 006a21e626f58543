/** What the warehouse tells, and its JSON. */
@NullMarked
package org.nifuda.warehouse.internal.event;

import org.jspecify.annotations.NullMarked;
