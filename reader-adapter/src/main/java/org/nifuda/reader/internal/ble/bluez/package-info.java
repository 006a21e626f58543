/** BlueZ over D-Bus. Only this package touches dbus-java, and only once such a source is opened. */
@NullMarked
package org.nifuda.reader.internal.ble.bluez;

import org.jspecify.annotations.NullMarked;
