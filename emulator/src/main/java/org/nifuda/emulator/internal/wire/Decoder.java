package org.nifuda.emulator.internal.wire;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nifuda.emulator.internal.model.ReaderModel;
import org.nifuda.emulator.internal.model.Trait;
import org.nifuda.tagformat.Octets;

/**
 * Reads the value of a message or a parameter: first its fields, then its parameters, each in the
 * standard's order. Whatever is amiss or left over throws a {@link Refusal} that names the place.
 */
public final class Decoder {
  private final Dialect dialect;
  private final Frame frame;
  private final List<Parameter> path;
  private final int start;
  private final int end;
  private int bit;
  private int fieldNumber;
  private String fieldName = "";
  private @Nullable Children children;

  /** Starts after the header of a message. */
  public Decoder(Frame frame, Dialect dialect) {
    this(frame, dialect, List.of(), 0, Frame.HEADER, frame.octets().length());
    requireZero(frame.octets().get(0) >> 5);
  }

  private Decoder(
      Frame frame, Dialect dialect, List<Parameter> path, int start, int value, int end) {
    this.frame = frame;
    this.dialect = dialect;
    this.path = path;
    this.start = start;
    this.end = end;
    bit = 8 * value;
  }

  public Dialect dialect() {
    return dialect;
  }

  public ReaderModel model() {
    return dialect.model();
  }

  /** Returns the type of the parameter being read. */
  public Parameter type() {
    return path.get(path.size() - 1);
  }

  /** Returns the whole of the parameter being read, as it came. */
  public Octets encoded() {
    return frame.octets().slice(start, end);
  }

  /** Reads an unsigned field of up to 64 bits. */
  public long wide(String name, int bits) {
    fieldNumber++;
    fieldName = name;
    return take(bits);
  }

  /** Reads a field of up to 32 bits. */
  public int field(String name, int bits) {
    return (int) wide(name, bits);
  }

  /** Reads a field that must be from {@code least} to {@code most}. */
  public int field(String name, int bits, int least, int most) {
    return inRange(field(name, bits), least, most);
  }

  public boolean flag(String name) {
    return field(name, 1) == 1;
  }

  public void reserved(int bits) {
    requireZero(take(bits));
  }

  /** Reads the elements of the array whose count was the last field. */
  public Octets octets(int count) {
    check(bit / 8 + count <= end, "its count runs past the end");
    bit += 8 * count;
    return frame.octets().slice(bit / 8 - count, bit / 8);
  }

  /** Passes over the rest of the value, and returns it. */
  public Octets skip() {
    return octets(end - bit / 8);
  }

  /** Reads an array of 16-bit numbers, with its count. */
  public List<Integer> numbers(String name) {
    int count = field(name, 16);
    return IntStream.range(0, count).mapToObj(i -> (int) take(16)).toList();
  }

  /** Refuses the last field unless {@code value} is from {@code least} to {@code most}. */
  public int inRange(int value, int least, int most) {
    if (value < least || value > most) {
      String range = least > most ? "this reader has none" : "valid: " + least + " to " + most;
      throw refuseField(Refusal.A_OUT_OF_RANGE, value + " is out of range (" + range + ")");
    }
    return value;
  }

  /** Refuses the last field unless {@code valid}. */
  public void check(boolean valid, String otherwise) {
    if (!valid) {
      throw refuseField(Refusal.A_INVALID, otherwise);
    }
  }

  public <T> T required(Parameter type, Function<Decoder, T> reader) {
    return list(1, 1, reader, type).get(0);
  }

  public <T> Optional<T> optional(Parameter type, Function<Decoder, T> reader) {
    return list(0, 1, reader, type).stream().findFirst();
  }

  /** Reads a run of parameters, which may be of several types. */
  public <T> List<T> list(int least, int most, Function<Decoder, T> reader, Parameter... types) {
    List<T> values = new ArrayList<>();
    for (Children.Child child : children().take(least, most, List.of(types))) {
      List<Parameter> deeper = new ArrayList<>(path);
      deeper.add(child.type());
      Decoder in = new Decoder(frame, dialect, deeper, child.start(), child.value(), child.end());
      values.add(reader.apply(in));
      in.end();
    }
    return List.copyOf(values);
  }

  /** Refuses anything that has not been read. */
  public void end() {
    children().end();
  }

  /** Returns a refusal of this message or parameter. */
  public Refusal refuse(Problem problem, String reason) {
    return Refusal.at(path, problem, place() + ": " + reason, out -> {});
  }

  void requireZero(long reservedBits) {
    if (reservedBits != 0 && model().has(Trait.PEDANTIC)) {
      throw refuse(Problem.FIELD_ERROR, "reserved bits are set");
    }
  }

  private Refusal refuseField(int code, String reason) {
    int number = fieldNumber;
    return Refusal.at(
        // Octane answers M_FieldError however deep the field lies.
        model().has(Trait.OCTANE) ? List.of() : path,
        Problem.FIELD_ERROR,
        place() + "/" + fieldName + ": " + reason,
        out -> out.parameter(Parameter.FIELD_ERROR, () -> out.u16(number).u16(code)));
  }

  private String place() {
    return frame.name() + path.stream().map(type -> "/" + type).collect(Collectors.joining());
  }

  private long take(int bits) {
    check(bit + bits <= 8 * end, "the data ends too soon");
    long value = 0;
    for (int last = bit + bits; bit < last; bit++) {
      value = (value << 1) | ((frame.octets().get(bit / 8) >> (7 - bit % 8)) & 1);
    }
    return value;
  }

  private Children children() {
    if (children == null) {
      children = new Children(this, frame.octets(), bit / 8, end);
    }
    return children;
  }
}
