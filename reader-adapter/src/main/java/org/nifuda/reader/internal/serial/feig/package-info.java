/** FEIG's ISO Host protocol. */
@NullMarked
package org.nifuda.reader.internal.serial.feig;

import org.jspecify.annotations.NullMarked;
