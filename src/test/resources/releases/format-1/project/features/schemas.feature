# Derived by Cuebook from the schemas and examples. Edit the source, then run `cuebook build`.
Feature: Small monitoring: schemas

  @schema
  Scenario: HEARTBEAT needs its required fields, and each field its type
    Given the example event
      """json
      {"event_name":"HEARTBEAT","session_id":"5c0f8a52-7d1e-4b63-9a47-2e8b6c1d3f90","timestamp":1790000000000,"data":{"position":0}}
      """
    Then the schema of "HEARTBEAT" rejects each of these changes
      | field          | becomes |
      | /data/position | "text"  |

  @schema
  Scenario: START needs its required fields, and each field its type
    Given the example event
      """json
      {"event_name":"START","session_id":"5c0f8a52-7d1e-4b63-9a47-2e8b6c1d3f90","timestamp":1790000000000,"data":{}}
      """
    Then the schema of "START" rejects each of these changes
      | field       | becomes |
      | /event_name | absent  |
      | /session_id | absent  |
      | /session_id | true    |
      | /timestamp  | absent  |
      | /timestamp  | "text"  |
      | /data       | absent  |
      | /data       | "text"  |
