description: 19 safety properties of Texas-97, as AIGER
credit: >-
  Designs by Adnan Aziz's class at the University of Texas, as converted for the Hardware Model Checking Competition
  2008. Verdicts are from ABC's pdr and shortest bounds from its bmc3. No licence is stated.
models:
  - { path: texasPImainp01.aig, expected: holds }
  - { path: texasPImainp02.aig, expected: fails at 3 }
  - { path: texasPImainp05.aig, expected: holds }
  - { path: texasPImainp08.aig, expected: fails at 9 }
  - { path: texasPImainp12.aig, expected: holds }
  - { path: texasPImainp15.aig, expected: holds }
  - { path: texasifetch1p1.aig, expected: holds }
  - { path: texasifetch1p2.aig, expected: holds }
  - { path: texasifetch1p3.aig, expected: holds }
  - { path: texasifetch1p4.aig, expected: holds }
  - { path: texasifetch1p5.aig, expected: fails at 20 }
  - { path: texasifetch1p8.aig, expected: fails at 4 }
  - { path: texasparsesysp1.aig, expected: fails at 9 }
  - { path: texasparsesysp2.aig, expected: holds }
  - { path: texasparsesysp3.aig, expected: fails at 8 }
  - { path: texasparsesysp4.aig, expected: holds }
  - { path: texastwoprocp1.aig, expected: fails at 14 }
  - { path: texastwoprocp2.aig, expected: fails at 15 }
  - { path: texastwoprocp5.aig, expected: fails at 14 }
origin:
  repository: https://github.com/gipsyh/MC-Benchmark
  commit: "918f413cb7da3f878f2d9b745bdcee0f8e73baf9"
  path: hwmcc08
  sha256:
    texasPImainp01.aig: 13c184f239b4805c40f5326be76803daec5c22acb0f472cd1fc467085d7afc8a
    texasPImainp02.aig: 8b9fc8a115a30f1e8b752c8b78f1a97c68b157df41e3a20f43a3c5b6580f8259
    texasPImainp05.aig: 27c4d93bd4d88ff56635138489e9f35a7246e89b1b212fddd868125fcf425c90
    texasPImainp08.aig: 1f61a47dae788785a1cd092e00bf3de0189d6105e1659294a78827eb4a21f4e6
    texasPImainp12.aig: 854fb69aa342a5b005369b00c763f1a499cfe5bf64dfc36d8ff1603b14619f15
    texasPImainp15.aig: 56463386083c1a91309f196839c3188cae18b3d90e28a74034c506db2ac796b2
    texasifetch1p1.aig: 4da3b0abffe287f6767037826af5c6631a239d4264cc770e33a2b742d92bb81f
    texasifetch1p2.aig: 0592a81a2c959180da26696509771a2452a2b7ca7ad046f8918b2bfea6cda76c
    texasifetch1p3.aig: 9f6b5e2b4a623ac681e12108064f220a26216bbbe66404769ba53c77b26fffb1
    texasifetch1p4.aig: 940ab8a1feb3d4a67f31589bc7b92296a9ce711c27525cf1ca857ffb6e110924
    texasifetch1p5.aig: e8103508e8f4efa44ae5d79fd10c5b324c212a61b05a2f9123eecb0bf52a8846
    texasifetch1p8.aig: d6d1721964c2f5f4abd13a6143c4a1998e9ed240fab7ab5c3669c2363769dc3e
    texasparsesysp1.aig: c786bd1a921235b9c1bddb5e91039b8c090e64e945ea3a1e2128034e3f204f5b
    texasparsesysp2.aig: 1a6337ff663d0d133cf0e2fb2851553667472338fdda3a6a7e7bfee18a1ff532
    texasparsesysp3.aig: 196b1c4bc6df414578e26d2b66e85e420d2ba1a2a236629179b17d44920f350a
    texasparsesysp4.aig: 353e7762ec736be37930ffe31e5ea2a9dbe5fbcb2fdb1f9e0e31718ef05b4e3b
    texastwoprocp1.aig: 78d7fceea4a8adf789938289b7ab92b01246d97e8e87228bc23da0823fe9ea09
    texastwoprocp2.aig: aba14e9f004d5662eb1e2debde89ee28f10383698be8055116028464af51698d
    texastwoprocp5.aig: a419b19cd2196d51b8d4a493b5fcc26825a0c32a4a8f463c231911eceabe5672
