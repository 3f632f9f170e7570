# A new release's pods refuse to start until this has run, and the old ones serve meanwhile.
apiVersion: batch/v1
kind: Job
metadata:
  name: migrations
spec:
  backoffLimit: 4
  # A job cannot be changed, so it has to be gone before the next release is applied.
  ttlSecondsAfterFinished: 600
  template:
    spec:
      restartPolicy: Never
      automountServiceAccountToken: false
      # Kubernetes would otherwise set variables such as FISC_PORT from the names of services.
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        fsGroup: 1000
        seccompProfile: { type: RuntimeDefault }
      containers:
        - name: fisc
          image: fisc
          args: [migrate]
          envFrom:
            - configMapRef: { name: fisc-settings }
          resources:
            requests: { cpu: 250m, memory: 256Mi }
            limits: { cpu: '1', memory: 1Gi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: secrets, mountPath: /etc/fisc/secrets, readOnly: true }
            - { name: tmp, mountPath: /tmp }
      volumes:
        - name: secrets
          secret: { secretName: fisc-secrets, defaultMode: 288 } # 0440
        - name: tmp
          emptyDir: { sizeLimit: 1Gi }
