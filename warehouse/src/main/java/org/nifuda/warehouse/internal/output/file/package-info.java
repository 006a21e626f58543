/** Events as a file of JSON Lines. */
@NullMarked
package org.nifuda.warehouse.internal.output.file;

import org.jspecify.annotations.NullMarked;
