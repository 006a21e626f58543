/** The report of a selftest. */
@NullMarked
package org.nifuda.app.selftest;

import org.jspecify.annotations.NullMarked;
