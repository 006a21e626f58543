/** ISO/IEC 15693-3: the tags, and the air between them and a reader. */
@NullMarked
package org.nifuda.emulator.internal.iso15693;

import org.jspecify.annotations.NullMarked;
