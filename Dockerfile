FROM python:3.11-slim-bookworm

COPY system-packages.txt /tmp/
RUN apt-get update \
    && xargs apt-get install -y --no-install-recommends < /tmp/system-packages.txt \
    && rm -rf /var/lib/apt/lists/*

COPY . /tmp/source
RUN pip install --no-cache-dir /tmp/source && rm -rf /tmp/source && useradd --create-home pvwind

USER pvwind
WORKDIR /home/pvwind
ENV PVWIND_ENV=production
EXPOSE 8000
HEALTHCHECK --interval=15s --start-period=60s CMD ["pvwind", "health"]
CMD ["pvwind", "serve", "--host", "0.0.0.0"]
