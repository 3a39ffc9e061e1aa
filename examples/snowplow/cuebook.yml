title: Snowplow media tracking
description: A second protocol of video players, specified in Markdown and run on a real tracker.
