package ppp.app.cli;

/** Words as a user would have to type them. */
public final class Shell {
    private Shell() {}

    public static String quoted(String word) {
        if (word.matches("[\\w./:=+,@%-]+")) {
            return word;
        }
        boolean windows = System.getProperty("os.name", "").startsWith("Windows");
        return windows ? '"' + word + '"' : posixQuoted(word);
    }

    /** For a script that /bin/sh reads, whatever the system here. */
    public static String posixQuoted(String word) {
        return "'" + word.replace("'", "'\\''") + "'";
    }
}
