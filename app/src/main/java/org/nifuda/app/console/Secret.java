package org.nifuda.app.console;

import java.nio.file.Path;
import java.util.Optional;
import org.nifuda.reader.internal.SmallFiles;
import org.nifuda.tagformat.Octets;

/** A tag password, from the environment or from a file that the environment names. */
public enum Secret {
  ACCESS("NIFUDA_ACCESS_PASSWORD"),
  KILL("NIFUDA_KILL_PASSWORD"),
  NEW("NIFUDA_NEW_PASSWORD");

  private static final int MAX_FILE = 1024;

  private final String variable;

  Secret(String variable) {
    this.variable = variable;
  }

  /** Returns the password if it is set. An error never repeats any part of it. */
  public Optional<Octets> find(Terminal terminal) {
    return text(terminal, variable).map(this::parse);
  }

  /**
   * Returns the text of any secret: a variable's, or that of the file which its {@code _FILE} twin
   * names.
   */
  public static Optional<String> text(Terminal terminal, String variable) {
    Optional<String> file = terminal.variable(variable + "_FILE");
    if (file.isPresent() && terminal.variable(variable).isPresent()) {
      throw new IllegalArgumentException("set " + variable + " or " + variable + "_FILE, not both");
    }
    return file.map(name -> read(variable, name)).or(() -> terminal.variable(variable));
  }

  /** Returns the password, or says how to give it. */
  public Octets require(Terminal terminal) {
    return find(terminal)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "set "
                        + variable
                        + " to the password's 8 hex digits, or "
                        + variable
                        + "_FILE to a file that holds them"));
  }

  private static String read(String variable, String file) {
    try {
      return SmallFiles.readText(Path.of(file), MAX_FILE).strip();
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          variable + "_FILE names " + file + ": " + e.getMessage(), e);
    }
  }

  @SuppressWarnings("UnusedException") // The cause would quote a character of the password.
  private Octets parse(String text) {
    Octets password;
    try {
      password = Octets.parse(text);
    } catch (IllegalArgumentException e) {
      password = Octets.EMPTY;
    }
    if (password.length() != 4) {
      throw new IllegalArgumentException(
          "the password of " + variable + " must be 8 hex digits, and nothing else");
    }
    return password;
  }
}
