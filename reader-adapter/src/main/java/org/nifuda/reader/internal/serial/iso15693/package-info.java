/**
 * ISO/IEC 15693 tags, whatever reader they are reached through. The standard calls a tag a VICC.
 */
@NullMarked
package org.nifuda.reader.internal.serial.iso15693;

import org.jspecify.annotations.NullMarked;
