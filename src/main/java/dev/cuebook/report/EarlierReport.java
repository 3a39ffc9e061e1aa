package dev.cuebook.report;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** Tells a file that holds one of Cuebook's reports, and nothing else, from a user's own file. In doubt it says no. */
public final class EarlierReport {
    private static final int LARGEST = 32 << 20;

    /** {@code 4 events, 1 session, 0 errors, 0 warnings, 0 notes} */
    private static final String SUMMARY = "(?:\\d+ \\w+, ){0,9}\\d+ errors?, \\d+ warnings?, \\d+ notes?\n";

    /** A log or a page may end in a report too. So a text with JSON, a heading or front matter in it is no report. */
    private static final String NO_LOG_OR_PAGE = "(?!.*(?:\\{\\s*\\\\*\"|(?m:^#|^---)))";

    private static final Pattern ANY_FORMAT = Pattern.compile(
            String.join(
                    "|",
                    // JSON, in which only the last line begins with a closing brace
                    "(?!.*\n}.*\\S)\\{\n  \"format\" : 1,\n.*\n  \"findings\" : \\[.*\n}\n",
                    "<\\?xml [^>]*>\n<testsuite name=\"cuebook\" .*</testsuite>\n",
                    "<!DOCTYPE html>.*<title>(?:Cuebook report|Cucumber)</title>.*</html>\\s*",
                    // Text and GitHub's annotations
                    NO_LOG_OR_PAGE + "(?:.*\n)?" + SUMMARY,
                    // Markdown
                    NO_LOG_OR_PAGE + "(?:.*\n)?\\*\\*(?:Passed|Failed):\\*\\* " + SUMMARY
                            + "(?:\n`{3,}text\n.*\n`{3,}\n(?:\nAnd \\d+ more\\.\n)?)?"
                            + "(?:\nSpecification: [^\n]*\n(?:- \\[[^\n]*\n){0,20})?"),
            Pattern.DOTALL);

    private EarlierReport() {}

    public static boolean isIn(Path file) throws IOException {
        if (Files.size(file) > LARGEST) {
            return false;
        }
        String text = Files.readString(file, StandardCharsets.ISO_8859_1);
        return ANY_FORMAT.matcher(text.replace("\r\n", "\n")).matches();
    }
}
