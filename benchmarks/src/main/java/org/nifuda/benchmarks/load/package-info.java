/** The service under load, as a process of its own. */
@NullMarked
package org.nifuda.benchmarks.load;

import org.jspecify.annotations.NullMarked;
