apiVersion: v1
kind: Namespace
metadata:
  name: fisc
  labels:
    pod-security.kubernetes.io/enforce: restricted
