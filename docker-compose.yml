# Set the three required values in a .env file beside this one. See docs/operators.md.
services:
  web:
    build: .
    restart: unless-stopped
    user: pvwind
    ports:
      - "127.0.0.1:${PORT:-8000}:8000"
    environment:
      PVWIND_SECRET_KEY: ${PVWIND_SECRET_KEY:?Set a secret key of 50 or more random characters}
      PVWIND_URL: ${PVWIND_URL:?Set the public https address}
      DATABASE_URL: postgres://pvwind:${POSTGRES_PASSWORD:?Set a password of letters and digits}@database/pvwind
      PVWIND_PROXIES: ${PVWIND_PROXIES:-1}
      PVWIND_SIGN_UP: ${PVWIND_SIGN_UP:-}
      PVWIND_WORKERS: ${PVWIND_WORKERS:-}
      PVWIND_TIME_ZONE: ${PVWIND_TIME_ZONE:-}
      PVWIND_FROM_EMAIL: ${PVWIND_FROM_EMAIL:-}
      EMAIL_URL: ${EMAIL_URL:-}
    healthcheck:
      test: ["CMD", "pvwind", "health"]
      interval: 15s
      start_period: 60s
    depends_on:
      database:
        condition: service_healthy

  database:
    image: postgres:15-bookworm
    restart: unless-stopped
    environment:
      POSTGRES_USER: pvwind
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set a password of letters and digits}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      test: ["CMD", "pg_isready", "-q", "-h", "127.0.0.1", "-U", "pvwind"]
      interval: 5s
      retries: 12

volumes:
  database:
