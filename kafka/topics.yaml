# The topics that Tripeel creates, by role: tripeel.events, tripeel.subgraphs and so on, unless
# flags give other names. The replication factor is the broker's default. Only cleanup.policy
# is required: a topic is made without any other setting that the broker refuses.
events:
  # The most source subtasks that can share the work.
  partitions: 4
  config:
    retention.ms: 604800000
subgraphs:
  # One partition keeps a window's records together and in order.
  partitions: 1
  config:
    retention.ms: 2592000000
alerts:
  partitions: 1
  config:
    retention.ms: 7776000000
rejected:
  partitions: 1
  config:
    retention.ms: 2592000000
commits:
  # Named after the subgraphs topic: tripeel.subgraphs.commits. The job counts here what it has
  # published, and reads the count after a failure, so the latest count must never expire.
  partitions: 1
  config:
    cleanup.policy: compact
    # Only closed segments are compacted. Small ones keep the topic quick to read.
    segment.bytes: 4194304
