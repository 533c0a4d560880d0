groups:
  - name: sinclair
    rules:
      - alert: SinclairDown
        expr: up{job="sinclair"} == 0
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: The node does not answer. Jobs wait until it is back.

      - alert: SinclairNoWorkers
        expr: sinclair_server_slots == 0 and ignoring (state) sinclair_server_jobs{state="queued"} > 0
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: Jobs are waiting, and no worker has joined.

      - alert: SinclairQueueNearlyFull
        expr: sinclair_server_jobs{state="queued"} / ignoring (state) sinclair_server_queue_limit > 0.9
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: The queue is over 90% full. Add workers, or raise limits.queue.

      - alert: SinclairFaults
        expr: increase(sinclair_server_jobs_ended_total{outcome=~"fault|interrupted"}[30m]) > 0
        labels: { severity: warning }
        annotations:
          summary: A job failed through no fault of its input. Search the log for its id.

      - alert: SinclairJobsInterrupted
        expr: increase(sinclair_server_jobs_requeued_total[30m]) > 20
        labels: { severity: warning }
        annotations:
          summary: Jobs keep losing their process. Look for a node that crashes or drops out.

      - alert: SinclairHeapNearlyFull
        expr: jvm_gc_live_data_size_bytes{job="sinclair"} / jvm_gc_max_data_size_bytes > 0.9
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: Live data fills over 90% of the heap. Lower the setting memory, or raise -Xmx.

      - alert: SinclairDiskNearlyFull
        expr: sinclair_server_disk_free_bytes < 2e9
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: Under 2 GB is free for the data folder. Free some space, or shorten retention.
