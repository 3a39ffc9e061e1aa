# Derived by Cuebook from content/requests.md. Edit the source, then run `cuebook build`.
Feature: Model Context Protocol: requests

  @id-type
  Rule: A request's `id` MUST be a string or an integer, so never `null`.

    @example
    Scenario: An invalid event is caught
      Given the example event
        """json
        {"jsonrpc": "2.0", "id": null, "method": "tools/list"}
        """
      Then the example breaks "id-type"

  @notification-without-id
  Rule: A notification expects no response, and MUST NOT have an `id`.

    @example
    Scenario: An invalid event is caught
      Given the example event
        """json
        {"jsonrpc": "2.0", "id": 4, "method": "notifications/initialized"}
        """
      Then the example breaks "notification-without-id"

  @ids-not-reused
  Rule: Within a connection, a side MUST NOT give two of its requests the same `id`. The other side's ids do not count.

    Scenario: The server asks twice
      Given a connection of a client with roots
      Then there is 1 server-request with method "roots/list"
      When the client says that its roots have changed
      Then there are 2 server-request events with method "roots/list"
      And there are 2 client-result events

  @ids-not-reused
  Rule: Within a connection, a side MUST NOT give two of its requests the same `id`. The other side's ids do not count.

    @example
    Scenario: An invalid trace is caught
      Given the example trace
        """jsonl
        {"jsonrpc": "2.0", "id": 1, "method": "tools/list"}
        {"jsonrpc": "2.0", "id": 1, "result": {}}
        {"jsonrpc": "2.0", "id": 1, "method": "tools/list"}
        """
      Then the example breaks "ids-not-reused"

  @request-answered
  Rule: A request MUST get a response with its `id`, unless it is cancelled.

    Scenario: An id that is text
      Given a connection
      When the client calls "echo" with {"message": "Grüezi"} as request "first"
      Then the result with id "first" has result.content.0.text that contains "Grüezi"

    Scenario: Two requests at once
      Given a connection
      When the client starts work of 2 steps as request 1
      And calls "get-sum" with {"a": 2, "b": 3} as request 2
      Then there is 1 result with id 1
      And there is 1 result with id 2

    Scenario: After a response that nobody asked for
      Given this scenario breaks response-has-request on purpose
      And a connection
      When the client answers request 99
      And sends "tools/list" as request 1
      Then there is 1 result with id 1

  @request-answered
  Rule: A request MUST get a response with its `id`, unless it is cancelled.

    @example
    Scenario: An invalid trace is caught
      Given the example trace, which is complete
        """jsonl
        {"jsonrpc": "2.0", "id": 0, "method": "initialize", "params": {"protocolVersion": "2025-11-25", "capabilities": {}, "clientInfo": {"name": "desk", "version": "1"}}}
        {"jsonrpc": "2.0", "id": 0, "result": {"protocolVersion": "2025-11-25", "capabilities": {}, "serverInfo": {"name": "shelf", "version": "3"}}}
        {"jsonrpc": "2.0", "method": "notifications/initialized"}
        {"jsonrpc": "2.0", "id": 1, "method": "tools/list"}
        """
      Then the example breaks "request-answered"

  @response-has-request
  Rule: A response MUST carry the `id` of a request that came before it.

    @example
    Scenario: An invalid trace is caught
      Given the example trace
        """jsonl
        {"jsonrpc": "2.0", "id": 1, "method": "tools/list"}
        {"jsonrpc": "2.0", "id": "1", "result": {}}
        """
      Then the example breaks "response-has-request"

  @answered-once
  Rule: A request MUST NOT get a second response.

    @example
    Scenario: An invalid trace is caught
      Given the example trace
        """jsonl
        {"jsonrpc": "2.0", "id": 1, "method": "tools/list"}
        {"jsonrpc": "2.0", "id": 1, "result": {}}
        {"jsonrpc": "2.0", "id": 1, "result": {}}
        """
      Then the example breaks "answered-once"

  @result-or-error
  Rule: A response MUST NOT hold both a `result` and an `error`.

    @example
    Scenario: An invalid event is caught
      Given the example event
        """json
        {"jsonrpc": "2.0", "id": 1, "result": {}, "error": {"code": 1, "message": "Half done"}}
        """
      Then the example breaks "result-or-error"

  @result-fits-method
  Rule: A result MUST fit the method of its request.

    Scenario: The tools are listed, and one is called
      Given a connection
      When the client sends "tools/list" as request 1
      And calls "get-sum" with {"a": 2, "b": 3} as request 2
      Then the result with id 1 carries result.tools.*.name
      And the result with id 2 carries result.content.*.type

  @result-fits-method
  Rule: A result MUST fit the method of its request.

    @example
    Scenario: An invalid trace is caught
      Given the example trace
        """jsonl
        {"jsonrpc": "2.0", "id": 1, "method": "tools/list"}
        {"jsonrpc": "2.0", "id": 1, "result": {"content": []}}
        """
      Then the example breaks "result-fits-method"

    @example
    Scenario: An invalid trace is caught
      Given the example trace
        """jsonl
        {"jsonrpc": "2.0", "id": 1, "method": "tools/call", "params": {"name": "sort"}}
        {"jsonrpc": "2.0", "id": 1, "result": {"tools": []}}
        """
      Then the example breaks "result-fits-method"

  @error-code
  Rule: An `error` MUST have a `message` and an integer `code`, which is -32601 for a method that does not exist.

    Scenario: An unknown method
      Given a connection
      When the client sends "kettle/boil" as request 1
      Then the error with id 1 has error.code -32601
      And there is no result with id 1

  @error-code
  Rule: An `error` MUST have a `message` and an integer `code`, which is -32601 for a method that does not exist.

    @example
    Scenario: An invalid event is caught
      Given the example event
        """json
        {"jsonrpc": "2.0", "id": 1, "error": {"code": "missing", "message": "No such method"}}
        """
      Then the example breaks "error-code"

  @ping-answered
  Rule: A `ping` MUST be answered with an empty result.

    Scenario: A ping
      Given a connection
      When the client sends "ping" as request 1
      Then the result with id 1 has result {}

  @ping-answered
  Rule: A `ping` MUST be answered with an empty result.

    @example
    Scenario: An invalid trace is caught
      Given the example trace
        """jsonl
        {"jsonrpc": "2.0", "id": 1, "method": "ping"}
        {"jsonrpc": "2.0", "id": 1, "error": {"code": -32601, "message": "No such method"}}
        """
      Then the example breaks "ping-answered"

    @example
    Scenario: An invalid trace is caught
      Given the example trace
        """jsonl
        {"jsonrpc": "2.0", "id": 1, "method": "ping"}
        {"jsonrpc": "2.0", "id": 1, "result": {"pong": true}}
        """
      Then the example breaks "ping-answered"
