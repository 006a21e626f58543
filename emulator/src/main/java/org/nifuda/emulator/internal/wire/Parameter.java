package org.nifuda.emulator.internal.wire;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.nifuda.emulator.internal.model.ReaderModel;

/** The TLV parameters that the emulator reads or writes. */
public enum Parameter {
  UTC_TIMESTAMP(128, "UTCTimestamp"),
  UPTIME(129, "Uptime"),
  RO_SPEC(177, "ROSpec"),
  RO_BOUNDARY_SPEC(178, "ROBoundarySpec"),
  RO_SPEC_START_TRIGGER(179, "ROSpecStartTrigger"),
  PERIODIC_TRIGGER_VALUE(180, "PeriodicTriggerValue"),
  GPI_TRIGGER_VALUE(181, "GPITriggerValue"),
  RO_SPEC_STOP_TRIGGER(182, "ROSpecStopTrigger"),
  AI_SPEC(183, "AISpec"),
  AI_SPEC_STOP_TRIGGER(184, "AISpecStopTrigger"),
  TAG_OBSERVATION_TRIGGER(185, "TagObservationTrigger"),
  INVENTORY_PARAMETER_SPEC(186, "InventoryParameterSpec"),
  RF_SURVEY_SPEC(187, "RFSurveySpec"),
  ACCESS_SPEC(207, "AccessSpec"),
  ACCESS_SPEC_STOP_TRIGGER(208, "AccessSpecStopTrigger"),
  ACCESS_COMMAND(209, "AccessCommand"),
  CLIENT_REQUEST_OP_SPEC(210, "ClientRequestOpSpec"),
  CONFIGURATION_STATE_VALUE(217, "LLRPConfigurationStateValue"),
  IDENTIFICATION(218, "Identification"),
  GPO_WRITE_DATA(219, "GPOWriteData"),
  KEEPALIVE_SPEC(220, "KeepaliveSpec"),
  ANTENNA_PROPERTIES(221, "AntennaProperties"),
  ANTENNA_CONFIGURATION(222, "AntennaConfiguration"),
  RF_RECEIVER(223, "RFReceiver"),
  RF_TRANSMITTER(224, "RFTransmitter"),
  GPI_PORT_CURRENT_STATE(225, "GPIPortCurrentState"),
  EVENTS_AND_REPORTS(226, "EventsAndReports"),
  RO_REPORT_SPEC(237, "ROReportSpec"),
  TAG_REPORT_CONTENT_SELECTOR(238, "TagReportContentSelector"),
  ACCESS_REPORT_SPEC(239, "AccessReportSpec"),
  TAG_REPORT_DATA(240, "TagReportData"),
  EPC_DATA(241, "EPCData"),
  READER_EVENT_NOTIFICATION_SPEC(244, "ReaderEventNotificationSpec"),
  EVENT_NOTIFICATION_STATE(245, "EventNotificationState"),
  READER_EVENT_NOTIFICATION_DATA(246, "ReaderEventNotificationData"),
  LLRP_STATUS(287, "LLRPStatus"),
  FIELD_ERROR(288, "FieldError"),
  PARAMETER_ERROR(289, "ParameterError"),
  C1G2_LLRP_CAPABILITIES(327, "C1G2LLRPCapabilities"),
  C1G2_INVENTORY_COMMAND(330, "C1G2InventoryCommand"),
  C1G2_FILTER(331, "C1G2Filter"),
  C1G2_TAG_INVENTORY_MASK(332, "C1G2TagInventoryMask"),
  C1G2_AWARE_FILTER_ACTION(333, "C1G2TagInventoryStateAwareFilterAction"),
  C1G2_UNAWARE_FILTER_ACTION(334, "C1G2TagInventoryStateUnawareFilterAction"),
  C1G2_RF_CONTROL(335, "C1G2RFControl"),
  C1G2_SINGULATION_CONTROL(336, "C1G2SingulationControl"),
  C1G2_AWARE_SINGULATION_ACTION(337, "C1G2TagInventoryStateAwareSingulationAction"),
  C1G2_TAG_SPEC(338, "C1G2TagSpec"),
  C1G2_TARGET_TAG(339, "C1G2TargetTag"),
  C1G2_READ(341, "C1G2Read"),
  C1G2_WRITE(342, "C1G2Write"),
  C1G2_KILL(343, "C1G2Kill"),
  C1G2_LOCK(344, "C1G2Lock"),
  C1G2_LOCK_PAYLOAD(345, "C1G2LockPayload"),
  C1G2_BLOCK_ERASE(346, "C1G2BlockErase"),
  C1G2_BLOCK_WRITE(347, "C1G2BlockWrite"),
  C1G2_EPC_MEMORY_SELECTOR(348, "C1G2EPCMemorySelector"),
  C1G2_READ_RESULT(349, "C1G2ReadOpSpecResult"),
  C1G2_WRITE_RESULT(350, "C1G2WriteOpSpecResult"),
  C1G2_KILL_RESULT(351, "C1G2KillOpSpecResult"),
  C1G2_LOCK_RESULT(352, "C1G2LockOpSpecResult"),
  C1G2_BLOCK_ERASE_RESULT(353, "C1G2BlockEraseOpSpecResult"),
  C1G2_BLOCK_WRITE_RESULT(354, "C1G2BlockWriteOpSpecResult"),
  // LLRP 1.1 starts here.
  LOOP_SPEC(355, "LoopSpec"),
  SPEC_LOOP_EVENT(356, "SpecLoopEvent"),
  C1G2_RECOMMISSION(357, "C1G2Recommission"),
  C1G2_BLOCK_PERMALOCK(358, "C1G2BlockPermalock"),
  C1G2_GET_BLOCK_PERMALOCK_STATUS(359, "C1G2GetBlockPermalockStatus"),
  C1G2_BLOCK_PERMALOCK_RESULT(361, "C1G2BlockPermalockOpSpecResult"),
  C1G2_GET_BLOCK_PERMALOCK_STATUS_RESULT(362, "C1G2GetBlockPermalockStatusOpSpecResult"),
  // Custom parameters, by vendor and subtype.
  IMPINJ_INVENTORY_SEARCH_MODE(ReaderModel.IMPINJ, 23, "ImpinjInventorySearchMode"),
  IMPINJ_FIXED_FREQUENCY_LIST(ReaderModel.IMPINJ, 26, "ImpinjFixedFrequencyList"),
  IMPINJ_LINK_MONITOR(ReaderModel.IMPINJ, 38, "ImpinjLinkMonitorConfiguration"),
  IMPINJ_ACCESS_SPEC_CONFIGURATION(ReaderModel.IMPINJ, 40, "ImpinjAccessSpecConfiguration"),
  IMPINJ_BLOCK_WRITE_WORD_COUNT(ReaderModel.IMPINJ, 41, "ImpinjBlockWriteWordCount"),
  IMPINJ_BLOCK_PERMALOCK(ReaderModel.IMPINJ, 42, "ImpinjBlockPermalock"),
  IMPINJ_BLOCK_PERMALOCK_RESULT(ReaderModel.IMPINJ, 43, "ImpinjBlockPermalockOpSpecResult"),
  IMPINJ_GET_BLOCK_PERMALOCK_STATUS(ReaderModel.IMPINJ, 44, "ImpinjGetBlockPermalockStatus"),
  IMPINJ_GET_BLOCK_PERMALOCK_STATUS_RESULT(
      ReaderModel.IMPINJ, 45, "ImpinjGetBlockPermalockStatusOpSpecResult"),
  IMPINJ_TAG_REPORT_CONTENT_SELECTOR(ReaderModel.IMPINJ, 50, "ImpinjTagReportContentSelector"),
  IMPINJ_ENABLE_SERIALIZED_TID(ReaderModel.IMPINJ, 51, "ImpinjEnableSerializedTID"),
  IMPINJ_ENABLE_PEAK_RSSI(ReaderModel.IMPINJ, 53, "ImpinjEnablePeakRSSI"),
  IMPINJ_SERIALIZED_TID(ReaderModel.IMPINJ, 55, "ImpinjSerializedTID"),
  IMPINJ_PEAK_RSSI(ReaderModel.IMPINJ, 57, "ImpinjPeakRSSI"),
  IMPINJ_OP_SPEC_RETRY_COUNT(ReaderModel.IMPINJ, 63, "ImpinjOpSpecRetryCount"),
  IMPINJ_ENABLE_OPTIMIZED_READ(ReaderModel.IMPINJ, 65, "ImpinjEnableOptimizedRead"),
  ZEBRA_SETTING(ReaderModel.ZEBRA, 101, "Custom"),
  ZEBRA_TAG_PHASE(ReaderModel.ZEBRA, 709, "Custom");

  static final int CUSTOM = 1023;

  private static final Map<Key, Parameter> BY_KEY =
      Arrays.stream(values()).collect(Collectors.toMap(type -> type.key, type -> type));

  private record Key(int number, int vendor, int subtype) {}

  @SuppressWarnings("ImmutableEnumChecker") // A record of three ints.
  private final Key key;

  private final String label;

  Parameter(int number, String label) {
    this.key = new Key(number, 0, 0);
    this.label = label;
  }

  Parameter(int vendor, int subtype, String label) {
    this.key = new Key(CUSTOM, vendor, subtype);
    this.label = label;
  }

  static @Nullable Parameter standard(int number, int version) {
    return version == 1 && number >= LOOP_SPEC.number() ? null : BY_KEY.get(new Key(number, 0, 0));
  }

  static @Nullable Parameter impinj(int subtype) {
    return BY_KEY.get(new Key(CUSTOM, ReaderModel.IMPINJ, subtype));
  }

  int number() {
    return key.number();
  }

  int vendor() {
    return key.vendor();
  }

  int subtype() {
    return key.subtype();
  }

  public boolean isCustom() {
    return number() == CUSTOM;
  }

  @Override
  public String toString() {
    return label;
  }
}
