# Derived by Cuebook from content/totals.md. Edit the source, then run `cuebook build`.
Feature: Snowplow media tracking: totals

  @time-played
  Rule: `timePlayed` MUST count all the time for which the item has played, by the clock and at any speed. Whether a wait for media counts too is left to the tracker.

    Scenario: Across a seek back
      Given an on-demand stream of 10 minutes
      When the viewer plays for 4 seconds
      And seeks to 1 second
      And plays for 3 seconds
      And pauses for 1 second
      Then the last pause has session.timePlayed of about 7 seconds

    Scenario: At double speed
      Given an on-demand stream of 10 minutes
      When the viewer sets the speed to 2
      And plays for 4 seconds
      And pauses for 1 second
      Then the last pause has session.timePlayed of about 4 seconds
      And the last pause has player.currentTime of about 8 seconds

  @time-paused
  Rule: A pause MUST count as `timePaused`, and not as `timePlayed`.

    Scenario: A pause of 4 seconds
      Given an on-demand stream of 10 minutes
      When the viewer plays for 2 seconds
      And pauses for 4 seconds
      And plays for 1 second
      Then the last play has session.timePaused of about 4 seconds
      And the last play has session.timePlayed of about 2 seconds

  @time-buffering
  Rule: `timeBuffering` MUST count the time from each `buffer_start` to its `buffer_end`. It can stop at a `play` in between.

    Scenario: A stall of 3 seconds
      Given an on-demand stream of 10 minutes
      When the viewer plays for 4 seconds
      And playback stalls for 3 seconds
      And plays for 1 second
      And pauses for 1 second
      Then the last pause has session.timeBuffering of about 3 seconds

  @skipped-not-watched
  Rule: `contentWatched` MUST NOT count a part that the viewer has skipped. A seek adds no more than the seconds in which it begins and ends.

    Scenario: A seek forward while playing
      Given an on-demand stream of 10 minutes
      When the viewer plays for 2 seconds
      And seeks to 2 minutes
      And plays for 2 seconds
      And pauses for 1 second
      Then the last pause has session.timePlayed of about 4 seconds
