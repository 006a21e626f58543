# One station, used from the computer that it runs on: http://127.0.0.1:8080
# To try it, start `nifuda emulate llrp --tags 1 --blank` first.
version: 1
data: ./data
http: { port: 8080 }
readers:
  - { name: desk, address: "llrp://127.0.0.1:5084", watch: false }
