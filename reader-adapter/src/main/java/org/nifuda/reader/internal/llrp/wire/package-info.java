/** LLRP on the wire: frames, reports, events and the link that carries them. Not public. */
@NullMarked
package org.nifuda.reader.internal.llrp.wire;

import org.jspecify.annotations.NullMarked;
