package io.nigh.storage;

import io.nigh.error.NighException;
import io.nigh.util.Bytes;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * All the mutable state of a file, as one commit left it. The first two blocks each hold one, in their first sector.
 *
 * @param version the format. A commit writes the newest; mending or copying a header keeps the one that it has
 * @param commit counts from 1
 * @param blocks how long the file must be
 * @param height how many levels the page table has
 * @param root the table's top node
 */
record Header(int version, long commit, int blocks, int height, Extent root) {
    static final int SLOTS = 2;
    static final int BYTES = 512;
    static final int VERSION = 2;

    /** What comes before the first commit. */
    static final Header BLANK = new Header(VERSION, 0, SLOTS, 1, Extent.ABSENT);

    /** The high bit and the line ending show a transfer as text. */
    private static final byte[] MAGIC = {(byte) 0x89, 'N', 'I', 'G', 'H', '\r', '\n', 0};

    private static final int CHECKSUM_AT = BYTES - Integer.BYTES;

    static boolean hasMagic(byte[] sector) {
        return Arrays.equals(sector, 0, MAGIC.length, MAGIC, 0, MAGIC.length);
    }

    /** Returns null if the sector is damaged. Every version keeps the magic, the version and the checksum in place. */
    static @Nullable Header decode(byte[] sector, String file) {
        if (!hasMagic(sector) || Bytes.getInt(sector, CHECKSUM_AT) != Extent.checksumOf(sector, CHECKSUM_AT)) {
            return null;
        }
        ByteBuffer in = Bytes.wrap(sector).position(MAGIC.length);
        int version = in.getInt();
        if (version > VERSION) {
            throw new NighException(
                    NighException.Reason.NEWER_FORMAT,
                    file + " was written by a newer version of Nigh: it has format " + version
                            + ", and this version reads formats up to " + VERSION + ". Upgrade Nigh to open it.");
        }
        Header header = new Header(
                version, in.getLong(), in.getInt(), in.getInt(), new Extent(in.getInt(), in.getInt(), in.getInt()));
        return header.blocks >= SLOTS && header.height >= 1 && header.height <= PageTable.MAX_HEIGHT ? header : null;
    }

    byte[] encode() {
        byte[] sector = new byte[BYTES];
        ByteBuffer out = Bytes.wrap(sector).put(MAGIC).putInt(version);
        out.putLong(commit).putInt(blocks).putInt(height);
        out.putInt(root.block()).putInt(root.length()).putInt(root.checksum());
        Bytes.putInt(sector, CHECKSUM_AT, Extent.checksumOf(sector, CHECKSUM_AT));
        return sector;
    }
}
