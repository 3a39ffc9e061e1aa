# Derived by Cuebook from content/progress.md. Edit the source, then run `cuebook build`.
Feature: Snowplow media tracking: progress

  @ping-while-playing
  Rule: While the item plays, the player MUST send a `ping` in every interval, at most a second late.

    Scenario: Three pings
      Given an on-demand stream of 10 minutes
      When the viewer plays for 17 seconds
      Then the player has sent ready, play, ping, ping, ping
      And the last ping has player.currentTime of about 15 seconds

  @ping-not-early
  Rule: A `ping` MUST NOT come more than a second early, whatever the viewer does.

    Scenario: Playing again starts no second timer
      Given an on-demand stream of 10 minutes
      When the viewer plays for 1 second
      And pauses for 1 second
      And plays for 10 seconds
      Then the player has sent ready, play, pause, play, ping, ping

  @progress-once
  Rule: The player MUST send `percent_progress` when playback first passes a boundary, and not when it passes that one again.

    Scenario: From start to end
      Given an on-demand stream of 8 seconds
      When the viewer plays for 10 seconds
      Then apart from ping the player has sent ready, play, percent_progress, percent_progress, percent_progress, end

    Scenario: The same boundary twice
      Given an on-demand stream of 16 seconds
      When the viewer plays for 6 seconds
      And seeks to 2 seconds
      And plays for 4 seconds
      Then apart from ping the player has sent ready, play, percent_progress, seek_start, seek_end

  @progress-value
  Rule: `percentProgress` MUST be the share of the item that lies before the position, to within one percent. After a seek, that can be well past the boundary.

    Scenario: A seek past a boundary
      Given an on-demand stream of 10 minutes
      When the viewer opens it
      And seeks to 4 minutes
      And plays for 2 seconds
      Then the last percent_progress has body.percentProgress "40"
