# Social posts: which circle of accounts is pushing the same hashtags?
bootstrap-server: ${KAFKA_BOOTSTRAP:-localhost:9092}
state-dir: ${STATE_DIR:-tripeel-state}/posts
topic: tripeel.posts.events
subgraphs-topic: tripeel.posts.subgraphs
alerts-topic: tripeel.posts.alerts
rejected-topic: tripeel.posts.rejected

feed: posts
# Overlapping windows, so that a burst across the full hour is still seen in one piece.
window: 1h
slide: 30m
