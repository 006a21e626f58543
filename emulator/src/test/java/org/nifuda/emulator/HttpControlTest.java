package org.nifuda.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nifuda.emulator.Hex.tlv;
import static org.nifuda.emulator.Hex.write;

import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.BeforeProperty;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class HttpControlTest extends Bench {
  private int port;

  @BeforeEach
  @BeforeProperty
  void startControl() throws IOException {
    start(LlrpEmulator.builder().controlPort(0), tag);
    port = URI.create(emulator.controlAddress().orElseThrow()).getPort();
  }

  @AfterProperty
  void stopControl() throws IOException {
    stop();
  }

  /** Returns the status and the body, with its double quotes made single. */
  private String http(String request, String headers, byte[] body) throws IOException {
    try (Socket socket = new Socket("127.0.0.1", port)) {
      String head =
          request + " HTTP/1.1\r\n" + headers + "\r\nContent-Length: " + body.length + "\r\n\r\n";
      socket.getOutputStream().write(head.getBytes(StandardCharsets.US_ASCII));
      socket.getOutputStream().write(body);
      socket.shutdownOutput();
      String response = new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      return response.substring(9, 13)
          + response.substring(response.indexOf("\r\n\r\n")).strip().replace('"', '\'');
    }
  }

  private String http(String request, String json) throws IOException {
    return http(
        request,
        "Host: localhost:" + port,
        json.replace('\'', '"').getBytes(StandardCharsets.UTF_8));
  }

  @Test
  void addsTagsAndShowsWhatAClientWroteToThem() throws IOException {
    emulator.field().clear();
    assertThat(
            http(
                "POST /tags",
                "{'name':'箱 1','chip':'monza-4d','serial':5,'epc':'000000000000000000001234'}"))
        .startsWith("200");
    client.access(write(3, 1, "BEEF"));
    assertThat(http("GET /tags/%E7%AE%B1%201", ""))
        .isEqualTo(
            "200 [{'name':'箱"
                + " 1','chip':'monza-4d','tid':'E28011002000000000000005','epc':'000000000000000000001234',"
                + "'userMemory':'0000BEEF','reserved':'0000000000000000','locked':['tid'],'killed':false,'antennas':[1]}]");
  }

  @Test
  void movesATagFromJavaByItsTid() throws IOException {
    assertThat(http("POST /actions", "{'do':'remove','tags':'" + tag.tid() + "'}"))
        .isEqualTo("200 {'done':1}");
    assertThat(client.inventory()).isEmpty();
    http("POST /actions", "{'do':'move','tags':'" + tag.tid() + "','antennas':[4]}");
    assertThat(emulator.field(4).tags()).containsExactly(tag);
    assertThat(http("GET /tags", "")).endsWith("'antennas':[4]}]");
  }

  @Test
  void injectsFaultsAndShowsTheReader() throws IOException {
    client.ok(3, "00", tlv(219, "0002 80"));
    assertThat(http("DELETE /messages", "")).isEqualTo("200 []");
    http("POST /actions", "{'do':'inject','fault':{'type':'refuse','status':401}}");
    assertThat(client.ask(26).status()).isEqualTo(401);
    assertThat(http("GET /messages", ""))
        .matches("200 \\[\\{'frame':'041A0000000A.{8}','name':'GET_ROSPECS'}]");
    assertThat(http("GET /reader", ""))
        .endsWith(
            "'connected':true,'roSpecIds':[],'accessSpecIds':[],'gpo':[false,true,false,false]}");
  }

  @Test
  void oneFaultyActionStopsThemAll() throws IOException {
    assertThat(
            http(
                "POST /actions",
                "[{'do':'inject','fault':{'type':'drop-link'}},\n{'do':'plug','antena':1}]"))
        .startsWith("400 {'error':'body:2: unknown key 'antena'; the nearest is 'antenna'");
    assertThat(emulator.isConnected()).isTrue();
  }

  @Test
  void refusesAForeignHostOrOrigin() throws IOException {
    byte[] drop =
        "{\"do\":\"inject\",\"fault\":{\"type\":\"drop-link\"}}".getBytes(StandardCharsets.UTF_8);
    String own = "Host: 127.0.0.1:" + port;
    assertThat(http("POST /actions", "Host: other.example:" + port, drop)).startsWith("403");
    assertThat(http("POST /actions", "Accept: */*", drop)).startsWith("403");
    assertThat(http("POST /actions", own + "\r\nOrigin: http://other.example", drop))
        .startsWith("403");
    assertThat(http("POST /actions", own + "\r\nOrigin: null", drop)).startsWith("403");
    assertThat(emulator.isConnected()).isTrue();
  }

  @Test
  void saysWhatIsWrongWithARequest() throws IOException {
    assertThat(http("POST /tags", " ".repeat(65_537)))
        .isEqualTo("413 {'error':'a body is at most 64 KiB'}");
    assertThat(http("POST /tags", "")).startsWith("400").contains("there is nothing");
    assertThat(http("POST /tags", "{count: 1}")).startsWith("400").contains("body:1: not JSON");
    assertThat(http("POST /tags", "[".repeat(5000))).startsWith("400").contains("too deeply");
    assertThat(http("GET /tag", "")).startsWith("404").contains("the nearest is 'GET /tags'");
    assertThat(http("GET /tags/box", "")).startsWith("404");
    assertThat(http("GET /tags/%zz", "")).startsWith("400");
  }

  @Property(seed = "2", tries = 300)
  void aDamagedBodyIsCarriedOutOrRefusedWithItsPlace(@ForAll long seed) throws IOException {
    String valid =
        "[{\"do\":\"gpi\",\"port\":1,\"high\":true},{\"do\":\"inject\",\"fault\":{\"type\":\"weak-write\",\"probability\":0.5}}]";
    assertThat(
            http(
                "POST /actions",
                "Host: localhost:" + port,
                Mutations.of(valid.getBytes(StandardCharsets.UTF_8), seed)))
        .containsPattern("^(200 |400 \\{'error':'body:\\d+: )");
  }
}
