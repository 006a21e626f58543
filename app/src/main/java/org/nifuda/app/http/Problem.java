package org.nifuda.app.http;

import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.handler.HttpException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.nifuda.app.service.Refusal;
import org.nifuda.commissioning.LedgerException;
import org.nifuda.commissioning.ListException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A request that fails with a certain status. Every failure is answered as RFC 9457 has it. */
final class Problem extends RuntimeException {
  private static final long serialVersionUID = 1;
  private static final Logger LOG = LoggerFactory.getLogger(Problem.class);

  private final int status;

  Problem(int status, @Nullable String detail) {
    super(detail, null, false, false);
    this.status = status;
  }

  /** Answers a request that has failed. */
  static void answer(RoutingContext request) {
    Throwable failure = request.failure();
    // A status of its own is the router's verdict; what a handler throws comes as 500.
    boolean judged = failure == null || request.statusCode() / 100 == 4;
    answer(request, judged ? new Problem(request.statusCode(), null) : failure);
  }

  static void answer(RoutingContext request, Throwable failure) {
    HttpServerResponse response = request.response();
    if (response.closed() || response.ended()) {
      return;
    } else if (response.headWritten()) {
      request.request().connection().close();
      return;
    }
    Problem problem = of(failure instanceof UncheckedIOException e ? e.getCause() : failure);
    JsonObject body = problem.begin(response);
    if (failure instanceof ListException list) {
      body.put("problemCount", list.total())
          .put(
              "problems",
              list.problems().stream()
                  .map(
                      it ->
                          Json.of(
                              "row",
                              it.row() == 0 ? null : it.row(),
                              "detail",
                              forHttp(it.detail())))
                  .toList());
    }
    if (problem.status == 401) {
      response.putHeader("WWW-Authenticate", "Bearer");
    }
    response.headers().remove("Content-Disposition");
    response.end(body.toBuffer());
    // A browser reads no answer until it has sent all of its body.
    if (!request.request().isEnded()) {
      request.request().handler(discarded -> {}).resume();
    }
  }

  /** Answers what is not even HTTP that can be read. */
  static void answerMalformed(HttpServerRequest request) {
    Problem problem = new Problem(400, "the request is malformed, or its URL or headers too long");
    HttpServerResponse response = request.response();
    response
        .end(problem.begin(response).toBuffer())
        .onComplete(sent -> request.connection().close());
  }

  private JsonObject begin(HttpServerResponse response) {
    response.setStatusCode(status).putHeader("Content-Type", "application/problem+json");
    String title = response.getStatusMessage();
    return Json.of(
        "status",
        status,
        "title",
        title,
        "detail",
        Objects.requireNonNullElse(getMessage(), title));
  }

  /** A list's cures name the command's options, which are parameters here. */
  private static String forHttp(String message) {
    return message
        .replaceAll("--(ucode|item)-column", "--$1Column")
        .replace("--list-name", "--name")
        .replaceAll(
            "--(sheet|encoding|range|ucodeColumn|itemColumn|name|amend)\\b", "the option $1");
  }

  private static Problem of(@Nullable Throwable failure) {
    if (failure instanceof Problem problem) {
      return problem;
    } else if (failure instanceof Refusal refusal) {
      return new Problem(refusal.kind() == Refusal.Kind.UNKNOWN ? 404 : 409, refusal.getMessage());
    } else if (failure instanceof ListException) {
      return new Problem(422, forHttp(String.valueOf(failure.getMessage())));
    } else if (failure instanceof IllegalArgumentException) {
      return new Problem(400, failure.getMessage());
    } else if (failure instanceof HttpException http) {
      return new Problem(http.getStatusCode(), null);
    } else if (failure instanceof LedgerException) {
      return new Problem(503, failure.getMessage());
    } else if (failure instanceof IOException) {
      return new Problem(503, "the service cannot use its data folder: " + failure.getMessage());
    }
    LOG.error("a fault in Nifuda, which --verbose traces: {}", String.valueOf(failure), failure);
    return new Problem(500, "a fault in Nifuda; the service's log has more");
  }
}
