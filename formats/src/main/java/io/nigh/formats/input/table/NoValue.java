package io.nigh.formats.input.table;

/**
 * A cell that is there and has no value to compare: a spreadsheet's error, or a null that removes an attribute.
 *
 * @param shown what it is as an attribute
 * @param cause why it is a bad row in a field or a key
 */
public record NoValue(String shown, String cause) {
    static final NoValue NULL = new NoValue("", "the value is null");

    @Override
    public String toString() {
        return shown;
    }
}
