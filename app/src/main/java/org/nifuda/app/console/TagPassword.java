package org.nifuda.app.console;

import java.util.Optional;
import org.nifuda.tagformat.Octets;

/** A tag password, from the environment or from a file that the environment names. */
public enum TagPassword {
  ACCESS("NIFUDA_ACCESS_PASSWORD"),
  KILL("NIFUDA_KILL_PASSWORD"),
  NEW("NIFUDA_NEW_PASSWORD");

  private final String variable;

  TagPassword(String variable) {
    this.variable = variable;
  }

  /** Returns the password if it is set. An error never repeats any part of it. */
  public Optional<Octets> find(Terminal terminal) {
    return terminal.secret(variable).map(this::parse);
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
