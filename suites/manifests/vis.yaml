description: 16 examples of VIS, as AIGER
credit: >-
  Designs by the VIS group at the University of Colorado, as converted for the Hardware Model Checking Competition
  2008. Verdicts are from ABC's pdr and shortest bounds from its bmc3. No licence is stated.
models:
  - { path: vis4arbitp1.aig, expected: holds }
  - { path: visarbiter.aig, expected: holds }
  - { path: visbakery.aig, expected: fails }
  - { path: viscoherencep1.aig, expected: fails at 5 }
  - { path: viscoherencep2.aig, expected: holds }
  - { path: viscoherencep3.aig, expected: holds }
  - { path: viscoherencep5.aig, expected: fails at 5 }
  - { path: viseisenberg.aig, expected: fails at 20 }
  - { path: viselevatorp1.aig, expected: holds }
  - { path: viselevatorp2.aig, expected: fails at 4 }
  - { path: viselevatorp3.aig, expected: holds }
  - { path: visemodel.aig, expected: holds }
  - { path: visprodcellp01.aig, expected: holds }
  - { path: visprodcellp03.aig, expected: holds }
  - { path: visprodcellp07.aig, expected: fails at 4 }
  - { path: visprodcellp22.aig, expected: holds }
origin:
  repository: https://github.com/gipsyh/MC-Benchmark
  commit: "918f413cb7da3f878f2d9b745bdcee0f8e73baf9"
  path: hwmcc08
  sha256:
    vis4arbitp1.aig: a9e905daecd790efba41248d1a9ef5ef5358076ae76bc65a735674ab1aefee40
    visarbiter.aig: 4fa294b520dfee5dcb3afc5b309b4a65a2ebf61f2a11be415a719c3744658d64
    visbakery.aig: de90c781f508a3684b5dd2fdd00929836d7a8774476408527b0319ed81a21a8e
    viscoherencep1.aig: 10035de36375a5b384d43e5180ecfc7bf2b4eb1a8d0efc388ba4a80b347daf7b
    viscoherencep2.aig: c1c40c12940d5e9d4de78a337413c2f33f976d2dd107f9f342b249343e791bd0
    viscoherencep3.aig: 8c4788fc6b9c8fa2a63c1d44710bd65072305e3c7f94ccf1714ae2bbef4015a8
    viscoherencep5.aig: 7ccc2414960be9a62bb5f78689e6e577a492078aa290c67e8870edf7bcd210f0
    viseisenberg.aig: 9bd6601a65c5cbf781acb6245239c411653fc461def59b780f98edc613c95f16
    viselevatorp1.aig: b0729845d4897be02cb705eaf23e91465bb373434b3225747de74a0602b831b2
    viselevatorp2.aig: 0ca013f56043f6538f0d865df6288128b779bf58d6e96169d1fae2e130a6cd06
    viselevatorp3.aig: 9b3ba7d30eb20c8cfa5fe205923ee2c6f1bfe3fe49452e4df8b4496f1139d2a2
    visemodel.aig: d640409b17d362b8b59bc452298c8c96af880f8289c641eeb4b104caa19656b1
    visprodcellp01.aig: 14a6d31f258e38e2a5eb0e61cea0b0e425351229e449dbbb62d41a9d72de15c7
    visprodcellp03.aig: 1b60b58bec6f1fa321fcdc04d9cd39f2451c0484e6c321950978da78c05e22ad
    visprodcellp07.aig: 92edce3a5c17884f699780dd420d9ae3d854fdbea858eeacc335c5a6879f1afc
    visprodcellp22.aig: cee13bfcd3c945efd4af9f88d8b5918a293348ae17ec68ec5ae0c34b1e2e93ce
