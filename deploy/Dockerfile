# From the root of the repository: docker build -f deploy/Dockerfile -t fisc:local .
FROM node:22-bookworm-slim AS manifest
WORKDIR /opt/fisc
COPY package.json package-lock.json .npmrc ./

FROM manifest AS build
RUN npm ci --ignore-scripts --no-audit
COPY .swcrc tsconfig.json ./
COPY scripts scripts
COPY libs libs
COPY apps apps
RUN npm run build

# The optional packages are the embedded PostgreSQL and ssh2's native speed-ups. The image needs DATABASE_URL.
FROM manifest AS dependencies
RUN npm ci --ignore-scripts --no-audit --omit=dev --omit=optional

FROM manifest
COPY --from=dependencies /opt/fisc/node_modules node_modules
COPY --from=build /opt/fisc/dist dist
COPY examples examples
COPY docs/api docs/api
COPY deploy/healthcheck.mjs deploy/
RUN ln -s /opt/fisc/dist/apps/cli/src/main.js /usr/local/bin/fisc \
  && install -d -o 1000 -g 1000 -m 700 /var/lib/fisc

ENV NODE_ENV=production FISC_HOST=0.0.0.0 FISC_DATA=/var/lib/fisc
WORKDIR /var/lib/fisc
# By number, so that Kubernetes can tell that it is not root.
USER 1000:1000
EXPOSE 8080
HEALTHCHECK --interval=10s --timeout=5s --start-period=120s CMD ["node", "/opt/fisc/deploy/healthcheck.mjs"]
ENTRYPOINT ["fisc"]
CMD ["serve"]
