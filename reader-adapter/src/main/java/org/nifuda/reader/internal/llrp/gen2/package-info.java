/**
 * Gen2 tags through an LLRP reader: which are there, what chips they are, and their memory. Not
 * public.
 */
@NullMarked
package org.nifuda.reader.internal.llrp.gen2;

import org.jspecify.annotations.NullMarked;
