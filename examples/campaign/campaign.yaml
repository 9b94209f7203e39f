# A whole test campaign. Every figure is synthetic: make_scans.py computes the scans, and nothing was measured.
synthetic: yes
device: device.yaml

scans:
  - &mains {file: scans/mains-standby.csv, quantity: mains, corrections: [corrections/network.csv], state: standby}
  - {<<: *mains, state: charging, file: scans/mains-charging.csv}
  - {<<: *mains, state: charging, file: scans/mains-charging-final.csv, final: yes}

  - &magnetic
    file: scans/magnetic-standby-basic-facing.csv
    quantity: magnetic
    corrections: [corrections/loop.csv]
    state: standby
    position: basic
    loop: facing
  - {<<: *magnetic, state: standby, position: basic, loop: perpendicular,
     file: scans/magnetic-standby-basic-perpendicular.csv}
  - {<<: *magnetic, state: standby, position: offset, loop: facing,
     file: scans/magnetic-standby-offset-facing.csv}
  - {<<: *magnetic, state: standby, position: offset, loop: perpendicular,
     file: scans/magnetic-standby-offset-perpendicular.csv}
  - {<<: *magnetic, state: charging, position: basic, loop: facing,
     file: scans/magnetic-charging-basic-facing.csv}
  - {<<: *magnetic, state: charging, position: basic, loop: facing,
     file: scans/magnetic-charging-basic-facing-final.csv, final: yes}
  - {<<: *magnetic, state: charging, position: basic, loop: perpendicular,
     file: scans/magnetic-charging-basic-perpendicular.csv}
  - {<<: *magnetic, state: charging, position: basic, loop: perpendicular,
     file: scans/magnetic-charging-basic-perpendicular-final.csv, final: yes}
  - {<<: *magnetic, state: charging, position: offset, loop: facing,
     file: scans/magnetic-charging-offset-facing.csv}
  - {<<: *magnetic, state: charging, position: offset, loop: facing,
     file: scans/magnetic-charging-offset-facing-final.csv, final: yes}
  - {<<: *magnetic, state: charging, position: offset, loop: perpendicular,
     file: scans/magnetic-charging-offset-perpendicular.csv}
  - {<<: *magnetic, state: charging, position: offset, loop: perpendicular,
     file: scans/magnetic-charging-offset-perpendicular-final.csv, final: yes}

  - &electric
    file: scans/electric-standby-basic-horizontal.csv
    quantity: electric
    corrections: [corrections/bilog.csv, {file: corrections/preamplifier.csv, gain: yes}]
    state: standby
    position: basic
    polarisation: horizontal
  - {<<: *electric, state: standby, position: basic, polarisation: vertical,
     file: scans/electric-standby-basic-vertical.csv}
  - {<<: *electric, state: standby, position: offset, polarisation: horizontal,
     file: scans/electric-standby-offset-horizontal.csv}
  - {<<: *electric, state: standby, position: offset, polarisation: vertical,
     file: scans/electric-standby-offset-vertical.csv}
  - {<<: *electric, state: charging, position: basic, polarisation: horizontal,
     file: scans/electric-charging-basic-horizontal.csv}
  - {<<: *electric, state: charging, position: basic, polarisation: horizontal,
     file: scans/electric-charging-basic-horizontal-final.csv, final: yes}
  - {<<: *electric, state: charging, position: basic, polarisation: vertical,
     file: scans/electric-charging-basic-vertical.csv}
  - {<<: *electric, state: charging, position: basic, polarisation: vertical,
     file: scans/electric-charging-basic-vertical-final.csv, final: yes}
  - {<<: *electric, state: charging, position: offset, polarisation: horizontal,
     file: scans/electric-charging-offset-horizontal.csv}
  - {<<: *electric, state: charging, position: offset, polarisation: horizontal,
     file: scans/electric-charging-offset-horizontal-final.csv, final: yes}
  - {<<: *electric, state: charging, position: offset, polarisation: vertical,
     file: scans/electric-charging-offset-vertical.csv}
  - {<<: *electric, state: charging, position: offset, polarisation: vertical,
     file: scans/electric-charging-offset-vertical-final.csv, final: yes}
