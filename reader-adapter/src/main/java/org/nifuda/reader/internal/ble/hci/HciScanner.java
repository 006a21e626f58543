package org.nifuda.reader.internal.ble.hci;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.nifuda.bleformat.internal.LittleEndian;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.ReaderException.Reason;
import org.nifuda.reader.internal.OptionValues;
import org.nifuda.reader.internal.ReaderAddress;
import org.nifuda.reader.internal.ble.Advertisement;
import org.nifuda.reader.internal.ble.Notices;
import org.nifuda.reader.internal.ble.Scanner;
import org.nifuda.reader.internal.ble.Source;
import org.nifuda.reader.internal.serial.line.Line;
import org.nifuda.reader.internal.serial.line.LineFormat;
import org.nifuda.reader.internal.serial.line.LineSettings;
import org.nifuda.tagformat.Octets;
import org.slf4j.LoggerFactory;

/** A controller that scans without a pause, and passes on every repeat. */
public final class HciScanner implements Scanner {
  private static final int COMMAND_DISALLOWED = 0x0C;
  private static final int CODED_PHY = 1 << 11;
  private static final int EXTENDED_ADVERTISING = 1 << 12;
  // An interval and a window of 100 ms each. Every change of channel costs a little listening.
  private static final String ALWAYS = "A000 A000";

  private final Line line;
  private final HciHost host;
  private final boolean active;
  private final boolean coded;
  private final Map<String, String> facts = new LinkedHashMap<>();
  private volatile boolean started;
  private boolean extended;
  private boolean refusesWhileScanning;

  private HciScanner(LineSettings settings, boolean active, boolean coded, Notices notices)
      throws ReaderException {
    this.active = active;
    this.coded = coded;
    line =
        Line.open(
            settings,
            new Line.Observer() {
              @Override
              public void passed(boolean sent, String what, Octets octets) {
                // The host traces whole packets instead.
              }

              @Override
              public void lost(String why) {
                if (started) {
                  notices.lost(why);
                }
              }
            });
    host = new HciHost(line, notices);
  }

  /** Reads an {@code hci:} or {@code hci+tcp:} address. */
  public static Source source(ReaderAddress address) {
    LineSettings settings =
        LineSettings.of(
            address,
            new LineFormat(115_200, LineFormat.Parity.NONE, 1),
            Duration.ofSeconds(2),
            List.of("scan", "coded"));
    boolean active =
        address.option("scan", text -> OptionValues.choice(text, "active", "passive")).orElse(true);
    boolean coded =
        address.option("coded", text -> OptionValues.choice(text, "on", "off")).orElse(false);
    return new Source(
        settings.name(),
        settings.reconnect(),
        notices -> {
          HciScanner scanner = new HciScanner(settings, active, coded, notices);
          try {
            scanner.start();
            return scanner;
          } catch (ReaderException | RuntimeException e) {
            scanner.close();
            throw e;
          }
        });
  }

  private void start() throws ReaderException {
    if (host.ask(HciCommand.RESET, "").isEmpty()) {
      // The first may only have finished half a command that an earlier host left.
      require(HciCommand.RESET, "");
    }
    Octets version = require(HciCommand.READ_LOCAL_VERSION, "");
    if (version.length() >= 9) {
      facts.put(
          "hci",
          "version %d, of company %04X".formatted(version.get(1), LittleEndian.u16(version, 5)));
    }
    // The usual events and LE Meta; then the usual LE events and the extended report.
    require(HciCommand.SET_EVENT_MASK, "FFFFFFFFFF1F0020");
    Octets answer = require(HciCommand.LE_READ_LOCAL_FEATURES, "");
    int features = answer.length() >= 3 ? LittleEndian.u16(answer, 1) : 0;
    extended = (features & EXTENDED_ADVERTISING) != 0;
    if (coded && (!extended || (features & CODED_PHY) == 0)) {
      throw new IllegalArgumentException("coded=on: this controller cannot scan on the Coded PHY");
    }
    require(HciCommand.LE_SET_EVENT_MASK, extended ? "1F10000000000000" : "1F00000000000000");
    require(parametersCommand(), parameters());
    host.expectReports();
    require(enableCommand(), extended ? "01 00 0000 0000" : "01 00");
    refusesWhileScanning = probe();
    facts.put("reports", extended ? "extended" : "legacy");
    facts.put("scan", (active ? "active" : "passive") + (coded ? ", on the Coded PHY too" : ""));
    facts.put(
        "line",
        line.settings().server() == null ? line.settings().format().toString() : "a serial server");
    started = true;
  }

  private HciCommand parametersCommand() {
    return extended
        ? HciCommand.LE_SET_EXTENDED_SCAN_PARAMETERS
        : HciCommand.LE_SET_SCAN_PARAMETERS;
  }

  private HciCommand enableCommand() {
    return extended ? HciCommand.LE_SET_EXTENDED_SCAN_ENABLE : HciCommand.LE_SET_SCAN_ENABLE;
  }

  /** The public address as our own, and no filter. */
  private String parameters() {
    String type = active ? "01" : "00";
    if (!extended) {
      return type + ALWAYS + "00 00";
    }
    // Two PHYs share one radio, so each gets half of the interval.
    return coded ? "00 00 05" + (type + "4001 A000").repeat(2) : "00 00 01" + type + ALWAYS;
  }

  private Octets require(HciCommand command, String parameters) throws ReaderException {
    Octets answer = host.ask(command, parameters).orElseThrow(this::silent);
    if (answer.get(0) != 0) {
      throw new ReaderException(
          Reason.REFUSED,
          "%s refused %s with status %02X; it must be a Bluetooth LE controller that can scan"
              .formatted(line.settings().name(), command, answer.get(0)));
    }
    return answer;
  }

  private ReaderException silent() {
    LineSettings settings = line.settings();
    return new ReaderException(
        Reason.UNREACHABLE,
        "no HCI controller answers at "
            + settings.name()
            + (settings.server() == null
                ? " on " + settings.format() + "; check its firmware, and try ?baud=1000000"
                : "; check its firmware, and the serial server's line"));
  }

  /** A controller must refuse new parameters while it scans, so that tells whether it does. */
  private boolean probe() throws ReaderException {
    Optional<Octets> answer = host.ask(parametersCommand(), parameters());
    if (answer.isEmpty()) {
      throw line.fail("the controller no longer answers");
    }
    return answer.get().get(0) == COMMAND_DISALLOWED;
  }

  /** Returns whether the controller did refuse, when it was opened. */
  public boolean refusesWhileScanning() {
    return refusesWhileScanning;
  }

  @Override
  public boolean confirmScanning() throws ReaderException {
    if (!host.heardLately() && !probe() && refusesWhileScanning) {
      throw line.fail("the controller has stopped scanning, as after a loss of power");
    }

    return true;
  }

  @Override
  public List<Advertisement> poll(Duration patience) throws ReaderException {
    return host.poll(patience);
  }

  @Override
  public void discardBacklog() {
    host.discardBacklog();
  }

  @Override
  public Map<String, String> facts() {
    return facts;
  }

  @Override
  public boolean isUp() {
    return line.isUp();
  }

  @Override
  public void requireUp() throws ReaderException {
    line.requireUp();
  }

  @Override
  public void close() {
    boolean scanning = started && line.isUp();
    started = false;
    try {
      if (scanning) {
        host.send(enableCommand(), extended ? "00 00 0000 0000" : "00 00");
      }
    } catch (ReaderException e) {
      LoggerFactory.getLogger(HciScanner.class).debug("The controller was left scanning", e);
    }
    line.close();
  }
}
