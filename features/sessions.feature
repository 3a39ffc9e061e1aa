# Derived by Cuebook from content/monitoring/sessions.md. Edit the source, then run `cuebook build`.
Feature: Player monitoring: sessions

  @one-session-per-item
  Rule: A player MUST keep one `session_id` throughout a playback, and take a new one for the next item, for a replay (our reading of the published text) and for each of several players that run at once.

    Scenario: The next item of a playlist
      Given an on-demand stream of 10 seconds
      And an on-demand stream of 10 minutes
      When the viewer plays for 15 seconds
      Then the events belong to 2 sessions
      And the player has sent START, HEARTBEAT, STOP, START, HEARTBEAT

    Scenario: A replay
      Given an on-demand stream of 8 seconds
      When the viewer plays for 10 seconds
      And starts it again
      And plays for 2 seconds
      Then the events belong to 2 sessions
      And the player has sent START, HEARTBEAT, STOP, START, HEARTBEAT

    Scenario: Two players at once
      Given an on-demand stream of 10 minutes
      And the viewer plays for 5 seconds
      And a second player
      And a live stream
      When the viewer plays for 5 seconds
      Then the events belong to 2 sessions
      And the player has sent START, HEARTBEAT, START, HEARTBEAT

    Scenario: Picture in picture and the background
      Given an on-demand stream of 10 minutes
      When the viewer plays for 5 seconds
      And playback moves to picture in picture
      And the viewer plays for 5 seconds
      And playback moves to the background
      And the viewer plays for 25 seconds
      Then the events belong to 1 session
      And the player has sent START, HEARTBEAT, HEARTBEAT

    Scenario: Tracking is off
      Given tracking is switched off
      And an on-demand stream of 10 minutes
      When the viewer plays for 40 seconds
      And closes the player
      Then the player has sent nothing

  @start-first
  Rule: A session MUST begin with `START`, even one that fails at once.

    Scenario: Playback that works
      Given an on-demand stream of 10 minutes
      When the viewer plays for 1 second
      Then apart from HEARTBEAT the player has sent START

    Scenario: Playback that never begins
      Given an on-demand stream of 10 minutes
      And it cannot be found
      When the viewer opens it
      Then apart from ERROR the player has sent START

  @start-once
  Rule: A session MUST NOT have a second `START` (our reading of the published text).

    Scenario: Pausing and seeking start nothing
      Given an on-demand stream of 10 minutes
      When the viewer plays for 5 seconds
      And pauses for 5 seconds
      And seeks to 2 minutes
      And plays for 5 seconds
      Then the player has sent START, HEARTBEAT

  @session-ends
  Rule: A player MUST send `STOP` when playback ends or is interrupted, unless a fatal `ERROR` has ended the session.

    Scenario: The item ends
      Given an on-demand stream of 8 seconds
      When the viewer plays for 10 seconds
      Then the player has sent START, HEARTBEAT, STOP

    Scenario: The viewer leaves
      Given an on-demand stream of 10 minutes
      When the viewer plays for 5 seconds
      And closes the player
      Then the player has sent START, HEARTBEAT, STOP

    Scenario: The viewer skips
      Given an on-demand stream of 10 minutes
      And an on-demand stream of 10 minutes
      When the viewer plays for 5 seconds
      And skips to the next item
      Then the player has sent START, HEARTBEAT, STOP, START, HEARTBEAT

  @nothing-after-stop
  Rule: `STOP` MUST be the last event of its session (our reading of the published text).

    Scenario: Heartbeats end with the session
      Given an on-demand stream of 8 seconds
      When the viewer plays for 40 seconds
      Then the player has sent START, HEARTBEAT, STOP

  @nothing-after-stop
  Rule: `STOP` MUST be the last event of its session (our reading of the published text).

    @example
    Scenario: An invalid trace is caught
      Given the example trace
        """jsonl
        {"event_name":"START","session_id":"5c0f8a52-7d1e-4b63-9a47-2e8b6c1d3f90","timestamp":1790000000000,"version":1,"data":{}}
        {"event_name":"HEARTBEAT","session_id":"5c0f8a52-7d1e-4b63-9a47-2e8b6c1d3f90","timestamp":1790000000004,"version":1,"data":{}}
        {"event_name":"STOP","session_id":"5c0f8a52-7d1e-4b63-9a47-2e8b6c1d3f90","timestamp":1790000009000,"version":1,"data":{}}
        {"event_name":"HEARTBEAT","session_id":"5c0f8a52-7d1e-4b63-9a47-2e8b6c1d3f90","timestamp":1790000030004,"version":1,"data":{}}
        """
      Then the example breaks "nothing-after-stop"
