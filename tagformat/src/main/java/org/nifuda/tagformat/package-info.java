/**
 * Bytes to values and back: the ucode, its ISO/IEC 15962 record, and its place on each tag type.
 */
@NullMarked
package org.nifuda.tagformat;

import org.jspecify.annotations.NullMarked;
