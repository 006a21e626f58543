/** Finds readers on a network. Not public. */
@NullMarked
package org.nifuda.reader.internal.discovery;

import org.jspecify.annotations.NullMarked;
