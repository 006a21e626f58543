# Several stations, used from tablets, on a ledger that other sites share.
# It needs LEDGER_HOST, NIFUDA_LEDGER_PASSWORD, NIFUDA_OPERATE_TOKEN and NIFUDA_READ_TOKEN.
version: 1
data: /var/lib/nifuda
ledger: "jdbc:postgresql://${LEDGER_HOST}/nifuda?user=station"
http:
  host: 0.0.0.0
  port: 8443
  names: [nifuda.example.com]
  tls: { certificate: /etc/nifuda/certificate.pem, key: /etc/nifuda/key.pem }
  uploadLimit: 20MB
readers:
  - name: desk-1
    address: "llrp://reader-1.example.com?antennas=1&power=15"
    watch: false
    lamps: { done: 1, busy: 2, fault: 3 }
  - name: desk-2
    address: "feig:/dev/ttyUSB0"
    watch: false
  - name: dock
    address: "llrp://reader-2.example.com"
