/** The values of GATT characteristics, as the GATT Specification Supplement v5 lays them out. */
@NullMarked
package org.nifuda.bleformat.gatt;

import org.jspecify.annotations.NullMarked;
