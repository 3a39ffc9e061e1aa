# Derived by Cuebook from content/monitoring/README.md. Edit the source, then run `cuebook build`.
Feature: Player monitoring: overview

  @example
  Scenario: The example trace conforms
    Given the example trace
      """jsonl
      {"event_name":"START","session_id":"5c0f8a52-7d1e-4b63-9a47-2e8b6c1d3f90","timestamp":1790000000000,"version":1,"data":{"media":{"id":"urn:example:video:42"}}}
      {"event_name":"HEARTBEAT","session_id":"5c0f8a52-7d1e-4b63-9a47-2e8b6c1d3f90","timestamp":1790000000004,"version":1,"data":{"position":0,"playback_duration":0}}
      {"event_name":"STOP","session_id":"5c0f8a52-7d1e-4b63-9a47-2e8b6c1d3f90","timestamp":1790000012000,"version":1,"data":{"position":11990,"playback_duration":11990}}
      """
    Then the example breaks no requirement
