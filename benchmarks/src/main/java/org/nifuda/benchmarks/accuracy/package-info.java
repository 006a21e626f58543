/** Presence rules against a known truth, on seeded sightings. */
@NullMarked
package org.nifuda.benchmarks.accuracy;

import org.jspecify.annotations.NullMarked;
