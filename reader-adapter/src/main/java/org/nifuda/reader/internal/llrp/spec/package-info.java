/**
 * ROSpecs and AccessSpecs: building them within a reader's limits, and running them. Not public.
 */
@NullMarked
package org.nifuda.reader.internal.llrp.spec;

import org.jspecify.annotations.NullMarked;
