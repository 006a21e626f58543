/** The air commands of ISO/IEC 15693-3, for readers that only pass them on. */
@NullMarked
package org.nifuda.reader.internal.serial.air;

import org.jspecify.annotations.NullMarked;
