package org.nifuda.reader.internal.selftest;

import org.nifuda.reader.ReaderException;
import org.nifuda.reader.TagException;

/**
 * One assumption, and how to try it.
 *
 * @param name as in docs/hardware.md; reports use it, so it never changes
 */
public record Check(String name, Needs needs, Body body) {
  /** What must be at hand. */
  public enum Needs {
    READER,
    /** One tag, alone. */
    TAG,
    /** One that may be written. */
    SPARE
  }

  /** The trial. A tag's failure or a reader's refusal that it lets through refutes. */
  @FunctionalInterface
  public interface Body {
    /** Makes it. */
    Finding on(Bench bench) throws Skip, TagException, ReaderException;
  }
}
