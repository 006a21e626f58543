/** JMH runs beside the peers. */
@NullMarked
package org.nifuda.benchmarks;

import org.jspecify.annotations.NullMarked;
