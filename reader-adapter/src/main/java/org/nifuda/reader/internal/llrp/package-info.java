/** The LLRP driver: its address, its connection and its life cycle. Not public. */
@NullMarked
package org.nifuda.reader.internal.llrp;

import org.jspecify.annotations.NullMarked;
