/** The checks of a Bluetooth source. */
@NullMarked
package org.nifuda.reader.internal.ble.selftest;

import org.jspecify.annotations.NullMarked;
