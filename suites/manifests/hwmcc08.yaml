description: 261 circuits of the 2008 hardware competition
credit: >-
  Part of the benchmarks of the Hardware Model Checking Competition 2008. Verdicts are from ABC's pdr and shortest
  bounds from its bmc3. No licence is stated.
models:
  - { path: 139442p0.aig, expected: holds }
  - { path: 139442p0neg.aig, expected: fails at 3 }
  - { path: 139442p1neg.aig, expected: fails at 3 }
  - { path: 139442p22.aig, expected: fails at 4 }
  - { path: 139442p23.aig, expected: fails at 4 }
  - { path: 139442p6.aig, expected: fails at 3 }
  - { path: 139443p0.aig, expected: holds }
  - { path: 139443p0neg.aig, expected: fails at 3 }
  - { path: 139443p1neg.aig, expected: fails at 3 }
  - { path: 139443p5.aig, expected: fails at 3 }
  - { path: 139443p6.aig, expected: fails at 3 }
  - { path: 139444p1.aig, expected: fails at 3 }
  - { path: 139444p22.aig, expected: fails at 4 }
  - { path: 139444p23.aig, expected: fails at 4 }
  - { path: 139444p24.aig, expected: fails at 4 }
  - { path: 139452p0neg.aig, expected: fails at 3 }
  - { path: 139452p1.aig, expected: fails at 3 }
  - { path: 139452p22.aig, expected: fails at 4 }
  - { path: 139452p23.aig, expected: fails at 4 }
  - { path: 139452p6.aig, expected: fails at 3 }
  - { path: 139453p0.aig, expected: holds }
  - { path: 139453p1neg.aig, expected: fails at 3 }
  - { path: 139453p23.aig, expected: fails at 4 }
  - { path: 139453p24.aig, expected: fails at 4 }
  - { path: 139453p5neg.aig, expected: fails at 3 }
  - { path: 139454p0.aig, expected: holds }
  - { path: 139454p1neg.aig, expected: fails at 3 }
  - { path: 139454p23.aig, expected: fails at 4 }
  - { path: 139454p24.aig, expected: fails at 4 }
  - { path: 139454p5.aig, expected: fails at 3 }
  - { path: 139454p6.aig, expected: fails at 3 }
  - { path: 139462p1neg.aig, expected: fails at 3 }
  - { path: 139462p5.aig, expected: fails at 3 }
  - { path: 139462p5neg.aig, expected: fails at 3 }
  - { path: 139462p6.aig, expected: fails at 3 }
  - { path: 139462p6neg.aig, expected: fails at 3 }
  - { path: 139463p1.aig, expected: fails at 3 }
  - { path: 139463p22.aig, expected: fails at 4 }
  - { path: 139463p24.aig, expected: fails at 4 }
  - { path: 139464p1.aig, expected: fails at 3 }
  - { path: 139464p24.aig, expected: fails at 4 }
  - { path: 139464p5neg.aig, expected: fails at 3 }
  - { path: 139464p6.aig, expected: fails at 3 }
  - { path: 139464p6neg.aig, expected: fails at 3 }
  - { path: abp4pold.aig, expected: fails at 17 }
  - { path: abp4ptimo.aig }
  - { path: abp4ptimoneg.aig }
  - { path: bc57sensorsp0neg.aig }
  - { path: bj08amba2g1.aig, expected: holds }
  - { path: bj08amba2g3f2.aig, expected: fails at 2 }
  - { path: bj08amba2g4f1.aig, expected: fails at 0 }
  - { path: bj08amba2g4f2.aig, expected: fails at 2 }
  - { path: bj08amba2g62.aig, expected: holds }
  - { path: bj08amba3g3.aig, expected: fails at 0 }
  - { path: bj08amba3g5.aig, expected: holds }
  - { path: bj08amba3g62.aig, expected: holds }
  - { path: bj08amba3g82.aig, expected: holds }
  - { path: bj08amba4g5.aig, expected: holds }
  - { path: bj08amba5g62.aig, expected: holds }
  - { path: bj08amba5g82.aig, expected: holds }
  - { path: bj08aut62.aig, expected: holds }
  - { path: bj08autg3f1.aig, expected: fails at 0 }
  - { path: bj08goodbakerycyclef7.aig, expected: fails at 1 }
  - { path: bj08vsar12.aig, expected: fails at 1 }
  - { path: bj08vsar16.aig, expected: fails at 1 }
  - { path: bj08vsar6.aig, expected: fails at 1 }
  - { path: bjrb07amba5andenv.aig }
  - { path: brpp1.aig, expected: fails at 3 }
  - { path: brpp1neg.aig, expected: fails at 2 }
  - { path: brpptimo.aig, expected: fails at 3 }
  - { path: cmudme1.aig }
  - { path: cmudme2.aig }
  - { path: cmugigamax.aig, expected: holds }
  - { path: counterp0.aig, expected: fails at 9 }
  - { path: csmacdp2.aig, expected: fails at 7 }
  - { path: dme3p1.aig, expected: fails at 3 }
  - { path: dme3p1neg.aig, expected: fails at 2 }
  - { path: dme3ptimoneg.aig, expected: fails at 2 }
  - { path: dme3ptimonegnv.aig, expected: fails at 3 }
  - { path: dme4p1.aig, expected: fails at 3 }
  - { path: dme4p1neg.aig, expected: fails at 2 }
  - { path: dme4ptimo.aig, expected: fails at 3 }
  - { path: dme4ptimonegnv.aig, expected: fails at 3 }
  - { path: dme5p1neg.aig, expected: fails at 2 }
  - { path: dme5ptimoneg.aig, expected: fails at 2 }
  - { path: dme6p1.aig, expected: fails at 3 }
  - { path: dme6p1neg.aig, expected: fails at 2 }
  - { path: dme6ptimo.aig, expected: fails at 3 }
  - { path: eijkS1238.aig, expected: holds }
  - { path: eijkS1423.aig }
  - { path: eijkS208.aig, expected: holds }
  - { path: eijkS208c.aig, expected: holds }
  - { path: eijkS208o.aig, expected: holds }
  - { path: eijkS349.aig, expected: holds }
  - { path: eijkS382.aig }
  - { path: eijkS526.aig }
  - { path: eijkS5378.aig }
  - { path: eijkS641.aig, expected: holds }
  - { path: eijkS713.aig, expected: holds }
  - { path: eijkS953.aig, expected: holds }
  - { path: eijkbs4863.aig }
  - { path: eijkbs6669.aig }
  - { path: irstdme4.aig }
  - { path: irstdme5.aig }
  - { path: irstdme6.aig }
  - { path: kenflashp02.aig, expected: fails at 3 }
  - { path: kenflashp04.aig, expected: holds }
  - { path: kenflashp07.aig, expected: holds }
  - { path: kenflashp08.aig, expected: holds }
  - { path: kenflashp13.aig, expected: holds }
  - { path: kenoopp1.aig, expected: holds }
  - { path: neclabakery001.aig }
  - { path: neclaftp1001.aig }
  - { path: neclaftp2002.aig }
  - { path: neclaftp4001.aig }
  - { path: neclatcas1a001.aig }
  - { path: nusmvdme116.aig }
  - { path: nusmvdme216.aig }
  - { path: nusmvguidancep1.aig, expected: holds }
  - { path: nusmvguidancep2.aig, expected: holds }
  - { path: nusmvguidancep4.aig, expected: holds }
  - { path: nusmvguidancep6.aig, expected: holds }
  - { path: nusmvguidancep8.aig, expected: holds }
  - { path: nusmvguidancep9.aig }
  - { path: nusmvqueue.aig }
  - { path: nusmvreactorp2.aig }
  - { path: nusmvreactorp5.aig, expected: holds }
  - { path: nusmvreactorp6.aig }
  - { path: nusmvsyncarb5p2.aig, expected: holds }
  - { path: nusmvtcasp4.aig, expected: fails at 15 }
  - { path: nusmvtcasp5.aig, expected: fails at 24 }
  - { path: nusmvtcastp1.aig, expected: fails at 11 }
  - { path: nusmvtcastp3.aig }
  - { path: nusmvtcastp4.aig, expected: fails at 15 }
  - { path: nusmvtcastp5.aig, expected: fails at 24 }
  - { path: pcip1.aig, expected: fails at 3 }
  - { path: pcip1neg.aig, expected: fails at 2 }
  - { path: pdtpmsam2901.aig, expected: holds }
  - { path: pdtpmsgigamax.aig, expected: holds }
  - { path: pdtpmsgoodbakery.aig }
  - { path: pdtpmsheap.aig }
  - { path: pdtpmsmatrix.aig, expected: holds }
  - { path: pdtpmsretherrtf.aig }
  - { path: pdtpmss1269b.aig, expected: holds }
  - { path: pdtpmsusbphy.aig, expected: holds }
  - { path: pdtpmsvending.aig, expected: fails at 0 }
  - { path: pdtpmsviper.aig }
  - { path: pdtpmsvsa16a.aig }
  - { path: pdtpmsvsar.aig, expected: holds }
  - { path: pdtvisbakery0.aig }
  - { path: pdtvisbakery2.aig }
  - { path: pdtvisblackjack0.aig }
  - { path: pdtvisbpb0.aig, expected: fails at 2 }
  - { path: pdtvisbufferalloc.aig }
  - { path: pdtviscoherence0.aig, expected: fails at 4 }
  - { path: pdtviscoherence1.aig, expected: fails at 10 }
  - { path: pdtviscoherence5.aig, expected: holds }
  - { path: pdtviseisenberg2.aig, expected: holds }
  - { path: pdtvisfifos.aig, expected: fails at 0 }
  - { path: pdtvisgigamax0.aig, expected: holds }
  - { path: pdtvisgigamax2.aig, expected: holds }
  - { path: pdtvisgigamax4.aig, expected: holds }
  - { path: pdtvisgigamax5.aig, expected: holds }
  - { path: pdtvisgray1.aig, expected: holds }
  - { path: pdtvisheap02.aig, expected: holds }
  - { path: pdtvisheap03.aig, expected: holds }
  - { path: pdtvisheap04.aig, expected: holds }
  - { path: pdtvisheap07.aig, expected: holds }
  - { path: pdtvishuffman0.aig, expected: fails at 0 }
  - { path: pdtvishuffman2.aig, expected: holds }
  - { path: pdtvishuffman4.aig, expected: holds }
  - { path: pdtvishuffman5.aig, expected: fails at 0 }
  - { path: pdtvishuffman6.aig, expected: holds }
  - { path: pdtvismiim2.aig, expected: holds }
  - { path: pdtvismiim3.aig, expected: holds }
  - { path: pdtvismiim4.aig, expected: holds }
  - { path: pdtvismiim6.aig, expected: holds }
  - { path: pdtvisminmax0.aig, expected: holds }
  - { path: pdtvisminmax2.aig, expected: holds }
  - { path: pdtvisminmaxr1.aig, expected: holds }
  - { path: pdtvisminmaxr2.aig, expected: holds }
  - { path: pdtvisminmaxr3.aig, expected: holds }
  - { path: pdtvisns2p0.aig, expected: holds }
  - { path: pdtvisns2p3.aig, expected: holds }
  - { path: pdtvisns2p5.aig, expected: holds }
  - { path: pdtvisns2p8.aig, expected: holds }
  - { path: pdtvisns3p03.aig, expected: holds }
  - { path: pdtvisns3p04.aig }
  - { path: pdtvisns3p05.aig, expected: holds }
  - { path: pdtvisns3p06.aig }
  - { path: pdtvisns3p08.aig, expected: holds }
  - { path: pdtvisns3p09.aig, expected: holds }
  - { path: pdtvisns3p10.aig, expected: holds }
  - { path: pdtvisns3p13.aig, expected: holds }
  - { path: pdtvisns3p15.aig, expected: holds }
  - { path: pdtvisns3p18.aig, expected: holds }
  - { path: pdtvisretherrtf1.aig, expected: holds }
  - { path: pdtvisretherrtf2.aig, expected: fails at 0 }
  - { path: pdtvisretherrtf3.aig, expected: fails at 0 }
  - { path: pdtvisrethersqo3.aig, expected: fails at 0 }
  - { path: pdtvisrethersqo4.aig }
  - { path: pdtvissfeistel.aig }
  - { path: pdtvissoap1.aig, expected: holds }
  - { path: pdtvissoap2.aig, expected: holds }
  - { path: pdtvistictactoe01.aig, expected: fails at 0 }
  - { path: pdtvistictactoe04.aig, expected: fails at 0 }
  - { path: pdtvistictactoe08.aig, expected: fails at 0 }
  - { path: pdtvistictactoe09.aig, expected: fails at 0 }
  - { path: pdtvistictactoe11.aig, expected: holds }
  - { path: pdtvistictactoe12.aig, expected: holds }
  - { path: pdtvistictactoe13.aig, expected: holds }
  - { path: pdtvistimeout0.aig }
  - { path: pdtvistwo0.aig, expected: holds }
  - { path: pdtvistwoall0.aig, expected: holds }
  - { path: pdtvistwoall2.aig, expected: fails at 0 }
  - { path: pdtvisvending01.aig }
  - { path: pdtvisvending03.aig, expected: holds }
  - { path: pdtvisvending04.aig, expected: holds }
  - { path: pdtvisvending07.aig, expected: holds }
  - { path: pdtvisvending09.aig, expected: holds }
  - { path: pdtvisvending10.aig, expected: holds }
  - { path: pdtvisvsa16a00.aig, expected: holds }
  - { path: pdtvisvsa16a01.aig, expected: holds }
  - { path: pdtvisvsa16a03.aig, expected: holds }
  - { path: pdtvisvsa16a04.aig, expected: holds }
  - { path: pdtvisvsa16a07.aig, expected: holds }
  - { path: pdtvisvsa16a11.aig, expected: holds }
  - { path: pdtvisvsa16a12.aig, expected: holds }
  - { path: pdtvisvsa16a13.aig, expected: holds }
  - { path: pdtvisvsa16a14.aig, expected: holds }
  - { path: pdtvisvsa16a15.aig, expected: holds }
  - { path: pdtvisvsa16a17.aig, expected: holds }
  - { path: pdtvisvsa16a20.aig, expected: holds }
  - { path: pdtvisvsa16a21.aig, expected: holds }
  - { path: pdtvisvsa16a25.aig, expected: holds }
  - { path: pdtvisvsa16a26.aig, expected: holds }
  - { path: pdtvisvsa16a29.aig }
  - { path: pdtvisvsar00.aig, expected: holds }
  - { path: pdtvisvsar01.aig, expected: holds }
  - { path: pdtvisvsar03.aig, expected: holds }
  - { path: pdtvisvsar05.aig, expected: holds }
  - { path: pdtvisvsar09.aig, expected: holds }
  - { path: pdtvisvsar11.aig, expected: holds }
  - { path: pdtvisvsar13.aig, expected: holds }
  - { path: pdtvisvsar15.aig, expected: holds }
  - { path: pdtvisvsar17.aig, expected: holds }
  - { path: pdtvisvsar20.aig, expected: holds }
  - { path: pdtvisvsar21.aig, expected: holds }
  - { path: pdtvisvsar26.aig, expected: holds }
  - { path: prodcellp0.aig, expected: fails at 85 }
  - { path: prodcellp0neg.aig, expected: fails at 85 }
  - { path: prodcellp3.aig, expected: fails at 82 }
  - { path: prodcellp3neg.aig, expected: fails at 82 }
  - { path: prodcellp4.aig, expected: fails at 82 }
  - { path: prodconsp0neg.aig, expected: fails at 22 }
  - { path: prodconsp5neg.aig, expected: fails at 22 }
  - { path: prodconspold3.aig, expected: fails at 22 }
  - { path: prodconspold4.aig, expected: fails at 22 }
  - { path: ringp0neg.aig, expected: fails at 8 }
  - { path: srg5ptimo.aig, expected: fails at 3 }
  - { path: srg5ptimoneg.aig, expected: fails at 2 }
