apiVersion: 1
providers:
  - name: Sinclair
    type: file
    options:
      path: /etc/grafana/dashboards
