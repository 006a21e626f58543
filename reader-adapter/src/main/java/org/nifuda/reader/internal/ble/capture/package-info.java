/** Capture files: btsnoop, pcap and pcapng. */
@NullMarked
package org.nifuda.reader.internal.ble.capture;

import org.jspecify.annotations.NullMarked;
