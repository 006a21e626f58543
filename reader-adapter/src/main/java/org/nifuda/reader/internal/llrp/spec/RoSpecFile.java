package org.nifuda.reader.internal.llrp.spec;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.jdom.Element;
import org.jdom.Namespace;
import org.jdom.input.DOMBuilder;
import org.llrp.ltk.exceptions.InvalidLLRPMessageException;
import org.llrp.ltk.generated.LLRPConstants;
import org.llrp.ltk.generated.enumerations.ROSpecStartTriggerType;
import org.llrp.ltk.generated.parameters.ROSpec;
import org.nifuda.reader.internal.SmallFiles;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/** An expert's ROSpec, from an LTK-XML file. */
public final class RoSpecFile {
  private static final int MAX_OCTETS = 64 << 10;
  private static final Namespace LLRP = Namespace.getNamespace(LLRPConstants.LLRPNAMESPACE);

  private RoSpecFile() {}

  /**
   * Reads an ROSpec that is the document's root, or a child of a message such as ADD_ROSPEC.
   *
   * @throws IllegalArgumentException naming what is wrong with the file
   */
  public static ROSpec load(Path file) {
    Element root = parse(SmallFiles.read(file, MAX_OCTETS));
    Element element = root.getName().equals("ROSpec") ? root : root.getChild("ROSpec", LLRP);
    if (element == null || !element.getNamespace().equals(LLRP)) {
      throw new IllegalArgumentException("no ROSpec element in the namespace " + LLRP.getURI());
    }
    tidy(element);
    try {
      ROSpec spec = new ROSpec(element);
      if (spec.getROReportSpec() == null) {
        spec.setROReportSpec(Inventory.reportSpec());
      }
      spec.encodeBinary();
      return spec;
    } catch (InvalidLLRPMessageException | RuntimeException e) {
      throw new IllegalArgumentException(
          "not a valid ROSpec, at " + culprit(e) + ": " + e.getMessage(), e);
    }
  }

  /** Returns whether an input or a timetable starts it, so that a run once cut is lost. */
  public static boolean waitsForTrigger(ROSpec spec) {
    int trigger = startTrigger(spec);
    return trigger != ROSpecStartTriggerType.Null && trigger != ROSpecStartTriggerType.Immediate;
  }

  static int startTrigger(ROSpec spec) {
    return spec.getROBoundarySpec().getROSpecStartTrigger().getROSpecStartTriggerType().intValue();
  }

  /** LTKJava's messages name no element, but its classes are named after them. */
  private static String culprit(Exception failure) {
    return Arrays.stream(failure.getStackTrace())
        .map(StackTraceElement::getClassName)
        .filter(name -> name.startsWith("org.llrp.ltk.generated."))
        .map(name -> name.substring(name.lastIndexOf('.') + 1))
        .distinct()
        .collect(Collectors.joining(" in "));
  }

  private static Element parse(byte[] xml) {
    try {
      DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
      factory.setNamespaceAware(true);
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      factory.setAttribute("http://www.oracle.com/xml/jaxp/properties/maxElementDepth", "32");
      DocumentBuilder builder = factory.newDocumentBuilder();
      builder.setErrorHandler(new DefaultHandler());
      return new DOMBuilder().build(builder.parse(new ByteArrayInputStream(xml))).getRootElement();
    } catch (SAXParseException e) {
      throw new IllegalArgumentException("line " + e.getLineNumber() + ": " + e.getMessage(), e);
    } catch (SAXException | IOException | ParserConfigurationException e) {
      throw new IllegalArgumentException("not XML: " + e.getMessage(), e);
    }
  }

  /** Trims each value, which LTKJava does not, and refuses what it has no definition for. */
  private static void tidy(Element element) {
    if (!element.getNamespace().equals(LLRP)) {
      throw new IllegalArgumentException(
          element.getQualifiedName()
              + " is a vendor's element; write it as a Custom parameter with its octets");
    }
    if (element.getChildren().isEmpty()) {
      element.setText(element.getTextNormalize());
    }
    for (Object child : element.getChildren()) {
      tidy((Element) child);
    }
  }
}
