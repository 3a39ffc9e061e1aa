# Derived by Cuebook from content/events.md. Edit the source, then run `cuebook build`.
Feature: Snowplow media tracking: events

  @example
  Scenario: The example event conforms
    Given the example event
      """json
      {
        "schema": "iglu:com.snowplowanalytics.snowplow/payload_data/jsonschema/1-0-4",
        "data": [{
          "e": "ue",
          "eid": "7b0c1d52-3f6e-4a89-9c41-0d2e5f6a7b8c",
          "p": "web",
          "tv": "js-4.10.1",
          "dtm": "1790000000000",
          "ue_pr": "{\"schema\":\"iglu:com.snowplowanalytics.snowplow/unstruct_event/jsonschema/1-0-0\",\"data\":{\"schema\":\"iglu:com.snowplowanalytics.snowplow.media/ready_event/jsonschema/1-0-0\",\"data\":{}}}",
          "co": "{\"schema\":\"iglu:com.snowplowanalytics.snowplow/contexts/jsonschema/1-0-0\",\"data\":[{\"schema\":\"iglu:com.snowplowanalytics.snowplow/media_player/jsonschema/2-0-0\",\"data\":{\"currentTime\":0,\"duration\":600,\"paused\":true,\"ended\":false}},{\"schema\":\"iglu:com.snowplowanalytics.snowplow.media/session/jsonschema/1-0-0\",\"data\":{\"mediaSessionId\":\"evening-news\",\"pingInterval\":5}}]}"
        }]
      }
      """
    Then the example breaks no requirement