origin:
  repository: https://github.com/gipsyh/MC-Benchmark
  commit: "918f413cb7da3f878f2d9b745bdcee0f8e73baf9"
  path: hwmcc08
  sha256:
    139442p0.aig: 28753b74b4520723461b7c52bd51bdedbe8140ac3b9d7b41b6c29ae63662b6ab
    139442p0neg.aig: f0027a921528f81a0d29bc6cdce5e70513732593272919004fa3992a133c66da
    139442p1neg.aig: 5ae0b00e89f50dbbc0d6416714a8279058442a445f06b9f7dd5999c244d9bc45
    139442p22.aig: 876f920fde6ab968cf289c591cc70ea45830132a6765b0e664865318e12c6f14
    139442p23.aig: 31c4395fcfda5070def0dd2cfaf030c566cdf673301399f5096aff1b373bf52b
    139442p6.aig: 117c09b44d26437e216596a4e01b8e7ca6b7c0424b386d3226cac3274715c214
    139443p0.aig: f0ad6973f3adaf604ed39f40f1853b0f3ce8b8437c179e1ac878c788ae46bbd2
    139443p0neg.aig: 811cd0d62b45fa9a71d7400be6ae2d955b6ee07e864acc0a6f75589594553165
    139443p1neg.aig: 85a3d0b9e5fa749cc721b4a86933f56ba91e4aa5ade6468b7699a52a7733d683
    139443p5.aig: d86af7663fc0541f0efd9f0552cd5e6d6d392ab490921f1061b907fa4af24f06
    139443p6.aig: e2a27bcbb48d1775f590286b95494ff58d077ef800731308c950cf4749e43868
    139444p1.aig: e7eef07b60e2b4445819691a45afff80a460b1f43d717eedcd0f5c74acae77cb
    139444p22.aig: 65da030525824fc699820ca51f8941f14fea2aa40410676d2dab8b09ee93ab8f
    139444p23.aig: f35c650ea3a77f3fd52ec12caac2c990b24ae09533364e92e5dd935f5df3de94
    139444p24.aig: 90e021e07303683b27d8a4f42551ee70e390b3ae8eab970b38c8f1f8d498a76c
    139452p0neg.aig: 725882d3991c4affc994fbc33ef687798c19f969e221fd27e0656f62faa71cf2
    139452p1.aig: 0eeee501ff09770e508e9fa6f03087a08ba492bf7a67edbfbbd78a11d5d67a75
    139452p22.aig: ccd7f9d7a1b434863e680e63b89c1b01c947ab282e68539495da2a4e343c4aff
    139452p23.aig: 5d9b1b10d50e23175e0388b8e4c4a56462bbb64aa620389bf56527c00d60cb72
    139452p6.aig: 5aadb58ed2c5a5b092c60d363b7defd9ad7f741b4a209e26f0d7f572283f5da2
    139453p0.aig: 0bb019cdd589fdd83b15588cbdda18a1207ff50f01e053e4ed5cced7f9990323
    139453p1neg.aig: 0de51eb0ce8906b2d808a68bce59dc1b29f63e4261eff651d78d78eeae159f37
    139453p23.aig: 424b1c3d7341d83a01e1db3c8673548e77a3a7941831656f43e90c08dd430cda
    139453p24.aig: 4c308df7b8c3e79d2a72b36690d2df393fa4112b5d6b3f82fa0758d1d59566d5
    139453p5neg.aig: e333d33e7c346c9595c4f83914023cb7ed26c5807c901ad330eaf98fdb932352
    139454p0.aig: 738fbe95b45ddd3b10a602d4bb1c56a7e649ec4cd5b24e1bdaf2eafdc16f7514
    139454p1neg.aig: 71a0da4675821981b763f6ff0a847b5322f0d0bd1133b1045db9dd6ffab793ac
    139454p23.aig: 75cfb07ea056c5a5dcb64e52ac2fa9e19501707a741e4ad3247ad72801bf8452
    139454p24.aig: a3433ef15de6ed5741a3a01a5b146d13a76c3cb502a4ebf4037ba4d5f516d754
    139454p5.aig: b0c8a0f5096626b59443d909b0a38b803bae9417b7a54b82f7b892566d08a28a
    139454p6.aig: e7f32b19a6b85dce03fc9ef99bb8a39dd1daea124e82073b27ddd8194cdd452e
    139462p1neg.aig: eb67e19958a6ba37ca0708d9fc38c6e51f4d69d22305f1162a17ba326f503b97
    139462p5.aig: 9f86b912eb9e99342f86e98cd2f2137edc0ab91d823091716901657df7df6837
    139462p5neg.aig: 3519cade61d28abd03317a9957ebf9b241aba3aa443a6fd9ed1e38e80d59ec96
    139462p6.aig: ba437337b02d032894242a770908a5cf24f732645914265a2e2c71719de4216d
    139462p6neg.aig: c6c342599d70e75f5341a1c8e22d8484dc46bf1766470dcd19a3b1fbbc5cc7cc
    139463p1.aig: 3c927ada80cc2c0ed1fe3156d00b63aa1cc4919c7f4563b4c8f2d0b56d44c82d
    139463p22.aig: 62d242ba209c0e025c1d8584aa76c2b60b850c9e1f12d796ea4d96b2a442dc6f
    139463p24.aig: 0341c8efeba0dba579700157e5bc09bc79da1e64f566f63d17b5b6295c472a50
    139464p1.aig: d91c6f60779baf04726cc6a7834eedb1fdd797992387ae9af532ea5245dc1950
    139464p24.aig: 4821c5e6664f3e5daafbc75b800b33c7c8c6b68553b9b3913f6ff062d3b8833d
    139464p5neg.aig: dbddd69491bbbac29d9d1704a83405601af5f911ce10188fb761657ae564d516
    139464p6.aig: 5e6c465154305bb592d733746e7db2aa60cb669778039de21c3979ce83c238a3
    139464p6neg.aig: ead70dbeabbfdb76a851f1a95f3637bfd9e14a3c3e3bea2d52a91383dd3f21f5
    abp4pold.aig: 37185c1cedb29ce1a5e08fbe6e2a375faf60da0605f014f682b422dbe61473f7
    abp4ptimo.aig: 7830b04eb8f0901272ef7d2661c686c32cd2a783218eb01d3e7cba1fc7c07d1a
    abp4ptimoneg.aig: b209d0a5b333aa4995496a813ee5162e07534a95df841f85b86ef6e371bd3813
    bc57sensorsp0neg.aig: e678ee905f35206c94468acd7482bfb42a3c6dc93ba32c09b6dc6a83da0cb699
    bj08amba2g1.aig: 3b6a61ecb1018fd5e1969e36596b48f12143644b4f0710b320e0c78674bc28a0
    bj08amba2g3f2.aig: 686a41978870dc4327b5968f2af0a45819ece4a12429f371c3f3691e7f20308a
    bj08amba2g4f1.aig: d71b75f919da0f631256134ba6ecce5527cb7bdbc9a2b95152804033eebfd48d
    bj08amba2g4f2.aig: d845d1d1df98a06d00cef907375f1b5d7bbaf337329d4c87bd3fdf0e9fd5676a
    bj08amba2g62.aig: fa13eb11d5d3dc71f8181dcff55cbcb18e6058f7044f9d5d66baaaeb1c063d3d
    bj08amba3g3.aig: 98bc8ed6491ba6eec4879cca5b8a84cf2c7a4233663ffe2af834a423f02cc85d
    bj08amba3g5.aig: faaa1a37c18ea53a5abea60059ff8a9d6f8f5c74ae0d2001f3ee44b6b286a5f2
    bj08amba3g62.aig: 5b0a90ccbe4e3fea3900f7ff1e92631b666d796a4a2b1a892eca8e7402cfe982
    bj08amba3g82.aig: 4558dff68d83fd32c27848787c71c7a914a36710cb0e919b26207aa4fed21119
    bj08amba4g5.aig: 96bc0b297799dc75d51855d1fa770f4ecea3a34e5948fa59f27af867ed00944e
    bj08amba5g62.aig: 2dee0c0c71189cbee18ac3e58df39e2b44ac482b94145ac533ceb32141e9f30b
    bj08amba5g82.aig: 63008e20b433ecbf6d7d10ad146abee06f67ce51a9a7e335b3530706b101542c
    bj08aut62.aig: de8c5b650196bda44b274c8d08d3a4f7d36789c6e16828bbc260cab647ab4b7b
    bj08autg3f1.aig: d002816f1b92269dd568c9740e5417086689cbc83ad85a49f3f00765024d51a3
    bj08goodbakerycyclef7.aig: 59dd08e19ab0dad61827bc4c257ceb97e67d10b9015b56969315c90dc4d71da3
    bj08vsar12.aig: 4f32812b277c003e09f6e020d715abca50fe105f1b63949b48c0501840d4a2dd
    bj08vsar16.aig: 3e03f4bb61a161f262d84a5adffc730b0f42622e4c8962a985c60d77f1eda2e0
    bj08vsar6.aig: 9c2e1c9c316c02ca8bee658614a190d2b0c0e57546c0b798305881aa7160be02
    bjrb07amba5andenv.aig: f00d03251c9472ce0bfb2181401ccf81f31a57a755d6fe046779a7bea3667151
    brpp1.aig: a4ef735cc1686e23391577fc6f7b9f2819a0cb1e097da14d120e4e46dc3b4e87
    brpp1neg.aig: da6c95ad66edfe36444db500b36b51c3907083bb02ded5f33f886f106b6ab276
    brpptimo.aig: 78d68a3152641eb343a40d15a60f7fc8ac0735cf1607eeb68515e6c240e6c980
    cmudme1.aig: 4e7d28c5972f487fb72376d4e6f48403c1b6bc0668a8094fee6edd8c2eedb0de
    cmudme2.aig: 62368d92507d704259c2945c2734ac79806d7a23e537d86cbb95dc787bb9aad2
    cmugigamax.aig: 5fee1f954248143e2bc23078bd197d6448721ed24552d2f17c4bbf95c8eeacc7
    counterp0.aig: 631a4d849a78e32c668004deaf003ae92eca3149620c63cd60828ba16d67e2ab
    csmacdp2.aig: e47971149af6f648ad79cd7878586b05cdfc915def8b4a45b9efeb66d8efba2a
    dme3p1.aig: cc9db862b17647719088b509dec615ac64f12cf23065b99b5fbe724531d95824
    dme3p1neg.aig: 84c9a495b946c0d0e4cc4ce6c639fd61eccb708c89befbfe9c8cf8c635a991a4
    dme3ptimoneg.aig: 4ea2c67b563e26a8c2a2601cc47f662ec8aef87fee86350337aa422af9d13aa4
    dme3ptimonegnv.aig: 6228f48ee867284ef05b0cc3bb0b0be40de546ee0a69a7c2123426ec8272e324
    dme4p1.aig: 17fdaf2a9e45137a83a062563ee3c4da59fa251c959fad26d2d20e9868a26d80
    dme4p1neg.aig: 2f64363897335e894abdc409ebf06e7b47e871addaebaa32ea2d0a116edf241e
    dme4ptimo.aig: ad92789b992fae26ef686322f95f1169988e2cbc75c39e7c56b4c3712fae6d12
    dme4ptimonegnv.aig: 14faa4f5c60faf1168c948261fec67921c6dfc7f134c201fdd516ac82f371bfe
    dme5p1neg.aig: d216d7021e6b73a29fab14df1b1ec1af29b4034f5e8af6ec9d01008c20c58c2c
    dme5ptimoneg.aig: 1323ef6b63601e03c4eafc9eb33369e965150cd4ae0a4c826a8ad3036deb5fce
    dme6p1.aig: f6db5339e2975154b1fbf32d59379a1606d8ad96e3f47e1a2606a1a5547192e1
    dme6p1neg.aig: 8a4ee39c9d971ac949033cd5a9037902a82b3308a71a8dd301fa5cd57cdcf864
    dme6ptimo.aig: 5e344aa4a4b2717196ad223c484676afbe341e4adcc1e4bbbcf3e149b9d4e840
    eijkS1238.aig: 6b95281a472be9ddec0a032bf0d81041d3063310ce1d599b08c2a267c0a414bb
    eijkS1423.aig: ab0e134d0b9f55f5119e6c49ee3a73cd427e0298217427b50f64ceae0ab18ed4
    eijkS208.aig: 3b3fa6e1ff25e1bc7ad1b1ae288695c06fd4f312c3b3d3fb39fac27bc61f191d
    eijkS208c.aig: e98cac384f6f1cab155c880c663911f24b3e6390ba34466970d07816506c075e
    eijkS208o.aig: 3d769c2d922a1aa57251b53350454288cd88c18c68f544ac0c47603ddddd3ce8
    eijkS349.aig: 9bb6d301268eb1eaacc70f5841289be372740b0f5a86ba59a103a3304c980086
    eijkS382.aig: 9bf4825ddd956e506b778286353e53216e5a20a3faf01da0906166d39f1e72f8
    eijkS526.aig: f76a63cc029d094db517ed6a1901578ff786a88130fae8335bcf227a19ea0f6a
    eijkS5378.aig: 84e4ec2936c2568ffcd139a51d8059dc6c5daacc0152d2a66c821844c1a86ff5
    eijkS641.aig: 963819e5ccf62c9a17b0edc529b7da756f3740b610b77ee67cf0257299db179c
    eijkS713.aig: 5f69de120e9c95cbb15e5e66bfccdc3757fdc0794072e93d9456f94c618c102d
    eijkS953.aig: 3578162b51f8a110ee049d6e47ff5dd500a538372880ea674f23c10d7a5adb19
    eijkbs4863.aig: 926872bd64387c543f6fa5d2f99e2f471964c997705ee8d8cb5d5f7c7ca95c07
    eijkbs6669.aig: b85dcc8becafccc437b09066c7517af3d9c17cebd1219a9a841569a3eacfdbe7
    irstdme4.aig: e2f39bcca83de0402c5eaac6e2b28322540cda25fd10be0ad1314915dbdc0625
    irstdme5.aig: 472aa9b10b0f3411bf88aeec724261326b23b4c763c40b25f33728aaccd6c5a8
    irstdme6.aig: 272dff3291591cfe2a4909e676154f6194c658431e6e043c92d783e747f0d35b
    kenflashp02.aig: f28504b86dad74b784c6b3def68a9c2f321edc93424f07fc03a8d7bcc3a801df
    kenflashp04.aig: 656f37be66ded78a9a4c359847749bc31a5ffbecfef42d3a7726f7df12245e6d
    kenflashp07.aig: 4e514c041826dd629da81a62aba7606f74252be393f4fe0f5b5e3d291b5158e8
    kenflashp08.aig: 3c3c584ca4ceafb754d31dc16faf68d0c34d6000405f32be07598618de95b1b4
    kenflashp13.aig: 44316ae383906397b69e253bc8fa1e663b8bdb6ddfc09243f09b38bf561a0454
    kenoopp1.aig: 566dca2a9f239c97596e295080646196ca550a3c5b25565f58505a656fb9a707
    neclabakery001.aig: 67c8645f2a585a43d4cfd9de00aa84de4a51197dc863ba6c1ce29e5e8b8ac987
    neclaftp1001.aig: bfd3bbf59416f8119700968837efe60e5f2e609f5fb4c2e7ea2ec1cbb24477ae
    neclaftp2002.aig: 1cf64cbd962d7d7cf4b43e23e7ae0c1945f0a7d328833339f023e356a6019f4f
    neclaftp4001.aig: fd196895691ccc33f03be52d3b9e1da33ab7acfa360233a8d3c1029ce3d66519
    neclatcas1a001.aig: 4c26b73ec33ed9189e70916d1a95ff650a779c81281abbda6c146989850f0e4f
    nusmvdme116.aig: b6283f78dd59a7f83056a715f959920ebe0e1bae21c305c3e2551f882c67a103
    nusmvdme216.aig: 9e35e1d52a06dcc5a59130dac79cf6e4d6c1e5ad53f53a81ec6bd163257b2942
    nusmvguidancep1.aig: 7b67f08ae7454278dfb1337e63f32b0a9fca55fdfa71ce152a04a1eac57c6fb7
    nusmvguidancep2.aig: 7578b3df23979cd07a9723ca2a5adb9c738434b663243ccd175a7831d90ae332
    nusmvguidancep4.aig: 78f6a6ce63df6f430a559e32531659f33df7fb8e6607d8c4dbc0744b05d5cd88
    nusmvguidancep6.aig: a879a25a96e3c1c3c7c1f50e86ee471d0a91ec4ec1603ee2752ced7e762c1e42
    nusmvguidancep8.aig: 9376fe8c06fb168e1cf6dbf7527a1617123fd3797c19289ce5fde6681441b62d
    nusmvguidancep9.aig: 7d2cbaf5d96c9d0fd57d8f1fa508c51affef8884f65563eeb4a21d5c6608b478
    nusmvqueue.aig: 8da7dceadef753f51084e69c07fad4b63b4f961554dfd498dfb73fe53e94ec79
    nusmvreactorp2.aig: f56f4afb8a034230bb719bc8ac69d03a72a00001a8fd5b3cfb5befbea61946e5
    nusmvreactorp5.aig: 9037ff0d893bc24cddff22c10328fdc824c74b25a5463a25e3f6defdcf3ef089
    nusmvreactorp6.aig: 26820685a69932380314e5a81e1ef2465b0da085c8961f4ccc2a6c2a64464bf6
    nusmvsyncarb5p2.aig: 6a015bf8775b4ef5a5ef7f5dd7de938e73c403f74259d3434cb1c9c10c632fbb
    nusmvtcasp4.aig: 12e98dc3d3489714842f27f242d5c4a05cbd2336d0ea5e6ff717fbd057637e19
    nusmvtcasp5.aig: 79599432a407d2541c9e32f7eea3ba7c99b04364004743f25437a9c6876e0f21
    nusmvtcastp1.aig: 8f0606776114eed967c7d37fefb45357b00b8cc709673af5c377089e7ada5143
    nusmvtcastp3.aig: b491fe4da02572743daab59ccd7a47b09a0acfcc8a23681d9026bf75d4d81d71
    nusmvtcastp4.aig: 9c55dfa8bb738bd1b3857aeadac20f6023c9fa94729e0aa84fde400aa0e39fd2
    nusmvtcastp5.aig: 191551707bff07288716695fd1eac1b5e51edd0864c3b1e888f80474d633f6fc
    pcip1.aig: 294e6ec10a6e3dffbe4bc96ba8e2a4b9c7923f79b68919c991b424a09ea6bb9d
    pcip1neg.aig: 0c81e8d9806b90d5b3e51103d935c1a166708974680b92d641a7dee2d47f6d6b
    pdtpmsam2901.aig: 2ea62705cb6ce7e7eaec9bcfd238ab8fc5d750402c089efeb9e574eb955ff7f3
    pdtpmsgigamax.aig: 70adf509b4734b7a82e7f0bba9809aef60aa803c2749ed4dfe8da40057bcc4c2
    pdtpmsgoodbakery.aig: cd2d614ac9435227f8529bf78be410fc0cc72ac79992d0ca3e43b9ea3285df46
    pdtpmsheap.aig: 51507b737f133e1f1d4a03060ecc2bc11409b90b4c56ddc18026c24da40348bd
    pdtpmsmatrix.aig: 3562305fd855f11cef270c3851d9bee5810aa3304fa05037506dcdc1810b5280
    pdtpmsretherrtf.aig: 74b29c9d121c9e78e1ace49be4f00029c37a2875db0761db948dba078ae42b48
    pdtpmss1269b.aig: 0fc83d00c301002fa980c691741a663ff992a5afef7c348c8268d8f1a4ae4b39
    pdtpmsusbphy.aig: a544b6a61488d94ba425504067f76208fb26b8ed4ee55011c2cadaf2f35a02f3
    pdtpmsvending.aig: 37f17878b6ad006ca30ea331fa1f08516b0945614e953411f09e101ab35b9706
    pdtpmsviper.aig: befa26a1de897aba63a253425a2e0f31e27aa8a124ea3587d02c99d3733a4469
    pdtpmsvsa16a.aig: 78cade2267290a3b0b85e200a80e4644c5ff1df36665d19567e35ce86163b21b
    pdtpmsvsar.aig: 1b2fa63c58ce04a2cefa12df9f01a302cdcccac3705f0d8017acc9332a7909a0
    pdtvisbakery0.aig: 985bf304b2393bdc4e579e1aa457478b60bb3e1b0a818a7b7f94d082a64a1c7d
    pdtvisbakery2.aig: b9ec9bbd2da08cda57eb282740098f3bd0a29cf35696f8192ef95305cd20e601
    pdtvisblackjack0.aig: e474afa5bee4efd6f2efd1674ba9ec9feaf5e3665629b962cfc3e6a751c530c4
    pdtvisbpb0.aig: f160885a2dbe157106adf6b321ec7f7db40656711020a5533f0589dcbd10d173
    pdtvisbufferalloc.aig: 7ba3d8ce6d7c4fb2c21e8af045f6c0937c2898d70bb3fec4f50f5bb4c27607f1
    pdtviscoherence0.aig: b71024a444e7ab2e587552a71646ce86b5e985234652bed6b3e676819557d0d5
    pdtviscoherence1.aig: de2b7c779121bdafc6bc3f12d94d6658f687785117f49a3b454ad76cc3466ee3
    pdtviscoherence5.aig: 44d758b4be88c0755435633a5d6e3c46e6c29135505a535b4801f37eecaeb256
    pdtviseisenberg2.aig: 298628747e5586522929d9a21cd284a17fb0ee692131381e4c7aa21c530a75bf
    pdtvisfifos.aig: 0bc62a2ce9c8b73388788a07f004b254a6255fb72bbeef480b1737633446c961
    pdtvisgigamax0.aig: 75ebebda496cb8b84d8828d745327c8b4fff90d77616a9c7423652b21ddd229e
    pdtvisgigamax2.aig: 4744ab08eac21ff105d4cbb44fc453f88428001359e5bdfe2f227aeb78953b53
    pdtvisgigamax4.aig: d97f9cc6215133cb3dcf1fbf90b6ceecb931db919e07a1b18179eb6caba07ca7
    pdtvisgigamax5.aig: 1a9a9708754e6baeefaf62e832b7ab6063126901f139599c4e9d1df3b9546ec2
    pdtvisgray1.aig: 0904f837bfcdd778cf00dae072a4e566c6f7a58e87d4b47b3d99361ada091570
    pdtvisheap02.aig: 74ee5a4b213e074c18047022302324ec21cd155135e1cbc13d5780d62f9e7f06
    pdtvisheap03.aig: 85464b59fa9498c48420ed0d9d97c6757de1d6537e7bf88df2e61fd945c69b3e
    pdtvisheap04.aig: c4598b44126b5c07844fbb128b6e58dffcdc6da22ee6314b21564b5a5be691cc
    pdtvisheap07.aig: ac095d40f92954d924b888a987d4d270d5c3dc9da9b28a4038b8c45ea98557d3
    pdtvishuffman0.aig: 6d3def3f29dc4c11d2ff07b317cd02c62ffcc0ef5751d494bea74f76c9385ae2
    pdtvishuffman2.aig: 6d5c657fc2b75a651b632fbb4f78f4d9d9c19601b555edacf0fa2cdb80e5858d
    pdtvishuffman4.aig: d73ccc99da84d099217b347b9200f5e0a9678931dda5daa6419f6d0307b8c459
    pdtvishuffman5.aig: f3c68b28004c13ca4691d3848550b71771be7443b14b21a025a519e18127b66b
    pdtvishuffman6.aig: 5502e5dd9d1b0491a6f87890ca3e96aee5791c72cff9aff775fe6311d6ed53a8
    pdtvismiim2.aig: 603336659e911b4dd631e9ade5d0f96b582c19e46acf9638675626bb7af9616a
    pdtvismiim3.aig: 95e1fb1fe8e9c92debefccd5379cdebf897b66ba5a31dbaf62921d9b8c15391c
    pdtvismiim4.aig: e3d7be480cf15be9c3251f76db932da3f6186446cef74f155db722e03c2f8dd4
    pdtvismiim6.aig: 49195348aabaa37582bb130d4716cb9de09dfcc82a76a8e1bc94f81c211f8a9b
    pdtvisminmax0.aig: acd0b9d4679c66f33620aac1e92f9db09b5d0945a5e6cd40e266639735eadbd7
    pdtvisminmax2.aig: ebaae0784079278fb0ba53e7634f8f73e521fb635faea07e10f7a1f3b2f4b928
    pdtvisminmaxr1.aig: 3c725c86bf03b5f188c3192f52d5f3519cced3a1fa7c51fca56dabfb323b9a79
    pdtvisminmaxr2.aig: 312f0efdd99382c726bf703cf4a2aaeab2e962c3a6460ae4516691e0f3a68c91
    pdtvisminmaxr3.aig: 117df1845629d47f94b81df51025d187fe68d86ae5b43071909f4edc64871b5e
    pdtvisns2p0.aig: c170f5009a889cfc9146eb39920473da9d0124f8e929165a8c8fc4890c852b6a
    pdtvisns2p3.aig: 819b4c54437cc5f97ba199b330014502566417d8282d834b6b205e7393b9c83e
    pdtvisns2p5.aig: 2ac9cae2d3dfe66db788b2a1b472665026b25191ca84dca06fed934f42e4e9b0
    pdtvisns2p8.aig: 4c09bf718737e6d7a6861c5a6e2492bdd4b8a9bd8a038ae4ce1a5ca2af34e138
    pdtvisns3p03.aig: e995e8bd4e5692f0361d43dfc3b40fa05d5451e8309cf46f71712097a2ab467e
    pdtvisns3p04.aig: 020e586a250ce596ba35259beb66f25510ee971fa48fcaf4bd5e32f8dbc03665
    pdtvisns3p05.aig: 7b5e6f820a90479d1e00647e8ba155704cfeea14bbe80ccd43fce10a4bde60dc
    pdtvisns3p06.aig: 6289fd1e5573201db2acfe641f017eaeb5082c154f5072f614524c68ec7a549c
    pdtvisns3p08.aig: 6c5271795b1e0699f8db9d97981d68ff928c5cd4515cdd2d2f4bd48fb8e9920e
    pdtvisns3p09.aig: b9f050a3caf9769b6e560fa056d528ee7b989ead5862f8d736c2b7ba8d9c2159
    pdtvisns3p10.aig: 22afd6cbf25078476dfa1ab2ce5572feb8c35039f7d9e3d9fbfadf6bc45d4741
    pdtvisns3p13.aig: 9ba603be576100a45769dd2c5eb6f165a01e47a9d8b56c4dd60b5f9739572dff
    pdtvisns3p15.aig: 39c431dc48d813c1612e2dc2267ca8ae743bf9a948d3f51e118d298ef7a6c049
    pdtvisns3p18.aig: c77353b90c59d868a8e1d07c9144237277901aa971c0b9586c353b9299000f5b
    pdtvisretherrtf1.aig: d41646085608bf47a605552b08a65856c144a2cfbf69dcf304c49480f943a6ae
    pdtvisretherrtf2.aig: 578219a4a6b0123840e3975208141f57dadef4064296eda6efc22a3c8d1f6fee
    pdtvisretherrtf3.aig: 268e414622375807aa38729e18214dd8056bf6dfb90f04029ae1af6f68aa147d
    pdtvisrethersqo3.aig: 85e501026d084ab72cc6f7c714976119d3b64cd40bf4d7bdcd1a73eb2319f7d1
    pdtvisrethersqo4.aig: f17e4d4052f6020ec4b5a8ba9930c259a88c12015a4fabe98a3f467e229b220b
    pdtvissfeistel.aig: ea1392a07390fc40ba369862a79b28a254a3bb3b7a489338664c533033ff7257
    pdtvissoap1.aig: 993d8a19f99e3669f5d5e1b0ff5a5aac2fac63eac44d178994d2a8f4fb14c511
    pdtvissoap2.aig: e3c03eff2a35ce9e5b0e171a1eb1a28b218c81c83f1f37dfc4d5107628fa0b8b
    pdtvistictactoe01.aig: 2226cc9c0000a6052048365049eda4ddc5bcbe2dac41b26fa8e05fb46d950702
    pdtvistictactoe04.aig: d87cd9c8fc466d7216a61fdea46a0341589835b17d240bee8ee4779d71ec9481
    pdtvistictactoe08.aig: 5771e78f8d7ba4c0581c7d90daa46eeb1c1ae7eed963477c6dc79a0bbf042727
    pdtvistictactoe09.aig: 38a5b3c1d47442bea8d229cc1c6f2af0e440f0f8c4e28ae4028ba78067796cc0
    pdtvistictactoe11.aig: 1fc1a46fbb019121046c46d2b836312cf779eacd8d0ddb714eaaeb8595bcc5e9
    pdtvistictactoe12.aig: f50bc1852d85c7f495d5530fc8b57e17782257931caf330261e2cd33c015be87
    pdtvistictactoe13.aig: 837871ee95bb968e466ddebfbc6010b29ab12106cca5711e3236097a5a5d51ae
    pdtvistimeout0.aig: 4446aa856cb5b7047088cac9a02bc048563c15aae5e078d44b9d1feae02c27af
    pdtvistwo0.aig: cbbe4728db830a62d44be7acd461125aa173dd9b02aeda2f55d7453f885d1a7b
    pdtvistwoall0.aig: 6a20c166224579d39d21712277bc923a86b5dff1afc9a2a298a1caa96774eedf
    pdtvistwoall2.aig: c235a5f1e6afe6a76d681a1b85f91df1b4e325ee74ca999a41f9538bf9a37b7c
    pdtvisvending01.aig: 966079029e0281470d33ef29d7eb659134b6009ffcb7b2ce3e3ab4afefac2347
    pdtvisvending03.aig: 33f92046cb4c020860ce3234832f3a776f8a4029d99a28b3a0bcdb9936218706
    pdtvisvending04.aig: b5fdd81d5d328f5ff1d8d58073626b3766d0494532d0f150d8d6b6dd5704e379
    pdtvisvending07.aig: a8854b96934608c3e8e7b71f888ef9baf5b1cc03ac6f73e9d714e79a65363971
    pdtvisvending09.aig: b94f050322ba75191e71c43dcfd8b28ce53586bb05ad45f936a49767dd05d9a6
    pdtvisvending10.aig: 7948ec5c4b9a4b93c75fa89f870737d7acd586fec4bc9daa014069ee2fc6e925
    pdtvisvsa16a00.aig: be448f100572ecbb66f30443a65ab3300459bd41e170f3f59403908798a5e3d6
    pdtvisvsa16a01.aig: 79d529e86579826ca1283971b0d09be5f34614cb689c3a07690498b5eb79a8f3
    pdtvisvsa16a03.aig: a8a72daee9ef8e48dd4e886a3cdd6ca51728a5d49f6bf4e25f5b669ba5ee3c17
    pdtvisvsa16a04.aig: bde219057f292055e73f4f914c5eb5af9efceed928e5e43d9d4563b5aa013fc4
    pdtvisvsa16a07.aig: fdc06d76596c9308913e9c3efe9186a976fc5f3a884acfca3e196ceb8c57931d
    pdtvisvsa16a11.aig: 0faa8f921f9ab9ca38451218b65e6d5b034497be7ef4eb49ead7840a978979d8
    pdtvisvsa16a12.aig: 70892c0f35869c11e794da82320611df3e6a364e0e2f3a9d36a3712a54737c83
    pdtvisvsa16a13.aig: a6a6ce194ed4178ab25d957ee023c34c324ce9f53cb06b9e7c63578af6bd04bd
    pdtvisvsa16a14.aig: 4fe2517acaf16fc1adc768dd3c36b240e13600ea20b338b2cd9e06bae2cba6c2
    pdtvisvsa16a15.aig: 7ad12024f01947650b7dca6f83b7fb74ed7c58bf7da1e6b7f37b498bc1672899
    pdtvisvsa16a17.aig: 7e7c735605016f6e5e5d1701544c9d0f8593265e9054af1bf562b9e5764e2109
    pdtvisvsa16a20.aig: 920b2b361482e1c1e6e6ce31d61e44fa1c872a0a524d8178b8e7d5cd213efb60
    pdtvisvsa16a21.aig: 971d2e1e35aae8d3d0601a43c515008f99c048535ee5b5891427d2bc3d2ebaf6
    pdtvisvsa16a25.aig: 0d0132356957d47af794727f356dfbec9fb31d63562d66e4779c8337b521a9fb
    pdtvisvsa16a26.aig: bec418e457ff650018063b55386b219087e738ff6c6fe2fe525080d8cab3b3f0
    pdtvisvsa16a29.aig: c0b802d817193c267cd51f3dde6fcc18e7ebb220bd8fccc6e6e573cb5b962668
    pdtvisvsar00.aig: 2a87cb1932c3549e26ff1efc377c83fa5251c08c9be69ac714b8ab5f4882ac5d
    pdtvisvsar01.aig: 71fe9b29e9c002c092a8823982658a83e46d7bb2665647b5e511aa862b4c3d01
    pdtvisvsar03.aig: 2e1bc00b8d2dc003c33c7c01de52a14eeca4b112198ad180feb53291f5eb8d90
    pdtvisvsar05.aig: 8daf69f0c04bfbf5ed69c78af67b15d7205ad803e69cea559b07b8e6cc5568c5
    pdtvisvsar09.aig: 3f143ccf39ceb6575f14cea7a048e4d997a5ccafef2d14e0118d16d65facec9b
    pdtvisvsar11.aig: ec84c62179677b5e85edbba1e864615743b516e6c3660044c03aed4febd97f35
    pdtvisvsar13.aig: ee5360ef2e87719f827cd0e1768bd67bcb88cc3cb67262f48ef3c2ffbb7fd07b
    pdtvisvsar15.aig: 2ceeade6d1187715535a883468863da6024b1d70470a448d64593718bb52feee
    pdtvisvsar17.aig: 9a85039e1371254b25ce723e408af7f0251a3ecdbba68ed2d584c74e9b67ec89
    pdtvisvsar20.aig: e664a4eecd4e367cd0189b2b9eb49248a678f6f02b0a68ea046853731b9e6790
    pdtvisvsar21.aig: 1f1c29835cfc9fce88251d143275fcdf5c18c93ab9a6b1b826b4b692437d29c2
    pdtvisvsar26.aig: 2c534fca69ed4a5385012f661a26805ae3bcd7384411cb639929a6e1f1f17789
    prodcellp0.aig: dfb3bdfd013429186106319da7078c6e5a6833a0bfe9fe6fcb41371a6344600d
    prodcellp0neg.aig: 483566a45bf6f1d88105d76bd2ed5b5c8b0d962aec9464f361e05e19ab629df6
    prodcellp3.aig: f25289bf039c0a67fbb4f3d7efb9d3098819d36256ff9f81f072f3a08523a149
    prodcellp3neg.aig: b28845e5bec0f5dc9a924de0099982b7197f9dfa6c7e517d457d6fc37af80be8
    prodcellp4.aig: ca3d0316f2d1fc4ff19b8bf5e6169ee02728e2d350b9eed5027b54fd48a5944e
    prodconsp0neg.aig: 25e60a00050db9820851fce64284c5f88363ecce4cd4c67d25551cca6f117549
    prodconsp5neg.aig: c39e4f877e17785a67e8a5d7f6e1b4e8f48e91fb9c01193eced54bc80d911fdb
    prodconspold3.aig: 954f0348dc2453b7009e1b40f0eb4e6bf67769bccda093bbc4577f87f36ed54c
    prodconspold4.aig: e16d3ff511177e9f928a55bf891fb59a5d3c83e38d55ca6e800befd6e1f38301
    ringp0neg.aig: 64cff38743d5efff30856d0eb8f4e324c6e0d06f913923cc47e6bea3af6067f9
    srg5ptimo.aig: 50e9ca788d14aa5260977a1a4d9cccef7c78f33f385aaccd4a1775d1cdb4be22
    srg5ptimoneg.aig: 3fb2b093a13a335ffef4d2d95760ebbc30ffb60917ce907cc845192b21f12203
