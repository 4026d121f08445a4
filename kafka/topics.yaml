# The topics that Tripeel creates, by role: tripeel.events, tripeel.subgraphs and so on, unless
# flags give other names. The replication factor is the broker's default.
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
