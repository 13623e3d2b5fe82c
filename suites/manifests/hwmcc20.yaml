description: 62 small circuits of the 2020 hardware competition
credit: >-
  Part of the benchmarks of the Hardware Model Checking Competition 2020. Verdicts are its published results, and
  shortest bounds are from ABC's bmc3. No licence is stated.
models:
  - { path: at.6.prop1-back-serstep.aig, expected: fails }
  - { path: blocks.4.prop1-back-serstep.aig, expected: fails }
  - { path: brp2.2.prop1-func-interl.aig, expected: fails }
  - { path: cal33.aig, expected: holds }
  - { path: cal34.aig, expected: holds }
  - { path: cal37.aig, expected: holds }
  - { path: cal41.aig, expected: holds }
  - { path: elevator.4.prop1-func-interl.aig, expected: holds }
  - { path: gen12.aig, expected: holds }
  - { path: gen31.aig, expected: holds }
  - { path: gen35.aig, expected: holds }
  - { path: gen39.aig, expected: holds }
  - { path: intersymbol_analog_estimation_convergence.aig, expected: holds }
  - { path: qspiflash_dualflexpress_divfive-p022.aig, expected: holds }
  - { path: qspiflash_dualflexpress_divfive-p037.aig, expected: holds }
  - { path: qspiflash_dualflexpress_divfive-p050.aig, expected: holds }
  - { path: qspiflash_dualflexpress_divfive-p054.aig, expected: holds }
  - { path: qspiflash_dualflexpress_divfive-p074.aig, expected: holds }
  - { path: qspiflash_dualflexpress_divfive-p079.aig, expected: holds }
  - { path: qspiflash_dualflexpress_divfive-p097.aig, expected: holds }
  - { path: qspiflash_dualflexpress_divfive-p112.aig, expected: holds }
  - { path: qspiflash_dualflexpress_divfive-p116.aig, expected: holds }
  - { path: qspiflash_dualflexpress_divfive-p120.aig, expected: holds }
  - { path: qspiflash_dualflexpress_divfive-p133.aig, expected: holds }
  - { path: qspiflash_dualflexpress_divfive-p136.aig, expected: holds }
  - { path: qspiflash_dualflexpress_divfive-p154.aig, expected: holds }
  - { path: qspiflash_dualflexpress_divfive-p161.aig, expected: holds }
  - { path: qspiflash_dualflexpress_divthree-p006.aig, expected: holds }
  - { path: qspiflash_dualflexpress_divthree-p012.aig, expected: holds }
  - { path: qspiflash_dualflexpress_divthree-p046.aig, expected: holds }
  - { path: qspiflash_dualflexpress_divthree-p054.aig, expected: holds }
  - { path: qspiflash_dualflexpress_divthree-p068.aig, expected: holds }
  - { path: qspiflash_dualflexpress_divthree-p069.aig, expected: holds }
  - { path: qspiflash_dualflexpress_divthree-p106.aig, expected: holds }
  - { path: qspiflash_dualflexpress_divthree-p121.aig, expected: holds }
  - { path: qspiflash_dualflexpress_divthree-p124.aig, expected: holds }
  - { path: qspiflash_dualflexpress_divthree-p143.aig, expected: holds }
  - { path: qspiflash_dualflexpress_divthree-p158.aig, expected: holds }
  - { path: qspiflash_qflexpress_divfive-p036.aig, expected: holds }
  - { path: qspiflash_qflexpress_divfive-p038.aig, expected: holds }
  - { path: qspiflash_qflexpress_divfive-p063.aig, expected: holds }
  - { path: qspiflash_qflexpress_divfive-p064.aig, expected: holds }
  - { path: qspiflash_qflexpress_divfive-p075.aig, expected: holds }
  - { path: qspiflash_qflexpress_divfive-p094.aig, expected: holds }
  - { path: qspiflash_qflexpress_divfive-p104.aig, expected: holds }
  - { path: qspiflash_qflexpress_divfive-p107.aig, expected: holds }
  - { path: qspiflash_qflexpress_divfive-p122.aig, expected: holds }
  - { path: qspiflash_qflexpress_divfive-p137.aig, expected: holds }
  - { path: qspiflash_qflexpress_divfive-p139.aig, expected: holds }
  - { path: shift_register_top_w16_d32_e0.aig, expected: fails }
  - { path: shift_register_top_w16_d8_e0.aig, expected: fails }
  - { path: shift_register_top_w32_d8_e0.aig, expected: fails }
  - { path: simple_alu.aig, expected: holds }
  - { path: vis_arrays_am2910_p3.aig, expected: holds }
  - { path: vis_arrays_bufferAlloc.aig, expected: holds }
  - { path: zipcpu-busdelay-p15.aig, expected: holds }
  - { path: zipcpu-busdelay-p30.aig, expected: holds }
  - { path: zipcpu-busdelay-p36.aig, expected: holds }
  - { path: zipcpu-busdelay-p43.aig, expected: holds }
  - { path: zipversa_composecrc_prf-p00.aig, expected: holds }
  - { path: zipversa_composecrc_prf-p10.aig, expected: holds }
  - { path: zipversa_composecrc_prf-p17.aig, expected: holds }
