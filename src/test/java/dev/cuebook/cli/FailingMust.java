package dev.cuebook.cli;

/** A page for the monitoring specification, with a MUST whose scenario the simulator fails. */
final class FailingMust {
    static final String ID = "late-error";
    static final String PAGE = "content/monitoring/extra.md";
    static final String FINDING = "extra.md:9 error " + ID;
    static final String TEXT = """
            # Extra

            Long playback **MUST** end in an `ERROR`. {#late-error}

            ```gherkin
            Scenario: Long playback
              Given an on-demand stream of 5 minutes
              When the viewer plays for 45 seconds
              Then the player has sent START, ERROR
            ```

            """;

    private FailingMust() {}
}
