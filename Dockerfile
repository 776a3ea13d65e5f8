FROM python:3.11-slim-bookworm

COPY system-packages.txt /tmp/
RUN apt-get update \
    && xargs apt-get install -y --no-install-recommends < /tmp/system-packages.txt \
    && rm -rf /var/lib/apt/lists/*

COPY . /tmp/source
RUN pip install --no-cache-dir /tmp/source && rm -rf /tmp/source && useradd --create-home --uid 1000 pvwind \
    && install -d -o pvwind -m 700 /backups

USER pvwind
WORKDIR /home/pvwind
# A new volume takes its owner from the folder that it covers.
RUN mkdir -p .local/share/pvwind
ENV PVWIND_ENV=production
EXPOSE 8000
HEALTHCHECK --interval=15s --start-period=60s CMD ["pvwind", "health"]
CMD ["pvwind", "serve", "--host", "0.0.0.0"]
