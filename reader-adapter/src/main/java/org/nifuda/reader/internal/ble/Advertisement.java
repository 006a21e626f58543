package org.nifuda.reader.internal.ble;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.nifuda.bleformat.AdvertisingData;
import org.nifuda.bleformat.DeviceAddress;

/**
 * One advertisement or scan response that a source heard.
 *
 * @param time by this computer's clock, or as a capture recorded it
 * @param pdu such as {@code ADV_IND}; null if the source does not say
 * @param address null from an anonymous advertiser
 */
public record Advertisement(
    Instant time,
    @Nullable String pdu,
    @Nullable DeviceAddress address,
    @Nullable Integer rssi,
    AdvertisingData data) {
  /** Stands for the PDU of a characteristic's value, which is passed on as service data. */
  public static final String GATT = "GATT";

  /** Returns whether the structures are all those of one packet, in their order. */
  public boolean isAsSent() {
    return pdu != null && !pdu.equals(GATT);
  }
}
