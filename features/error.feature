# Derived by Cuebook from content/monitoring/error.md. Edit the source, then run `cuebook build`.
Feature: Player monitoring: error

  @example
  Scenario: The example event conforms
    Given the example event
      """json
      {
        "event_name": "ERROR",
        "session_id": "5c0f8a52-7d1e-4b63-9a47-2e8b6c1d3f90",
        "timestamp": 1790000075000,
        "version": 1,
        "data": {
          "name": "SegmentTimeout",
          "message": "No answer after three tries",
          "severity": "Fatal",
          "duration": 600000,
          "position": 73200,
          "url": "https://media.example/42/720p/37.ts"
        }
      }
      """
    Then the example breaks no requirement

  @error-on-failure
  Rule: A player MUST report a failure with `ERROR`; at start-up, straight after `START`.

    Scenario: The metadata cannot be fetched
      Given an on-demand stream of 10 minutes
      And its metadata cannot be fetched
      When the viewer opens it
      Then the player has sent START, ERROR

    Scenario: The content is blocked
      Given an on-demand stream of 10 minutes
      And it is blocked
      When the viewer opens it
      Then the player has sent START, ERROR
      And the last ERROR is fatal

    Scenario: Play is pressed on a live stream that cannot be found
      Given a live stream
      And it cannot be found
      When the viewer plays for 4 seconds
      Then the player has sent START, ERROR

    Scenario: The network fails during playback
      Given an on-demand stream of 10 minutes
      When the viewer plays for 10 seconds
      And the network is lost
      Then apart from HEARTBEAT the player has sent START, ERROR
      And the last ERROR is fatal

    Scenario: A warning leaves the session running
      Given an on-demand stream of 10 minutes
      When the viewer plays for 10 seconds
      And a warning occurs
      And the viewer plays for 25 seconds
      Then the player has sent START, HEARTBEAT, ERROR, HEARTBEAT
      And the last ERROR has severity "Warning"

  @startup-error-fields
  Rule: A start-up `ERROR` MUST NOT carry `position`, `position_timestamp` or `duration`.

    Scenario: Nothing has played
      Given an on-demand stream of 10 minutes
      And it cannot be found
      When the viewer opens it
      Then the last ERROR leaves out position

    Scenario: A later error says where it happened
      Given an on-demand stream of 10 minutes
      When the viewer plays for 10 seconds
      And the network is lost
      Then the last ERROR has position of about 10 seconds

  @new-session-after-error
  Rule: After a fatal `ERROR` its `session_id` MUST NOT carry further events, though one `STOP` is tolerated; a retry is a new session.

    Scenario: The error stays, and the session is silent
      Given an on-demand stream of 10 minutes
      When the viewer plays for 5 seconds
      And the network is lost
      And the viewer waits for 35 seconds
      Then apart from HEARTBEAT the player has sent START, ERROR
      And the player shows an error

    Scenario: The viewer tries again
      Given an on-demand stream of 10 minutes
      When the viewer plays for 5 seconds
      And the network is lost
      And the viewer starts it again
      And plays for 4 seconds
      And closes the player
      Then the events belong to 2 sessions
      And the player shows no error

    Scenario: The network returns
      Given an on-demand stream of 10 minutes
      When the viewer plays for 5 seconds
      And the network is lost
      And the network returns
      Then apart from HEARTBEAT the player has sent START, ERROR, START
      And the events belong to 2 sessions
