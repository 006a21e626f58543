/** The engine that reads and writes values by their definitions. Not for use outside Nifuda. */
@NullMarked
package org.nifuda.bleformat.gatt.internal;

import org.jspecify.annotations.NullMarked;
