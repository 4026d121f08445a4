apiVersion: 1
datasources:
  - name: Prometheus
    type: prometheus
    access: proxy
    url: http://prometheus:9090
    isDefault: true
  - name: PostgreSQL
    type: grafana-postgresql-datasource
    url: postgres:5432
    user: grafana
    jsonData:
      database: tripeel
      sslmode: disable
      postgresVersion: 1500
    secureJsonData:
      password: grafana
