title: Order events
