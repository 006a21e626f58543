/** The checks of an LLRP reader. */
@NullMarked
package org.nifuda.reader.internal.llrp.selftest;

import org.jspecify.annotations.NullMarked;
