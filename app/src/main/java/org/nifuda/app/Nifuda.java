package org.nifuda.app;

import java.io.PrintWriter;
import java.io.Writer;
import java.time.Duration;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.nifuda.app.command.BleDecodeCommand;
import org.nifuda.app.command.BleScanCommand;
import org.nifuda.app.command.CommissionCommand;
import org.nifuda.app.command.DecodeCommand;
import org.nifuda.app.command.DiscoverCommand;
import org.nifuda.app.command.EmulateHciCommand;
import org.nifuda.app.command.EmulateHfCommand;
import org.nifuda.app.command.EmulateLlrpCommand;
import org.nifuda.app.command.EncodeCommand;
import org.nifuda.app.command.GattDecodeCommand;
import org.nifuda.app.command.GattEncodeCommand;
import org.nifuda.app.command.GattListCommand;
import org.nifuda.app.command.GattReadCommand;
import org.nifuda.app.command.GpioCommand;
import org.nifuda.app.command.InfoCommand;
import org.nifuda.app.command.LedgerAuditCommand;
import org.nifuda.app.command.LedgerBackupCommand;
import org.nifuda.app.command.LedgerExportCommand;
import org.nifuda.app.command.LedgerHistoryCommand;
import org.nifuda.app.command.LedgerListCommand;
import org.nifuda.app.command.LedgerListsCommand;
import org.nifuda.app.command.LedgerRangesCommand;
import org.nifuda.app.command.LedgerRetireCommand;
import org.nifuda.app.command.LocateCommand;
import org.nifuda.app.command.MemoryKillCommand;
import org.nifuda.app.command.MemoryLockCommand;
import org.nifuda.app.command.MemoryReadCommand;
import org.nifuda.app.command.MemoryWriteCommand;
import org.nifuda.app.command.ReadCommand;
import org.nifuda.app.command.SelftestCommand;
import org.nifuda.app.command.ServeCommand;
import org.nifuda.app.console.RowPrinter;
import org.nifuda.app.console.Rows;
import org.nifuda.app.console.Terminal;
import org.nifuda.app.demo.DemoCommand;
import org.nifuda.commissioning.Job;
import org.nifuda.commissioning.UcodeRange;
import org.nifuda.emulator.HfProfile;
import org.nifuda.reader.Bank;
import org.nifuda.reader.TagAccess;
import org.nifuda.reader.internal.Durations;
import org.nifuda.tagformat.Octets;
import org.nifuda.tagformat.TagType;
import org.nifuda.tagformat.Ucode;
import org.nifuda.tagformat.UcodeOid;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.TypeConversionException;

/** The tree of commands. */
@Command(
    name = "nifuda",
    description = "Writes ucodes onto RFID tags, and reads them back.",
    footer = {
      "",
      "Start with `nifuda demo`. `nifuda COMMAND --help` tells more.",
      "Exit status: 0 done; 1 ran, but the result is not what was asked; 2 bad",
      "arguments or input; 3 a reader, database or port is not to be had."
    })
public final class Nifuda {
  private static final List<String> COMMANDS =
      List.of(
          "demo read commission ledger serve locate discover info selftest memory gpio encode decode ble gatt emulate"
              .split(" "));

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(names = "--version", versionHelp = true, description = "Show the version.")
  boolean version;

  @Option(
      names = "--verbose",
      scope = ScopeType.INHERIT,
      description = "Show logs, and the stack trace of an error.")
  boolean verbose;

  static {
    // picocli would search every jar for Groovy, and load types that no option has.
    System.setProperty("picocli.disable.closures", "true");
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
  }

  private Nifuda() {}

  /** Runs a command line, and returns its exit status. */
  static int run(Terminal terminal, String... args) {
    Nifuda root = new Nifuda();
    // Reading every command's annotations would take longer than `encode` does.
    boolean named = args.length > 0 && COMMANDS.contains(args[0]);
    CommandLine line = tree(root, terminal, named ? List.of(args[0]) : COMMANDS);
    Errors errors = new Errors(terminal, () -> root.verbose);
    int status =
        line.registerConverter(Ucode.class, parsedBy(Ucode::parse))
            .registerConverter(UcodeRange.class, parsedBy(UcodeRange::parse))
            .registerConverter(Octets.class, parsedBy(Octets::parse))
            .registerConverter(TagType.class, parsedBy(TagType::parse))
            .registerConverter(Duration.class, parsedBy(Durations::parse))
            .registerConverter(UcodeOid.class, oneOf(UcodeOid.class))
            .registerConverter(RowPrinter.Format.class, oneOf(RowPrinter.Format.class))
            .registerConverter(Job.Lock.class, oneOf(Job.Lock.class))
            .registerConverter(Bank.class, oneOf(Bank.class))
            .registerConverter(
                MemoryWriteCommand.Password.class, oneOf(MemoryWriteCommand.Password.class))
            .registerConverter(TagAccess.LockField.class, oneOf(TagAccess.LockField.class))
            .registerConverter(TagAccess.Privilege.class, oneOf(TagAccess.Privilege.class))
            .setExpandAtFiles(false)
            .setOut(terminal.out())
            .setErr(terminal.err())
            .setParameterExceptionHandler((e, unused) -> errors.usage(e))
            .setExecutionExceptionHandler((e, command, parsed) -> errors.failure(e))
            .setExecutionStrategy(
                parsed -> {
                  Logs.setVerbose(root.verbose);
                  return new CommandLine.RunLast().execute(parsed);
                })
            .execute(args);
    terminal.progress("");
    return errors.unlessOutputFailed(status);
  }

