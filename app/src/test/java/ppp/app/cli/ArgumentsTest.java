package ppp.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArgumentsTest {
    @TempDir
    private Path folder;

    private String[] read(String text, String charset) throws IOException {
        return Arguments.of("@" + Files.writeString(folder.resolve("options.txt"), text, Charset.forName(charset)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "windows-1252"})
    void aFileIsReadAsPeopleSaveIt(String charset) throws IOException {
        String text = "# Bob's job\r\n--out job#12 # later\r\n--products C:\\O'Brien\\Z\u00fcrich \\\r"
                + "--antenna \u201cTRM59800.00 NONE\u201d\n\u2013geoid\u00a0\"C:\\new maps\\\" --frame='NAD83 (2011)' 'Bob's file.rnx'";

        assertThat(read((charset.equals("UTF-8") ? "\ufeff" : "") + text, charset))
                .containsExactly(
                        "--out",
                        "job#12",
                        "--products",
                        "C:\\O'Brien\\Z\u00fcrich",
                        "--antenna",
                        "TRM59800.00 NONE",
                        "--geoid",
                        "C:\\new maps\\",
                        "--frame=NAD83 (2011)",
                        "Bob's file.rnx");
    }

    @Test
    void anOpenQuoteIsNamed() {
        assertThatThrownBy(() -> read("--smooth\n--antenna 'TRM59800.00 NONE", "UTF-8"))
                .hasMessageContaining("options.txt: line 2: the quote");
    }

    @Test
    void filesMayNameFilesAndThemselves() throws IOException {
        Path inner = Files.writeString(folder.resolve("inner.txt"), "--smooth @" + folder.resolve("options.txt"));

        assertThat(read("@" + inner + " @@home @absent \"a \\\\ \\\"b\\\"\"", "UTF-8"))
                .containsExactly("--smooth", "@home", "@absent", "a \\ \"b\"");
    }

    @Test
    void onlyListsAreJoined() {
        assertThat(Arguments.of("--reference", "1,", "-2,", "3", "--out", "a,", "b"))
                .containsExactly("--reference", "1,-2,3", "--out", "a,", "b");
    }

    @Test
    void aFileBeyondTheLimitsIsRefused() {
        assertThatThrownBy(() -> read("#".repeat(3 << 20), "UTF-8")).hasMessageContaining("at most 2 MB");
        assertThatThrownBy(() -> read("1 ".repeat(20_001), "UTF-8")).hasMessageContaining("limit of 20000 words");
        assertThatThrownBy(() -> read("abc\0def", "UTF-8")).hasMessageContaining("is not text");
    }
}
