/** A controller that speaks HCI on a serial line, in the framing called H4. */
@NullMarked
package org.nifuda.reader.internal.ble.hci;

import org.jspecify.annotations.NullMarked;
