package org.nifuda.app.sheets;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/**
 * What the sheets of a workbook share. The usual libraries hold all its strings in the heap, which
 * a million rows do not fit.
 */
final class XlsxBook implements Closeable {
  /** The most sheets, parts or styles; Excel itself has fewer. */
  private static final int MOST = 100_000;

  private final ZipFile zip;
  private final SharedStrings strings = new SharedStrings();
  private final List<Sheet> sheets = new ArrayList<>();
  private final List<UnaryOperator<String>> styles = new ArrayList<>();
  private boolean from1904;

  record Sheet(String name, String part, boolean hidden) {}

  private record Link(String type, String part) {}

  XlsxBook(Path file) throws IOException {
    try {
      zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1);
    } catch (ZipException | EOFException e) {
      throw XlsxPart.damaged(e);
    }
  }

  void load() throws IOException {
    String main = zip.getEntry("_rels/.rels") == null ? "" : partOf(links(""), "officeDocument");
    if (!main.endsWith(".xml") || main.startsWith("word/") || main.startsWith("ppt/")) {
      throw Problems.refuse(
          "the list is an .ods, .xlsb, .numbers or other zip file; " + Tables.CURE);
    }
    Map<String, Link> links = links(main);
    try (XlsxPart part = open(main)) {
      while (part.nextWithin(0)) {
        Link link = links.get(part.attribute("id"));
        if (part.name().equals("workbookPr")) {
          from1904 |= part.attribute("date1904").matches("1|true");
        } else if (part.name().equals("sheet")
            && link != null
            && link.type().endsWith("/worksheet")) {
          sheets.add(
              new Sheet(
                  part.attribute("name"),
                  link.part(),
                  part.attribute("state").matches("hidden|veryHidden")));
          bound(sheets.size());
        }
      }
    }
    loadStyles(partOf(links, "styles"));
    String shared = partOf(links, "sharedStrings");
    if (zip.getEntry(shared) != null) {
      try (XlsxPart part = open(shared)) {
        strings.load(part);
      }
    }
  }

  List<Sheet> sheets() {
    return sheets;
  }

  XlsxPart open(String part) throws IOException {
    return new XlsxPart(zip, part);
  }

  String string(int index) throws IOException {
    return strings.get(index);
  }

  /** Returns a stored number as a cell of this style shows it. */
  String show(String number, int style) {
    return style >= 0 && style < styles.size()
        ? styles.get(style).apply(number)
        : NumberFormats.general(number);
  }

  @Override
  public void close() throws IOException {
    try (zip) {
      strings.close();
    }
  }

  private void loadStyles(String name) throws IOException {
    if (zip.getEntry(name) == null) {
      return;
    }
    Map<String, String> codes = new HashMap<>();
    Map<String, UnaryOperator<String>> formats = new HashMap<>();
    try (XlsxPart part = open(name)) {
      while (part.nextWithin(0) && !part.name().equals("cellXfs")) {
        if (part.name().equals("numFmt")) {
          codes.put(part.attribute("numFmtId"), part.attribute("formatCode"));
          bound(codes.size());
        }
      }
      for (int outer = part.depth(); part.nextWithin(outer); ) {
        if (part.name().equals("xf")) {
          styles.add(
              formats.computeIfAbsent(
                  part.attribute("numFmtId"),
                  id ->
                      NumberFormats.of(
                          codes.getOrDefault(id, NumberFormats.builtIn(id)), from1904)));
          bound(styles.size());
        }
      }
    }
  }

  /** Returns what a part refers to, by identifier. The package itself has the empty name. */
  private Map<String, Link> links(String name) throws IOException {
    String folder = name.substring(0, name.lastIndexOf('/') + 1);
    Map<String, Link> links = new HashMap<>();
    try (XlsxPart part = open(folder + "_rels/" + name.substring(folder.length()) + ".rels")) {
      while (part.find("Relationship")) {
        String target = part.attribute("Target");
        links.put(
            part.attribute("Id"),
            new Link(
                part.attribute("Type"),
                target.startsWith("/") ? target.substring(1) : folder + target));
        bound(links.size());
      }
    }
    return links;
  }

  private static String partOf(Map<String, Link> links, String type) {
    return links.values().stream()
        .filter(link -> link.type().endsWith("/" + type))
        .map(Link::part)
        .findFirst()
        .orElse("");
  }

  private static void bound(int count) {
    if (count > MOST) {
      throw Problems.refuse(
          "the workbook has more than " + MOST + " sheets or styles; save it as CSV UTF-8");
    }
  }
}
