# The image's Node only installs and launches Cloche, which brings the Node that it runs on.
FROM node:24-bookworm-slim AS base
# That Node needs libatomic. tini passes signals on, and reaps the compilers of a build that was killed.
RUN apt-get update \
  && apt-get install -y --no-install-recommends libatomic1 tini \
  && rm -rf /var/lib/apt/lists/*

FROM base AS build
WORKDIR /src
COPY . .
RUN npm pack && npm install --global --prefix /opt/cloche --no-audit --no-fund ./cloche-*.tgz

FROM base
COPY --from=build /opt/cloche /opt/cloche
RUN ln -s /opt/cloche/bin/cloche /usr/local/bin/cloche && install -d -o node -g node -m 700 /data
ENV CLOCHE_HOST=0.0.0.0 CLOCHE_PORT=7878 CLOCHE_DATA_DIR=/data
USER node
VOLUME /data
EXPOSE 7878
HEALTHCHECK --interval=10s --timeout=5s --start-period=30s \
  CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.CLOCHE_PORT}/api/ready`).then((reply) => process.exit(reply.ok ? 0 : 1))"]
ENTRYPOINT ["tini", "--", "cloche"]
CMD ["serve"]
