# A warehouse with a dock door, two aisles, a cold room, a commissioning desk and every type of output.
# It needs WEBHOOK_SECRET, MQTT_PASSWORD, KAFKA_PASSWORD and EPCIS_TOKEN.
version: 1
data: /var/lib/nifuda
http: { port: 8080 }

readers:
  - name: dock-1
    address: "llrp://dock-1.example.com?antennas=1,2"
    zones: { 1: dock, 2: yard }
  - name: aisles
    address: "llrp://aisles.example.com?power=27"
    zone: aisle-1
    zones: { 3: aisle-2, 4: aisle-2 }
  - name: cold-room
    address: "llrp://cold-room.example.com"
  - name: radio
    address: "bluez:hci0"
    zone: cold-room
  - name: desk
    address: "feig:/dev/ttyUSB0"
    watch: false

portals:
  - { name: door-1, inside: dock, outside: yard }

presence:
  arriveAfter: 500ms
  moveAfter: 1s
  moveLead: 4
  departAfter: 30s
  otherTags: false

journal: { keep: 30d, limit: 2GB, whenFull: pause }

# The reader called radio hears these.
sensors:
  - name: fridge
    address: "C0:00:00:00:00:01"
    zone: cold-room
    limits:
      temperature: { min: 2, max: 8 }
  - name: vaccine-box
    address: "C0:00:00:00:00:02"
    ucode: "00001C00000000000001000000000001"
    every: 5m
    limits:
      temperature: { max: 8 }
      acceleration: { max: 50 }

outputs:
  - type: webhook
    name: wms
    url: "https://wms.example.com/rfid"
    secret: "${WEBHOOK_SECRET}"
    events: [arrived, moved, departed]
  - type: mqtt
    url: "mqtts://broker.example.com"
    topic: "warehouse/{zone}/{type}"
    status: warehouse/status
    username: nifuda
    password: "${MQTT_PASSWORD}"
  - type: kafka
    brokers: ["kafka-1.example.com:9093", "kafka-2.example.com:9093"]
    topic: warehouse.events
    properties:
      security.protocol: SASL_SSL
      sasl.mechanism: SCRAM-SHA-512
      sasl.jaas.config: >-
        org.apache.kafka.common.security.scram.ScramLoginModule required
        username="nifuda" password="${KAFKA_PASSWORD}";
  - type: hub
    site: osaka
    brokers: ["kafka-1.example.com:9094", "kafka-2.example.com:9094"]
    properties: { security.protocol: SSL, compression.type: gzip }
  - type: epcis
    url: "https://epcis.example.com/v2"
    headers: { Authorization: "Bearer ${EPCIS_TOKEN}" }
    zoneBase: "https://example.com/zones/"
    zones: { dock: "urn:epc:id:sgln:0614141.00777.0" }
  - type: file
    path: /var/log/nifuda/events.jsonl
