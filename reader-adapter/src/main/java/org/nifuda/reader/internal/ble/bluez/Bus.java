package org.nifuda.reader.internal.ble.bluez;

import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.freedesktop.dbus.DBusPath;
import org.freedesktop.dbus.connections.IDisconnectCallback;
import org.freedesktop.dbus.connections.impl.DBusConnection;
import org.freedesktop.dbus.connections.impl.DBusConnectionBuilder;
import org.freedesktop.dbus.exceptions.DBusException;
import org.freedesktop.dbus.exceptions.DBusExecutionException;
import org.freedesktop.dbus.matchrules.DBusMatchRuleBuilder;
import org.freedesktop.dbus.messages.DBusSignal;
import org.freedesktop.dbus.messages.Message;
import org.freedesktop.dbus.messages.MethodCall;
import org.freedesktop.dbus.types.Variant;
import org.jspecify.annotations.Nullable;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.ReaderException.Reason;
import org.nifuda.reader.internal.Deadline;
import org.nifuda.reader.internal.Durations;
import org.nifuda.reader.internal.Printable;
import org.nifuda.tagformat.Octets;
import org.slf4j.LoggerFactory;

/** A connection to one run of bluetoothd. It keeps dbus-java's types from the rest. */
final class Bus implements AutoCloseable {
  static final String ADAPTER = "org.bluez.Adapter1";
  static final String DEVICE = "org.bluez.Device1";
  static final String CHARACTERISTIC = "org.bluez.GattCharacteristic1";

  /** How long bluetoothd may take over what needs no radio. */
  static final Duration PROMPT = Duration.ofSeconds(10);

  private static final String DAEMON = "org.freedesktop.DBus";
  private static final String PROPERTIES = "org.freedesktop.DBus.Properties";
  private static final String OBJECTS = "org.freedesktop.DBus.ObjectManager";

  private final DBusConnection connection;
  private final AtomicBoolean broken;
  private String owner = "org.bluez";

  /** An error in answer to a call, or the lack of an answer. */
  static final class Failure extends Exception {
    private static final long serialVersionUID = 1;

    private final String name;

    Failure(String name, String message) {
      super(Printable.of(message));
      this.name = name;
    }

    /** Returns whether the error's name ends in one of these words. */
    boolean is(String... words) {
      return Stream.of(words).anyMatch(word -> name.endsWith("." + word));
    }
  }

  /** Hears of objects, in order, on a thread of the connection. */
  interface Listener {
    void changed(String path, String type, Props props, boolean added);

    default void removed(String path, String type) {}
  }

  private Bus(DBusConnection connection, AtomicBoolean broken) {
    this.connection = connection;
    this.broken = broken;
  }

  static Bus open(BluezSettings settings) throws ReaderException {
    Bus bus = connect(settings.bus());
    try {
      // Its unique name, so that a new run of bluetoothd, which knows nothing of us, is noticed.
      bus.owner =
          String.valueOf(
              bus.send(
                      DAEMON,
                      "/org/freedesktop/DBus",
                      DAEMON,
                      "GetNameOwner",
                      PROMPT,
                      "s",
                      "org.bluez")
                  .get(0));
      return bus;
    } catch (Failure e) {
      bus.close();
      throw new ReaderException(
          Reason.UNREACHABLE,
          "BlueZ is not running; start it with `sudo systemctl start bluetooth`",
          e);
    } catch (ReaderException e) {
      bus.close();
      throw e;
    }
  }

  private static Bus connect(@Nullable String socket) throws ReaderException {
    AtomicBoolean broken = new AtomicBoolean();
    try {
      DBusConnectionBuilder builder =
          socket == null
              ? DBusConnectionBuilder.forSystemBus()
              : DBusConnectionBuilder.forAddress("unix:path=" + socket);
      // One try, since Reconnection does the waiting; and one thread, which keeps the order.
      builder.transportConfig().withTimeout(0);
      builder.receivingThreadConfig().withSignalThreadCount(1);
      builder.withDisconnectCallback(
          new IDisconnectCallback() {
            @Override
            public void disconnectOnError(IOException cause) {
              broken.set(true);
            }
          });
      return new Bus(builder.withShared(false).build(), broken);
    } catch (DBusException | RuntimeException e) {
      Throwable cause = e;
      while (cause.getCause() != null) {
        cause = cause.getCause();
      }
      throw new ReaderException(
          Reason.UNREACHABLE,
          "cannot reach "
              + (socket == null ? "the system's D-Bus" : "the D-Bus at " + socket)
              + ": "
              + cause.getMessage()
              + "; bluez: needs Linux with D-Bus and BlueZ running",
          e);
    }
  }

  boolean isUp() {
    return !broken.get() && connection.isConnected();
  }

