/** One interface to RFID readers, whatever protocol they speak. Start at {@link TagReader}. */
@NullMarked
package org.nifuda.reader;

import org.jspecify.annotations.NullMarked;
