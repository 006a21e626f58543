/** TI's TRF7960 and TRF7970A evaluation boards, and their clones. */
@NullMarked
package org.nifuda.reader.internal.serial.trf79;

import org.jspecify.annotations.NullMarked;
