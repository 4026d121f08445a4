apiVersion: 1
providers:
  - name: Tripeel
    type: file
    options:
      path: /etc/grafana/dashboards
