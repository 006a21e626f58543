/** A Bluetooth LE controller on an H4 line, and the devices that it hears. */
@NullMarked
package org.nifuda.emulator.internal.hci;

import org.jspecify.annotations.NullMarked;
