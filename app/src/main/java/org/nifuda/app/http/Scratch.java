package org.nifuda.app.http;

import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.file.AsyncFile;
import io.vertx.core.file.OpenOptions;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import org.nifuda.app.sheets.Export;

/** Keeps uploads and exports on the disk, never in memory, and only while their request lasts. */
final class Scratch {
  private static final String PREFIX = "transfer-";

  private final Path folder;
  private final long limit;

  /** Blocking work on an uploaded file. */
  @FunctionalInterface
  interface Use<T> {
    T apply(Path file) throws IOException;
  }

  /** Blocking work that makes a download. */
  @FunctionalInterface
  interface Content {
    void writeTo(OutputStream out, Export.Format format) throws IOException;
  }

  /** Takes the folder, and removes what a killed service left there. */
  Scratch(Path folder, long limit) throws IOException {
    this.folder = Files.createDirectories(folder);
    this.limit = limit;
    try (DirectoryStream<Path> leftovers = Files.newDirectoryStream(folder, PREFIX + "*")) {
      for (Path file : leftovers) {
        Files.deleteIfExists(file);
      }
    }
  }

  /** Saves the request's body, and has a worker use it. */
  <T> Future<T> receive(RoutingContext context, Use<T> use) {
    HttpServerRequest request = context.request().pause();
    String length = request.getHeader("Content-Length");
    if (length != null && Long.parseLong(length) > limit) {
      throw tooLarge();
    } else if (String.valueOf(request.getHeader("Content-Type")).startsWith("multipart/")) {
      throw new Problem(415, "send the file itself as the body, not as a form");
    } else if ("100-continue".equalsIgnoreCase(request.getHeader("Expect"))) {
      context.response().writeContinue();
    }
    Path file = newName();
    return context
        .vertx()
        .fileSystem()
        .open(file.toString(), new OpenOptions().setCreateNew(true))
        .recover(e -> Future.failedFuture(new IOException(e.getMessage(), e)))
        .compose(out -> copy(context, out).eventually(out::close))
        .compose(saved -> context.vertx().executeBlocking(() -> use.apply(file), false))
        .eventually(() -> delete(context, file));
  }

  private Future<Void> copy(RoutingContext context, AsyncFile out) {
    HttpServerRequest request = context.request();
    if (context.response().closed()) {
      return Future.failedFuture(new Problem(400, "the upload was cut short"));
    }
    Promise<Void> done = Promise.promise();
    AtomicLong size = new AtomicLong();
    request
        .exceptionHandler(e -> done.tryFail(new Problem(400, "the upload was cut short")))
        .endHandler(end -> done.tryComplete())
        .handler(
            chunk -> {
              if (size.addAndGet(chunk.length()) > limit) {
                done.tryFail(tooLarge());
              } else {
                // One chunk at a time, so the end is not seen before a write has failed.
                request.pause();
                out.write(chunk)
                    .onSuccess(written -> request.resume())
                    .onFailure(e -> done.tryFail(new IOException(e.getMessage(), e)));
              }
            })
        .resume();
    return done.future();
  }

  /** Sends a download only once it is whole, so that a failure is never a short file. */
  void send(RoutingContext context, String name, Query query, Content content) {
    Export.Format format =
        Objects.requireNonNullElse(
            query.oneOf("format", Export.Format.values()), Export.Format.CSV);
    Path file = newName();
    context
        .vertx()
        .executeBlocking(
            () -> {
              try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
                content.writeTo(out, format);
              }
              return file;
            },
            false)
        .compose(
            written ->
                context
                    .response()
                    .putHeader("Content-Type", format.mediaType())
                    .putHeader(
                        "Content-Disposition",
                        "attachment; filename=\"" + name + "." + format.extension() + "\"")
                    .sendFile(file.toString()))
        .eventually(() -> delete(context, file))
        .onFailure(failure -> Problem.answer(context, failure));
  }

  private Path newName() {
    return folder.resolve(PREFIX + UUID.randomUUID());
  }

  private Problem tooLarge() {
    return new Problem(
        413,
        "the file is over the limit of " + limit + " octets; split it, or raise http.uploadLimit");
  }

  private static Future<Boolean> delete(RoutingContext context, Path file) {
    return context.vertx().executeBlocking(() -> Files.deleteIfExists(file), false);
  }
}
