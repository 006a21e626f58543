package org.nifuda.app.sheets;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.util.HexFormat;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.nifuda.commissioning.ListException;

/** One XML file inside a workbook, read element by element within bounds. */
final class XlsxPart implements Closeable {
  private static final long MAX_OCTETS = 4L << 30;
  private static final long ALWAYS_ALLOWED = 16L << 20;
  private static final int MAX_EXPANSION = 200;
  private static final int MAX_TOKEN = 1 << 20;
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  private final Bounded in;
  private final XMLStreamReader xml;
  private int depth;

  XlsxPart(ZipFile zip, String name) throws IOException {
    ZipEntry entry = zip.getEntry(name);
    if (entry == null) {
      throw damaged(new ZipException("it has no " + name));
    }
    if (entry.getSize()
        > Math.min(MAX_OCTETS, ALWAYS_ALLOWED + MAX_EXPANSION * entry.getCompressedSize())) {
      throw Problems.refuse(
          "a part of the workbook unpacks to more than 4 GiB, or "
              + MAX_EXPANSION
              + " times its size; save it as CSV UTF-8");
    }
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty("jdk.xml.maxElementDepth", 100);
    // With no DTD the only entities are such as &amp;, of which a long list has any number.
    factory.setProperty("jdk.xml.totalEntitySizeLimit", 0);
    factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", 0);
    try {
      in = new Bounded(zip.getInputStream(entry), entry);
      // Given octets, the parser would print its own complaint about bad ones to standard error.
      BufferedReader text = new BufferedReader(new InputStreamReader(in, UTF_8.newDecoder()));
      text.mark(1);
      if (text.read() != '\uFEFF') {
        text.reset();
      }
      xml = factory.createXMLStreamReader(text);
    } catch (XMLStreamException | IOException e) {
      throw damaged(e);
    }
  }

  static ListException damaged(Exception cause) {
    return Problems.refuse(
        0,
        "the workbook is damaged or cut short; open it in a spreadsheet and " + Tables.CURE,
        cause);
  }

  /** Moves to the next element that starts deeper than {@code outer}; false once that has ended. */
  boolean nextWithin(int outer) {
    while (true) {
      int event = advance();
      if (event == XMLStreamConstants.START_ELEMENT) {
        return true;
      } else if (event == XMLStreamConstants.END_DOCUMENT || depth < outer) {
        return false;
      }
    }
  }

  /** Moves to the next element of this name, anywhere. */
  boolean find(String name) {
    while (nextWithin(0)) {
      if (name().equals(name)) {
        return true;
      }
    }
    return false;
  }

  int depth() {
    return depth;
  }

  String name() {
    return xml.getLocalName();
  }

  /** Returns an attribute of any namespace; empty if there is none. */
  String attribute(String name) {
    return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
  }

  /** Reads the element's text. Past a cell's limit it is cut, and refused where it is used. */
  String text() {
    StringBuilder text = new StringBuilder();
    for (int outer = depth; depth >= outer; ) {
      if (advance() == XMLStreamConstants.CHARACTERS && text.length() <= Cells.MAX_ROW) {
        text.append(xml.getTextCharacters(), xml.getTextStart(), xml.getTextLength());
      }
    }
    return text.indexOf("_x") < 0 ? text.toString() : unescape(text);
  }

  /** Reads a string of one or more runs, without the reading that Japanese Excel keeps with it. */
  String richText() {
    StringBuilder text = new StringBuilder();
    for (int outer = depth; nextWithin(outer); ) {
      if (name().equals("rPh")) {
        text();
      } else if (name().equals("t") && text.length() <= Cells.MAX_ROW) {
        text.append(text());
      }
    }
    return text.toString();
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private static String unescape(CharSequence text) {
    String plain =
        ESCAPE
            .matcher(text)
            .replaceAll(
                it ->
                    Matcher.quoteReplacement(
                        Character.toString(HexFormat.fromHexDigits(it.group(1)))));
    // Half a surrogate pair does not survive this.
    return new String(plain.getBytes(UTF_8), UTF_8);
  }

  private int advance() {
    try {
      in.token = 0;
      int event = xml.hasNext() ? xml.next() : XMLStreamConstants.END_DOCUMENT;
      if (event == XMLStreamConstants.START_ELEMENT) {
        depth++;
      } else if (event == XMLStreamConstants.END_ELEMENT) {
        depth--;
      }
      return event;
    } catch (XMLStreamException e) {
      throw damaged(e);
    }
  }

  /** Holds a part to the size and checksum that it declares, and the parser to small tokens. */
  private static final class Bounded extends CheckedInputStream {
    private final ZipEntry entry;
    private long total;
    private int token;

    Bounded(InputStream in, ZipEntry entry) {
      super(in, new CRC32());
      this.entry = entry;
    }

    @Override
    public int read(byte[] into, int at, int length) throws IOException {
      int count = super.read(into, at, length);
      total += Math.max(0, count);
      token += count;
      if (total > entry.getSize()
          || token > MAX_TOKEN
          || (count < 0 && getChecksum().getValue() != entry.getCrc())) {
        throw new ZipException(entry + " is not what it declares");
      }
      return count;
    }
  }
}
