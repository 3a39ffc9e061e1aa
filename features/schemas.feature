# Derived by Cuebook from the schemas and examples. Edit the source, then run `cuebook build`.
Feature: Player monitoring: schemas

  @schema
  Scenario: ERROR needs its required fields, and each field its type
    Given the example event
      """json
      {"event_name":"ERROR","session_id":"5c0f8a52-7d1e-4b63-9a47-2e8b6c1d3f90","timestamp":1790000075000,"version":1,"data":{"name":"SegmentTimeout","message":"No answer after three tries","severity":"Fatal","duration":600000,"position":73200,"url":"https://media.example/42/720p/37.ts"}}
      """
    Then the schema of "ERROR" rejects each of these changes
      | field          | becomes |
      | /event_name    | absent  |
      | /event_name    | true    |
      | /data          | absent  |
      | /data          | "text"  |
      | /data/name     | absent  |
      | /data/name     | true    |
      | /data/message  | absent  |
      | /data/message  | true    |
      | /data/severity | true    |
      | /data/duration | "text"  |
      | /data/position | "text"  |
      | /data/url      | true    |
      | /session_id    | absent  |
      | /session_id    | true    |
      | /timestamp     | absent  |
      | /timestamp     | "text"  |
      | /version       | absent  |
      | /version       | "text"  |

  @schema
  Scenario: HEARTBEAT needs its required fields, and each field its type
    Given the example event
      """json
      {"event_name":"HEARTBEAT","session_id":"5c0f8a52-7d1e-4b63-9a47-2e8b6c1d3f90","timestamp":1790000060004,"version":1,"data":{"airplay":false,"audio":"de","bandwidth":18000000,"bitrate":3200000,"buffered_duration":24000,"duration":600000,"frame_drops":1,"playback_duration":58200,"position":58200,"stall":{"count":1,"duration":1800},"stream_type":"On-demand","url":"https://media.example/42/720p/29.ts"}}
      """
    Then the schema of "HEARTBEAT" rejects each of these changes
      | field                   | becomes |
      | /event_name             | absent  |
      | /event_name             | true    |
      | /data                   | absent  |
      | /data                   | "text"  |
      | /data/airplay           | "text"  |
      | /data/audio             | true    |
      | /data/bandwidth         | "text"  |
      | /data/bitrate           | "text"  |
      | /data/buffered_duration | "text"  |
      | /data/duration          | "text"  |
      | /data/frame_drops       | "text"  |
      | /data/playback_duration | "text"  |
      | /data/position          | "text"  |
      | /data/stall             | "text"  |
      | /data/stall/count       | absent  |
      | /data/stall/count       | "text"  |
      | /data/stall/duration    | absent  |
      | /data/stall/duration    | "text"  |
      | /data/stream_type       | true    |
      | /data/url               | true    |
      | /session_id             | absent  |
      | /session_id             | true    |
      | /timestamp              | absent  |
      | /timestamp              | "text"  |
      | /version                | absent  |
      | /version                | "text"  |

  @schema
  Scenario: START needs its required fields, and each field its type
    Given the example event
      """json
      {"event_name":"START","session_id":"5c0f8a52-7d1e-4b63-9a47-2e8b6c1d3f90","timestamp":1790000000000,"version":1,"data":{"application":{"id":"org.example.tv","version":"4.2.0"},"device":{"id":"b41c9e07-52aa-4f18-8c3d-70e6a1f9d254","model":"Pixel 9","type":"Phone"},"media":{"asset_url":"https://media.example/42/master.m3u8","id":"urn:example:video:42","metadata_url":"https://api.example/media/42"},"os":{"name":"Android","version":"16"},"player":{"name":"Pillarbox","platform":"Android","version":"3.1.0"},"screen":{"width":2424,"height":1080},"qoe_timings":{"asset":610,"metadata":140,"total":750},"qos_timings":{"asset":610,"metadata":140}}}
      """
    Then the schema of "START" rejects each of these changes
      | field                      | becomes |
      | /event_name                | absent  |
      | /event_name                | true    |
      | /data                      | absent  |
      | /data                      | "text"  |
      | /data/application          | "text"  |
      | /data/application/id       | true    |
      | /data/application/version  | true    |
      | /data/device               | "text"  |
      | /data/device/id            | true    |
      | /data/device/model         | true    |
      | /data/device/type          | true    |
      | /data/media                | "text"  |
      | /data/media/asset_url      | true    |
      | /data/media/id             | true    |
      | /data/media/metadata_url   | true    |
      | /data/os                   | "text"  |
      | /data/os/name              | true    |
      | /data/os/version           | true    |
      | /data/player               | "text"  |
      | /data/player/name          | true    |
      | /data/player/platform      | true    |
      | /data/player/version       | true    |
      | /data/screen               | "text"  |
      | /data/screen/width         | "text"  |
      | /data/screen/height        | "text"  |
      | /data/qoe_timings          | "text"  |
      | /data/qoe_timings/asset    | "text"  |
      | /data/qoe_timings/metadata | "text"  |
      | /data/qoe_timings/total    | "text"  |
      | /data/qos_timings          | "text"  |
      | /data/qos_timings/asset    | "text"  |
      | /data/qos_timings/metadata | "text"  |
      | /session_id                | absent  |
      | /session_id                | true    |
      | /timestamp                 | absent  |
      | /timestamp                 | "text"  |
      | /version                   | absent  |
      | /version                   | "text"  |

  @schema
  Scenario: STOP needs its required fields, and each field its type
    Given the example event
      """json
      {"event_name":"STOP","session_id":"5c0f8a52-7d1e-4b63-9a47-2e8b6c1d3f90","timestamp":1790000012000,"version":1,"data":{"position":11990,"playback_duration":11990}}
      """
    Then the schema of "STOP" rejects each of these changes
      | field                   | becomes |
      | /event_name             | absent  |
      | /event_name             | true    |
      | /data                   | absent  |
      | /data                   | "text"  |
      | /data/playback_duration | "text"  |
      | /data/position          | "text"  |
      | /session_id             | absent  |
      | /session_id             | true    |
      | /timestamp              | absent  |
      | /timestamp              | "text"  |
      | /version                | absent  |
      | /version                | "text"  |
