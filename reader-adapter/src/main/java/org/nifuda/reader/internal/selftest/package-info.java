/** Tries the assumptions of a driver on a real reader. Each driver lists its own checks. */
@NullMarked
package org.nifuda.reader.internal.selftest;

import org.jspecify.annotations.NullMarked;
