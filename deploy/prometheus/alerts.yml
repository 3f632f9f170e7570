# Scrape /metrics of every process, under the job "fisc". Replicas of a service read the same tables, hence `max`.
# These rules watch the machinery. Fisc raises its business alerts itself: see docs/alerts.md.
groups:
  - name: fisc
    rules:
      - alert: FiscServiceDown
        # A service's figures also vanish while it cannot read its database.
        expr: |
          absent(fisc_parked_events{service="settlement"})
          or absent(fisc_parked_events{service="spi"})
          or absent(fisc_parked_events{service="disbursement"})
          or absent(fisc_parked_events{service="reconciliation"})
        for: 3m
        labels: { severity: critical }
        annotations:
          summary: No replica of {{ $labels.service }} is running with its database. Run `fisc doctor`.

      - alert: FiscReplicaDown
        expr: up{job="fisc"} == 0
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: '{{ $labels.instance }} does not answer. Read its log.'

      - alert: FiscProofUnbalanced
        expr: max(abs(fisc_proof_difference_cents)) > 0
        labels: { severity: critical }
        annotations:
          summary: The daily proof is out by {{ $value | printf "%.0f" }} cents. /v1/proofs names the check.

      - alert: FiscEventsParked
        expr: max by (service) (fisc_parked_events) > 0
        for: 1m
        labels: { severity: critical }
        annotations:
          summary: Events wait for a person at /v1/ops/{{ $labels.service }}/parked-events.

      - alert: FiscEventsNotPublished
        expr: max by (service) (fisc_outbox_age_seconds) > 300
        for: 1m
        labels: { severity: critical }
        annotations:
          summary: '{{ $labels.service }} has not published for five minutes. Its events are kept. Check Kafka.'

      - alert: FiscConsumerStalled
        # A burst is normal. A backlog that never empties and has not shrunk is not.
        expr: |
          max by (service) (min_over_time(fisc_consumer_lag[10m])) > 0
          and max by (service) (fisc_consumer_lag) >= max by (service) (fisc_consumer_lag offset 10m)
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: '{{ $labels.service }} is not catching up with its events. Read its log.'

      - alert: FiscJobFailing
        expr: max by (service) (fisc_failing_jobs) > 0
        for: 10m
        labels: { severity: critical }
        annotations:
          summary: A job keeps failing. /v1/ops/{{ $labels.service }}/jobs has its error.

      - alert: FiscFileUndelivered
        expr: max by (service) (fisc_undelivered_files) > 0
        for: 30m
        labels: { severity: warning }
        annotations:
          summary: A file of {{ $labels.service }} has waited half an hour. It is held, unsent, or its fate is unknown.

      - alert: FiscRequestsFailing
        expr: |
          sum(rate(fisc_http_request_seconds_count{route=~"/v1/.*", status=~"5.."}[5m]))
          / sum(rate(fisc_http_request_seconds_count{route=~"/v1/.*"}[5m])) > 0.01
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: Over 1% of requests fail with a 5xx. The log has each cause, under its correlation id.

      - alert: FiscPaymentsSlow
        expr: histogram_quantile(0.99, sum by (le) (rate(fisc_http_request_seconds_bucket{route="/v1/payments", method="POST"}[5m]))) > 1
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: Over 1% of the portal's payments take more than a second to record. Check the database.
