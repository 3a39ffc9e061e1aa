$schema: https://json-schema.org/draft/2020-12/schema
title: Results
description: What a result holds, by the method of its request. Other fields may be there.
$defs:
  tools:
    type: object
    required: [tools]
    properties:
      tools:
        type: array
        description: The tools that the server offers.
        items:
          type: object
          required: [name, inputSchema]
          properties:
            name: {type: string, description: What a call names.}
            inputSchema: {type: object, description: A JSON Schema of the tool's arguments.}
      nextCursor: {type: string, description: Where the next page of the list begins.}
  call:
    type: object
    required: [content]
    properties:
      content:
        type: array
        description: What the tool returned, piece by piece.
        items:
          type: object
          required: [type]
          properties:
            type: {enum: [text, image, audio, resource, resource_link], description: The kind of piece.}
      isError: {type: boolean, description: Whether the tool failed.}
