package org.nifuda.dist;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.nifuda.testsupport.Prerequisites;

/** Somebody with an empty home folder, outside the checkout. */
final class User {
  static final String VERSION = System.getProperty("nifuda.version");
  static final Path PACKAGED = Prerequisites.projectRoot().resolve("dist/target");
  private static final String UCODE = "00001C00000000000001000003101062";

  final Path home;
  final Map<String, String> environment = new HashMap<>();

  /** What a command gave. */
  record Result(int status, String out, String err) {}

  User(Path home) throws IOException {
    this.home = Files.createDirectory(home);
    environment.put("HOME", home.toString());
    environment.put("PATH", System.getenv("PATH"));
    environment.put("JAVA_HOME", System.getProperty("java.home"));
  }

  /** Returns the JDK that JAVA25_HOME names, or one where Linux has them. */
  static Optional<String> jdk25() throws IOException {
    String named = System.getenv("JAVA25_HOME");
    Path usual = Path.of("/usr/lib/jvm");
    if (named != null || !Files.isDirectory(usual)) {
      return Optional.ofNullable(named);
    }
    try (Stream<Path> jdks = Files.list(usual)) {
      return jdks.filter(jdk -> Files.exists(jdk.resolve("bin/javac")))
          .map(Path::toString)
          .filter(jdk -> jdk.contains("-25"))
          .findFirst();
    }
  }

  Result attempt(Object... words) throws Exception {
    Path out = home.resolveSibling("out");
    Path err = home.resolveSibling("err");
    ProcessBuilder builder =
        new ProcessBuilder(Stream.of(words).map(Object::toString).toList())
            .directory(home.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    builder.environment().clear();
    builder.environment().putAll(environment);
    Process process = builder.start();
    try {
      return new Result(process.waitFor(), Files.readString(out), Files.readString(err));
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
  }

  /** Runs a command that must succeed with nothing on standard error, and returns its output. */
  String run(Object... words) throws Exception {
    Result result = attempt(words);
    assertThat(result.status()).as(result.out() + result.err()).isZero();
    assertThat(result.err()).isEmpty();
    return result.out();
  }

  /** Unpacks an archive, and returns its launcher. */
  Path unzip(String name) throws Exception {
    Prerequisites.requireProgram("unzip");
    run("unzip", "-q", PACKAGED.resolve(name + "-" + VERSION + ".zip"));
    return home.resolve(name + "-" + VERSION).resolve("bin").resolve(name);
  }

  void assertDemoRuns(Object... program) throws Exception {
    assertThat(run(Stream.concat(Stream.of(program), Stream.of("demo")).toArray()))
        .contains("The tags and the ledger agree.", "lists the commands");
  }

  void assertEncodes(Path launcher) throws Exception {
    assertThat(run(launcher, "encode", UCODE, "--oid", "nid"))
        .isEqualTo("02016B6210" + UCODE + "00\n");
  }
}
