package org.nifuda.reader.internal.serial;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.nifuda.reader.internal.serial.iso15693.Uid;
import org.nifuda.reader.internal.serial.line.Framing;
import org.nifuda.tagformat.Octets;
import org.nifuda.testsupport.SharedData;

/** Other people's frames, in the order of their file. */
public final class Captured {
  private Captured() {}

  public static List<Octets> requests(String protocol) {
    return frames(protocol, "host>reader");
  }

  public static List<Octets> replies(String protocol) {
    return frames(protocol, "reader>host");
  }

  public static List<Octets> frames(String protocol, String direction) {
    return SharedData.lines("hf-readers/frames.tsv").stream()
        .map(line -> line.split("\t", -1))
        .filter(row -> row[0].equals(protocol) && row[1].equals(direction))
        .map(row -> Octets.parse(row[2]))
        .toList();
  }

  public static Octets hex(String hex) {
    return Octets.parse(hex);
  }

  public static Uid uid(String hex) {
    return Uid.of(hex(hex));
  }

  /** Returns the reply, having checked that no part of it is taken for a reply or given up. */
  public static <T> T whole(Framing<T> framing, Octets frame) {
    for (int length = 1; length < frame.length(); length++) {
      for (boolean quiet : List.of(false, true)) {
        assertThat(framing.scan(frame.slice(0, length), quiet))
            .as("%d octets of %s", length, frame)
            .isEqualTo(Framing.Scan.more());
      }
    }
    T reply = framing.scan(frame, false).reply();
    assertThat(reply).as("%s", frame).isNotNull();
    return reply;
  }
}
