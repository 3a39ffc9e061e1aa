# Derived by Cuebook from content/README.md. Edit the source, then run `cuebook build`.
Feature: Model Context Protocol: overview

  @example
  Scenario: The example trace conforms
    Given the example trace
      """jsonl
      {"jsonrpc": "2.0", "id": 0, "method": "initialize", "params": {"protocolVersion": "2025-11-25", "capabilities": {}, "clientInfo": {"name": "desk", "version": "1"}}}
      {"jsonrpc": "2.0", "id": 0, "result": {"protocolVersion": "2025-11-25", "capabilities": {}, "serverInfo": {"name": "shelf", "version": "3"}}}
      {"jsonrpc": "2.0", "method": "notifications/initialized"}
      {"jsonrpc": "2.0", "id": 1, "method": "ping"}
      {"jsonrpc": "2.0", "id": 1, "result": {}}
      """
    Then the example breaks no requirement

  @json-rpc
  Rule: Each line MUST be a JSON-RPC 2.0 request, notification or response, whose fields have the types below.

    @example
    Scenario: An invalid event is caught
      Given the example event
        """json
        {"jsonrpc": "1.0", "id": 1, "method": "ping"}
        """
      Then the example breaks "json-rpc"
