# Taxi or bike trips: which neighbourhood is sending people to which other?
bootstrap-server: ${KAFKA_BOOTSTRAP:-localhost:9092}
state-dir: ${STATE_DIR:-tripeel-state}/trips

feed: trips
# H3 cells about 130 m across.
resolution: 10
window: 1h
