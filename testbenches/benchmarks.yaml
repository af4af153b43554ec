# yaml-language-server: $schema=../schemas/suite.schema.json
# The ISCAS-85, ISCAS-89 and ITC-99 benchmarks, from the corpus that FAULTLINE_CORPUS names. `.ci/run` runs it.
schemaVersion: 1
defaults:
  random: 4096
  cycles: 4096
cases:
  - name: c17
    command: grade
    design: ${FAULTLINE_CORPUS}/circuits/iscas85/c17.bench
  - name: c432
    command: grade
    design: ${FAULTLINE_CORPUS}/circuits/iscas85/c432.bench
  - name: c499
    command: grade
    design: ${FAULTLINE_CORPUS}/circuits/iscas85/c499.bench
  - name: c880
    command: grade
    design: ${FAULTLINE_CORPUS}/circuits/iscas85/c880.bench
  - name: c1355
    command: grade
    design: ${FAULTLINE_CORPUS}/circuits/iscas85/c1355.bench
  - name: c1908
    command: grade
    design: ${FAULTLINE_CORPUS}/circuits/iscas85/c1908.bench
  - name: c2670
    command: grade
    design: ${FAULTLINE_CORPUS}/circuits/iscas85/c2670.bench
  - name: c3540
    command: grade
    design: ${FAULTLINE_CORPUS}/circuits/iscas85/c3540.bench
  - name: c5315
    command: grade
    design: ${FAULTLINE_CORPUS}/circuits/iscas85/c5315.bench
  - name: c6288
    command: grade
    design: ${FAULTLINE_CORPUS}/circuits/iscas85/c6288.bench
  - name: c7552
    command: grade
    design: ${FAULTLINE_CORPUS}/circuits/iscas85/c7552.bench
  - name: s27-scan
    command: grade
    design: ${FAULTLINE_CORPUS}/circuits/iscas89/s27.bench
    scan: full
  - name: s298-scan
    command: grade
    design: ${FAULTLINE_CORPUS}/circuits/iscas89/s298.bench
    scan: full
  - name: s344-scan
    command: grade
    design: ${FAULTLINE_CORPUS}/circuits/iscas89/s344.bench
    scan: full
  - name: s1196-scan
    command: grade
    design: ${FAULTLINE_CORPUS}/circuits/iscas89/s1196.bench
    scan: full
  - name: s1423-scan
    command: grade
    design: ${FAULTLINE_CORPUS}/circuits/iscas89/s1423.bench
    scan: full
  - name: s5378-scan
    command: grade
    design: ${FAULTLINE_CORPUS}/circuits/iscas89/s5378.bench
    scan: full
  - name: s9234-scan
    command: grade
    design: ${FAULTLINE_CORPUS}/circuits/iscas89/s9234.bench
    scan: full
  - name: s13207-scan
    command: grade
    design: ${FAULTLINE_CORPUS}/circuits/iscas89/s13207.bench
    scan: full
  - name: s15850-scan
    command: grade
    design: ${FAULTLINE_CORPUS}/circuits/iscas89/s15850.bench
    scan: full
  - name: s35932-scan
    command: grade
    design: ${FAULTLINE_CORPUS}/circuits/iscas89/s35932.bench
    scan: full
  - name: s38417-scan
    command: grade
    design: ${FAULTLINE_CORPUS}/circuits/iscas89/s38417.bench
    scan: full
  - name: s38584-scan
    command: grade
    design: ${FAULTLINE_CORPUS}/circuits/iscas89/s38584.bench
    scan: full
  - name: b01-scan
    command: grade
    design: ${FAULTLINE_CORPUS}/circuits/itc99/b01.bench
    scan: full
  - name: b03-scan
    command: grade
    design: ${FAULTLINE_CORPUS}/circuits/itc99/b03.bench
    scan: full
  - name: b04-scan
    command: grade
    design: ${FAULTLINE_CORPUS}/circuits/itc99/b04.bench
    scan: full
  - name: b14-scan
    command: grade
    design: ${FAULTLINE_CORPUS}/circuits/itc99/b14.bench
    scan: full
  - name: b17-scan
    command: grade
    design: ${FAULTLINE_CORPUS}/circuits/itc99/b17.bench
    scan: full
  - name: b18_opt-scan
    command: grade
    design: ${FAULTLINE_CORPUS}/circuits/itc99/b18_opt.bench
    scan: full
  - name: s298-from-x
    command: grade
    design: ${FAULTLINE_CORPUS}/circuits/iscas89/s298.bench
    random: 500
  - name: s1423-from-x
    command: grade
    design: ${FAULTLINE_CORPUS}/circuits/iscas89/s1423.bench
    random: 500
  - name: s5378-from-x
    command: grade
    design: ${FAULTLINE_CORPUS}/circuits/iscas89/s5378.bench
    random: 500
  - name: s35932-from-x
    command: grade
    design: ${FAULTLINE_CORPUS}/circuits/iscas89/s35932.bench
    random: 500
  - name: s38417-from-0
    command: grade
    design: ${FAULTLINE_CORPUS}/circuits/iscas89/s38417.bench
    random: 500
    init: 0
  - name: b04-from-0
    command: grade
    design: ${FAULTLINE_CORPUS}/circuits/itc99/b04.bench
    random: 500
    init: 0
  - name: b14-from-0
    command: grade
    design: ${FAULTLINE_CORPUS}/circuits/itc99/b14.bench
    random: 500
    init: 0
  - name: c880-bist
    command: bist
    design: ${FAULTLINE_CORPUS}/circuits/iscas85/c880.bench
    misrWidth: 16
  - name: c7552-bist
    command: bist
    design: ${FAULTLINE_CORPUS}/circuits/iscas85/c7552.bench
    misrWidth: 16
  - name: s5378-bist
    command: bist
    design: ${FAULTLINE_CORPUS}/circuits/iscas89/s5378.bench
    misrWidth: 16
  - name: b14-bist
    command: bist
    design: ${FAULTLINE_CORPUS}/circuits/itc99/b14.bench
    misrWidth: 16
  - name: c2670-classify
    command: grade
    design: ${FAULTLINE_CORPUS}/circuits/iscas85/c2670.bench
    classify: true
  - name: s9234-classify
    command: grade
    design: ${FAULTLINE_CORPUS}/circuits/iscas89/s9234.bench
    scan: full
    classify: true
  - name: c7552-bist-classify
    command: bist
    design: ${FAULTLINE_CORPUS}/circuits/iscas85/c7552.bench
    misrWidth: 16
    classify: true
  - name: c432-atpg
    command: atpg
    design: ${FAULTLINE_CORPUS}/circuits/iscas85/c432.bench
  - name: c2670-atpg
    command: atpg
    design: ${FAULTLINE_CORPUS}/circuits/iscas85/c2670.bench
  - name: c6288-atpg
    command: atpg
    design: ${FAULTLINE_CORPUS}/circuits/iscas85/c6288.bench
  - name: c7552-atpg
    command: atpg
    design: ${FAULTLINE_CORPUS}/circuits/iscas85/c7552.bench
  - name: s5378-atpg
    command: atpg
    design: ${FAULTLINE_CORPUS}/circuits/iscas89/s5378.bench
    scan: full
  - name: s9234-atpg
    command: atpg
    design: ${FAULTLINE_CORPUS}/circuits/iscas89/s9234.bench
    scan: full
  - name: s38417-atpg
    command: atpg
    design: ${FAULTLINE_CORPUS}/circuits/iscas89/s38417.bench
    scan: full
  - name: s38584-atpg
    command: atpg
    design: ${FAULTLINE_CORPUS}/circuits/iscas89/s38584.bench
    scan: full
  - name: b14-atpg
    command: atpg
    design: ${FAULTLINE_CORPUS}/circuits/itc99/b14.bench
    scan: full
  - name: c2670-top-up
    command: atpg
    design: ${FAULTLINE_CORPUS}/circuits/iscas85/c2670.bench
    topUp: true
    random: 4096
  - name: s5378-bist-top-up
    command: atpg
    design: ${FAULTLINE_CORPUS}/circuits/iscas89/s5378.bench
    topUp: true
    cycles: 4096
    misrWidth: 16
