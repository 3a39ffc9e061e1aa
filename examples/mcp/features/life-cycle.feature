# Derived by Cuebook from content/life-cycle.md. Edit the source, then run `cuebook build`.
Feature: Model Context Protocol: life-cycle

  @initialize-first
  Rule: A connection MUST open with the client's `initialize`.

    @example
    Scenario: An invalid trace is caught
      Given the example trace
        """jsonl
        {"jsonrpc": "2.0", "id": 1, "method": "tools/list"}
        {"jsonrpc": "2.0", "id": 0, "method": "initialize", "params": {"protocolVersion": "2025-11-25", "capabilities": {}, "clientInfo": {"name": "desk", "version": "1"}}}
        """
      Then the example breaks "initialize-first"

  @client-introduces-itself
  Rule: In `initialize` the client MUST name a revision of the protocol, its capabilities and itself.

    @example
    Scenario: An invalid event is caught
      Given the example event
        """json
        {"jsonrpc": "2.0", "id": 0, "method": "initialize", "params": {"protocolVersion": "2025-11-25"}}
        """
      Then the example breaks "client-introduces-itself"

  @strangers-refused
  Rule: The server MUST NOT accept an `initialize` that leaves one of those out (stricter than the published text).

    Scenario: A client that does not say who it is
      Given this scenario breaks client-introduces-itself on purpose
      When a client without a name asks for revision "2025-11-25"
      Then there is 1 error with id 0
      And there is no initialize-result

  @strangers-refused
  Rule: The server MUST NOT accept an `initialize` that leaves one of those out (stricter than the published text).

    @example
    Scenario: An invalid trace is caught
      Given the example trace
        """jsonl
        {"jsonrpc": "2.0", "id": 0, "method": "initialize", "params": {"protocolVersion": "2025-11-25"}}
        {"jsonrpc": "2.0", "id": 0, "result": {"protocolVersion": "2025-11-25", "capabilities": {}, "serverInfo": {"name": "shelf", "version": "3"}}}
        """
      Then the example breaks "strangers-refused"

  @server-introduces-itself
  Rule: The server's result MUST name its capabilities and itself.

    Scenario: A client connects
      When the client asks for revision "2025-11-25"
      Then the initialize-result carries result.serverInfo.name
      And the initialize-result carries result.capabilities

  @server-introduces-itself
  Rule: The server's result MUST name its capabilities and itself.

    @example
    Scenario: An invalid event is caught
      Given the example event
        """json
        {"jsonrpc": "2.0", "id": 0, "result": {"protocolVersion": "2025-11-25"}}
        """
      Then the example breaks "server-introduces-itself"

  @handshake-order
  Rule: The handshake MUST go `initialize`, its result, `notifications/initialized`, and once it has succeeded it is not repeated (stricter than the published text).

    Scenario: A whole handshake
      Given a connection
      Then apart from notification, ping, result the events are initialize, initialize-result, initialized

  @handshake-order
  Rule: The handshake MUST go `initialize`, its result, `notifications/initialized`, and once it has succeeded it is not repeated (stricter than the published text).

    @example
    Scenario: An invalid trace is caught
      Given the example trace
        """jsonl
        {"jsonrpc": "2.0", "id": 0, "method": "initialize", "params": {"protocolVersion": "2025-11-25", "capabilities": {}, "clientInfo": {"name": "desk", "version": "1"}}}
        {"jsonrpc": "2.0", "method": "notifications/initialized"}
        {"jsonrpc": "2.0", "id": 0, "result": {"protocolVersion": "2025-11-25", "capabilities": {}, "serverInfo": {"name": "shelf", "version": "3"}}}
        """
      Then the example breaks "handshake-order"

  @revision-agreed
  Rule: A revision is named by its date. The server MUST answer with the one that the client asked for if it speaks that, and otherwise with one that it does speak.

    Scenario: This revision
      When the client asks for revision "2025-11-25"
      Then the initialize-result has result.protocolVersion "2025-11-25"

    Scenario: A revision that never was
      When the client asks for revision "1999-01-01"
      Then there is 1 initialize-result
      And there is no initialize-result with result.protocolVersion "1999-01-01"

  @revision-agreed
  Rule: A revision is named by its date. The server MUST answer with the one that the client asked for if it speaks that, and otherwise with one that it does speak.

    @example
    Scenario: An invalid event is caught
      Given the example event
        """json
        {"jsonrpc": "2.0", "id": 0, "result": {"protocolVersion": "latest", "capabilities": {}, "serverInfo": {"name": "shelf", "version": "3"}}}
        """
      Then the example breaks "revision-agreed"

  @asks-only-what-is-offered
  Rule: The server MUST NOT ask for roots, a sample or the user's input unless the client has named that capability.

    Scenario: A client without roots
      Given a connection
      When 1 second passes
      Then there is no server-request with method "roots/list"

  @asks-only-what-is-offered
  Rule: The server MUST NOT ask for roots, a sample or the user's input unless the client has named that capability.

    @example
    Scenario: An invalid trace is caught
      Given the example trace
        """jsonl
        {"jsonrpc": "2.0", "id": 0, "method": "initialize", "params": {"protocolVersion": "2025-11-25", "capabilities": {}, "clientInfo": {"name": "desk", "version": "1"}}}
        {"jsonrpc": "2.0", "id": 0, "result": {"protocolVersion": "2025-11-25", "capabilities": {}, "serverInfo": {"name": "shelf", "version": "3"}}}
        {"jsonrpc": "2.0", "method": "notifications/initialized"}
        {"jsonrpc": "2.0", "id": 0, "method": "roots/list"}
        """
      Then the example breaks "asks-only-what-is-offered"

  @client-waits
  Rule: Pings aside, the client SHOULD hold its requests back until it has the server's result.

    @example
    Scenario: An invalid trace is caught
      Given the example trace
        """jsonl
        {"jsonrpc": "2.0", "id": 0, "method": "initialize", "params": {"protocolVersion": "2025-11-25", "capabilities": {}, "clientInfo": {"name": "desk", "version": "1"}}}
        {"jsonrpc": "2.0", "id": 1, "method": "tools/list"}
        {"jsonrpc": "2.0", "id": 0, "result": {"protocolVersion": "2025-11-25", "capabilities": {}, "serverInfo": {"name": "shelf", "version": "3"}}}
        """
      Then the example breaks "client-waits"

  @server-waits
  Rule: Pings aside, the server SHOULD hold its requests back until `notifications/initialized`.

    Scenario: A slow client that has roots
      When a client with roots asks for revision "2025-11-25"
      And 1 second passes
      Then there is no server-request

  @server-waits
  Rule: Pings aside, the server SHOULD hold its requests back until `notifications/initialized`.

    @example
    Scenario: An invalid trace is caught
      Given the example trace
        """jsonl
        {"jsonrpc": "2.0", "id": 0, "method": "initialize", "params": {"protocolVersion": "2025-11-25", "capabilities": {}, "clientInfo": {"name": "desk", "version": "1"}}}
        {"jsonrpc": "2.0", "id": 0, "result": {"protocolVersion": "2025-11-25", "capabilities": {}, "serverInfo": {"name": "shelf", "version": "3"}}}
        {"jsonrpc": "2.0", "id": 0, "method": "roots/list"}
        {"jsonrpc": "2.0", "method": "notifications/initialized"}
        """
      Then the example breaks "server-waits"
