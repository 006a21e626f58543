package org.nifuda.benchmarks;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.util.Locale;
import org.llrp.ltk.exceptions.InvalidLLRPMessageException;
import org.llrp.ltk.generated.messages.RO_ACCESS_REPORT;
import org.llrp.ltk.generated.parameters.C1G2ReadOpSpecResult;
import org.nifuda.reader.internal.llrp.wire.Header;
import org.nifuda.reader.internal.llrp.wire.ReportDecoder;
import org.nifuda.tagformat.Octets;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Decodes one report of 100 tags, each with a 14-word read result. An operation is one tag. */
@State(Scope.Thread)
@Fork(2)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 5, time = 1)
@OperationsPerInvocation(ReportBenchmark.TAGS)
public class ReportBenchmark {
  static final int TAGS = 100;

  private final byte[] frame = report();
  // Direct, as Netty hands it over from a socket.
  private final ByteBuf buffer = Unpooled.directBuffer().writeBytes(frame);
  private final ReportDecoder decoder = new ReportDecoder();

  private static byte[] report() {
    StringBuilder entries = new StringBuilder();
    for (int tag = 0; tag < TAGS; tag++) {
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
    String ours = nifuda().tags().get(TAGS - 1).results().get(0).data().toString();
    C1G2ReadOpSpecResult theirs =
        (C1G2ReadOpSpecResult)
            ltkJava()
                .getTagReportDataList()
                .get(TAGS - 1)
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
  public ReportDecoder.Report nifuda() {
    return decoder.decode(buffer);
  }

  /** LTKJava 1.0.0.7, with its logging off. */
  @Benchmark
  public RO_ACCESS_REPORT ltkJava() throws InvalidLLRPMessageException {
    return new RO_ACCESS_REPORT(frame);
  }
}
