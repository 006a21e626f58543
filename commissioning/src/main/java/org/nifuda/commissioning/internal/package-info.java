/** The databases that a ledger can be kept in. */
@NullMarked
package org.nifuda.commissioning.internal;

import org.jspecify.annotations.NullMarked;
