/** Spreadsheets in and out: lists as people save them, exports, and the check of a pallet. */
@NullMarked
package org.nifuda.app.sheets;

import org.jspecify.annotations.NullMarked;
