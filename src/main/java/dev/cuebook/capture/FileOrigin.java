package dev.cuebook.capture;

/** Why a file is read, which says how surely it is a capture. */
enum FileOrigin {
    NAMED,
    /** In a folder or a zip. These also hold notes and screenshots, so the file counts only if it has an event. */
    FOUND,
    SAVED_BY_COLLECTOR
}
