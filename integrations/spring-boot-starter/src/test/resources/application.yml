region: eu
server.address: 127.0.0.1
shop:
  order:
    max-retries: 5
    timeout-seconds: 45
    linger: 20
    backoff: 250
    hold: 15
    max-upload: 2MB
    mode: when-authorized
    note: "null"
    path: orders
    open: off
    hosts:
      - a.${region}.example
      - b.${zone:one}.example
    ports: 80,443
    routes:
      - path: /a
        weight: 2
    headers:
      X-Id: "7"
      "[a.b/c]": d
    workers: 12
mail:
  host: smtp.${region}.example
  password: hunter2-${region}
limits:
  per-minute: 100
  window: 500
  body: 2KB
  by-plan:
    paid: 1000
---
spring.config.activate.on-profile: production
shop.order:
  max-retries: 7
  hosts: [c.example]
  headers.X-Stage: production
