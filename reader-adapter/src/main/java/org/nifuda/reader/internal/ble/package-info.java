/** Bluetooth LE sources as readers. Each package below this one is a kind of source. */
@NullMarked
package org.nifuda.reader.internal.ble;

import org.jspecify.annotations.NullMarked;
