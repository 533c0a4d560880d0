# For `promtool test rules alerts-test.yml`: each alert is quiet for half an hour, and firing at the end of the hour.
rule_files:
  - alerts.yml

tests:
  - interval: 1m
    input_series:
      - { series: 'up{job="sinclair"}', values: 1x30 0x30 }
    alert_rule_test:
      - { alertname: SinclairDown, eval_time: 30m }
      - alertname: SinclairDown
        eval_time: 60m
        exp_alerts:
          - exp_labels: { severity: critical, job: sinclair }
            exp_annotations:
              summary: The node does not answer. Jobs wait until it is back.

  - interval: 1m
    input_series:
      - { series: 'sinclair_server_slots', values: 2x30 0x30 }
      - { series: 'sinclair_server_jobs{state="queued"}', values: 5x60 }
    alert_rule_test:
      - { alertname: SinclairNoWorkers, eval_time: 30m }
      - alertname: SinclairNoWorkers
        eval_time: 60m
        exp_alerts:
          - exp_labels: { severity: critical }
            exp_annotations:
              summary: Jobs are waiting, and no worker has joined.

  - interval: 1m
    input_series:
      - { series: 'sinclair_server_jobs{state="queued"}', values: 80x30 95x30 }
      - { series: 'sinclair_server_queue_limit', values: 100x60 }
    alert_rule_test:
      - { alertname: SinclairQueueNearlyFull, eval_time: 30m }
      - alertname: SinclairQueueNearlyFull
        eval_time: 60m
        exp_alerts:
          - exp_labels: { severity: warning }
            exp_annotations:
              summary: The queue is over 90% full. Add workers, or raise limits.queue.

  - interval: 1m
    input_series:
      - { series: 'sinclair_server_jobs_ended_total{outcome="fault"}', values: 0x40 1x20 }
      - { series: 'sinclair_server_jobs_ended_total{outcome="bad-input"}', values: 0+1x60 }
    alert_rule_test:
      - { alertname: SinclairFaults, eval_time: 30m }
      - alertname: SinclairFaults
        eval_time: 60m
        exp_alerts:
          - exp_labels: { severity: warning, outcome: fault }
            exp_annotations:
              summary: A job failed through no fault of its input. Search the log for its id.

  - interval: 1m
    input_series:
      - { series: 'sinclair_server_jobs_requeued_total', values: 0x30 0+1x30 }
    alert_rule_test:
      - { alertname: SinclairJobsInterrupted, eval_time: 30m }
      - alertname: SinclairJobsInterrupted
        eval_time: 60m
        exp_alerts:
          - exp_labels: { severity: warning }
            exp_annotations:
              summary: Jobs keep losing their process. Look for a node that crashes or drops out.

  - interval: 1m
    input_series:
      - { series: 'jvm_gc_live_data_size_bytes{job="sinclair"}', values: 50x30 95x30 }
      - { series: 'jvm_gc_max_data_size_bytes{job="sinclair"}', values: 100x60 }
    alert_rule_test:
      - { alertname: SinclairHeapNearlyFull, eval_time: 30m }
      - alertname: SinclairHeapNearlyFull
        eval_time: 60m
        exp_alerts:
          - exp_labels: { severity: warning, job: sinclair }
            exp_annotations:
              summary: Live data fills over 90% of the heap. Lower the setting memory, or raise -Xmx.

  - interval: 1m
    input_series:
      - { series: 'sinclair_server_disk_free_bytes', values: 9000000000x30 1000000000x30 }
    alert_rule_test:
      - { alertname: SinclairDiskNearlyFull, eval_time: 30m }
      - alertname: SinclairDiskNearlyFull
        eval_time: 60m
        exp_alerts:
          - exp_labels: { severity: critical }
            exp_annotations:
              summary: Under 2 GB is free for the data folder. Free some space, or shorten retention.
