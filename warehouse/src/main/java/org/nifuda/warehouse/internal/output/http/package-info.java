/** What the outputs over HTTP share. */
@NullMarked
package org.nifuda.warehouse.internal.output.http;

import org.jspecify.annotations.NullMarked;
