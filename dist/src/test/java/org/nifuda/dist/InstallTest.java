package org.nifuda.dist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nifuda.dist.User.PACKAGED;
import static org.nifuda.dist.User.VERSION;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nifuda.testsupport.Prerequisites;

/**
 * Each way to get the program. The clone has JDK 25 if there is one, and the others this build's.
 */
class InstallTest {
  private User user;

  @BeforeEach
  void logIn(@TempDir Path folder) throws IOException {
    user = new User(folder.resolve("my home"));
  }

  @Test
  void theJarRunsByItself() throws Exception {
    Files.copy(PACKAGED.resolve("nifuda-" + VERSION + ".jar"), user.home.resolve("nifuda.jar"));
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    user.assertDemoRuns(java, "-XX:TieredStopAtLevel=1", "-jar", "nifuda.jar");
    assertThat(user.run(java, "-jar", "nifuda.jar", "--version"))
        .isEqualTo("nifuda " + VERSION + "\n");
  }

  @Test
  void theArchiveRunsThroughALink() throws Exception {
    Path launcher = user.unzip("nifuda");
    user.assertDemoRuns(Files.createSymbolicLink(user.home.resolve("other-name"), launcher));
    assertThat(Files.readString(launcher.resolveSibling("nifuda.cmd")))
        .contains(VERSION + ".jsa")
        .doesNotContainPattern("[^\r]\n");
  }

  @Test
  void theHubHasAnArchiveOfItsOwn() throws Exception {
    assertThat(user.run(user.unzip("nifuda-hub"), "--help")).contains("Usage: nifuda-hub");
  }

  @Test
  void theDebianPackageHoldsWhatItsUnitStarts() throws Exception {
    Prerequisites.requireProgram("dpkg-deb");
    Path deb = PACKAGED.resolve("nifuda_" + VERSION + "_all.deb");
    assertThat(user.run("dpkg-deb", "--contents", deb).lines())
        .allMatch(line -> line.matches("(l.{9}|[-d]rw.r-.r-.) root/root .*"));
    user.run("dpkg-deb", "--extract", deb, "root");
    Path root = user.home.resolve("root");
    user.assertDemoRuns(root.resolve("usr/bin/nifuda"));
    assertThat(root.resolve("usr/share/man/man1/nifuda.1")).isNotEmptyFile();
    assertThat(
            Pattern.compile("-jar /(\\S+)")
                .matcher(Files.readString(root.resolve("usr/lib/systemd/system/nifuda.service")))
                .results())
        .isNotEmpty()
        .allMatch(jar -> Files.exists(root.resolve(jar.group(1))));
  }

  @Test
  void aCloneBuildsAndRuns() throws Exception {
    Prerequisites.requireProgram("git");
    User.jdk25().ifPresent(jdk -> user.environment.put("JAVA_HOME", jdk));
    // Maven's launcher splits MAVEN_OPTS at spaces, and the checkout's path may have one.
    Path repository =
        Files.createSymbolicLink(
            user.home.resolveSibling("repository"),
            Path.of(System.getProperty("nifuda.repository")));
    user.environment.put("MAVEN_OPTS", "-Dmaven.repo.local=" + repository);
    // A repository of the files as they are now, whether or not they are committed.
    user.run("git", "init", "-q", "--bare", "-b", "main", "origin.git");
    Path origin = user.home.resolve("origin.git");
    user.run(
        "sh",
        "-ec",
        """
        export GIT_DIR="$1" GIT_WORK_TREE="$2"
        cd "$2"
        git add -A
        git -c user.name=test -c user.email= commit -q -m test
        """,
        "sh",
        origin,
        Prerequisites.projectRoot());
    user.run("git", "clone", "-q", origin.toUri(), "my clone");

    Path launcher = user.home.resolve("my clone/nifuda");
    User.Result first = user.attempt(launcher, "--version");
    assertThat(first.out()).as(first.err()).isEqualTo("nifuda " + VERSION + "\n");
    assertThat(first.err()).startsWith("Building Nifuda.").hasLineCount(1);
    user.assertDemoRuns(launcher);
    assertThat(user.run("git", "-C", "my clone", "status", "--porcelain")).isEmpty();
    Files.delete(repository);
  }
}
