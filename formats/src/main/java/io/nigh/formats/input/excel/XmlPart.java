package io.nigh.formats.input.excel;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import io.nigh.formats.input.source.InputBytes;
import io.nigh.formats.values.Limits;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** One XML file of a workbook, by the local names of its elements, which are the same in strict and usual Office XML. */
final class XmlPart implements Closeable {
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

    private final InputStream bytes;
    private final XMLStreamReader in;

    XmlPart(ZipFile zip, ZipEntry entry) throws IOException {
        XMLInputFactory factory = new InputFactoryImpl();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        bytes = InputBytes.verified(zip, entry);
        try {
            in = factory.createXMLStreamReader(bytes);
        } catch (XMLStreamException e) {
            throw new IOException(e);
        }
    }

    /** Moves to the next element at any depth and returns its name, or "" at the end of the enclosing one. */
    String nextWithin(String enclosing) throws IOException {
        while (true) {
            int event = next();
            if (event == XMLStreamConstants.START_ELEMENT) {
                return in.getLocalName();
            }
            if (event == XMLStreamConstants.END_DOCUMENT
                    || (event == XMLStreamConstants.END_ELEMENT
                            && in.getLocalName().equals(enclosing))) {
                return "";
            }
        }
    }

    /** Moves to the next element of a name, or returns false at the end of the enclosing one. */
    boolean find(String name, String enclosing) throws IOException {
        String found = nextWithin(enclosing);
        while (!found.isEmpty() && !found.equals(name)) {
            found = nextWithin(enclosing);
        }
        return !found.isEmpty();
    }

    /** Returns an attribute of the current element, or "". */
    String attribute(String name) {
        for (int i = 0; i < in.getAttributeCount(); i++) {
            if (in.getAttributeLocalName(i).equals(name)) {
                return in.getAttributeValue(i);
            }
        }
        return "";
    }

    /** Reads the text of the current element, in which Excel writes control characters as {@code _x000D_}. */
    String text() throws IOException {
        StringBuilder text = new StringBuilder();
        for (int event = next(); event != XMLStreamConstants.END_ELEMENT; event = next()) {
            if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
                append(text, in.getText());
            }
        }
        return text.indexOf("_x") < 0
                ? text.toString()
                : ESCAPE.matcher(text)
                        .replaceAll(match ->
                                Matcher.quoteReplacement(Character.toString(HexFormat.fromHexDigits(match.group(1)))));
    }

    /** Reads the runs of the current rich text, without the guides to their pronunciation. */
    String richText() throws IOException {
        String enclosing = in.getLocalName();
        StringBuilder text = new StringBuilder();
        for (String name = nextWithin(enclosing); !name.isEmpty(); name = nextWithin(enclosing)) {
            if (name.equals("t")) {
                append(text, text());
            } else if (name.equals("rPh")) {
                find("", "rPh");
            }
        }
        return text.toString();
    }

    @Override
    public void close() throws IOException {
        bytes.close();
    }

    private int next() throws IOException {
        try {
            return in.hasNext() ? in.next() : XMLStreamConstants.END_DOCUMENT;
        } catch (XMLStreamException e) {
            throw new IOException(e);
        }
    }

    private static void append(StringBuilder text, String more) throws IOException {
        if (text.append(more).length() > Limits.ROW_LENGTH) {
            throw new IOException("a cell passes the limit of " + Limits.ROW_LENGTH + " characters");
        }
    }
}