origin:
  repository: https://github.com/gipsyh/MC-Benchmark
  commit: "918f413cb7da3f878f2d9b745bdcee0f8e73baf9"
  path: hwmcc20/aig
  sha256:
    at.6.prop1-back-serstep.aig: fe33009e3d1d2c5d35202fa6469561e012e23c80346d1de233b21913866240a8
    blocks.4.prop1-back-serstep.aig: 8188eeaa2a3c52117f3489133cb79bee1d5eeb4f1d49218e447d3ffd16a1b18a
    brp2.2.prop1-func-interl.aig: ab2f8e9ab03b1c268e8e651b09fcd987f1cae980ac6e4bd0debe84793b49d4ff
    cal33.aig: e90ebd689d36f4e96dc54bf401676feb8ff4577f14f584b7bba761ed3543f1a2
    cal34.aig: 5b759b6c70f5d1acb4bd4416205183815526e2d59c4a512176eeee3895830b73
    cal37.aig: 16b5c750e09aee7845b482797089b06400d12e417dcd61f7a9175c4e5314ab85
    cal41.aig: d1dfdbb26a341edbe120eba6d99eafa4f6900215f10dbf02ad859dc546f3aeb8
    elevator.4.prop1-func-interl.aig: b9ff8f459ee34191a9daa1b11ec1926b17b5c6fa5f43a5bea40d8850e80fb66e
    gen12.aig: 91b02b41ad84c56f0a8ab4ad8ccbe19cad25b1286b35bd49f100b1e71036593b
    gen31.aig: 236a1d2255d59e0a8d5f76d87b60a22a2211d6c9a75a81c06aee95746618751b
    gen35.aig: 2af2d042573e0de9c5ae98a155a233a93c4aa35dc87ba48c2866c2c907954f98
    gen39.aig: e3e59a64e933c82ac812ef9bb444fb3a84f3416eae9cb32877c797e94cc70534
    intersymbol_analog_estimation_convergence.aig: 963ac91046f8ca5267cea3454c8464f4a9481ff2930a50039c830855bbef372f
    qspiflash_dualflexpress_divfive-p022.aig: 9989d7581a4ff2083f7f333be60d3a7141ed2977ff3f40d50142a1c889581cf9
    qspiflash_dualflexpress_divfive-p037.aig: e816e5d443922f7eed7c465fbdef6d0072cd753e2daeb933b12e75bdcd36602c
    qspiflash_dualflexpress_divfive-p050.aig: 8f86eeed93c2d2063312fbb0cacfb47a20b009ff9759919523415e7f08b9edaf
    qspiflash_dualflexpress_divfive-p054.aig: db6c99cd2b05c6ea02bc39eb4a5c8e8f8fbcb5d6da92005d58457a43b4cb82c6
    qspiflash_dualflexpress_divfive-p074.aig: 821344376594702cf140c6161c363061a4ff55a37e2b624a0bd7607e196d87a4
    qspiflash_dualflexpress_divfive-p079.aig: cee4174895de498fb0d7952b0a91ed8fe818bb4045b13d0e97ad6681cc4be141
    qspiflash_dualflexpress_divfive-p097.aig: 2e4ff6087835c8360763c286611828fe64be5777aa032363cb0fc744d341fa69
    qspiflash_dualflexpress_divfive-p112.aig: 199e3b07bdb05841e997a446656bf165e11233f36764159a72f4cdd23fc7b5b2
    qspiflash_dualflexpress_divfive-p116.aig: c940cafe6e474d1f4afc987542d62ce29561fc244fe5a351280158eed7454cf2
    qspiflash_dualflexpress_divfive-p120.aig: 5d3b55620c9d8f61a9f93af330c569bfaafe78a5be88070741e81483d829ec54
    qspiflash_dualflexpress_divfive-p133.aig: 166b9d98bb3afdb65304d1680e0c4e2e39c7d43b82e0bb9019a3b66a18b6117c
    qspiflash_dualflexpress_divfive-p136.aig: a86fbcf8128c8bb826b6bdd7adc6f0b36fd95662f09ea6e9074cafb2d33fcd6f
    qspiflash_dualflexpress_divfive-p154.aig: 3269df5e6ea608d6d7abb84b9600e243acaecd3dbb4c3b36c955ebe1fef88045
    qspiflash_dualflexpress_divfive-p161.aig: 8554b732f4790d125877e3aa49ad5f2ebb3123eafad6a67dd2c14c5a288edf18
    qspiflash_dualflexpress_divthree-p006.aig: 305467bdfd94548f83bc8d10800075bff3bbe1e00a6ef8da727d01698ca7cbf3
    qspiflash_dualflexpress_divthree-p012.aig: a7993f11df9b965c1779e19e05987d2069c8a640c878558e3e902b2c5ddb0834
    qspiflash_dualflexpress_divthree-p046.aig: e8b822439b3bc5e5dc67972c9fbd634c3478da040d688e0dfffdece2d0360fa5
    qspiflash_dualflexpress_divthree-p054.aig: fba5137fe0635f2fb26ab8a7dbcab9317e7e77dd51193a5cbb0013a804b93162
    qspiflash_dualflexpress_divthree-p068.aig: c38130f5277c3575dd956543a83799696c7b1ab086af36aa89fd3fc1237fff71
    qspiflash_dualflexpress_divthree-p069.aig: 8beeec8e30ebb8d1023dad5942e3aa70ec87d005ab1430ec73dbd380f44771a4
    qspiflash_dualflexpress_divthree-p106.aig: 65b6cee0feb7295c881b1572d68fa085904c628c7a9348d3acb69d1d3dc000b7
    qspiflash_dualflexpress_divthree-p121.aig: 0cc64c1b06a3533be23141b54cd1a13ba558ce17e6e794417affc4f9ba61842a
    qspiflash_dualflexpress_divthree-p124.aig: e4a9fcf1a58dcbf9d6af8b35037f675e61f36f5a5fd380155ecd4e200aeed84c
    qspiflash_dualflexpress_divthree-p143.aig: 0c016ade9e7884869900ec71f947582fdad603ef252b37b8f4a4e0755f96e565
    qspiflash_dualflexpress_divthree-p158.aig: cc64544c69467abd1b4263ba0a6aa0c8e427c76e453d3c5bfd5eabe272c8bd48
    qspiflash_qflexpress_divfive-p036.aig: e6a862122436c886f94c0c7ae5143c24f07d95045f1c35acb6fb0f540e23beb1
    qspiflash_qflexpress_divfive-p038.aig: 9b5bbe58cd212c1e4177e874b1a9bb8abb1d4c413d421f45a2b4425bacb57989
    qspiflash_qflexpress_divfive-p063.aig: 23ce384f1c611a47a42aad15f7ae423df1c75aa53a8d488cd7dd72adcb5e28a9
    qspiflash_qflexpress_divfive-p064.aig: 4baa40b5a147039958f1f5d414dfad46f5d1e97af51b450f38fe87bdf5aa4ce5
    qspiflash_qflexpress_divfive-p075.aig: 069559b7bc1b65b9e77ff07ec4240dd128095f3130f9d7ec5d18c9b58a73f84f
    qspiflash_qflexpress_divfive-p094.aig: 283d8dddfa6ac641d8ae6c0a83dc9e00e7ebe404d3a0022a12669f1d403e86e7
    qspiflash_qflexpress_divfive-p104.aig: 3ffb727742c95b307008551c64acaa28c3bb33e625828a9934283df46b305c36
    qspiflash_qflexpress_divfive-p107.aig: 34c719dec52996a7c15b8ef91e442de66266a337871d52eb716194c9e17ee1fb
    qspiflash_qflexpress_divfive-p122.aig: 8ed4ea3656641dacc92bff947693d3ca3b2b6999829cac191a4aa88b0850e839
    qspiflash_qflexpress_divfive-p137.aig: 04bad4720cce95ff19972a18de2a7ddd908ed783e58d9caf850b3140788e2e53
    qspiflash_qflexpress_divfive-p139.aig: edcaae8b4c9740dc2d7260a16928ced9153b623f281d7dc9af6f55f726178fb5
    shift_register_top_w16_d32_e0.aig: 9d69ddbd992c76b39d0f3bea3850aba2eda85045f6aa3c27cfad6fb6173c70cb
    shift_register_top_w16_d8_e0.aig: 24a09e9aa53df35ce9a5646ff8b460a263ee11f223dfe4f3c9f7561c1c8373e0
    shift_register_top_w32_d8_e0.aig: 1a746eb10f099ee900122a844423af8ea6104d2b0f41b48c4d1ddfa75930eac6
    simple_alu.aig: 66c720b53f0c0af6fab0142c4c480d478c91e67d84c9599c18567a3b951e4130
    vis_arrays_am2910_p3.aig: 066c493f93a215226360bdb1356adb3f53ce55fa8993fe269b12860c6cb9a298
    vis_arrays_bufferAlloc.aig: c09ef079769583c58ef2f420ed2257a491179310fc26565140fa8845c29081c1
    zipcpu-busdelay-p15.aig: 4745d0a1fa4a5f42165040dfa1bc701f4dd9c40e5330645f63da4f5de34bbc59
    zipcpu-busdelay-p30.aig: 9bbca92e65a7ee0b9f349beba29fb20c111eb720f7870dc50e318855a286e6aa
    zipcpu-busdelay-p36.aig: e988c7d9615a20c1b872abdee3b01a3e6036dde6c62a572c1b166ed472d37745
    zipcpu-busdelay-p43.aig: e982f0251d684c661a61832bbef0263782727b982c5e98cba8878d8e9d8aa7f0
    zipversa_composecrc_prf-p00.aig: 1bafc1048de095ac848e16a630103f848f8f02788dcbd32b15c5c5e368eed789
    zipversa_composecrc_prf-p10.aig: caa4711df92266e10163494483a16dc1299480e80f9f6d94f86e90117acb5faf
    zipversa_composecrc_prf-p17.aig: 6e7fbcd66341dc43bd641e1f9f384e196d1ad0f2bc88533fdc9a1a19227ff1fe
