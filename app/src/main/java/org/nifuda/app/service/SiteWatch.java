package org.nifuda.app.service;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Optional;
import java.util.function.Function;
import org.nifuda.app.site.SiteFile;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps a service in step with its site file. A file that is at fault is refused, and the old one
 * stays in force.
 */
public final class SiteWatch {
  private static final Logger LOG = LoggerFactory.getLogger(SiteWatch.class);

  private final Path file;
  private final Function<String, Optional<String>> environment;
  private String taken;
  private String seen;

  /** To be made before the file is first read, so that a change in between is noticed. */
  public SiteWatch(Path file, Function<String, Optional<String>> environment) {
    this.file = file;
    this.environment = environment;
    taken = stamp();
    seen = taken;
  }

  /**
   * Looks at the file once. It is read when two looks agree, since an editor may be half way
   * through it.
   */
  public void look(Service service) {
    String before = seen;
    seen = stamp();
    if (!seen.equals(before) || seen.equals(taken)) {
      return;
    }
    taken = seen;
    try {
      service.follow(SiteFile.read(file, environment));
      LOG.warn("{} has changed, and is taken up", file);
    } catch (IllegalArgumentException e) {
      service.noteSiteProblem(e.getMessage() + "; the service goes on with the file as it was");
    } catch (IOException e) {
      taken = "";
      service.noteSiteProblem(file + " is not taken up yet: " + e.getMessage());
    }
  }

  private String stamp() {
    try {
      BasicFileAttributes it = Files.readAttributes(file, BasicFileAttributes.class);
      // A pipe can be read only once.
      return it.isRegularFile() ? it.fileKey() + " " + it.size() + " " + it.lastModifiedTime() : "";
    } catch (IOException e) {
      return "missing";
    }
  }
}
