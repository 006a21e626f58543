/** What Bluetooth LE devices advertise, from octets to values and back. */
@NullMarked
package org.nifuda.bleformat;

import org.jspecify.annotations.NullMarked;
