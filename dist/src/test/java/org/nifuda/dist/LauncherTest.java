package org.nifuda.dist;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nifuda.testsupport.Prerequisites;

class LauncherTest {
  private User user;
  private Path launcher;

  @BeforeEach
  void install(@TempDir Path folder) throws Exception {
    // Java 17 archives no class from a path with a space in it.
    user = new User(folder.resolve("home"));
    launcher = user.unzip("nifuda");
  }

  private Path archive() throws IOException {
    try (Stream<Path> files = Files.list(user.home.resolve(".cache/nifuda"))) {
      List<Path> both = files.sorted().toList();
      assertThat(both).as("an archive and its sum").hasSize(2);
      return both.get(0);
    }
  }

  private String classesOfEncode() throws Exception {
    user.environment.put("NIFUDA_JAVA_OPTS", "-Xlog:class+load:file=classes.log");
    user.assertEncodes(launcher);
    user.environment.remove("NIFUDA_JAVA_OPTS");
    return Files.readString(user.home.resolve("classes.log"));
  }

  @Test
  void encodeLoadsLittleAndFromAnArchiveThatFollowsAnUpgrade() throws Exception {
    assertThat(classesOfEncode())
        .contains("EncodeCommand source: shared objects file")
        .doesNotContain("LoggerContext source", " io.netty.", "ServeCommand source", " java.sql.");
    Path archive = archive();
    Object first = Files.getLastModifiedTime(archive);
    user.assertEncodes(launcher);
    assertThat(Files.getLastModifiedTime(archive)).isEqualTo(first);

    // Another build with the same size and date, which Java itself would take for the same.
    Path jar = launcher.resolveSibling("../nifuda.jar");
    Path copy = Files.copy(jar, user.home.resolve("new"), StandardCopyOption.COPY_ATTRIBUTES);
    Files.move(copy, jar, StandardCopyOption.REPLACE_EXISTING);
    user.assertEncodes(launcher);
    assertThat(Files.getLastModifiedTime(archive())).isNotEqualTo(first);
  }

  @Test
  void anArchiveThatIsCutShortIsMadeAgain() throws Exception {
    user.assertEncodes(launcher);
    byte[] whole = Files.readAllBytes(archive());
    Path archive = archive();
    Files.delete(archive);
    Files.write(archive, Arrays.copyOf(whole, whole.length / 2));
    assertThat(classesOfEncode()).contains("EncodeCommand source: shared objects file");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anotherJdksArchiveIsSilentAndHarmless(boolean to25) throws Exception {
    Prerequisites.require(User.jdk25().isPresent(), "there is no JDK 25; set JAVA25_HOME");
    // As a version manager does it, behind one program that stays the same.
    Files.createDirectory(user.home.resolve("bin"));
    user.run("sh", "-c", "echo 'exec \"$JDK/bin/java\" \"$@\"' >bin/java && chmod +x bin/java");
    user.environment.put("JAVA_HOME", user.home.toString());
    List<String> jdks = List.of(System.getProperty("java.home"), User.jdk25().orElseThrow());
    user.environment.put("JDK", jdks.get(to25 ? 0 : 1));
    user.assertEncodes(launcher);
    assertThat(archive()).isNotEmptyFile();
    user.environment.put("JDK", jdks.get(to25 ? 1 : 0));
    user.assertEncodes(launcher);
  }

  @Test
  void itNeedsNoHomeAndTakesAnotherCollector() throws Exception {
    user.environment.put("NIFUDA_JAVA_OPTS", "-XX:+UseG1GC");
    user.environment.put("XDG_CACHE_HOME", launcher.toString());
    user.assertEncodes(launcher);
    user.environment.remove("XDG_CACHE_HOME");
    user.environment.remove("HOME");
    user.assertEncodes(launcher);
  }

  @Test
  void itSaysWhenThereIsNoJava() throws Exception {
    user.environment.put("JAVA_HOME", user.home.toString());
    User.Result result = user.attempt(launcher, "demo");
    assertThat(result.status()).isEqualTo(3);
    assertThat(result.err()).contains("Java is needed", "JAVA_HOME");
  }
}
