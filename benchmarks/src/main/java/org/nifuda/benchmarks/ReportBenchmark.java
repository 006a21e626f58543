package org.nifuda.benchmarks;

import io.netty.buffer.ByteBufUtil;
import java.util.Locale;
import org.llrp.ltk.exceptions.InvalidLLRPMessageException;
import org.llrp.ltk.generated.messages.RO_ACCESS_REPORT;
import org.llrp.ltk.generated.parameters.C1G2ReadOpSpecResult;
import org.nifuda.reader.internal.llrp.wire.Header;
import org.nifuda.reader.internal.llrp.wire.ReportDecoder;
import org.nifuda.reader.internal.llrp.wire.TagReportData;
import org.nifuda.tagformat.Content;
import org.nifuda.tagformat.Octets;
import org.nifuda.tagformat.TagType;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;

/**
 * Decodes one report whose tags each have a 14-word read result: we into values and ucodes, and
 * LTKJava into values. An operation is one report.
 */
@State(Scope.Thread)
@Fork(value = 2, jvmArgsAppend = "-XX:+UseSerialGC")
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 5, time = 1)
public class ReportBenchmark {
  /** The tags in the report. */
  @Param({"100", "1"})
  public int tags;

  private byte[] frame = new byte[0];

  private byte[] report() {
    StringBuilder entries = new StringBuilder();
    for (int tag = 0; tag < tags; tag++) {
      // EPC-96, AntennaID, PeakRSSI, FirstSeenTimestampUTC, TagSeenCount, C1G2ReadOpSpecResult
      entries.append(
          String.format(
              Locale.ROOT,
              "00F00047 8D3034%020X 810001 86C4 820005A9E4BEF862E0 880001"
                  + " 015D0025 00 0001 000E 02060283388C9C2F6210 00001C%026X 0000",
              tag,
              tag));
    }
    Octets body = Octets.parse(entries.toString());
    return ByteBufUtil.getBytes(
        new Header(1, Header.RO_ACCESS_REPORT, 1).frame(body.toByteArray()));
  }

  /** Refuses to measure unless both decoders read the last tag's memory alike. */
  @Setup
  public void requireAgreement() throws InvalidLLRPMessageException {
    frame = report();

    String ours =
        ReportDecoder.decode(frame).tags().get(tags - 1).results().get(0).data().toString();
    C1G2ReadOpSpecResult theirs =
        (C1G2ReadOpSpecResult)
            ltkJava()
                .getTagReportDataList()
                .get(tags - 1)
                .getAccessCommandOpSpecResultList()
                .get(0);
    if (ours.length() != 56
        || !Octets.parse(theirs.getReadData().toString()).toString().equals(ours)) {
      throw new IllegalStateException(
          "the decoders disagree: " + ours + " and " + theirs.getReadData());
    }
  }

  /** Our decoder. */
  @Benchmark
  public void nifuda(Blackhole sink) {
    for (TagReportData tag : ReportDecoder.decode(frame).tags()) {
      sink.consume(tag);
      Content content = TagType.ISO_18000_6_TYPE_C.decode(tag.results().get(0).data());
      sink.consume(((Content.Ok) content).ucode());
    }
  }

  /** LTKJava 1.0.0.7, with its logging off. */
  @Benchmark
  public RO_ACCESS_REPORT ltkJava() throws InvalidLLRPMessageException {
    return new RO_ACCESS_REPORT(frame);
  }
}
