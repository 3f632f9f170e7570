# The namespaces `ingress` and `monitoring` stand for those of your ingress controller and your Prometheus.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: proxy
spec:
  podSelector:
    matchLabels: { app: proxy }
  ingress:
    - ports: [{ port: http }]
      from:
        - namespaceSelector:
            matchLabels: { kubernetes.io/metadata.name: ingress }
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: services
spec:
  podSelector:
    matchLabels: { tier: service }
  ingress:
    - ports: [{ port: http }]
      from:
        - podSelector:
            matchLabels: { app: proxy }
        - podSelector:
            matchLabels: { tier: service }
        - namespaceSelector:
            matchLabels: { kubernetes.io/metadata.name: monitoring }
