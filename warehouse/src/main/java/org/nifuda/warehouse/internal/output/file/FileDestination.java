package org.nifuda.warehouse.internal.output.file;

import java.nio.file.Path;
import org.nifuda.warehouse.internal.output.Destination;
import org.nifuda.warehouse.internal.output.Output;

/** A file that gets a line for each event. */
public record FileDestination(Path path) implements Destination {
  @Override
  public String type() {
    return "file";
  }

  @Override
  public String where() {
    return path.toString();
  }

  @Override
  public Output open() {
    return new FileOutput(path.toAbsolutePath());
  }
}
