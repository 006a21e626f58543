package org.nifuda.dist;

import java.util.Locale;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** One page for all commands, in roff. picocli's own generator needs Asciidoctor, and so Ruby. */
final class ManPage {
  private final StringBuilder page = new StringBuilder();

  private ManPage() {}

  static String of(CommandSpec root, String version, String date) {
    ManPage man = new ManPage();
    man.request(".TH NIFUDA 1 " + date + " \"Nifuda " + version + "\"");
    man.request(".ad l\n.nh\n.SH NAME");
    man.text(root.name() + " - " + String.join(" ", root.usageMessage().description()));
    man.request(".SH SYNOPSIS");
    man.describe(root);
    man.request(".SH COMMANDS");
    man.subcommands(root);
    man.request(".SH ENVIRONMENT");
    man.entry("JAVA_HOME", "The Java to use, 17 or later. Without it, the one on the PATH.");
    man.entry("NIFUDA_JAVA_OPTS", "Options for Java, such as -Xmx512m.");
    man.request(".SH FILES");
    man.entry("~/.cache/nifuda", "Class data, for a quick start. It may be deleted at any time.");
    man.request(".SH SEE ALSO");
    man.text("The manual, in the folder docs of the installation: /opt/nifuda/docs on Debian.");
    return man.page.toString();
  }

  private void subcommands(CommandSpec parent) {
    parent.subcommands().values().stream()
        .map(CommandLine::getCommandSpec)
        .filter(command -> !command.usageMessage().hidden())
        .distinct()
        .forEach(
            command -> {
              request(".SS " + command.qualifiedName());
              describe(command);
              subcommands(command);
            });
  }

  private void describe(CommandSpec command) {
    Help help = new Help(command, Help.defaultColorScheme(Help.Ansi.OFF));
    text(help.synopsis(0).replaceAll("\\s+", " "));
    request(".PP");
    text(String.join(" ", command.usageMessage().description()));
    command.positionalParameters().forEach(it -> argument(it, it.paramLabel()));
    for (OptionSpec option : command.options()) {
      String value = option.arity().max() == 0 ? "" : " " + option.paramLabel();
      argument(option, String.join(", ", option.names()) + value);
    }
    String footer = String.join("\n", command.usageMessage().footer()).strip();
    if (!footer.isEmpty()) {
      request(".PP\n.nf");
      text(footer);
      request(".fi");
    }
  }

  private void argument(ArgSpec argument, String term) {
    if (!argument.hidden() && !argument.inherited()) {
      entry(term, String.join(" ", argument.description()));
    }
  }

  private void entry(String term, String meaning) {
    request(".TP\n\\fB" + escape(term) + "\\fR");
    text(meaning);
  }

  private void request(String line) {
    page.append(line).append('\n');
  }

  /** A line that began with a full stop would be a request. */
  private void text(String lines) {
    lines.strip().lines().forEach(line -> request("\\&" + escape(line)));
  }

  private static String escape(String text) {
    return text.codePoints()
        .mapToObj(
            c ->
                switch (c) {
                  case '\\' -> "\\e";
                  case '-' -> "\\-";
                  case '\'' -> "\\(aq";
                  case '`' -> "\\(ga";
                  case '~' -> "\\(ti";
                  default ->
                      c < 0x80 ? Character.toString(c) : String.format(Locale.ROOT, "\\[u%04X]", c);
                })
        .collect(Collectors.joining());
  }
}
