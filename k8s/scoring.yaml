apiVersion: apps/v1
kind: Deployment
metadata:
  name: scoring
spec:
  replicas: 2
  selector:
    matchLabels: { app.kubernetes.io/component: scoring }
  template:
    metadata:
      labels: { app.kubernetes.io/component: scoring }
    spec:
      topologySpreadConstraints:
        - topologyKey: kubernetes.io/hostname
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector: { matchLabels: { app.kubernetes.io/component: scoring } }
      containers:
        - name: byway
          args: [serve, scoring]
          envFrom:
            - configMapRef: { name: settings }
          resources:
            requests: { cpu: 250m, memory: 512Mi }
            limits: { memory: 1Gi }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: scoring
spec:
  maxUnavailable: 1
  selector:
    matchLabels: { app.kubernetes.io/component: scoring }
