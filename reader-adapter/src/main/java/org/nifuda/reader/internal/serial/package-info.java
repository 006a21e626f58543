/** HF readers on a serial line: what the protocols share, and a package for each. */
@NullMarked
package org.nifuda.reader.internal.serial;

import org.jspecify.annotations.NullMarked;
