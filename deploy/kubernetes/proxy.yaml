apiVersion: apps/v1
kind: Deployment
metadata:
  name: proxy
spec:
  replicas: 2
  strategy:
    rollingUpdate: { maxUnavailable: 0, maxSurge: 1 }
  selector:
    matchLabels: { app: proxy }
  template:
    metadata:
      labels: { app: proxy }
    spec:
      terminationGracePeriodSeconds: 120
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: { app: proxy }
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 101
        seccompProfile: { type: RuntimeDefault }
      containers:
        - name: nginx
          image: nginxinc/nginx-unprivileged:1.28-alpine
          command: [nginx, -p, /tmp, -c, /etc/fisc/nginx.conf, -e, stderr]
          ports:
            - { name: http, containerPort: 8080 }
          livenessProbe:
            httpGet: { path: /health/proxy, port: http }
          readinessProbe:
            httpGet: { path: /health/proxy, port: http }
          lifecycle:
            # Requests still arrive for a moment after a pod is told to stop.
            preStop:
              exec: { command: [sleep, '5'] }
          resources:
            requests: { cpu: 50m, memory: 32Mi }
            limits: { cpu: '1', memory: 128Mi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: settings, mountPath: /etc/fisc, readOnly: true }
            - { name: tmp, mountPath: /tmp }
      volumes:
        - name: settings
          configMap:
            name: fisc-proxy
            items:
              - { key: nginx.conf, path: nginx.conf }
              - { key: upstreams.conf, path: upstreams.conf }
              - { key: paths.conf, path: paths.conf }
              - { key: ingress.conf, path: server.d/ingress.conf }
        - name: tmp
          emptyDir: { sizeLimit: 16Mi }
---
apiVersion: v1
kind: Service
metadata:
  name: proxy
spec:
  selector: { app: proxy }
  ports:
    - { name: http, port: 8080, targetPort: http }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: proxy
spec:
  maxUnavailable: 1
  selector:
    matchLabels: { app: proxy }
---
# Your ingress controller must let bodies of 50 MB through, and wait five minutes for an answer.
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: fisc
spec:
  tls:
    - { hosts: [fisc.example], secretName: fisc-tls }
  rules:
    - host: fisc.example
      http:
        paths:
          - path: /
            pathType: Prefix
            backend:
              service: { name: proxy, port: { name: http } }
