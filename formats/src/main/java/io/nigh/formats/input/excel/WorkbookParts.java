package io.nigh.formats.input.excel;

import io.nigh.formats.input.source.LibraryGuard;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** What the sheets of a workbook share: their list, the table of texts, and the formats of numbers. */
final class WorkbookParts {
    record Sheet(String name, boolean visible, String path) {}

    private record Link(String type, String path) {}

    final List<Sheet> sheets = new ArrayList<>();
    final List<String> texts = new ArrayList<>();

    /** By the number of a cell's style. */
    final List<NumberFormat> formats = new ArrayList<>();

    boolean from1904;

    private final String file;
    private final ZipFile zip;
    private final Map<String, ZipEntry> entries = new HashMap<>();

    WorkbookParts(String file, ZipFile zip) throws IOException {
        this.file = file;
        this.zip = zip;
        zip.stream()
                .forEach(entry -> entries.put(entry.getName().replace('\\', '/').toLowerCase(Locale.ROOT), entry));
        String workbook = Objects.requireNonNullElse(linked(links(""), "officeDocument"), "xl/workbook.xml");
        Map<String, Link> links = links(workbook);
        readSheets(workbook, links);
        String strings = linked(links, "sharedStrings");
        if (strings != null) {
            try (XmlPart part = openWhole(strings, "its table of texts")) {
                while (part.find("si", "")) {
                    texts.add(part.richText());
                }
            }
        }
        String styles = linked(links, "styles");
        if (styles != null) {
            readFormats(styles);
        }
    }

    XmlPart open(String path) throws IOException {
        return new XmlPart(zip, entry(path));
    }

    private XmlPart openWhole(String path, String what) throws IOException {
        LibraryGuard.requireRoom(file, what, (double) entry(path).getSize());
        return open(path);
    }

    private ZipEntry entry(String path) throws IOException {
        ZipEntry entry = entries.get(path.toLowerCase(Locale.ROOT));
        if (entry == null) {
            throw new IOException("it lacks " + path);
        }
        return entry;
    }

    private Map<String, Link> links(String from) throws IOException {
        int slash = from.lastIndexOf('/') + 1;
        Map<String, Link> links = new HashMap<>();
        try (XmlPart part =
                openWhole(from.substring(0, slash) + "_rels/" + from.substring(slash) + ".rels", "its list of parts")) {
            while (part.find("Relationship", "")) {
                if (!part.attribute("TargetMode").equals("External")) {
                    String target = part.attribute("Target").replace('\\', '/').replace(" ", "%20");
                    String path =
                            URI.create("/" + from).resolve(target).getPath().substring(1);
                    links.put(
                            part.attribute("Id"),
                            new Link(part.attribute("Type").replaceFirst(".*/", ""), path));
                }
            }
        }
        return links;
    }

    private @Nullable String linked(Map<String, Link> links, String type) {
        return links.values().stream()
                .filter(link -> link.type().equals(type)
                        && entries.containsKey(link.path().toLowerCase(Locale.ROOT)))
                .map(Link::path)
                .findFirst()
                .orElse(null);
    }

    private void readSheets(String workbook, Map<String, Link> links) throws IOException {
        try (XmlPart part = openWhole(workbook, "its list of sheets")) {
            for (String name = part.nextWithin(""); !name.isEmpty(); name = part.nextWithin("")) {
                Link link = links.get(part.attribute("id"));
                if (name.equals("workbookPr")) {
                    from1904 |= part.attribute("date1904").matches("1|true");
                } else if (name.equals("sheet") && link != null && link.type().equals("worksheet")) {
                    sheets.add(new Sheet(
                            part.attribute("name"), part.attribute("state").matches("|visible"), link.path()));
                }
            }
        }
    }

    private void readFormats(String styles) throws IOException {
        Map<String, NumberFormat> byId = new HashMap<>();
        try (XmlPart part = openWhole(styles, "its table of styles")) {
            for (String name = part.nextWithin(""); !name.isEmpty(); name = part.nextWithin("")) {
                while (name.equals("numFmts") && part.find("numFmt", "numFmts")) {
                    byId.put(part.attribute("numFmtId"), new NumberFormat(part.attribute("formatCode")));
                }
                while (name.equals("cellXfs") && part.find("xf", "cellXfs")) {
                    formats.add(byId.computeIfAbsent(part.attribute("numFmtId"), NumberFormat::builtIn));
                }
            }
        }
    }
}
