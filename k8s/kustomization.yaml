# Byway on a cluster that has KEDA. Postgres and Redis are yours to provide. See docs/deployment.md.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization

namespace: byway
labels:
  - pairs: { app.kubernetes.io/name: byway }
    includeSelectors: true

images:
  - name: byway
    newName: registry.example.com/byway
    newTag: 0.3.0

resources:
  - namespace.yaml
  - gateway.yaml
  - preference.yaml
  - scoring.yaml
  - optimizer.yaml

patches:
  - path: every-service.yaml
    target: { kind: Deployment }

# A generated name ends in a hash of the content, so a change rolls the pods that use it.
configMapGenerator:
  - name: settings
    literals:
      - BYWAY_LOG_LEVEL=info
      - BYWAY_MAX_BACKLOG=1000
      - BYWAY_DATABASE_POOL_SIZE=10
secretGenerator:
  - name: secrets
    envs: [secrets.env]
