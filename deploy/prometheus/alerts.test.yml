# promtool test rules deploy/prometheus/alerts.test.yml
rule_files: [alerts.yml]

tests:
  - name: a service is down only once its last replica is
    interval: 1m
    input_series:
      - { series: 'fisc_parked_events{service="settlement"}', values: 0x30 }
      - { series: 'fisc_parked_events{service="disbursement"}', values: 0x30 }
      - { series: 'fisc_parked_events{service="reconciliation"}', values: 0x30 }
      - { series: 'fisc_parked_events{service="spi", instance="a"}', values: 0 stale }
      - { series: 'fisc_parked_events{service="spi", instance="b"}', values: 0x10 stale }
      - { series: 'up{job="fisc", instance="a"}', values: 1 0x30 }
    alert_rule_test:
      - { alertname: FiscServiceDown, eval_time: 10m }
      - alertname: FiscServiceDown
        eval_time: 15m
        exp_alerts:
          - exp_labels: { severity: critical, service: spi }
            exp_annotations: { summary: No replica of spi is running with its database. Run `fisc doctor`. }
      - { alertname: FiscReplicaDown, eval_time: 4m }
      - alertname: FiscReplicaDown
        eval_time: 10m
        exp_alerts:
          - exp_labels: { severity: warning, job: fisc, instance: a }
            exp_annotations: { summary: a does not answer. Read its log. }

  - name: one cent in either direction unbalances the proof
    interval: 1m
    input_series:
      - { series: 'fisc_proof_difference_cents{service="reconciliation"}', values: 0 -1 }
    alert_rule_test:
      - { alertname: FiscProofUnbalanced, eval_time: 0m }
      - alertname: FiscProofUnbalanced
        eval_time: 1m
        exp_alerts:
          - exp_labels: { severity: critical }
            exp_annotations: { summary: The daily proof is out by 1 cents. /v1/proofs names the check. }

  - name: two replicas that see the same trouble raise one alert
    interval: 1m
    input_series:
      - { series: 'fisc_parked_events{service="spi", instance="a"}', values: 0 1x40 }
      - { series: 'fisc_parked_events{service="spi", instance="b"}', values: 0 1x40 }
      - { series: 'fisc_outbox_age_seconds{service="spi"}', values: 0+60x40 }
      - { series: 'fisc_failing_jobs{service="spi"}', values: 0 1x40 }
      - { series: 'fisc_undelivered_files{service="spi"}', values: 0 1x40 }
    alert_rule_test:
      - { alertname: FiscEventsParked, eval_time: 0m }
      - alertname: FiscEventsParked
        eval_time: 2m
        exp_alerts:
          - exp_labels: { severity: critical, service: spi }
            exp_annotations: { summary: Events wait for a person at /v1/ops/spi/parked-events. }
      - { alertname: FiscEventsNotPublished, eval_time: 5m }
      - alertname: FiscEventsNotPublished
        eval_time: 7m
        exp_alerts:
          - exp_labels: { severity: critical, service: spi }
            exp_annotations: { summary: spi has not published for five minutes. Its events are kept. Check Kafka. }
      - { alertname: FiscJobFailing, eval_time: 10m }
      - alertname: FiscJobFailing
        eval_time: 11m
        exp_alerts:
          - exp_labels: { severity: critical, service: spi }
            exp_annotations: { summary: A job keeps failing. /v1/ops/spi/jobs has its error. }
      - { alertname: FiscFileUndelivered, eval_time: 30m }
      - alertname: FiscFileUndelivered
        eval_time: 31m
        exp_alerts:
          - exp_labels: { severity: warning, service: spi }
            exp_annotations:
              summary: A file of spi has waited half an hour. It is held, unsent, or its fate is unknown.

  - name: a backlog that shrinks is no stall
    interval: 1m
    input_series:
      - { series: 'fisc_consumer_lag{service="spi"}', values: 0 3x30 }
      - { series: 'fisc_consumer_lag{service="disbursement"}', values: 0 9000-100x30 }
      - { series: 'fisc_consumer_lag{service="settlement"}', values: 0x30 }
    alert_rule_test:
      - alertname: FiscConsumerStalled
        eval_time: 20m
        exp_alerts:
          - exp_labels: { severity: critical, service: spi }
            exp_annotations: { summary: spi is not catching up with its events. Read its log. }

  - name: refusals are no failures
    interval: 1m
    input_series:
      - { series: 'fisc_http_request_seconds_count{route="/v1/payments", status="422"}', values: 0+100x30 }
      - { series: 'fisc_http_request_seconds_count{route="/v1/payments", status="503"}', values: 0x10 5+5x20 }
    alert_rule_test:
      - { alertname: FiscRequestsFailing, eval_time: 10m }
      - alertname: FiscRequestsFailing
        eval_time: 20m
        exp_alerts:
          - exp_labels: { severity: critical }
            exp_annotations:
              summary: Over 1% of requests fail with a 5xx. The log has each cause, under its correlation id.

  - name: payments become slow
    interval: 1m
    input_series:
      - series: 'fisc_http_request_seconds_bucket{route="/v1/payments", method="POST", le="1"}'
        values: 0+100x14 1490+90x20
      - { series: 'fisc_http_request_seconds_bucket{route="/v1/payments", method="POST", le="2.5"}', values: 0+100x35 }
      - { series: 'fisc_http_request_seconds_bucket{route="/v1/payments", method="POST", le="+Inf"}', values: 0+100x35 }
    alert_rule_test:
      - { alertname: FiscPaymentsSlow, eval_time: 14m }
      - alertname: FiscPaymentsSlow
        eval_time: 30m
        exp_alerts:
          - exp_labels: { severity: warning }
            exp_annotations:
              summary: Over 1% of the portal's payments take more than a second to record. Check the database.
