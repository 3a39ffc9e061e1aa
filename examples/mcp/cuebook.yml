title: Model Context Protocol
description: Part of a real protocol, specified in Markdown and run on a real server.
