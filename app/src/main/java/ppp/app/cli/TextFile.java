package ppp.app.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import ppp.app.output.OutputException;
import ppp.internal.gnss.InputException;

/** Text as people save it: in UTF-8, UTF-16 or a Windows code page, with or without a byte-order mark. */
final class TextFile {
    private static final int LARGEST_TABLE_MB = 128;

    private TextFile() {}

    static String read(Path file) {
        return read(file, "a table", LARGEST_TABLE_MB);
    }

    static String read(Path file, String what, int largestMegabytes) {
        byte[] bytes;
        try (InputStream in = Files.newInputStream(file)) {
            bytes = in.readNBytes((largestMegabytes << 20) + 1);
        } catch (IOException e) {
            throw new InputException(file, "cannot read: " + OutputException.causeOf(e), e);
        }
        if (bytes.length > largestMegabytes << 20) {
            throw new InputException(file, what + " may have at most " + largestMegabytes + " MB");
        }
        if (bytes.length > 2 && bytes[0] == 'P' && bytes[1] == 'K' && bytes[2] == 3) {
            throw new InputException(
                    file, "a workbook or zip archive; save the table as CSV, or other text as plain text");
        }
        return new String(bytes, charsetOf(bytes)).replace("\ufeff", "").replace("\u001a", "");
    }

    private static Charset charsetOf(byte[] bytes) {
        if (bytes.length >= 2 && (bytes[0] == (byte) 0xff || bytes[1] == 0)) {
            return StandardCharsets.UTF_16LE;
        } else if (bytes.length >= 2 && (bytes[0] == (byte) 0xfe || bytes[0] == 0)) {
            return StandardCharsets.UTF_16BE;
        }
        try {
            StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes));
            return StandardCharsets.UTF_8;
        } catch (CharacterCodingException legacy) {
            return Charset.forName("windows-1252");
        }
    }
}
