package dev.cuebook.project;

/** Is told how far long work has come. It may be called often, and from any thread. */
@FunctionalInterface
public interface Progress {
    Progress NONE = (activity, done, total) -> {};

    /** For example {@code at("Reading pages", 120, 1000)}; a total of 0 means that it is unknown. */
    void at(String activity, long done, long total);
}