  /** Returns every command, for the man page and shell completion. */
  public static CommandLine commandLine() {
    Terminal unused =
        new Terminal(
            new PrintWriter(Writer.nullWriter()),
            new PrintWriter(Writer.nullWriter()),
            Map.of(),
            false);
    return tree(new Nifuda(), unused, COMMANDS);
  }

  private static CommandLine tree(Nifuda root, Terminal terminal, List<String> commands) {
    CommandLine line = new CommandLine(root);
    for (String name : commands) {
      line.addSubcommand(command(name, terminal));
    }
    line.getCommandSpec().version("nifuda " + Nifuda.class.getPackage().getImplementationVersion());
    tidyHelp(line);
    return line;
  }

  private static Object command(String name, Terminal terminal) {
    return switch (name) {
      case "demo" -> new DemoCommand(terminal);
      case "read" -> new ReadCommand(terminal);
      case "commission" -> new CommissionCommand(terminal);
      case "ledger" ->
          group(
              name,
              "Look into a ledger, and look after it.",
              new LedgerListCommand(terminal),
              new LedgerExportCommand(terminal),
              new LedgerHistoryCommand(terminal),
              new LedgerAuditCommand(terminal),
              new LedgerRetireCommand(terminal),
              new LedgerListsCommand(terminal),
              new LedgerRangesCommand(terminal),
              new LedgerBackupCommand(terminal));
      case "serve" -> new ServeCommand(terminal);
      case "locate" -> new LocateCommand(terminal);
      case "discover" -> new DiscoverCommand(terminal);
      case "info" -> new InfoCommand(terminal);
      case "selftest" -> new SelftestCommand(terminal);
      case "memory" ->
          group(
              name,
              "Read, write, lock or kill one tag.",
              new MemoryReadCommand(terminal),
              new MemoryWriteCommand(terminal),
              new MemoryLockCommand(terminal),
              new MemoryKillCommand(terminal));
      case "gpio" -> new GpioCommand(terminal);
      case "encode" -> new EncodeCommand(terminal);
      case "decode" -> new DecodeCommand(terminal);
      case "ble" ->
          group(
              name,
              "Decode and scan Bluetooth LE advertisements.",
              new BleDecodeCommand(terminal),
              new BleScanCommand(terminal));
      case "gatt" ->
          group(
              name,
              "Work with the values of Bluetooth characteristics.",
              new GattDecodeCommand(terminal),
              new GattEncodeCommand(terminal),
              new GattListCommand(terminal),
              new GattReadCommand(terminal));
      case "emulate" ->
          group(
              name,
              "Be a reader, for work without hardware.",
              new EmulateLlrpCommand(terminal),
              EmulateHfCommand.of(terminal, HfProfile.FEIG_LR1002),
              EmulateHfCommand.of(terminal, HfProfile.CR95HF),
              EmulateHfCommand.of(terminal, HfProfile.TRF7970A),
              new EmulateHciCommand(terminal));
      default -> throw new AssertionError(name);
    };
  }

  private static CommandLine group(String name, String description, Object... commands) {
    CommandSpec spec = CommandSpec.create().name(name);
    spec.usageMessage().description(description);
    CommandLine group = new CommandLine(spec);
    Arrays.stream(commands).forEach(group::addSubcommand);
    return group;
  }

  private static void tidyHelp(CommandLine command) {
    command.setUsageHelpLongOptionsMaxWidth(26);
    command.getCommandSpec().usageMessage().sortOptions(false).sortSynopsis(false);
    command.getSubcommands().values().forEach(Nifuda::tidyHelp);
  }

  private static <T> ITypeConverter<T> parsedBy(Function<String, T> parser) {
    return text -> {
      try {
        return parser.apply(text);
      } catch (IllegalArgumentException e) {
        throw (TypeConversionException) new TypeConversionException(e.getMessage()).initCause(e);
      }
    };
  }

  /** Takes a constant's name in either case, with hyphens for underscores. */
  private static <E extends Enum<E>> ITypeConverter<E> oneOf(Class<E> type) {
    Map<String, E> names = new LinkedHashMap<>();
    EnumSet.allOf(type).forEach(it -> names.put(Rows.word(it), it));
    return text ->
        Optional.ofNullable(names.get(text.toLowerCase(Locale.ROOT)))
            .orElseThrow(
                () ->
                    new TypeConversionException(
                        "give one of " + String.join(", ", names.keySet())));
  }
}
