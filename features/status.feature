# Derived by Cuebook from content/monitoring/status.md. Edit the source, then run `cuebook build`.
Feature: Player monitoring: status

  @example
  Scenario: The example event conforms
    Given the example event
      """json
      {
        "event_name": "HEARTBEAT",
        "session_id": "5c0f8a52-7d1e-4b63-9a47-2e8b6c1d3f90",
        "timestamp": 1790000060004,
        "version": 1,
        "data": {
          "airplay": false,
          "audio": "de",
          "bandwidth": 18000000,
          "bitrate": 3200000,
          "buffered_duration": 24000,
          "duration": 600000,
          "frame_drops": 1,
          "playback_duration": 58200,
          "position": 58200,
          "stall": {
            "count": 1,
            "duration": 1800
          },
          "stream_type": "On-demand",
          "url": "https://media.example/42/720p/29.ts"
        }
      }
      """
    Then the example breaks no requirement

  @first-heartbeat
  Rule: A `HEARTBEAT` MUST follow `START` within 2 seconds, unless the session ends first.

    Scenario: On demand
      Given an on-demand stream of 10 minutes
      When the viewer plays for 5 seconds
      And closes the player
      Then the player has sent START, HEARTBEAT, STOP

    Scenario: Live
      Given a live stream
      When the viewer plays for 3 seconds
      Then the player has sent START, HEARTBEAT

  @heartbeat-interval
  Rule: From then on a player MUST send a `HEARTBEAT` every 30 seconds, give or take 2, until the session ends, also while paused or stalled.

    Scenario: While playing
      Given an on-demand stream of 10 minutes
      When the viewer plays for 65 seconds
      Then the player has sent START, HEARTBEAT, HEARTBEAT, HEARTBEAT

    Scenario: Heartbeats go on during a pause
      Given an on-demand stream of 10 minutes
      When the viewer plays for 10 seconds
      And pauses for 55 seconds
      Then the player has sent START, HEARTBEAT, HEARTBEAT, HEARTBEAT

    Scenario: Heartbeats go on during a stall
      Given an on-demand stream of 10 minutes
      When the viewer plays for 20 seconds
      And playback stalls for 15 seconds
      Then the player has sent START, HEARTBEAT, HEARTBEAT

  @playback-duration-wall-clock
  Rule: `playback_duration` MUST count wall-clock time whatever the speed, so it never exceeds the time since `START` by more than 2 seconds.

    Scenario: Double speed
      Given an on-demand stream of 10 minutes
      When the viewer sets the speed to 2
      And plays for 10 seconds
      And closes the player
      Then the last STOP has playback_duration of about 10 seconds

    Scenario: Half speed
      Given an on-demand stream of 10 minutes
      When the viewer sets the speed to 0.5
      And plays for 10 seconds
      And closes the player
      Then the last STOP has playback_duration of about 10 seconds

  @playback-duration-complete
  Rule: `playback_duration` MUST cover all the time spent playing, across seeks and stalls (our reading of the published text).

    Scenario: Across a seek
      Given an on-demand stream of 10 minutes
      When the viewer plays for 6 seconds
      And seeks to 1 minute
      And plays for 3 seconds
      And closes the player
      Then the last STOP has playback_duration of about 9 seconds

    Scenario: Across a stall
      Given an on-demand stream of 10 minutes
      When the viewer plays for 10 seconds
      And playback stalls for 5 seconds
      And the viewer plays for 6 seconds
      And closes the player
      Then the last STOP has playback_duration of about 16 seconds to 21 seconds

    Scenario: Across a pause
      Given an on-demand stream of 10 minutes
      When the viewer plays for 10 seconds
      And pauses for 5 seconds
      And plays for 5 seconds
      And closes the player
      Then the last STOP has playback_duration of about 15 seconds to 20 seconds

  @stall-wall-clock
  Rule: A player MUST count stalls and time them by the wall clock; waiting at start-up or after a seek is no stall (our reading of the published text).

    Scenario: Two stalls add up
      Given an on-demand stream of 10 minutes
      When the viewer plays for 5 seconds
      And playback stalls for 3 seconds
      And the viewer plays for 5 seconds
      And playback stalls for 4 seconds
      And the viewer closes the player
      Then the last STOP has stall.count "2"
      And the last STOP has stall.duration of about 7 seconds

    Scenario: A stall at double speed
      Given an on-demand stream of 10 minutes
      When the viewer sets the speed to 2
      And plays for 5 seconds
      And playback stalls for 4 seconds
      And the viewer closes the player
      Then the last STOP has stall.duration of about 4 seconds

    Scenario: Start-up and seeks are no stalls
      Given an on-demand stream of 10 minutes
      When the viewer plays for 5 seconds
      And seeks to 5 minutes
      And plays for 5 seconds
      And closes the player
      Then the last STOP has stall.count "0"

    Scenario: Play is pressed before a live stream is ready
      Given a live stream
      When the viewer plays for 4 seconds
      And closes the player
      Then the last STOP has stall.count "0"

    Scenario: The viewer leaves during a stall
      Given an on-demand stream of 10 minutes
      When the viewer plays for 4 seconds
      And playback stays stalled for 3 seconds
      And the viewer closes the player
      Then the last STOP has stall.count "1"
      And the last STOP has stall.duration of about 3 seconds

    Scenario: A retry inherits no stall
      Given an on-demand stream of 10 minutes
      When the viewer plays for 4 seconds
      And the network is lost
      And the viewer starts it again
      And plays for 4 seconds
      And closes the player
      Then the last STOP has stall.count "0"

  @totals-never-decrease
  Rule: `playback_duration`, `stall.count`, `stall.duration` and `frame_drops` are totals and MUST NOT decrease during a session (our reading of the published text).

    Scenario: Totals outlast a heartbeat
      Given an on-demand stream of 10 minutes
      When the viewer plays for 5 seconds
      And 3 frames are dropped
      And the viewer plays for 30 seconds
      And 2 frames are dropped
      And the viewer closes the player
      Then the last STOP has frame_drops "5"

    Scenario: Seeking back takes nothing away
      Given an on-demand stream of 10 minutes
      When the viewer plays for 35 seconds
      And seeks to 0 seconds
      And plays for 5 seconds
      And closes the player
      Then the player has sent START, HEARTBEAT, HEARTBEAT, STOP

  @stream-type
  Rule: `stream_type` SHOULD follow the stream, as when a live one closes and becomes on-demand.

    Scenario: On demand
      Given an on-demand stream of 10 minutes
      When the viewer plays for 5 seconds
      And closes the player
      Then the last STOP has stream_type "On-demand"

    Scenario: A DVR stream is live
      Given a DVR stream with a window of 5 minutes
      When the viewer plays for 5 seconds
      And closes the player
      Then the last STOP has stream_type "Live"

    Scenario: A live stream closes
      Given a live stream
      When the viewer plays for 5 seconds
      And the live stream closes
      And the viewer plays for 5 seconds
      And closes the player
      Then the first HEARTBEAT has stream_type "Live"
      And the last STOP has stream_type "On-demand"

  @position
  Rule: `position` SHOULD be the current item's position at the moment of sending, with `position_timestamp` only where the playlist has dates, and in milliseconds.

    Scenario: After a seek
      Given an on-demand stream of 10 minutes
      When the viewer plays for 5 seconds
      And seeks to 1 minute
      And plays for 5 seconds
      And closes the player
      Then the last STOP has position of about 65 seconds
      And the last STOP leaves out position_timestamp

    Scenario: At double speed
      Given an on-demand stream of 10 minutes
      When the viewer sets the speed to 2
      And plays for 6 seconds
      And closes the player
      Then the last STOP has position of about 12 seconds

    Scenario: An item that is skipped keeps its own position
      Given an on-demand stream of 10 minutes
      And an on-demand stream of 10 minutes
      When the viewer plays for 7 seconds
      And skips to the next item
      Then the last STOP has position of about 7 seconds

    Scenario: In a DVR window with dates
      Given a DVR stream with a window of 5 minutes
      And its playlist has dates
      When the viewer plays for 1 second
      And seeks to 1 minute
      And plays for 5 seconds
      And closes the player
      Then the last STOP has position of about 65 seconds
      And the last STOP carries position_timestamp

    Scenario: Nothing plays faster than the live edge
      Given a DVR stream with a window of 60 seconds
      When the viewer plays for 1 second
      And sets the speed to 2
      And plays for 20 seconds
      And closes the player
      Then the last STOP has position of at most 90 seconds

  @tracks
  Rule: `audio` and `subtitles` SHOULD follow the viewer's choice, from the first heartbeat on.

    Scenario: Chosen before playback
      Given an on-demand stream of 10 minutes
      And the audio is set to "fr"
      And subtitles are set to "de"
      When the viewer plays for 3 seconds
      Then the first HEARTBEAT has audio "fr"
      And the first HEARTBEAT has subtitles "de"

    Scenario: Changed during playback
      Given an on-demand stream of 10 minutes
      And subtitles are set to "de"
      When the viewer plays for 5 seconds
      And the audio is set to "it"
      And subtitles are switched off
      And the viewer closes the player
      Then the last STOP has audio "it"
      And the last STOP leaves out subtitles

  @airplay
  Rule: `airplay` SHOULD follow the viewer's choice of output, from the first heartbeat on.

    Scenario: On from the start
      Given an on-demand stream of 10 minutes
      And playback moves to AirPlay
      When the viewer plays for 3 seconds
      Then the first HEARTBEAT has airplay "true"

    Scenario: On and off again
      Given an on-demand stream of 10 minutes
      When the viewer plays for 5 seconds
      And playback moves to AirPlay
      And the viewer plays for 30 seconds
      And playback moves to the screen
      And the viewer closes the player
      Then the last HEARTBEAT has airplay "true"
      And the last STOP has airplay "false"
      And the events belong to 1 session
