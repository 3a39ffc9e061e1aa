# Derived by Cuebook from content/progress.md. Edit the source, then run `cuebook build`.
Feature: Model Context Protocol: progress

  @progress-asked-for
  Rule: A progress notification MUST carry a token that a request gave before.

    Scenario: Nobody asked
      Given a connection
      When the client starts work of 3 steps as request 1
      Then there is 1 result with id 1
      And there are no progress events

  @progress-asked-for
  Rule: A progress notification MUST carry a token that a request gave before.

    @example
    Scenario: An invalid trace is caught
      Given the example trace
        """jsonl
        {"jsonrpc": "2.0", "id": 1, "method": "tools/list"}
        {"jsonrpc": "2.0", "method": "notifications/progress", "params": {"progressToken": "a", "progress": 1}}
        """
      Then the example breaks "progress-asked-for"

  @progress-fields
  Rule: It MUST say how far the work has come, and for which token.

    @example
    Scenario: An invalid event is caught
      Given the example event
        """json
        {"jsonrpc": "2.0", "method": "notifications/progress", "params": {"progressToken": "a", "total": 3}}
        """
      Then the example breaks "progress-fields"

  @progress-rises
  Rule: For one token, `progress` MUST be higher each time. A token serves one request of a connection (stricter than the published text).

    Scenario: Two pieces of work side by side
      Given a connection
      When the client starts work of 3 steps as request 1, with the token "a"
      And starts work of 4 steps as request 2, with the token 7
      Then there is 1 result with id 1
      And there is 1 result with id 2

  @progress-rises
  Rule: For one token, `progress` MUST be higher each time. A token serves one request of a connection (stricter than the published text).

    @example
    Scenario: An invalid trace is caught
      Given the example trace
        """jsonl
        {"jsonrpc": "2.0", "id": 1, "method": "tools/call", "params": {"name": "sort", "_meta": {"progressToken": "a"}}}
        {"jsonrpc": "2.0", "method": "notifications/progress", "params": {"progressToken": "a", "progress": 2}}
        {"jsonrpc": "2.0", "method": "notifications/progress", "params": {"progressToken": "a", "progress": 2}}
        """
      Then the example breaks "progress-rises"

  @progress-stops
  Rule: Progress MUST stop once the request has its result.

    Scenario: Work that is done
      Given a connection
      When the client starts work of 2 steps as request 1, with the token "a"
      Then there is 1 result with id 1

  @progress-stops
  Rule: Progress MUST stop once the request has its result.

    @example
    Scenario: An invalid trace is caught
      Given the example trace
        """jsonl
        {"jsonrpc": "2.0", "id": 1, "method": "tools/call", "params": {"name": "sort", "_meta": {"progressToken": "a"}}}
        {"jsonrpc": "2.0", "id": 1, "result": {"content": []}}
        {"jsonrpc": "2.0", "method": "notifications/progress", "params": {"progressToken": "a", "progress": 1}}
        """
      Then the example breaks "progress-stops"

  @cancels-a-request
  Rule: A cancellation MUST name a request that came before it, and never `initialize`.

    @example
    Scenario: An invalid trace is caught
      Given the example trace
        """jsonl
        {"jsonrpc": "2.0", "id": 0, "method": "initialize", "params": {"protocolVersion": "2025-11-25", "capabilities": {}, "clientInfo": {"name": "desk", "version": "1"}}}
        {"jsonrpc": "2.0", "method": "notifications/cancelled", "params": {"requestId": 0}}
        """
      Then the example breaks "cancels-a-request"

  @unknown-cancellation-ignored
  Rule: A side SHOULD ignore the cancellation of a request that it does not know, and not answer it with an error.

    Scenario: A request that never was
      Given this scenario breaks cancels-a-request on purpose
      And a connection
      When the client cancels request 99
      And sends "ping" as request 1
      Then there is 1 result with id 1
      And there is no error

  @unknown-cancellation-ignored
  Rule: A side SHOULD ignore the cancellation of a request that it does not know, and not answer it with an error.

    @example
    Scenario: An invalid trace is caught
      Given the example trace
        """jsonl
        {"jsonrpc": "2.0", "method": "notifications/cancelled", "params": {"requestId": 99}}
        {"jsonrpc": "2.0", "id": 99, "error": {"code": -32602, "message": "No such request"}}
        """
      Then the example breaks "unknown-cancellation-ignored"
