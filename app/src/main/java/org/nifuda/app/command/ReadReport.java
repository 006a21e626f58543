package org.nifuda.app.command;

import java.io.IOException;
import java.util.List;
import org.nifuda.reader.Tag;

/** What {@code read} makes of the tags. Each method is given all that were read so far. */
interface ReadReport {
  /** Returns a line of progress. */
  String progress(List<Tag> tags);

  /** Prints the rows. This is done even when the reading fails. */
  void print(List<Tag> tags, String reader);

  /** Sums up a reading that ended well, and returns the exit status. */
  int finish() throws IOException;
}
