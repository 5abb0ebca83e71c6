package ppp.internal.input.text;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The binary logs of receivers, which are only recognised, to say how they become RINEX. */
enum RawLog {
    UBX("a u-blox UBX log", "convbin -r ubx FILE"),
    RTCM3("an RTCM 3 stream", "convbin -r rtcm3 -tr YYYY/MM/DD hh:mm:ss FILE"),
    SBF("a Septentrio SBF log", "convbin -r sbf FILE"),
    NOVATEL("a NovAtel log", "convbin -r nov FILE"),
    TRIMBLE_STREAM("a Trimble RT17 or RT27 stream", "convbin -r rt17 FILE");

    private final String label;
    private final String command;

    RawLog(String label, String command) {
        this.label = label;
        this.command = command;
    }

    /** What a file of no other known kind is, and how to convert it; null if it is no such log. */
    static @Nullable String advice(Path file, byte[] head) {
        // These have no published layout.
        if (String.valueOf(file.getFileName()).matches("(?i).*\\.t0[0-4](\\.\\w+)?")) {
            return "is a Trimble receiver's own file; convert it to RINEX with Trimble's Convert to RINEX";
        }
        for (int at = 0; at < head.length; at++) {
            for (RawLog log : values()) {
                int length = log.frameBytes(head, at);
                // Receivers put NMEA sentences between their frames.
                if (length > 0 && (log.frameBytes(head, at + length) > 0 || has(head, at + length, '$', 'G'))) {
                    return "is " + log.label + "; convert it to RINEX first, such as with RTKLIB's '" + log.command
                            + "'";
                }
            }
        }
        return new String(head, StandardCharsets.ISO_8859_1).contains("#RANGEA,")
                ? "is a NovAtel log in ASCII; convert it to RINEX with NovAtel's converter"
                : null;
    }

    /** The length of the frame that starts here; 0 if none does. */
    private int frameBytes(byte[] head, int at) {
        return switch (this) {
            case UBX -> has(head, at, 0xb5, 0x62) ? 8 + littleEndian(head, at + 4) : 0;
            case RTCM3 ->
                has(head, at, 0xd3) && at(head, at + 1) < 4 ? 6 + 256 * at(head, at + 1) + at(head, at + 2) : 0;
            case SBF -> has(head, at, '$', '@') && littleEndian(head, at + 6) % 4 == 0 ? littleEndian(head, at + 6) : 0;
            case NOVATEL -> has(head, at, 0xaa, 0x44, 0x12) ? 4 + at(head, at + 3) + littleEndian(head, at + 8) : 0;
            case TRIMBLE_STREAM ->
                has(head, at, 2) && has(head, at + 5 + at(head, at + 3), 3) ? 6 + at(head, at + 3) : 0;
        };
    }

    private static boolean has(byte[] head, int at, int... bytes) {
        return IntStream.range(0, bytes.length).allMatch(i -> at + i < head.length && at(head, at + i) == bytes[i]);
    }

    private static int littleEndian(byte[] head, int at) {
        return at(head, at) + 256 * at(head, at + 1);
    }

    private static int at(byte[] head, int index) {
        return index < head.length ? head[index] & 0xff : 0;
    }
}
