apiVersion: apps/v1
kind: Deployment
metadata:
  name: optimizer
spec:
  # No count of replicas: KEDA sets it.
  selector:
    matchLabels: { app.kubernetes.io/component: optimizer }
  template:
    metadata:
      labels: { app.kubernetes.io/component: optimizer }
    spec:
      topologySpreadConstraints:
        - topologyKey: kubernetes.io/hostname
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector: { matchLabels: { app.kubernetes.io/component: optimizer } }
      containers:
        - name: byway
          args: [serve, optimizer]
          envFrom:
            - configMapRef: { name: settings }
          env:
            # A thread for each core requested below, however many the node has.
            - { name: BYWAY_THREADS, value: '2' }
          resources:
            requests: { cpu: '2', memory: 1Gi }
            limits: { memory: 2Gi }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: optimizer
spec:
  maxUnavailable: 1
  selector:
    matchLabels: { app.kubernetes.io/component: optimizer }
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: optimizer
spec:
  scaleTargetRef: { name: optimizer }
  minReplicaCount: 2
  # Each replica takes up to BYWAY_DATABASE_POOL_SIZE connections to Postgres.
  maxReplicaCount: 10
  triggers:
    # The backlog is read from the record, since Redis may have lost its queues.
    - type: postgresql
      metadata:
        connectionFromEnv: DATABASE_URL
        query: SELECT count(*) FROM routes WHERE finished_at IS NULL
        # Routes queued or running, for each replica.
        targetQueryValue: '10'
