# kubectl apply -k deploy. The secret `fisc-secrets` is made apart from this: see docs/deployment.md.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: fisc

images:
  - { name: fisc, newName: registry.example/fisc, newTag: 0.2.0 }

resources:
  - kubernetes/namespace.yaml
  - kubernetes/migrations.yaml
  - kubernetes/settlement.yaml
  - kubernetes/spi.yaml
  - kubernetes/disbursement.yaml
  - kubernetes/reconciliation.yaml
  - kubernetes/proxy.yaml
  - kubernetes/network-policies.yaml

# A generated name changes with its content, so a changed setting restarts the pods.
configMapGenerator:
  - name: fisc-settings
    envs: [kubernetes/settings.env]
  - name: fisc-proxy
    files: [nginx/nginx.conf, nginx/upstreams.conf, nginx/paths.conf, nginx/ingress.conf]
