package org.nifuda.dist;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.nifuda.app.Nifuda;
import picocli.AutoComplete;
import picocli.CommandLine;

/** Writes the man page and the shell completion, both from the tree of commands. */
public final class ShellHelp {
  private ShellHelp() {}

  /** Takes the folder that stands for {@code /usr/share}, the version, and the release's time. */
  public static void main(String[] args) throws IOException {
    Path share = Path.of(args[0]);
    CommandLine tree = Nifuda.commandLine();
    write(
        share.resolve("man/man1/nifuda.1"),
        ManPage.of(tree.getCommandSpec(), args[1], args[2].substring(0, args[2].indexOf('T'))));
    write(share.resolve("bash-completion/completions/nifuda"), completion(tree));
  }

  /** picocli offers an enum's constants as Java spells them, and the command takes other words. */
  private static String completion(CommandLine tree) {
    return Pattern.compile("(?<=_args=\\()[^)]*")
        .matcher(AutoComplete.bash("nifuda", tree))
        .replaceAll(
            values ->
                Matcher.quoteReplacement(
                    values.group().toLowerCase(Locale.ROOT).replace('_', '-')));
  }

  private static void write(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    Files.writeString(file, text);
  }
}
