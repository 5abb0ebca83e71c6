package ppp.internal.geodesy;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import mil.nga.tiff.io.ByteReader;
import org.jspecify.annotations.Nullable;

/** Lets the TIFF library read a mapped file, of which it would otherwise hold all in the heap. */
final class MappedBytes extends ByteReader {
    private final ByteBuffer file;

    MappedBytes(ByteBuffer file) {
        super(new byte[0]);
        this.file = file;
    }

    @Override
    public int getNextByte() {
        return file.position();
    }

    @Override
    public void setNextByte(long offset) {
        file.position(Math.toIntExact(offset));
    }

    @Override
    public void setByteOrder(ByteOrder order) {
        super.setByteOrder(order);
        file.order(order);
    }

    @Override
    public @Nullable String readString(int length) {
        byte[] bytes = readBytes(length);
        // The library takes null for the zero that ends a text.
        return length == 1 && bytes[0] == 0 ? null : new String(bytes, StandardCharsets.US_ASCII);
    }

    @Override
    public byte[] readBytes(int length) {
        if (length > file.remaining()) {
            throw new IndexOutOfBoundsException("it is cut short");
        }
        byte[] bytes = new byte[length];
        file.get(bytes);
        return bytes;
    }

    @Override
    public byte readByte() {
        return file.get();
    }

    @Override
    public short readUnsignedByte() {
        return (short) Byte.toUnsignedInt(file.get());
    }

    @Override
    public short readShort() {
        return file.getShort();
    }

    @Override
    public int readUnsignedShort() {
        return file.getChar();
    }

    @Override
    public int readInt() {
        return file.getInt();
    }

    @Override
    public long readUnsignedInt() {
        return Integer.toUnsignedLong(file.getInt());
    }

    @Override
    public float readFloat() {
        return file.getFloat();
    }

    @Override
    public double readDouble() {
        return file.getDouble();
    }
}
