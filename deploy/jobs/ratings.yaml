# Ratings: which linked accounts are praising the same items?
bootstrap-server: ${KAFKA_BOOTSTRAP:-localhost:9092}
state-dir: ${STATE_DIR:-tripeel-state}/ratings
topic: tripeel.ratings.events
subgraphs-topic: tripeel.ratings.subgraphs
alerts-topic: tripeel.ratings.alerts
rejected-topic: tripeel.ratings.rejected

feed: ratings
min-rating: 4
window: 1d
slide: 6h
# Links between accounts come as standing edges in the topic, or from a file:
# a: /etc/tripeel/friends.tsv
