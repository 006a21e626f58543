package org.nifuda.emulator.internal.wire;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Consumer;
import org.nifuda.tagformat.Octets;

/** Why a message is not carried out. It goes back to the client as an LLRPStatus. */
public final class Refusal extends RuntimeException {
  public static final int M_UNSUPPORTED_MESSAGE = 109;
  public static final int M_UNSUPPORTED_VERSION = 110;
  public static final int M_UNEXPECTED_MESSAGE = 112;
  static final int A_INVALID = 300;
  static final int A_OUT_OF_RANGE = 301;

  private static final long serialVersionUID = 1;

  private final int status;
  private final String description;
  private final transient Consumer<Encoder> culprit;

  /** Refuses a message as a whole. */
  public Refusal(int status, String description) {
    this(status, description, out -> {});
  }

  private Refusal(int status, String description, Consumer<Encoder> culprit) {
    super(description, null, false, false);
    this.status = status;
    this.description = description;
    this.culprit = culprit;
  }

  /**
   * Refuses a part of a message.
   *
   * @param path the parameters around the fault, outermost first
   * @param fieldError writes the FieldError, if there is one
   */
  static Refusal at(
      List<Parameter> path, Problem problem, String description, Consumer<Encoder> fieldError) {
    if (path.isEmpty()) {
      return new Refusal(problem.inMessage, description, fieldError);
    }
    Consumer<Encoder> culprit = fieldError;
    for (int i = path.size() - 1; i >= 0; i--) {
      int type = path.get(i).number();
      int code = (i == path.size() - 1 ? problem : Problem.PARAMETER_ERROR).inParameter;
      Consumer<Encoder> inner = culprit;
      culprit =
          out ->
              out.parameter(Parameter.PARAMETER_ERROR, () -> inner.accept(out.u16(type).u16(code)));
    }
    return new Refusal(Problem.PARAMETER_ERROR.inMessage, description, culprit);
  }

  /** Writes the LLRPStatus. */
  public Encoder write(Encoder out) {
    Octets text = Octets.of(description.getBytes(StandardCharsets.UTF_8));
    return out.parameter(
        Parameter.LLRP_STATUS,
        () -> culprit.accept(out.u16(status).u16(text.length()).octets(text)));
  }
}
