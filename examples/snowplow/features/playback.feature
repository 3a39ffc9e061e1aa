# Derived by Cuebook from content/playback.md. Edit the source, then run `cuebook build`.
Feature: Snowplow media tracking: playback

  @ready-first
  Rule: A session MUST begin with `ready`, once, whether or not anybody presses play. If the item cannot be loaded, it begins with `error` instead.

    Scenario: Nobody presses play
      Given an on-demand stream of 10 minutes
      When the viewer opens it
      And waits for 2 seconds
      Then the player has sent ready

  @session-per-item
  Rule: Each item of a playlist MUST have a session of its own.

    Scenario: The viewer skips an item
      Given an on-demand stream of 10 minutes
      And an on-demand stream of 5 minutes
      When the viewer plays for 2 seconds
      And skips to the next item
      And plays for 2 seconds
      Then the events belong to 2 sessions
      And the last ready has player.duration of about 5 minutes

    Scenario: Two players on one page
      Given an on-demand stream of 10 minutes
      When the viewer plays for 1 second
      Given a second player
      And an on-demand stream of 5 minutes
      When the viewer plays for 1 second
      Then the events belong to 2 sessions

  @livestream
  Rule: The player entity MUST say whether the stream is live.

    Scenario: A live stream
      Given a live stream
      When the viewer plays for 2 seconds
      Then the last play has player.livestream "true"

    Scenario: A stream on demand
      Given an on-demand stream of 10 minutes
      When the viewer plays for 1 second
      Then the last play has player.livestream "false"

  @play-and-pause
  Rule: The player MUST send `play` whenever the viewer starts playback and `pause` whenever the viewer stops it, so the two take turns.

    Scenario: A pause
      Given an on-demand stream of 10 minutes
      When the viewer plays for 2 seconds
      And pauses for 1 second
      And plays for 1 second
      Then apart from ping the player has sent ready, play, pause, play

  @seek-pairs
  Rule: The player MUST send `seek_start` when the viewer jumps, and `seek_end` once playback can go on. A `seek_end` never comes without its start.

    Scenario: Forward and back
      Given an on-demand stream of 10 minutes
      When the viewer plays for 1 second
      And pauses for 1 second
      And seeks to 1 minute
      And seeks to 20 seconds
      Then apart from ping the player has sent ready, play, pause, seek_start, seek_end, seek_start, seek_end

  @position
  Rule: `player.currentTime` MUST be the position in seconds, which never lies beyond `player.duration`.

    Scenario: The position after a seek
      Given an on-demand stream of 10 minutes
      When the viewer opens it
      And seeks to 2 minutes
      And plays for 3 seconds
      And pauses for 1 second
      Then the last seek_end has player.currentTime of about 2 minutes
      And the last pause has player.currentTime of about 123 seconds

  @buffer-pairs
  Rule: The player MUST send `buffer_start` when playback runs out of media, and `buffer_end` when that wait is over. The two take turns.

    Scenario: A stall
      Given an on-demand stream of 10 minutes
      When the viewer plays for 4 seconds
      And playback stalls for 2 seconds
      And plays for 1 second
      Then apart from ping the player has sent ready, play, buffer_start, buffer_end

  @rate-change
  Rule: The player MUST report each change of speed. Its `newRate` is the player's rate from then on, and its `previousRate` is the one that was reported last.

    Scenario: Faster, then slower
      Given an on-demand stream of 10 minutes
      When the viewer plays for 1 second
      And sets the speed to 2
      And plays for 1 second
      And sets the speed to 0.5
      Then the first playback_rate_change has body.newRate "2"
      And the last playback_rate_change has body.newRate "0.5"

  @end-of-item
  Rule: When the item has played to its end, the player MUST send `end`, with `player.ended` true and the position within a second of the duration.

    Scenario: A short item
      Given an on-demand stream of 4 seconds
      When the viewer plays for 6 seconds
      Then apart from ping, percent_progress the player has sent ready, play, end

  @error-reported
  Rule: When the item cannot be loaded or played any further, the player MUST send an `error` that names the cause.

    Scenario: The stream is missing
      Given an on-demand stream of 10 minutes
      And it cannot be found
      When the viewer opens it
      Then the player has sent error
      And the last error carries body.errorName

    Scenario: The network is lost
      Given an on-demand stream of 10 minutes
      When the viewer plays for 4 seconds
      And the network is lost
      Then apart from ping, buffer_start the player has sent ready, play, error
