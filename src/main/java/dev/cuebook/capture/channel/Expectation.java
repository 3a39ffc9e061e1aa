package dev.cuebook.capture.channel;

/** What is known of a file before it is read. */
public enum Expectation {
    ANYTHING,
    /** Its name ends in {@code .json}, {@code .jsonl} or {@code .ndjson}. */
    JSON,
    /** A collector wrote it, so that each line is a record. */
    RECORDS,
    /** The user said {@code --log}. */
    LOG
}
