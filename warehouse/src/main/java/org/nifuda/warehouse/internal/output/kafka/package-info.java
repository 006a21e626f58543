/** Events as Kafka records. */
@NullMarked
package org.nifuda.warehouse.internal.output.kafka;

import org.jspecify.annotations.NullMarked;
