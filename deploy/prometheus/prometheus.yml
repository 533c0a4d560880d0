global:
  scrape_interval: 15s
  evaluation_interval: 15s

rule_files:
  - alerts.yml

scrape_configs:
  - job_name: sinclair
    authorization:
      credentials_file: /run/secrets/token
    static_configs:
      # Add each worker: it has the solver's metrics for the jobs that it runs.
      - targets: ["sinclair:8642"]
