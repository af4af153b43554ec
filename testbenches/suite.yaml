# yaml-language-server: $schema=../schemas/suite.schema.json
# Our own designs and behaviours. `npm test` runs it.
schemaVersion: 1
defaults:
  width: 8
cases:
  - { name: crc_link-random, command: grade, design: designs/crc_link.v, random: 2000 }
  - { name: crc_link-scan, command: grade, design: designs/crc_link.v, random: 1000, scan: full }
  - { name: crc_link-bist, command: bist, design: designs/crc_link.v, cycles: 500, misrWidth: 16 }
  - name: crc_link-classify
    command: grade
    design: designs/crc_link.v
    random: 16
    scan: full
    classify: true
  - { name: crc_link-atpg, command: atpg, design: designs/crc_link.v, scan: full }
  - name: crc_link-top-up
    command: atpg
    design: designs/crc_link.v
    topUp: true
    cycles: 16
    floor: { testCoverage: 100 }
    ceiling: { aborted: 0 }
  - name: bilbo_mac-bist
    command: bist
    design:
      - designs/bilbo_mac.v
      - ../lib/faultline_bilbo.v
      - ../lib/faultline_cbilbo.v
      - ../lib/faultline_bist_controller.v
    plan: designs/bilbo_mac.plan.json
  - { name: gcd-plain, command: synth, behaviour: behaviours/gcd.ts, method: plain }
  - { name: fir-full-scan, command: synth, behaviour: behaviours/fir.ts, method: full-scan }
  - { name: ex1-ralloc, command: synth, behaviour: behaviours/ex1.ts, method: ralloc }
  - name: diffeq-conventional-bist
    command: synth
    behaviour: behaviours/diffeq.ts
    method: conventional-bist
    units: { mul: 2, add: 1 }
  - name: ewf-bist-resources
    command: synth
    behaviour: behaviours/ewf.ts
    method: bist-resources
    latency: { mul: 2 }
    steps: 18
