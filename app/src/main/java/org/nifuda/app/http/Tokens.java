package org.nifuda.app.http;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** The tokens that open the API. Only their digests are kept. */
public final class Tokens {
  /** Lets everyone operate. */
  public static final Tokens NONE = new Tokens(Map.of());

  private final Map<Role, byte[]> digests;

  /** What a client may do. */
  enum Role {
    READ,
    OPERATE;

    String variable() {
      return "NIFUDA_" + this + "_TOKEN";
    }
  }

  private Tokens(Map<Role, byte[]> digests) {
    this.digests = digests;
  }

  /** Takes each token from {@code secrets}, by the name of its variable. */
  public static Tokens from(Function<String, Optional<String>> secrets) {
    Map<Role, byte[]> digests = new EnumMap<>(Role.class);
    for (Role role : Role.values()) {
      secrets.apply(role.variable()).ifPresent(it -> digests.put(role, digest(checked(role, it))));
    }
    if (digests.size() == 2
        && MessageDigest.isEqual(digests.get(Role.READ), digests.get(Role.OPERATE))) {
      throw new IllegalArgumentException("the tokens for reading and for operating must differ");
    }
    return new Tokens(digests);
  }

  private static String checked(Role role, String token) {
    if (!token.strip().matches("[!-~]{16,512}")) {
      throw new IllegalArgumentException(
          role.variable()
              + " must be 16 to 512 ASCII characters with no space; `openssl rand -hex 16` makes"
              + " one");
    }
    return token.strip();
  }

  boolean isEmpty() {
    return digests.isEmpty();
  }

  /** Returns what a token allows. Comparing digests takes the same time whatever its length. */
  Optional<Role> roleOf(String token) {
    byte[] digest = digest(token);
    Role found = isEmpty() ? Role.OPERATE : null;
    for (Map.Entry<Role, byte[]> known : digests.entrySet()) {
      if (MessageDigest.isEqual(known.getValue(), digest)) {
        found = known.getKey();
      }
    }
    return Optional.ofNullable(found);
  }

  private static byte[] digest(String token) {
    try {
      return MessageDigest.getInstance("SHA-256").digest(token.getBytes(StandardCharsets.UTF_8));
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every JDK has SHA-256", e);
    }
  }
}
