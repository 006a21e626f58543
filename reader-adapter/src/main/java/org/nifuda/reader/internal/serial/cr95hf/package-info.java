/** ST's CR95HF on its UART. */
@NullMarked
package org.nifuda.reader.internal.serial.cr95hf;

import org.jspecify.annotations.NullMarked;
