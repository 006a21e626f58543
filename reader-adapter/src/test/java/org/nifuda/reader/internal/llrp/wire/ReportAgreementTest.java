package org.nifuda.reader.internal.llrp.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nifuda.reader.internal.llrp.wire.TagReportData.ABSENT;

import java.math.BigInteger;
import java.nio.file.Files;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jdom.Element;
import org.jdom.input.SAXBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.llrp.ltk.generated.messages.RO_ACCESS_REPORT;
import org.nifuda.tagformat.Octets;
import org.nifuda.testsupport.SharedData;

/** Our report decoder beside the LLRP Toolkit's vectors and beside LTKJava, field by field. */
class ReportAgreementTest {
  @ParameterizedTest
  @CsvSource({"a, 130", "b, 132", "e, 237"})
  void agreesWithTheToolkitsXmlAndWithLtkJava(String set, int entries) throws Exception {
    byte[] stream = Files.readAllBytes(SharedData.path("llrp-toolkit/dx101_" + set + ".bin"));
    List<Octets> frames = Frames.split(stream, stream.length);
    List<Element> messages =
        children(
            new SAXBuilder()
                .build(SharedData.path("llrp-toolkit/dx101_" + set + ".xml").toFile())
                .getRootElement());
    assertThat(frames).hasSameSizeAs(messages);
    int seen = 0;
    for (int i = 0; i < frames.size(); i++) {
      if (messages.get(i).getName().equals("RO_ACCESS_REPORT")) {
        List<List<String>> ours = ours(frames.get(i));
        assertThat(ours).as("message %d", i).isEqualTo(fromXml(messages.get(i), false));
        assertThat(ours).as("message %d by LTKJava", i).isEqualTo(byLtkJava(frames.get(i)));
        seen += ours.size();
      }
    }
    assertThat(seen).isEqualTo(entries);
  }

  @Test
  void agreesWithLtkJavaOnRealReaders() throws Exception {
    List<Octets> reports =
        Frames.captured().stream()
            .filter(frame -> frame[0] == 4 && frame[1] == 61)
            .map(Octets::of)
            .toList();
    assertThat(reports).hasSizeGreaterThan(60);
    for (Octets report : reports) {
      assertThat(ours(report)).as("%s", report).isEqualTo(byLtkJava(report));
    }
  }

  private static List<List<String>> byLtkJava(Octets frame) throws Exception {
    return fromXml(new RO_ACCESS_REPORT(frame.toByteArray()).encodeXML().getRootElement(), true);
  }

  private static List<List<String>> ours(Octets frame) {
    ReportDecoder.Report report = ReportDecoder.decode(frame.toByteArray());
    assertThat(report.faults()).isZero();
    return report.tags().stream().map(ReportAgreementTest::fields).toList();
  }

  private static List<String> fields(TagReportData tag) {
    Map<String, Number> numbers = new HashMap<>();
    numbers.put("ROSpecID", tag.roSpecId());
    numbers.put("SpecIndex", tag.number(14));
    numbers.put("InventoryParameterSpecID", tag.number(10));
    numbers.put("AntennaID", tag.antennaId());
    numbers.put("PeakRSSI", tag.peakRssi());
    numbers.put("ChannelIndex", tag.number(7));
    numbers.put("FirstSeenTimestampUTC", tag.firstSeenUtc());
    numbers.put("FirstSeenTimestampUptime", tag.number(3));
    numbers.put("LastSeenTimestampUTC", tag.number(4));
    numbers.put("LastSeenTimestampUptime", tag.number(5));
    numbers.put("TagSeenCount", tag.tagSeenCount());
    numbers.put("C1G2_PC", tag.number(12));
    numbers.put("C1G2_CRC", tag.number(11));
    numbers.put("AccessSpecID", tag.number(16));
    List<String> fields = new ArrayList<>();
    fields.add(
        "EPC " + tag.epcBits() + " " + number(tag.epc().toString()).shiftRight(-tag.epcBits() & 7));
    numbers.forEach(
        (name, value) -> fields.add(value.longValue() == ABSENT ? null : name + " " + value));
    tag.results()
        .forEach(
            it ->
                fields.add(
                    "Result "
                        + (it.code() == 0 ? "Success" : "failure")
                        + " "
                        + it.opSpecId()
                        + " "
                        + (it.type() == OpSpecResult.READ ? it.data() : it.wordsWritten())));
    tag.custom()
        .forEach(it -> fields.add("Custom " + it.vendor() + " " + it.subtype() + " " + it.data()));
    return fields.stream().filter(Objects::nonNull).sorted().toList();
  }

  private static List<List<String>> fromXml(Element report, boolean ltkJava) {
    return children(report).stream()
        .filter(child -> child.getName().equals("TagReportData"))
        .map(
            entry -> children(entry).stream().map(field -> field(field, ltkJava)).sorted().toList())
        .toList();
  }

  private static String field(Element parameter, boolean ltkJava) {
    List<String> values =
        children(parameter).stream().map(it -> it.getText().replaceAll("\\s", "")).toList();
    String name = parameter.getName();
    if (name.startsWith("EPC")) {
      String count = children(parameter).get(0).getAttributeValue("Count");
      int digits = 4 * values.get(0).length();
      int bits = name.equals("EPC_96") ? 96 : count == null ? digits : Integer.parseInt(count);
      // The toolkit pads a bit array on the right, as the wire does; LTKJava on the left.
      return "EPC "
          + bits
          + " "
          + number(values.get(0)).shiftRight(ltkJava || count == null ? 0 : digits - bits);
    } else if (name.endsWith("UTC")) {
      Instant time = OffsetDateTime.parse(values.get(0)).toInstant();
      return name + " " + (time.getEpochSecond() * 1_000_000 + time.getNano() / 1000);
    } else if (name.endsWith("OpSpecResult")) {
      return "Result "
          + (values.get(0).equals("Success") ? "Success" : "failure")
          + " "
          + values.get(1)
          + " "
          + values.get(2).toUpperCase(Locale.ROOT);
    }
    String text = name + " " + String.join(" ", values).toUpperCase(Locale.ROOT);
    // LTKJava prints a custom parameter's octets from 80 up with their sign extended.
    return ltkJava && name.equals("Custom")
        ? text.replaceAll("FFFFFF([89A-F].)(?=(..)*$)", "$1")
        : text;
  }

  private static BigInteger number(String hex) {
    return new BigInteger("0" + hex, 16);
  }

  private static List<Element> children(Element parent) {
    return ((List<?>) parent.getChildren()).stream().map(Element.class::cast).toList();
  }
}
