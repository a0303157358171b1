apiVersion: v1
kind: Namespace
metadata:
  name: byway
  labels:
    pod-security.kubernetes.io/enforce: restricted
