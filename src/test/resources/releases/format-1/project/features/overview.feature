# Derived by Cuebook from content/spec/README.md. Edit the source, then run `cuebook build`.
Feature: Small monitoring: overview

  @example
  Scenario: The example event conforms
    Given the example event
      """json
      {"event_name": "HEARTBEAT", "session_id": "5c0f8a52-7d1e-4b63-9a47-2e8b6c1d3f90", "timestamp": 1790000000000, "data": {"position": 0}}
      """
    Then the example breaks no requirement

  @example
  Scenario: The example trace conforms
    Given the example trace
      """jsonl
      {"event_name": "START", "session_id": "5c0f8a52-7d1e-4b63-9a47-2e8b6c1d3f90", "timestamp": 1790000000000, "data": {}}
      {"event_name": "STOP", "session_id": "5c0f8a52-7d1e-4b63-9a47-2e8b6c1d3f90", "timestamp": 1790000001000, "data": {}}
      """
    Then the example breaks no requirement

  @form
  Rule: An event MUST be well formed.

    @example
    Scenario: An invalid event is caught
      Given the example event
        """json
        {"event_name": "START", "session_id": "5c0f8a52-7d1e-4b63-9a47-2e8b6c1d3f90", "timestamp": 1790000000, "data": {}}
        """
      Then the example breaks "form"

  @startup-error-fields
  Rule: An error at start-up MUST NOT have a `position`.

    Scenario: Nothing to play
      Given an on-demand stream of 10 minutes
      And it cannot be found
      When the viewer opens it
      Then the player has sent START, ERROR
      And the last ERROR is fatal
      And the last ERROR leaves out position

  @starts-once
  Rule: A session MUST NOT start twice.

    @example
    Scenario: An invalid trace is caught
      Given the example trace
        """jsonl
        {"event_name": "START", "session_id": "5c0f8a52-7d1e-4b63-9a47-2e8b6c1d3f90", "timestamp": 1790000000000, "data": {}}
        {"event_name": "START", "session_id": "5c0f8a52-7d1e-4b63-9a47-2e8b6c1d3f90", "timestamp": 1790000001000, "data": {}}
        """
      Then the example breaks "starts-once"

  @heartbeat-interval
  Rule: Heartbeats MUST be regular.

    Scenario: A long play
      Given an on-demand stream of 10 minutes
      When the viewer plays for 65 seconds
      Then apart from HEARTBEAT the player has sent START

  @playback-duration-complete
  Rule: It MUST cover all playing.

    Background:
      Given an on-demand stream of 10 minutes

    Scenario: Across a seek
      When the viewer plays for 6 seconds
      And seeks to 1 minute
      And plays for 3 seconds
      And closes the player
      Then the last STOP has playback_duration of about 9 seconds

    Scenario Outline: At any speed
      When the viewer sets the speed to <speed>
      And plays for 4 seconds
      And closes the player
      Then the last STOP has playback_duration of at least 3 seconds

      Examples:
        | speed |
        | 2     |
