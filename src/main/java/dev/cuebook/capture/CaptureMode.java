package dev.cuebook.capture;

/** How much of each session a capture can be expected to hold. */
public enum CaptureMode {
    /** All beginnings; a session may still be open when the capture ends. */
    MAY_END_EARLY,
    /** A window out of live traffic: neither beginnings nor ends. */
    PARTIAL,
    /** Everything, as after a scenario. */
    COMPLETE
}