  /** Has a listener told of every change from now on. */
  void listen(Listener listener) throws Failure {
    on(
        PROPERTIES,
        "PropertiesChanged",
        (path, body) ->
            listener.changed(path, String.valueOf(body.get(0)), Props.of(body.get(1)), false));
    on(
        OBJECTS,
        "InterfacesAdded",
        (path, body) ->
            Props.of(body.get(1))
                .values()
                .forEach(
                    (type, props) ->
                        listener.changed(
                            String.valueOf(body.get(0)), type, Props.of(props), true)));
    on(
        OBJECTS,
        "InterfacesRemoved",
        (path, body) ->
            ((List<?>) body.get(1))
                .forEach(
                    type -> listener.removed(String.valueOf(body.get(0)), String.valueOf(type))));
  }

  private void on(String type, String member, BiConsumer<String, List<Object>> handler)
      throws Failure {
    try {
      connection.addGenericSigHandler(
          DBusMatchRuleBuilder.create()
              .withType("signal")
              .withSender(owner)
              .withInterface(type)
              .withMember(member)
              .build(),
          (DBusSignal signal) -> {
            try {
              handler.accept(signal.getPath(), body(signal));
            } catch (DBusException | RuntimeException e) {
              LoggerFactory.getLogger(Bus.class).warn("A signal of BlueZ was not understood", e);
            }
          });
    } catch (DBusException | DBusExecutionException e) {
      throw failure(e);
    }
  }

  /** Returns the properties of every object that has an interface, by path, in order. */
  Map<String, Props> objects(String type) throws Failure, ReaderException {
    Map<String, Props> found = new TreeMap<>();
    Props.of(send(owner, "/", OBJECTS, "GetManagedObjects", PROMPT, null).get(0))
        .values()
        .forEach(
            (path, types) -> {
              Props all = Props.of(types);
              if (all.has(type)) {
                found.put(path, all.nested(type));
              }
            });
    return found;
  }

  Props properties(String path, String type) throws Failure, ReaderException {
    return Props.of(send(owner, path, PROPERTIES, "GetAll", PROMPT, "s", type).get(0));
  }

  void call(String path, String type, String member, Duration patience)
      throws Failure, ReaderException {
    send(owner, path, type, member, patience, null);
  }

  /** Calls a method that takes a dictionary of options, and returns its results. */
  List<Object> call(
      String path, String type, String member, Duration patience, Map<String, Object> options)
      throws Failure, ReaderException {
    Map<String, Variant<?>> variants = new HashMap<>();
    options.forEach((name, value) -> variants.put(name, new Variant<>(value)));
    return send(owner, path, type, member, patience, "a{sv}", variants);
  }

  /** Calls on the way out, even on an interrupted thread, and waits only briefly. */
  void callLast(String path, String type, String member) {
    boolean interrupted = Thread.interrupted();
    try {
      call(path, type, member, Duration.ofSeconds(2));
    } catch (Failure | ReaderException e) {
      LoggerFactory.getLogger(Bus.class).debug("{} failed", member, e);
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private List<Object> send(
      String to,
      String path,
      String type,
      String member,
      Duration patience,
      @Nullable String signature,
      Object... arguments)
      throws Failure, ReaderException {
    try {
      MethodCall call =
          connection
              .getMessageFactory()
              .createMethodCall(to, path, type, member, (byte) 0, signature, arguments);
      connection.sendMessage(call);
      Deadline end = Deadline.after(patience);
      Message reply = null;
      while (reply == null && isUp() && !end.hasPassed()) {
        reply = call.getReply(100);
        if (Thread.currentThread().isInterrupted()) {
          throw new ReaderException(Reason.CLOSED, "interrupted");
        }
      }
      if (reply == null) {
        throw new Failure(
            ".NoReply",
            isUp()
                ? "no answer to " + member + " within " + Durations.format(patience)
                : "D-Bus has gone");
      } else if (reply instanceof org.freedesktop.dbus.messages.Error) {
        List<Object> text = body(reply);
        throw new Failure(
            reply.getName(), text.isEmpty() ? reply.getName() : String.valueOf(text.get(0)));
      }
      return body(reply);
    } catch (DBusException | DBusExecutionException e) {
      throw failure(e);
    }
  }

  private static Failure failure(Exception e) {
    return (Failure) new Failure("", String.valueOf(e.getMessage())).initCause(e);
  }

  private static List<Object> body(Message message) throws DBusException {
    Object[] parameters = message.getParameters();
    return parameters == null ? List.of() : Stream.of(parameters).map(Bus::plain).toList();
  }

  /** Returns a value as maps with text keys, lists, octets and scalars. */
  private static Object plain(Object value) {
    if (value instanceof Variant<?> variant) {
      return plain(variant.getValue());
    } else if (value instanceof DBusPath path) {
      return path.getPath();
    } else if (value instanceof byte[] octets) {
      return Octets.of(octets);
    } else if (value instanceof Map<?, ?> map) {
      Map<String, Object> entries = new LinkedHashMap<>();
      map.forEach((key, entry) -> entries.put(plain(key).toString(), plain(entry)));
      return entries;
    } else if (value instanceof Object[] array) {
      return plain(List.of(array));
    }
    return value instanceof List<?> list ? list.stream().map(Bus::plain).toList() : value;
  }

  @Override
  public void close() {
    connection.disconnect();
  }
}
