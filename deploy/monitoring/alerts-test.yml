# Run with: promtool test rules alerts-test.yml
rule_files: [alerts.yml]
evaluation_interval: 1m

tests:
  - name: a healthy job fires nothing
    interval: 1m
    input_series:
      - series: 'flink_taskmanager_job_task_operator_outcome_records{job_name="t",outcome="used"}'
        values: 0+1000x480
      - series: 'flink_taskmanager_job_task_operator_outcome_records{job_name="t",outcome="late"}'
        values: 0+5x480
      - series: 'flink_taskmanager_job_task_operator_outcome_records{job_name="t",outcome="rejected"}'
        values: 0+10x480
      - series: 'flink_jobmanager_job_numRestarts{job_name="t"}'
        values: 0x100 1x380
      - series: 'flink_jobmanager_job_numberOfCompletedCheckpoints{job_name="t"}'
        values: 0+12x480
      - series: 'flink_taskmanager_job_task_operator_windowsSetAside{job_name="t"}'
        values: 0x480
      - series: 'flink_jobmanager_job_operator_coordinator_enumerator_unreadRecords{job_name="t"}'
        values: 900000-1800x480
      - series: 'flink_taskmanager_job_task_operator_lastWindowEnd{job_name="t"}'
        values: 1x119 2x119 3x119 4x120
      - series: 'flink_taskmanager_job_task_operator_severity_trouble_active{severity="critical",trouble="registry_down"}'
        values: 0x480
    promql_expr_test:
      - expr: &firing count by (alertname, severity, trouble) (ALERTS{alertstate="firing"})
        eval_time: 105m
        exp_samples: []
      - expr: *firing
        eval_time: 7h
        exp_samples: []

  - name: the job is gone
    interval: 1m
    input_series:
      - series: 'flink_taskmanager_job_task_operator_outcome_records{job_name="t",outcome="used"}'
        values: 0+1000x10 stale
    promql_expr_test:
      - expr: *firing
        eval_time: 10m
        exp_samples: []
      - expr: *firing
        eval_time: 20m
        exp_samples:
          - {labels: '{alertname="TripeelNotRunning",severity="critical"}', value: 1}

  - name: one of several processes is down
    interval: 1m
    input_series:
      - series: 'flink_taskmanager_job_task_operator_outcome_records{job_name="t",outcome="used"}'
        values: 0+1000x480
      - series: 'up{job="tripeel",instance="b"}'
        values: 1x5 0x20
    promql_expr_test:
      - expr: *firing
        eval_time: 15m
        exp_samples:
          - {labels: '{alertname="TripeelNotRunning",severity="critical"}', value: 1}

  - name: troubles fire with their own severity, and end
    interval: 1m
    input_series:
      - series: 'flink_taskmanager_job_task_operator_outcome_records{job_name="t",outcome="used"}'
        values: 0+1000x480
      - series: 'flink_jobmanager_job_operator_coordinator_enumerator_severity_trouble_active{severity="critical",trouble="broker_down"}'
        values: 0 1 1 0 0
      - series: 'tripeel_trouble_active{severity="critical",trouble="disk_full"}'
        values: 0 1 1 0 0
      - series: 'tripeel_trouble_active{severity="warning",trouble="records_late"}'
        values: 0 1 1 0 0
    promql_expr_test:
      - expr: *firing
        eval_time: 2m
        exp_samples:
          - {labels: '{alertname="TripeelTrouble",severity="critical",trouble="broker_down"}', value: 1}
          - {labels: '{alertname="TripeelTrouble",severity="critical",trouble="disk_full"}', value: 1}
      - expr: *firing
        eval_time: 4m
        exp_samples: []

  - name: records are late and rejected
    interval: 1m
    input_series:
      - series: 'flink_taskmanager_job_task_operator_outcome_records{job_name="t",outcome="used"}'
        values: 0+1000x480
      - series: 'flink_taskmanager_job_task_operator_outcome_records{job_name="t",outcome="late"}'
        values: 0+130x60
      - series: 'flink_taskmanager_job_task_operator_outcome_records{job_name="t",outcome="rejected"}'
        values: 0+100x60
    promql_expr_test:
      - expr: *firing
        eval_time: 30m
        exp_samples:
          - {labels: '{alertname="TripeelRecordsLate",severity="warning"}', value: 1}
          - {labels: '{alertname="TripeelRecordsRejected",severity="warning"}', value: 1}

  - name: the job keeps failing
    interval: 1m
    input_series:
      - series: 'flink_taskmanager_job_task_operator_outcome_records{job_name="t",outcome="used"}'
        values: 0+1000x480
      - series: 'flink_jobmanager_job_numRestarts{job_name="t"}'
        values: 0+1x30
      - series: 'flink_jobmanager_job_numberOfCompletedCheckpoints{job_name="t"}'
        values: 7x30
    promql_expr_test:
      - expr: *firing
        eval_time: 20m
        exp_samples:
          - {labels: '{alertname="TripeelRestarting",severity="critical"}', value: 1}
          - {labels: '{alertname="TripeelNoCheckpoints",severity="critical"}', value: 1}

  - name: the job is overwhelmed
    interval: 1m
    input_series:
      - series: 'flink_taskmanager_job_task_operator_outcome_records{job_name="t",outcome="used"}'
        values: 0+1000x480
      - series: 'flink_taskmanager_job_task_operator_windowsSetAside{job_name="t"}'
        values: 0x10 1x30
      - series: 'flink_jobmanager_job_operator_coordinator_enumerator_unreadRecords{job_name="t"}'
        values: 0+5000x40
    promql_expr_test:
      - expr: *firing
        eval_time: 30m
        exp_samples:
          - {labels: '{alertname="TripeelWindowSetAside",severity="warning"}', value: 1}
          - {labels: '{alertname="TripeelFallingBehind",severity="warning"}', value: 1}

  - name: time stands still
    interval: 1m
    input_series:
      - series: 'flink_taskmanager_job_task_operator_outcome_records{job_name="t",outcome="used"}'
        values: 0+1000x480
      - series: 'flink_taskmanager_job_task_operator_lastWindowEnd{job_name="t"}'
        values: 5x240
    promql_expr_test:
      - expr: *firing
        eval_time: 2h
        exp_samples: []
      - expr: *firing
        eval_time: 4h
        exp_samples:
          - {labels: '{alertname="TripeelNoWindowCloses",severity="warning"}', value: 1}
