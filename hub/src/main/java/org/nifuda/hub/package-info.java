/** The presence rule among many sites, on Kafka Streams. It is a program, and no library. */
@NullMarked
package org.nifuda.hub;

import org.jspecify.annotations.NullMarked;
