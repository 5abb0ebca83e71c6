package ppp.app.fetch;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.compress.compressors.z.ZCompressorInputStream;

/** Names of ANTEX models: a frame such as igs20, perhaps with the GPS week of its release, as in igs20_2290. */
final class AntennaModels {
    private static final LocalDate FIRST_IGS08_DAY = LocalDate.of(2011, 4, 17);
    private static final LocalDate FIRST_IGS14_DAY = LocalDate.of(2017, 1, 29);
    private static final LocalDate FIRST_IGS20_DAY = LocalDate.of(2022, 11, 27);
    private static final int HEADER_BYTES = 16_384;
    private static final Pattern NAMED = Pattern.compile(
            "(?:PCV:|^(?=.*SYS / PCVS APPLIED).*?)igs(\\d\\d|R3)(_\\d{4})?",
            Pattern.CASE_INSENSITIVE | Pattern.MULTILINE);

    private AntennaModels() {}

    /** The model that the first of these clock or orbit files to name one names; else the IGS's frame on that day. */
    static String of(List<Path> files, LocalDate day) {
        for (Path file : files) {
            Matcher named = NAMED.matcher(header(file));
            if (named.find()) {
                return "igs" + named.group(1).toUpperCase(Locale.ROOT) + Objects.requireNonNullElse(named.group(2), "");
            }
        }
        if (day.isBefore(FIRST_IGS14_DAY)) {
            return day.isBefore(FIRST_IGS08_DAY) ? "igs05" : "igs08";
        }
        return day.isBefore(FIRST_IGS20_DAY) ? "igs14" : "igs20";
    }

    static String frame(String model) {
        return model.contains("_") ? model.substring(0, model.indexOf('_')) : model;
    }

    /** Empty if the file cannot be read: the run that uses it reports that. */
    private static String header(Path file) {
        try (InputStream stored = new BufferedInputStream(Files.newInputStream(file))) {
            stored.mark(2);
            int magic = stored.read() << 8 | stored.read();
            stored.reset();
            try (InputStream in = switch (magic) {
                case 0x1F8B -> new GzipCompressorInputStream(stored);
                case 0x1F9D -> new ZCompressorInputStream(stored);
                default -> stored;
            }) {
                return new String(in.readNBytes(HEADER_BYTES), StandardCharsets.ISO_8859_1);
            }
        } catch (IOException e) {
            return "";
        }
    }
}
