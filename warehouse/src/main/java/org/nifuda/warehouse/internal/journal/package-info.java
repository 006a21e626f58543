/** The journal: events, what is present, and each output's place, in one SQLite file. */
@NullMarked
package org.nifuda.warehouse.internal.journal;

import org.jspecify.annotations.NullMarked;
