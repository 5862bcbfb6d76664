package io.nigh.storage;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import java.lang.foreign.MemorySegment;
import java.util.zip.CRC32C;

/**
 * The mapped file.
 *
 * @param name what errors call the file
 * @param size how many bytes may be read; the mapping can reach past the end of the file
 */
record FileView(String name, MemorySegment memory, long size, Residency residency) {
    private static final int CHUNK = 8192;

    /** On Windows, Java reports no page as being in memory. */
    private static final boolean WATCHES_RESIDENCY =
            !System.getProperty("os.name", "").startsWith("Windows");

    /** Copies bytes without checking them. */
    byte[] copy(Extent extent) {
        byte[] content = new byte[extent.length()];
        MemorySegment.copy(memory, JAVA_BYTE, extent.offset(), content, 0, content.length);
        return content;
    }

    /**
     * Has the system read these bytes and no others. A plain fault in the mapping reads megabytes around it, so a few
     * dozen scattered ones would bring in the whole file.
     */
    void load(Extent extent) {
        if (memory.isMapped() && holds(extent)) {
            memory.asSlice(extent.offset(), extent.length()).load();
        }
    }

    /** Does as {@link #load}, for bytes that were read before and are most likely in memory still. */
    void reload(Extent extent) {
        if (WATCHES_RESIDENCY && residency.isDue() && memory.isMapped()) {
            residency.ensure(memory.asSlice(extent.offset(), extent.length()));
        }
    }

    boolean holds(Extent extent) {
        return extent.block() > 0 && extent.length() >= 0 && extent.offset() + extent.length() <= size;
    }

    /** Throws a damage error, which names the bytes by a noun and a number, unless they are sound. */
    void verify(Extent extent, String noun, long number) {
        if (!holds(extent)) {
            throw damaged(extent, noun, number, "lies beyond the end of the file, which was cut short");
        }
        if (checksum(extent) != extent.checksum()) {
            throw damaged(extent, noun, number, "has the wrong checksum");
        }
    }

    private RuntimeException damaged(Extent extent, String noun, long number, String fault) {
        return Failures.damaged(name, noun + " " + number + " (at byte " + extent.offset() + ") " + fault);
    }

    /** Sums a copy: a fault in the mapping is an error while copying, but ends the JVM inside the CRC routine. */
    private int checksum(Extent extent) {
        CRC32C crc = new CRC32C();
        byte[] chunk = new byte[Math.min(CHUNK, extent.length())];
        for (long done = 0; done < extent.length(); done += chunk.length) {
            int length = (int) Math.min(chunk.length, extent.length() - done);
            MemorySegment.copy(memory, JAVA_BYTE, extent.offset() + done, chunk, 0, length);
            crc.update(chunk, 0, length);
        }
        return (int) crc.getValue();
    }
}
