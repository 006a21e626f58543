package org.nifuda.reader.internal.llrp.wire;

import static org.nifuda.reader.TagException.Reason.LOCKED;
import static org.nifuda.reader.TagException.Reason.LOW_POWER;
import static org.nifuda.reader.TagException.Reason.NO_ANSWER;
import static org.nifuda.reader.TagException.Reason.OVERRUN;
import static org.nifuda.reader.TagException.Reason.READER_ERROR;
import static org.nifuda.reader.TagException.Reason.TAG_ERROR;
import static org.nifuda.reader.TagException.Reason.WRONG_PASSWORD;

import java.util.List;
import java.util.Optional;
import org.nifuda.reader.TagException.Reason;
import org.nifuda.tagformat.Octets;

/**
 * What came of one operation on a tag.
 *
 * @param type the parameter type, which says what kind of operation it was
 * @param code 0 for success; other values mean different things for each type
 * @param data what a read returned
 */
public record OpSpecResult(int type, int code, int opSpecId, Octets data, int wordsWritten) {
  public static final int READ = 349;
  public static final int WRITE = 350;
  public static final int KILL = 351;
  public static final int LOCK = 352;
  public static final int BLOCK_ERASE = 353;
  public static final int BLOCK_WRITE = 354;

  // From code 1 up, as LLRP 1.1 lists them. LLRP 1.0.1 has the start of each list.
  private static final List<Reason> READ_CODES =
      List.of(TAG_ERROR, NO_ANSWER, READER_ERROR, OVERRUN, LOCKED, WRONG_PASSWORD);
  private static final List<Reason> WRITE_CODES =
      List.of(OVERRUN, LOCKED, LOW_POWER, TAG_ERROR, NO_ANSWER, READER_ERROR, WRONG_PASSWORD);
  private static final List<Reason> KILL_CODES =
      List.of(WRONG_PASSWORD, LOW_POWER, TAG_ERROR, NO_ANSWER, READER_ERROR, WRONG_PASSWORD);
  private static final List<Reason> LOCK_CODES =
      List.of(LOW_POWER, TAG_ERROR, NO_ANSWER, READER_ERROR, WRONG_PASSWORD, OVERRUN, LOCKED);

  /** Returns why the operation failed, if it did. */
  public Optional<Reason> failure() {
    if (code == 0) {
      return Optional.empty();
    }
    List<Reason> codes =
        switch (type) {
          case READ -> READ_CODES;
          case KILL -> KILL_CODES;
          case LOCK -> LOCK_CODES;
          default -> WRITE_CODES;
        };
    return Optional.of(code <= codes.size() ? codes.get(code - 1) : READER_ERROR);
  }

  /** Returns the failure in words. */
  public String describe() {
    if (type == KILL && code == 1) {
      return "the tag's kill password is zero, so it cannot be killed";
    }
    return switch (failure().orElseThrow()) {
      case TAG_ERROR ->
          "the reader reports a tag error, which can be noise, a wrong password, or memory that is"
              + " locked or not there";
      case NO_ANSWER -> "the tag stopped answering";
      case LOW_POWER -> "the tag has too little power; bring it closer";
      case LOCKED -> "the memory is locked";
      case OVERRUN -> "the tag's memory ends before that address";
      case WRONG_PASSWORD -> "the tag refused the password";
      default -> "the reader reports an error of its own (result " + code + ")";
    };
  }
}
