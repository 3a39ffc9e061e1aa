package dev.cuebook.conformance.store;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Bytes that are only ever appended, in pages, so that growing copies nothing and a copy shares them. */
final class PagedByteBuffer {
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final int PAGE_BITS = 13;
    private static final int PAGE = 1 << PAGE_BITS;

    /** No number begins after this offset, so that even the longest ends within its page. */
    private static final int LAST_START = PAGE - 11;

    private byte[] last = new byte[PAGE];
    private byte[][] pages = {last};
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

    /** The offset in the last page at which the next number goes. */
    private int makeRoom() {
        if (((int) size & (PAGE - 1)) > LAST_START) {
            int page = (int) (size >>> PAGE_BITS) + 1;
            pages = page < pages.length ? pages : Arrays.copyOf(pages, 2 * page);
            last = new byte[PAGE];
            pages[page] = last;
            size = (long) page << PAGE_BITS;
        }
        return (int) size & (PAGE - 1);
    }

    /** Seven bits a byte, so that small numbers take one. */
    void putVarLong(long value) {
        int start = makeRoom();
        int at = start;
        long rest = value;
        for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
            last[at++] = (byte) (rest | 0x80);
        }
        last[at++] = (byte) rest;
        size += at - start;
    }

    void putFixedLong(long value) {
        int at = makeRoom();
        LONGS.set(last, at, value);
        size += Long.BYTES;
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

        /** The offset at which the next number begins. */
        private int start() {
            if (offset > LAST_START) {
                bytes = pages[++page];
                offset = 0;
            }
            return offset;
        }

        long varLong() {
            int at = start();
            long value = 0;
            int shift = 0;
            for (; bytes[at] < 0; shift += 7) {
                value |= (bytes[at++] & 0x7FL) << shift;
            }
            offset = at + 1;
            return value | (long) bytes[at] << shift;
        }

        long fixedLong() {
            int at = start();
            offset = at + Long.BYTES;
            return (long) LONGS.get(bytes, at);
        }

        String text() {
            char[] text = new char[(int) varLong()];
            for (int i = 0; i < text.length; i++) {
                text[i] = (char) varLong();
            }
            return new String(text);
        }

        /** Reads to the end of the text only if it is equal. */
        boolean textEquals(String text) {
            boolean same = varLong() == text.length();
            for (int i = 0; same && i < text.length(); i++) {
                same = varLong() == text.charAt(i);
            }
            return same;
        }
    }
}
