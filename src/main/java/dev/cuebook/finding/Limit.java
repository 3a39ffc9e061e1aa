package dev.cuebook.finding;

import java.util.Locale;

/** Every bound on input, each well above real use. The manual's page on limits lists the same. */
public enum Limit {
    // Pages
    PAGE_SIZE("the size of a page, schema or settings file", 4 << 20, "bytes"),
    NESTING("nesting in Markdown or YAML", 100, "levels"),
    PAGE_PARTS("the lines, cells, tags and marks of a page with its includes", 200_000, "parts"),
    PARSING_WORK("the work of parsing a page, for each of its characters", 50, "steps"),
    ALIAS_STEPS("matching one link against an alias of docsify", 100_000, "steps"),
    INCLUDES("the files included in one page", 1_000, "includes"),

    INCLUDE_DEPTH("includes within includes", 16, "levels"),

    // A published specification
    DOWNLOAD_SIZE("the size of a downloaded specification, or of the page that leads to it", 16 << 20, "bytes"),
    DOWNLOADED_FILES("the files of a downloaded specification", 20_000, "files"),
    DOWNLOAD_TIME("the time to download a specification", 60, "seconds"),
    REDIRECTS("the redirects of one address", 10, "redirects"),

    // YAML
    YAML_NODES("a YAML document with its aliases expanded", 100_000, "values"),

    // Events
    EVENT_SIZE("the size of an event", 1 << 20, "bytes"),
    JSON_DEPTH("nesting in JSON", 200, "levels"),
    NUMBER_DIGITS("the length of a number", 1_000, "digits"),
    FAILURES("the failures of one event by one check", 100, "failures"),
    GZIP_EXPANSION("the expansion of a gzipped file or a zip beyond its first 64 MiB", 200, "times"),
    ZIP_ENTRIES("the files in a zip", 100_000, "files"),
    ARCHIVE_DEPTH("archives within archives", 4, "levels"),
    STRING_DEPTH("strings within the JSON of strings, in a capture", 8, "levels"),
    SEARCH_DEPTH("nesting around an event in a capture", 40, "levels"),
    CHANNELS("the channels of one file of a capture", 100_000, "channels"),
    UNDECIDED("the records kept until their channel is known to be a stream or a log", 16 << 20, "bytes"),
    SEARCH_WORK("searching a capture for wrapped events, beyond the first 64 MiB", 30, "times its size"),
    FAILING_FIELDS("the different fields that fail a check, in a capture", 100_000, "fields"),
    FINDINGS_LISTED("the findings listed for one rule in a capture", 10_000, "findings"),
    COLLECTED("what the collector keeps of its sessions", 48 << 20, "bytes"),

    DRIVER_ANSWER("one answer of a driver", 4 << 20, "bytes"),
    SCENARIO_EVENTS("the events of a scenario with declared steps", 16 << 20, "bytes"),
    SIMULATED_MOMENTS("the moments of one reference player in a scenario", 200_000, "moments"),

    // Expressions
    EXPRESSION_SIZE("the length of an expression", 10_000, "characters"),
    EXPRESSION_DEPTH("nesting in an expression", 100, "levels"),
    EXPRESSION_WORK("evaluating an expression once", 10_000_000, "steps"),
    SESSION_WORK("evaluating a check in one session or group, beyond 1,000 steps for each event", 200_000_000, "steps"),

    // Schemas
    PATTERN_STEPS("matching one value against a pattern", 10_000_000, "steps"),
    REF_EXPANSION("a schema with its references expanded", 20_000, "fields");

    private final String subject;
    private final int max;
    private final String unit;

    Limit(String subject, int max, String unit) {
        this.subject = subject;
        this.max = max;
        this.unit = unit;
    }

    public int max() {
        return max;
    }

    /** The bound as people read it, such as {@code 4 MiB} or {@code 100 levels}. */
    public String amount() {
        return unit.equals("bytes") ? (max >> 20) + " MiB" : String.format(Locale.ROOT, "%,d %s", max, unit);
    }

    /** The exception for input that exceeds this limit at a file or {@link Location}. */
    public CannotRunException exceededAt(Object where) {
        return new CannotRunException(where + ": " + problem());
    }

    /** What is wrong with input that exceeds this limit. */
    public String problem() {
        return "past the limit on " + subject + " (" + amount() + ")";
    }
}
