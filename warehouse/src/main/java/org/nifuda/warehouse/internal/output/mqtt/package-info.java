/** Events as MQTT messages, on Netty's codec. */
@NullMarked
package org.nifuda.warehouse.internal.output.mqtt;

import org.jspecify.annotations.NullMarked;
