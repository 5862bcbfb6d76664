package io.nigh.formats.input;

import static io.nigh.formats.Loaded.fields;
import static io.nigh.formats.Loaded.read;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.nigh.formats.Loaded;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The workbooks here are strict Office XML with only the parts that they need. */
class WorkbookTest {
    private static final String NAMESPACE = "http://purl.oclc.org/ooxml/";
    private static final InputOptions NAMES = fields("name:levenshtein");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            [h]:mm|2.125|51:00
            [mm]:ss.0|0.0625|90:00.0
            46|1.25|30:00:00
            31|44197|2021-01-01
            58|44197.5|2021-01-01T12:00
            d/m/yy|59|1900-02-28
            00000\\-0000|7771234|00777-1234
            [&lt;=9999999]###\\-####;\\(###\\)\\ ###\\-####|2025550123|(202) 555-0123
            000|12345|12345
            0.00%|0.5|0.5
            0 &quot;days&quot;|12|12
            """)
    void aFormatSaysWhatANumberIs(String format, String number, String shown) throws IOException {
        byte[] book = book(format, row(text("name"), text("x")) + row(text("a"), "<c s='1'><v>" + number + "</v></c>"));
        assertThat(read("a.xlsx", book, NAMES).attributes().getFirst().get("x")).hasToString(shown);
    }

    @Test
    void escapesRichTextAndIsoDatesAreDecoded() throws IOException {
        String rich =
                "<c t='inlineStr'><is><r><t>p_x0009_q</t></r><r><t>_x005F_x0041_</t></r><rPh><t>guide</t></rPh></is></c>";
        Loaded loaded = read(
                "a.xlsx",
                book("", row(text("name"), text("day")) + row(rich, "<c t='d'><v>2022-05-06T00:00:00</v></c>")),
                NAMES);
        assertThat(loaded.rows().getFirst().value()).isEqualTo("p\tq_x0041_");
        assertThat(loaded.attributes()).containsExactly(Map.of("day", "2022-05-06"));
    }

    @Test
    void anErrorOrAnUnsavedFormulaIsBadOnlyWhereItIsCompared() throws IOException {
        String error = "<c t='e'><v>#REF!</v></c>";
        String unsaved = "<c><f>A1</f><v/></c>";
        Loaded loaded = read(
                "a.xlsx",
                book(
                        "",
                        row(text("name"), text("x"))
                                + row(error, text("y"))
                                + row(unsaved, text("y"))
                                + row(text("a"), error)
                                + row(text("b"), unsaved)),
                NAMES);
        assertThat(loaded.faults())
                .satisfiesExactly(
                        fault -> assertThat(fault).contains("row 2", "#REF!"),
                        fault -> assertThat(fault).contains("row 3", "no saved value"));
        assertThat(loaded.attributes()).containsExactly(Map.of("x", "#REF!"), Map.of("x", ""));
        assertThat(loaded.notes()).singleElement().asString().contains("1 formula");
    }

    @Test
    void aTableMayStandAnywhereAndHaveRemarksBesideIt() throws IOException {
        String rows = row("<c/>", text("Trees"))
                + row()
                + row("<c/>", text("kind"), text("wood"))
                + row("<c/>", text("oak"), text("hard"))
                + row("<c/>", text("fir"), text("soft"));
        Loaded loaded = read("a.xlsx", book("", rows), fields("k:damerau:2"));
        assertThat(loaded.values()).containsExactly("\"oak\"", "\"fir\"");
        assertThat(loaded.attributes()).startsWith(Map.of("wood", "hard"));
        assertThat(read(
                                "a.xlsx",
                                book("", row(text("name")) + row(text("a")) + row(text("b"), "<c/>", text("ask"))),
                                NAMES)
                        .attributes())
                .containsExactly(Map.of(), Map.of("column3", "ask"));
    }

    @Test
    void aCoverSheetIsPassedOverForTheOneWithTheNamedColumn() throws IOException {
        byte[] book = book("", row(text("Read me")) + row(text("Made today")), row(text("name")) + row(text("a")));
        assertThat(read("a.xlsx", book, NAMES).values()).containsExactly("\"a\"");
    }

    private static String text(String text) {
        return "<c t='inlineStr'><is><t>" + text + "</t></is></c>";
    }

    private static String row(String... cells) {
        return "<row>" + String.join("", cells) + "</row>";
    }

    private static String link(String type, String target) {
        return "<Relationship Id='" + target + "' Type='" + NAMESPACE + type + "' Target='" + target + "'/>";
    }

    private static byte[] book(String format, String... sheets) throws IOException {
        Map<String, String> parts = new HashMap<>();
        StringBuilder links = new StringBuilder(link("styles", "styles.xml"));
        StringBuilder names = new StringBuilder();
        for (int i = 0; i < sheets.length; i++) {
            String path = "xl/" + i + ".xml";
            links.append(link("worksheet", "/" + path));
            names.append("<sheet name='" + i + "' r:id='/" + path + "'/>");
            parts.put(
                    path, "<worksheet xmlns='" + NAMESPACE + "'><sheetData>" + sheets[i] + "</sheetData></worksheet>");
        }
        parts.put("[Content_Types].xml", "<Types/>");
        parts.put("_rels/.rels", "<Relationships>" + link("officeDocument", "xl/workbook.xml") + "</Relationships>");
        parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
        parts.put("xl/workbook.xml", "<workbook xmlns:r='" + NAMESPACE + "'><sheets>" + names + "</sheets></workbook>");
        if (!format.isEmpty()) {
            parts.put(
                    "xl/styles.xml",
                    "<styleSheet><numFmts><numFmt numFmtId='170' formatCode='" + format
                            + "'/></numFmts><cellXfs><xf numFmtId='0'/><xf numFmtId='"
                            + (format.matches("[1-9]\\d") ? format : "170") + "'/></cellXfs></styleSheet>");
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(UTF_8));
            }
        }
        return bytes.toByteArray();
    }
}
