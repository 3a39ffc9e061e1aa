package dev.cuebook.conformance.store;

import java.util.Arrays;

/** Bytes that are only ever appended, in pages, so that growing copies nothing and a copy shares them. */
final class PagedByteBuffer {
    private static final int PAGE_BITS = 13;
    private static final int PAGE = 1 << PAGE_BITS;

    private byte[][] pages = new byte[1][];
    private byte[] last = new byte[0];
    private long size;

    long size() {
        return size;
    }

    /** What has been written so far, to be read while writing goes on. */
    PagedByteBuffer snapshot() {
        var copy = new PagedByteBuffer();
        copy.pages = pages;
        copy.size = size;
        return copy;
    }

    private void put(int value) {
        int offset = (int) size & (PAGE - 1);
        if (offset == 0) {
            int page = (int) (size >>> PAGE_BITS);
            pages = page < pages.length ? pages : Arrays.copyOf(pages, 2 * page);
            last = new byte[PAGE];
            pages[page] = last;
        }
        last[offset] = (byte) value;
        size++;
    }

    /** Seven bits a byte, so that small numbers take one. */
    void putVarLong(long value) {
        long rest = value;
        for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
            put((int) rest | 0x80);
        }
        put((int) rest);
    }

    void putFixedLong(long value) {
        for (int shift = 0; shift < Long.SIZE; shift += 8) {
            put((int) (value >>> shift));
        }
    }

    void putText(String text) {
        putVarLong(text.length());
        for (int i = 0; i < text.length(); i++) {
            putVarLong(text.charAt(i));
        }
    }

    Reader readerAt(long position) {
        return new Reader(position);
    }

    final class Reader {
        private int page;
        private byte[] bytes;
        private int offset;

        Reader(long position) {
            page = (int) (position >>> PAGE_BITS);
            bytes = pages[page];
            offset = (int) position & (PAGE - 1);
        }

        private int next() {
            if (offset == PAGE) {
                bytes = pages[++page];
                offset = 0;
            }
            return bytes[offset++] & 0xFF;
        }

        long varLong() {
            long value = 0;
            for (int shift = 0; ; shift += 7) {
                int next = next();
                value |= (long) (next & 0x7F) << shift;
                if (next < 0x80) {
                    return value;
                }
            }
        }

        long fixedLong() {
            long value = 0;
            for (int shift = 0; shift < Long.SIZE; shift += 8) {
                value |= (long) next() << shift;
            }
            return value;
        }

        String text() {
            char[] text = new char[(int) varLong()];
            for (int i = 0; i < text.length; i++) {
                text[i] = (char) varLong();
            }
            return new String(text);
        }

        boolean textEquals(String text) {
            boolean same = varLong() == text.length();
            for (int i = 0; same && i < text.length(); i++) {
                same = varLong() == text.charAt(i);
            }
            return same;
        }
    }
}
