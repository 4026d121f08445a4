# Alert rules for a job on a Flink cluster and for `tripeel run --metrics-port` alike.
# docs/monitoring.md explains them. Test changes with: promtool test rules alerts-test.yml
groups:
  - name: tripeel
    rules:
      - alert: TripeelNotRunning
        expr: absent(flink_taskmanager_job_task_operator_outcome_records) or up{job="tripeel"} == 0
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: A Tripeel job is not running, or its metrics cannot be scraped.

      # The trouble brings its own severity. Those left out here have rules of their own below,
      # which also work on a cluster.
      - alert: TripeelTrouble
        expr: >
          max by (instance, job_name, trouble, severity) (
            {__name__=~"(flink_.+|tripeel)_trouble_active",
             trouble!~"records_late|records_rejected|job_restarting|windows_set_aside"}
          ) == 1
        annotations:
          summary: "Tripeel reports {{ $labels.trouble }}. Its log gives the cause and the remedy."

      # Late records come in a burst after each window closes, so their share is taken over an hour.
      - alert: TripeelRecordsLate
        expr: >
          sum by (job_name) (rate(flink_taskmanager_job_task_operator_outcome_records{outcome="late"}[1h]))
          / sum by (job_name) (rate(flink_taskmanager_job_task_operator_outcome_records[1h])) > 0.02
        labels: {severity: warning}
        annotations:
          summary: "{{ $value | humanizePercentage }} of the last hour's records were late."

      - alert: TripeelRecordsRejected
        expr: >
          sum by (job_name) (rate(flink_taskmanager_job_task_operator_outcome_records{outcome="rejected"}[10m]))
          / sum by (job_name) (rate(flink_taskmanager_job_task_operator_outcome_records[10m])) > 0.05
        labels: {severity: warning}
        annotations:
          summary: "{{ $value | humanizePercentage }} of records are rejected. The rejected topic says why."

      - alert: TripeelRestarting
        expr: sum by (job_name) (increase(flink_jobmanager_job_numRestarts[15m])) > 2.5
        labels: {severity: critical}
        annotations:
          summary: The job keeps failing and restarting. Its log gives the cause.

      - alert: TripeelNoCheckpoints
        expr: sum by (job_name) (increase(flink_jobmanager_job_numberOfCompletedCheckpoints[10m])) == 0
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: No checkpoint completes, so no results are published. Check the state folder's disk.

      - alert: TripeelWindowSetAside
        expr: sum by (job_name) (increase(flink_taskmanager_job_task_operator_windowsSetAside[1h])) > 0
        labels: {severity: warning}
        annotations:
          summary: A window was too large to mine and was set aside.

      - alert: TripeelFallingBehind
        expr: >
          sum by (job_name) (flink_jobmanager_job_operator_coordinator_enumerator_unreadRecords) > 10000
          and sum by (job_name) (deriv(flink_jobmanager_job_operator_coordinator_enumerator_unreadRecords[10m])) > 0
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: The backlog in Kafka keeps growing. Raise --parallelism, or mine less.

      # For windows of up to an hour. Make the range a few times your --slide.
      - alert: TripeelNoWindowCloses
        expr: sum by (job_name) (changes(flink_taskmanager_job_task_operator_lastWindowEnd[3h])) == 0
        for: 3h
        labels: {severity: warning}
        annotations:
          summary: No window has closed for hours. The feed is silent, or a partition holds time back.
