# The job under the Flink Kubernetes operator. A change to the spec stops the job with a savepoint
# and starts it again from there. Set the image and KAFKA_BOOTSTRAP before applying it.
apiVersion: flink.apache.org/v1beta1
kind: FlinkDeployment
metadata:
  name: tripeel-trips
spec:
  image: tripeel:1.2.0
  flinkVersion: v1_20
  serviceAccount: flink
  flinkConfiguration:
    taskmanager.numberOfTaskSlots: "2"
    taskmanager.memory.managed.fraction: "0.2"
    # The operator wants to know these two. They are the folders that the job's state-dir implies.
    state.checkpoints.dir: file:///var/lib/tripeel/trips/checkpoints
    state.savepoints.dir: file:///var/lib/tripeel/trips/savepoints
    # The job's own default. Under upgradeMode last-state the operator would set 5 minutes, and
    # results appear only at checkpoints.
    execution.checkpointing.interval: 5s
    # A job that cannot reach Kafka as it starts fails before Flink's own restarts apply.
    kubernetes.operator.job.restart.failed: "true"
    high-availability.type: kubernetes
    high-availability.storageDir: file:///var/lib/tripeel/trips/ha
    # For Prometheus, on port 9249 of each pod:
    # metrics.reporter.prometheus.factory.class: org.apache.flink.metrics.prometheus.PrometheusReporterFactory
  jobManager:
    resource:
      cpu: 1
      memory: 1024m
  taskManager:
    resource:
      cpu: 2
      memory: 4096m
  podTemplate:
    spec:
      securityContext:
        runAsNonRoot: true
        fsGroup: 9999
      containers:
        - name: flink-main-container
          env:
            - name: KAFKA_BOOTSTRAP
              value: kafka:19092
            - name: STATE_DIR
              value: /var/lib/tripeel
          volumeMounts:
            - name: state
              mountPath: /var/lib/tripeel
      volumes:
        - name: state
          persistentVolumeClaim:
            claimName: tripeel-state
  job:
    jarURI: local:///opt/flink/usrlib/tripeel-job.jar
    entryClass: io.tripeel.cli.FlinkJob
    # For upgradeMode stateless, add --resume=never, or the job resumes from its folder anyway.
    args: [run, --config, /etc/tripeel/trips.yaml]
    parallelism: 4
    upgradeMode: savepoint
    state: running
---
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: tripeel-state
spec:
  # Every pod writes its part of a checkpoint here.
  accessModes: [ReadWriteMany]
  resources:
    requests:
      storage: 20Gi
