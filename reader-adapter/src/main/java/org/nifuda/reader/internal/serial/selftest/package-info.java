/** The checks of an HF reader. */
@NullMarked
package org.nifuda.reader.internal.serial.selftest;

import org.jspecify.annotations.NullMarked;
