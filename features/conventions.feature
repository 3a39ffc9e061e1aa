# Derived by Cuebook from content/monitoring/conventions.md. Edit the source, then run `cuebook build`.
Feature: Player monitoring: conventions

  @envelope
  Rule: Each event MUST be a JSON object with these five keys, all well formed.

    Scenario: A session that goes well
      Given an on-demand stream of 10 minutes
      When the viewer plays for 3 seconds
      And closes the player
      Then the player has sent START, HEARTBEAT, STOP

    Scenario: All four events are wrapped alike
      Given an on-demand stream of 10 minutes
      When the viewer plays for 5 seconds
      And a warning occurs
      And the viewer closes the player
      Then apart from ERROR the player has sent START, HEARTBEAT, STOP

  @envelope
  Rule: Each event MUST be a JSON object with these five keys, all well formed.

    @example
    Scenario: An invalid event is caught
      Given the example event
        """json
        {
          "event_name": "START",
          "session_id": "5c0f8a52-7d1e-4b63-9a47-2e8b6c1d3f90",
          "timestamp": 1790000000,
          "version": 1,
          "data": {}
        }
        """
      Then the example breaks "envelope"

  @data-types
  Rule: `data` MUST fit the schema of its event, in which neither `null` nor an empty URI has a place.

    Scenario: An item loaded by address
      Given an on-demand stream of 10 minutes
      And it is loaded by address
      When the viewer plays for 5 seconds
      Then the first START carries media.asset_url

    Scenario: An item loaded by identifier
      Given an on-demand stream of 10 minutes
      And it is loaded by identifier
      When the viewer plays for 5 seconds
      Then the first START carries media.id
      And the first START carries media.metadata_url

    Scenario: The bitrate switches
      Given an on-demand stream of 10 minutes
      When the viewer plays for 5 seconds
      And the bitrate switches to 800000
      And the viewer plays for 15 seconds
      And closes the player
      Then the last STOP has bitrate "800000"

  @data-types
  Rule: `data` MUST fit the schema of its event, in which neither `null` nor an empty URI has a place.

    @example
    Scenario: An invalid event is caught
      Given the example event
        """json
        {
          "event_name": "START",
          "session_id": "5c0f8a52-7d1e-4b63-9a47-2e8b6c1d3f90",
          "timestamp": 1790000000000,
          "version": 1,
          "data": {
            "qoe_timings": {
              "total": null
            }
          }
        }
        """
      Then the example breaks "data-types"

  @published-schemas
  Rule: `device.id` SHOULD be a UUID, and `bandwidth`, `bitrate` and the screen's size integers.

    Scenario: The rates of a short play
      Given an on-demand stream of 10 minutes
      When the viewer plays for 3 seconds
      And closes the player
      Then the player has sent START, HEARTBEAT, STOP

  @published-schemas
  Rule: `device.id` SHOULD be a UUID, and `bandwidth`, `bitrate` and the screen's size integers.

    @example
    Scenario: An invalid event is caught
      Given the example event
        """json
        {
          "event_name": "HEARTBEAT",
          "session_id": "5c0f8a52-7d1e-4b63-9a47-2e8b6c1d3f90",
          "timestamp": 1790000000000,
          "version": 1,
          "data": {
            "bandwidth": 18250000.5
          }
        }
        """
      Then the example breaks "published-schemas"

  @key-naming
  Rule: Keys SHOULD be in snake_case, except inside `log`.

    Scenario: Keys of several words
      Given an on-demand stream of 10 minutes
      When the viewer plays for 5 seconds
      And closes the player
      Then the last STOP carries frame_drops

  @key-naming
  Rule: Keys SHOULD be in snake_case, except inside `log`.

    @example
    Scenario: An invalid event is caught
      Given the example event
        """json
        {
          "event_name": "HEARTBEAT",
          "session_id": "5c0f8a52-7d1e-4b63-9a47-2e8b6c1d3f90",
          "timestamp": 1790000000000,
          "version": 1,
          "data": {
            "frameDrops": 3
          }
        }
        """
      Then the example breaks "key-naming"

  @omit-unknown
  Rule: A player SHOULD leave out a key whose value it does not know, rather than send `""`, `"null"`, ExoPlayer's `TIME_UNSET`, or a negative duration, rate or count.

    Scenario: Subtitles are off
      Given an on-demand stream of 10 minutes
      And subtitles are switched off
      When the viewer plays for 5 seconds
      And closes the player
      Then the last STOP leaves out subtitles

    Scenario: A live stream has no length
      Given a live stream
      When the viewer plays for 5 seconds
      And closes the player
      Then the player has sent START, HEARTBEAT, STOP

  @omit-unknown
  Rule: A player SHOULD leave out a key whose value it does not know, rather than send `""`, `"null"`, ExoPlayer's `TIME_UNSET`, or a negative duration, rate or count.

    @example
    Scenario: An invalid event is caught
      Given the example event
        """json
        {
          "event_name": "HEARTBEAT",
          "session_id": "5c0f8a52-7d1e-4b63-9a47-2e8b6c1d3f90",
          "timestamp": 1790000000000,
          "version": 1,
          "data": {
            "audio": "",
            "duration": -1
          }
        }
        """
      Then the example breaks "omit-unknown"
