apiVersion: apps/v1
kind: Deployment
metadata:
  name: preference
spec:
  replicas: 2
  selector:
    matchLabels: { app.kubernetes.io/component: preference }
  template:
    metadata:
      labels: { app.kubernetes.io/component: preference }
    spec:
      topologySpreadConstraints:
        - topologyKey: kubernetes.io/hostname
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector: { matchLabels: { app.kubernetes.io/component: preference } }
      containers:
        - name: byway
          args: [serve, preference]
          envFrom:
            - configMapRef: { name: settings }
          resources:
            requests: { cpu: 100m, memory: 256Mi }
            limits: { memory: 512Mi }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: preference
spec:
  maxUnavailable: 1
  selector:
    matchLabels: { app.kubernetes.io/component: preference }
