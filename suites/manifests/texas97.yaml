description: Texas-97 as published, in Verilog with CTL files
credit: >-
  Designs and properties by Adnan Aziz's class at the University of Texas, from the hdl-benchmarks collection of ISP
  RAS (Apache 2.0). Verdicts are the authors' PASS and FAIL comments, matched to the formulas by a script.
models:
  - path: DLX/SDLX/control.v
    properties: DLX/SDLX/control.ctl
  - path: MPEG/packet.v
    properties: MPEG/packet.ctl
  - path: MPEG/parsepack.v
    properties: MPEG/parsepack.ctl
  - path: MPEG/parsesys.v
    properties: MPEG/parsesys.ctl
  - path: MPEG/prefixcode.v
    properties: MPEG/prefixcode.ctl
  - path: MPEG/timestamp.v
    properties: MPEG/timestamp.ctl
  - path: PCI_BUS/Verilog-MV-files/PCIabnorm.v
    name: PCI_BUS/Verilog-MV-files/PCIabnorm.v+3.ctl
    properties: PCI_BUS/CTL-files/3.ctl
    expected: fails
  - path: PCI_BUS/Verilog-MV-files/PCIabnorm.v
    name: PCI_BUS/Verilog-MV-files/PCIabnorm.v+15.ctl
    properties: PCI_BUS/CTL-files/15.ctl
    expected: fails
  - path: PCI_BUS/Verilog-MV-files/PCIabnorm.v
    name: PCI_BUS/Verilog-MV-files/PCIabnorm.v+17.ctl
    properties: PCI_BUS/CTL-files/17.ctl
    expected: { 0: fails, 1: fails, 2: holds, 3: fails, 4: holds, 5: fails, 6: fails, 7: fails }
  - path: PCI_BUS/Verilog-MV-files/PCInorm.v
    name: PCI_BUS/Verilog-MV-files/PCInorm.v+1.ctl
    properties: PCI_BUS/CTL-files/1.ctl
    expected: holds
  - path: PCI_BUS/Verilog-MV-files/PCInorm.v
    name: PCI_BUS/Verilog-MV-files/PCInorm.v+2.ctl
    properties: PCI_BUS/CTL-files/2.ctl
    expected: holds
  - path: PCI_BUS/Verilog-MV-files/PCInorm.v
    name: PCI_BUS/Verilog-MV-files/PCInorm.v+3.ctl
    properties: PCI_BUS/CTL-files/3.ctl
    expected: holds
  - path: PCI_BUS/Verilog-MV-files/PCInorm.v
    name: PCI_BUS/Verilog-MV-files/PCInorm.v+4.ctl
    properties: PCI_BUS/CTL-files/4.ctl
    expected: holds
  - path: PCI_BUS/Verilog-MV-files/PCInorm.v
    name: PCI_BUS/Verilog-MV-files/PCInorm.v+5.ctl
    properties: PCI_BUS/CTL-files/5.ctl
    expected: holds
  - path: PCI_BUS/Verilog-MV-files/PCInorm.v
    name: PCI_BUS/Verilog-MV-files/PCInorm.v+6.ctl
    properties: PCI_BUS/CTL-files/6.ctl
    expected: holds
  - path: PCI_BUS/Verilog-MV-files/PCInorm.v
    name: PCI_BUS/Verilog-MV-files/PCInorm.v+7.ctl
    properties: PCI_BUS/CTL-files/7.ctl
    expected: holds
  - path: PCI_BUS/Verilog-MV-files/PCInorm.v
    name: PCI_BUS/Verilog-MV-files/PCInorm.v+8.ctl
    properties: PCI_BUS/CTL-files/8.ctl
    expected: holds
  - path: PCI_BUS/Verilog-MV-files/PCInorm.v
    name: PCI_BUS/Verilog-MV-files/PCInorm.v+9.ctl
    properties: PCI_BUS/CTL-files/9.ctl
    expected: holds
  - path: PCI_BUS/Verilog-MV-files/PCInorm.v
    name: PCI_BUS/Verilog-MV-files/PCInorm.v+10.ctl
    properties: PCI_BUS/CTL-files/10.ctl
    expected: holds
  - path: PCI_BUS/Verilog-MV-files/PCInorm.v
    name: PCI_BUS/Verilog-MV-files/PCInorm.v+11.ctl
    properties: PCI_BUS/CTL-files/11.ctl
    expected: holds
  - path: PCI_BUS/Verilog-MV-files/PCInorm.v
    name: PCI_BUS/Verilog-MV-files/PCInorm.v+12.ctl
    properties: PCI_BUS/CTL-files/12.ctl
    expected: holds
  - path: PCI_BUS/Verilog-MV-files/PCInorm.v
    name: PCI_BUS/Verilog-MV-files/PCInorm.v+13.ctl
    properties: PCI_BUS/CTL-files/13.ctl
    expected: holds
  - path: PCI_BUS/Verilog-MV-files/PCInorm.v
    name: PCI_BUS/Verilog-MV-files/PCInorm.v+14.ctl
    properties: PCI_BUS/CTL-files/14.ctl
    expected: holds
  - path: PCI_BUS/Verilog-MV-files/PCInorm.v
    name: PCI_BUS/Verilog-MV-files/PCInorm.v+15.ctl
    properties: PCI_BUS/CTL-files/15.ctl
    expected: holds
  - path: PI_BUS/multi_master/main.v
    name: PI_BUS/multi_master/main.v+m.ctl
    properties: PI_BUS/multi_master/m.ctl
  - path: PI_BUS/single_master/main.v
    name: PI_BUS/single_master/main.v+main_w.ctl
    properties: PI_BUS/single_master/main_w.ctl
    expected: { 1: holds }
  - path: cache_coherence/three_processor.v
    properties: cache_coherence/prop3.ctl
    expected: holds
  - path: cache_coherence/three_processor_bin.v
    properties: cache_coherence/prop3_bin.ctl
    expected: holds
  - path: cache_coherence/two_processor.v
    properties: cache_coherence/prop2.ctl
    expected: { 0: holds, 3: fails, 5: fails, 6: fails, 8: fails, 9: fails, 12: fails }
  - path: cache_coherence/two_processor_bin.v
    properties: cache_coherence/prop2_bin.ctl
    expected: { 0: holds, 1: holds, 3: fails, 5: fails, 8: fails, 9: fails, 12: fails }
  - path: ifetch/IFetchControl1.v
    properties: ifetch/IFetchControl.ctl
    expected:
      {
        1: holds,
        2: holds,
        3: holds,
        5: holds,
        7: holds,
        8: holds,
        9: holds,
        10: fails,
        11: fails,
        13: holds,
        14: fails,
        15: holds,
        16: holds,
        17: holds,
        18: fails,
        19: holds,
        20: holds,
        21: holds,
        22: fails,
      }
  - path: ifetch/IFetchControl2.v
    properties: ifetch/IFetchControl.ctl
    expected: { 10: holds, 11: fails, 14: fails, 18: fails, 22: fails }
  - path: ifetch/IFetchControl3.v
    properties: ifetch/IFetchControl.ctl
    expected: { 12: holds, 14: fails, 18: fails, 22: fails }
origin:
  repository: https://github.com/ispras/hdl-benchmarks
  commit: "610a7bb9719838f9962ffbc64deb7827043ef3d3"
  path: verilog/texas97
  sha256:
    Blackjack/dp.v: 575f8056cf1b59027c4fe0f88f8ed86893779fe4df7f7f8315784d9bfd27b995
    Blackjack/p12.v: 7749843f587785f7b58c22b151d95eb49fd8784063883e3faea28eb71a00f397
    Blackjack/p13.v: d192611e6766d3273a2cf790234db7c9dc49f4705d44e8a962ff0dee0ff33a64
    Blackjack/sp.v: 26f3cbdabfa16bf8003a08da7ac1066e8e247743c0d052babfe6f032e1f5826e
    DLX/PDLX/alu.h: 6bffa43fc0b48ba7dbcd75486255bd605c2a72c1686e5013e893378d19e59e50
    DLX/PDLX/alu.v: 51dddd92f49b5a82f06511843583d6ddddbd20c8e5089fa58006134cf5a91470
    DLX/PDLX/control.v: f723d464f552b4f00ccc269d154a4ee32f1a442befd99f268bf5711dbfbe1998
    DLX/PDLX/dbgflags.h: 1e23e5327b56aca00e76fb93b7a2480d4e9dbe95bcca6dd98241aa2dd97b1845
    DLX/PDLX/misc.v: f1f42cc8e3c956247525e6cef7a4faa8fee15c865f32ae26cb2741a65419e416
    DLX/PDLX/pdlx.h: 8428a64fe4b6214a6e261c3d8a5902dd3f8995ccbf892dfa3c665f7e0a79f8d2
    DLX/PDLX/pdlx.v: 33666ac1c7e623357c5894653a4fcbe1f65cd90c850f397d38d923b51a151bc0
    DLX/PDLX/regfile.v: 6d642a0398ff95de9855afa3455b49a0af1e0af03aca90a6eac26b21458152e9
    DLX/SDLX/alu.h: 53d08d443e8800da757a687c658b25492591832d8656accd13f3c0d4c4546d5d
    DLX/SDLX/alu.v: 894d695c4180295265591f57bcf26f1ef9eeb73ec0827b0f3e75923c376ce7ba
    DLX/SDLX/control.ctl: 027960ac91bd8d4b38134fd2572f41e2e9dba23607893f2e6aefbc81a2b330f7
    DLX/SDLX/control.v: 8c34e8f533c6975516678b0d763416f8adbb03d7fb293210644c289979892851
    DLX/SDLX/dbgflags.h: 809aef8131941a1868e2359e7f49334404fb335998f83cfebd04edc8ad5ac3db
    DLX/SDLX/misc.v: e836859ad4c5e2fcdc8f4574b7f28b4bc5248c99a94eab857d5a28e468534e6f
    DLX/SDLX/regfile.v: 547f0ee02908c9aef8c2ad1087000db10aadd872f5b5b28251315904429bd7f3
    DLX/SDLX/sdlx.h: 187342cb67043b209e5e11ad0ab870d2ab2756ad1220285ddc8e065370f37df2
    DLX/SDLX/sdlx.v: e26b15537dfa27e1151fce584150da00003d3e7f126e29e1bb474b2ffaecda8d
    DLX/SDLX/test1.ctl: 77c0043cb0c59f39747aa257c2cb968b64af1afb2ead86915770ccff08a68f8a
    MPEG/final1.ctl: 0c8ab0ab78361d027379cff6b2ce56f24b28dab17621004cbf59b3521548e28a
    MPEG/mpeg.v: 2cfdfa2b811e47f03dbcf814c83969e52597d1bb4595575f8532dc0a992b45ec
    MPEG/mpeg1.ctl: add98cf12ce0505425b2fda2fac1a8cab6d05a4926dc96da51921070206de551
    MPEG/mpeg1.v: 00c1d05e3d05095adf0df770d2b3a13766d2fe018aab07883f48228223561eac
    MPEG/packet.ctl: c8bb8ab626c1499a8a3c0a22f21d27acd137a835a58fd0d5074a4b852468b1c8
    MPEG/packet.v: 0ee868e7887e9ce1284773a6c6b521a008fbbb3bd5fed29d06ceb155efc0c94f
    MPEG/packstart.ctl: e833f98b903675447a6ffe649a1a76cc0cb600b28ac13270a9349be2864f412e
    MPEG/packstart.v: da2e8f1f433175a51f533e49faea8c37c19b84ce83b5668ab9c9a31c7cb0c1ca
    MPEG/parsepack.ctl: 56e70f103037b7d1830a5c1ba7386d4c8fbba604c40acf13ef11bc9da49caeaa
    MPEG/parsepack.v: 23b1e4832ae57e94bc347470eb8babf985de5f63168077d82837ae478c056100
    MPEG/parsesys.ctl: e0057eb2811c3933b4f1e344160ed002064b7aed6d202b61896eb13355b37457
    MPEG/parsesys.v: a15eaf14b5596f174c39c4806c8ce83d8f1332befe2b141106c49906ad496049
    MPEG/prefixcode.ctl: 9a67713515fa7b42a43cbc64929fd2e7148536e5b12cf0569ee21191b943cca6
    MPEG/prefixcode.v: dcc448c9198ac6762c5b1a43ab5b1ed2695c8b931d53a0e1757b0c9600403133
    MPEG/test1.ctl: f6976b317d3fcbbe10c39027c880a8f21ee7e6c08c0d26b6904de877b1e651e7
    MPEG/test1.v: 08ba385b26ad8178889c151e12e1a3a1852b9c25b45c0b2cc4cdbaa80d05a796
    MPEG/test2.v: d517ba0df29541dc81ea948b5c8e1a711dce4441261450f5296c1aaa39c7fa48
    MPEG/test3.v: 968cf308cf3e21ce3a93465d9f41c75b0fc2865141fb1133f1f7d5c181bde1f1
    MPEG/test4.v: 6832101a7fdc69e687d9d8c29cc186aaa092640247181cf6e49720ac5b8f08bb
    MPEG/timestamp.ctl: af1ad23cab6a4a76b3d4e9845e8db23d9febe3e2fe839b7fd1dfa408bfc33baa
    MPEG/timestamp.v: cf8d429e665fb9a565e6fd5b112cba683a06ce3d45e34877702c0c4ca013a5dc
    MPEG/timestamp1.ctl: 54c3e6b3bac647844c9e90136a941016f3d1a219791ad3b29a7fef23a6a060b6
    PCI_BUS/CTL-files/1.ctl: 100d16097bd2afd6b77c2da5da4de842457a94cff61faded052ed1a8e0524ec0
    PCI_BUS/CTL-files/10.ctl: 92fdd76a11e324384dcabafb2f64262e0772e5df8fa59d945c3d8e435c282fb0
    PCI_BUS/CTL-files/11.ctl: c552f084f13184c42d712a2ebe81fa65cc506960d405b19ee97ad4e70c30de2d
    PCI_BUS/CTL-files/12.ctl: 8d732b7bf2fe23cff087b1e6068780e882311abede7826fb960171fd3c12de23
    PCI_BUS/CTL-files/13.ctl: 37c2e9622c66b2c7fbb3afc15c2e38ee6df44a1e064f68424fc2fb7f82e73620
    PCI_BUS/CTL-files/14.ctl: 50a91586219915b9a49248720291a38cc4ea31d6c7a39fc4c269e0c8b55b0ef0
    PCI_BUS/CTL-files/15.ctl: 2d30f298174cc66f941fcbdd97e6e8905e2e7a75aaf41d780e8407c14adaacb3
    PCI_BUS/CTL-files/16.ctl: 874c500ef0afaf74858df4d33d12277557f6da5594e73d0e167ceba7fd237a4b
    PCI_BUS/CTL-files/17.ctl: 610d5807ca619669962fffaba8abe01c364a907dcabbfc3bdd7ba1e149a2c3fe
    PCI_BUS/CTL-files/2.ctl: c3937b136779785b66570aab5cd94c8dd2a4789c4b441398034dfed10487d977
    PCI_BUS/CTL-files/3.ctl: d74ef03f232e4b193c8a3b9d6f111e864c9748dd68c7b84cf7f20c6fbc59b385
    PCI_BUS/CTL-files/4.ctl: 23308d792fb7c87346c79061bac5106ff97ba6db6c17fad39cac18090ad4b361
    PCI_BUS/CTL-files/5.ctl: 8ad3a26f4ab8545e45d924f6b7b1c6fc6296bf93ae0dc04890cc52285839d0a1
    PCI_BUS/CTL-files/6.ctl: de4addb2a90f4a4a1966f3b362d954a376e2039caf17553924b8651d0caaea5c
    PCI_BUS/CTL-files/7.ctl: a2a6fb9ff43beb6f3d7d8999b8f3771337c7003fb73a8b52f75ea299b193ccaf
    PCI_BUS/CTL-files/8.ctl: 71ae6f5c42ff5bf48e86ae1e83f61ab111711907b02ac4d02a656b2f608e8e10
    PCI_BUS/CTL-files/9.ctl: 0ab029b3169a3c9a4c85cc5195d400ae30cd2a2e31acb60f420e7d4d90736617
    PCI_BUS/Verilog-MV-files/PCIabnorm.v: 02d789f7c0bfa2b8b858b8edb968ec22d5733db5b045b518422da0e628d2d2f0
    PCI_BUS/Verilog-MV-files/PCInorm.v: 2bdf12b00bf5e27eb164b65ed1de2d35736873ff91076fecd840efbb4f85869c
    PI_BUS/multi_master/bus.v: eeb6ba7cfe3986311040b065e832b9e864bdac4bbe00f4833121ccc4b6c73d5a
    PI_BUS/multi_master/m.ctl: beb79ffd589d5c85e164057b1e957f8a4bc5952e2f83510bd4c7b0ed87a874b1
    PI_BUS/multi_master/m1.ctl: 70e0f5ef41f7fcdda9746c4026c17543faf80f93224efdebdc7ccfe6bfb93e45
    PI_BUS/multi_master/main.v: f7133e23b019a36cb654869ed0c78528a031b3657abb9b364b0b67c86a85f289
    PI_BUS/multi_master/master2.v: 27185c9b0a3b0849c0e81031797a9af3a15f608d2ebcad83f25b9b59b92b6293
    PI_BUS/multi_master/slave.v: 1786490ee37dbafd136226ab9c2595795c6b39ca598673e935a1347d2d82419f
    PI_BUS/single_master/bus.v: 10c654e1d0f3c5d3a469e8a005404e2465ac1b70a547b3cea7fd6bfaf9829faa
    PI_BUS/single_master/m1.ctl: 70e0f5ef41f7fcdda9746c4026c17543faf80f93224efdebdc7ccfe6bfb93e45
    PI_BUS/single_master/main.v: 6aab758d6c846b202a193c505e8f3298052e466ba9562ff0773dec94f7d896f6
    PI_BUS/single_master/main_w.ctl: 90f88f93e9ecd716cd95ed8573cc24daa70fa707144ed24abcdc3415f89d920e
    PI_BUS/single_master/master2.v: 8d1d0ff68f106551240fe6ad4a3a7e556e2c132f3e53378a551895c93c42d602
    PI_BUS/single_master/slave.v: 2bb485d9ebbcd2e2b6501078249d866824af3113421604b674581e1d995cb974
    PPC60X_bus/ctl/contention.ctl: b06c65b6e4c2405f0f39052fe7e6b10abfb14c7d655dc14ab7cbacac8c45cc09
    PPC60X_bus/ctl/liveness.ctl: 5638ad2470caf5b7565d996b10f70a66242a3a3f4c09f8ce07f688f55a0f82cd
    PPC60X_bus/ctl/pixley_cpu.ctl: 6b4848341555785a7f313e337f2b06920baf9bb71cea898e8c83d40ad40988cc
    PPC60X_bus/src/ONE.v: 6af985c9a0277c041cc45f72ff64fc70c2e51ffc490aa251cbc9719c6a80998a
    PPC60X_bus/src/TWO.v: 44482242f6f6e0cb9fbb67086c243cdafbcfb1754a45f18c0086eae4add013b6
    PPC60X_bus/src/arbiter.v: af0aa0fb6a437858e110a4ac23d34577a36e5ede07724711485f14c9bc87b52c
    PPC60X_bus/src/cpu.v: 4be98d11bca336f976a267d0cead609d77d294f6ad51d6551985b6c7c6b807c2
    PPC60X_bus/src/define.v: b7fd58d722da355aefd8e9d76256fe6df3f1a0bf6703026f0ae354a9d155498a
    PPC60X_bus/src/main1.v: 40aa1416fb858d79362905a4866a69a1e417928f4d6680f36297d71c01629823
    PPC60X_bus/src/main2.v: a87d758027dc326addfc964bd1a578b5d87157bf4ce1bd8f14029ff22ddc2936
    PPC60X_bus/src/mem.v: 4d366137f46880e7f4b4d64c972fe8e8971a2347ae57c35a43584c3ab617f685
    cache_coherence/prop2.ctl: 21a1e1cd8e37514734fbe36959b3ed44600a6b5f766941b6ab37d1f5a3be0e72
    cache_coherence/prop2_bin.ctl: 8f02692bd0ef5c83d04656ea5c900e2c99ce97d4b5ee5d597bbb8ba48dceb256
    cache_coherence/prop3.ctl: a91e64746634c12814f6ac55faa28f5fc3e87b316985db6c4943b915249b45b0
    cache_coherence/prop3_bin.ctl: 409425bfa7b3f46745a92d6bc6a032e6aace7f2580bdd90dcc531265cb049631
    cache_coherence/three_processor.v: 3858c42fe3247fc30a4c9fdca02660d64f8bf1ff6cefbca908336c34858e2f16
    cache_coherence/three_processor_bin.v: 90c1e680d34b83b11f84e30ce6987b984091ec2c3bbfc3c61aa6498d71519835
    cache_coherence/two_processor.v: f1b84f95e56e5067bce16625c11f63d629f72036b30f06fec23e4320177c140e
    cache_coherence/two_processor_bin.v: b6f3df796a77ac4d4757ac915405233a0cf8d7f4b85a8d14c08cd3e7b1d38136
    ifetch/IFetch.v: 6fc8d2f558ed13688b9847abb3c92176a122227c32c36ed643429f580318bea1
    ifetch/IFetchControl.ctl: 9d688e6cd627717e0c066155e4535aadff290bab1fa3e2047f98a5e1c6399bad
    ifetch/IFetchControl1.v: f63e9eb10fa8ab869f18302ad7d6929719fd18735e51c364c1dcbfd9bd339f59
    ifetch/IFetchControl2.v: c506a504b5532c728fbc4c7fe9cd78ae82f5dc48cc243756335cabbe757a4992
    ifetch/IFetchControl3.v: 808c9a7b43768f3cd63fdec22a70a32179a0e12c723ab9ecd22e636afab31a6d
    p6bus/ctl/ccp.ctl: 364bf6b32c5b6bed7673912e6edeacdd4b9ecb60b13b21049e2597d1232e1cc1
    p6bus/ctl/ioq.ctl: d14496f0a12711f33f24ffc49fe36292ceead373c93641e86ed69c357869cd22
    p6bus/ctl/liveness.ctl: f6005c8ae380e48836edd04c661dc90cb75d317221332979b1113b21d370c738
    p6bus/vl/p62_LS_LS_V01.v: eb3d5b7d13e4158eb9d51b053644a26ae2b04519807e3d39977d56f532bbf6c3
    p6bus/vl/p62_LS_LS_V02.v: 2afaf3c2cbcb09e366dc3eb1d6cb763fb655713f2a9af277c84d15d36db18a33
    p6bus/vl/p62_LS_L_V01.v: 89f51e81887fe8de59528c5c7cbc3db2ff2174b0d7e5287a08a6ebc70f27f6df
    p6bus/vl/p62_LS_L_V02.v: 120700af2cef6b3fb76aedd83272164a8954119acf673f493c89cadd5b68c6d7
    p6bus/vl/p62_LS_S_V01.v: 89f51e81887fe8de59528c5c7cbc3db2ff2174b0d7e5287a08a6ebc70f27f6df
    p6bus/vl/p62_LS_S_V02.v: 120700af2cef6b3fb76aedd83272164a8954119acf673f493c89cadd5b68c6d7
    p6bus/vl/p62_L_L_V01.v: 044ccc591ea69997968954d6f9753b23eddc6901c50a7d3b8e2548fcd256a99b
    p6bus/vl/p62_L_L_V02.v: bc16c30a19abd06d7e55e4fe8486c025129d602875427e1ae5816d1adcf213c7
    p6bus/vl/p62_L_S_V01.v: d64c634af6a462cf5204719a70f9350914813d7b944221d2ec5af31307b824fe
    p6bus/vl/p62_L_S_V02.v: 6b537451bf882ca8f28889bbee05a29a7dcd777d62cec426c13420a4f467ce95
    p6bus/vl/p62_ND_LS_V01.v: 7b9531e6a1cafd8fe847a4fb935e5170d7e54ebaf196147930b8fe00f4332652
    p6bus/vl/p62_ND_LS_V02.v: 3f21808f48fc97b308d3431ad034bb93dae5791506c83b145b77ebd57cd61e96
    p6bus/vl/p62_ND_L_V01.v: 34a625f972cafb5d1384714c52900df7ae4ed5e4e3ab6f55b9da972190f0bdfa
    p6bus/vl/p62_ND_L_V02.v: 90074c7e05a11ca47a43eb65bcb08aa877cc385d27278b310638b85de09b82e7
    p6bus/vl/p62_ND_ND_V.v: b0463d855853bbc2574b17e1d0b1ad36291ab0db478d8f41337c830ba38c50a3
    p6bus/vl/p62_ND_ND_V01.v: 1551bd646153dc3268201ef2d9a8c1a86904eb5494f9ddd0b0b71a4810fc24ef
    p6bus/vl/p62_ND_ND_V02.v: d807646250bd0f8c390003b7797e0272e896a1d721d4402acba91707c79be735
    p6bus/vl/p62_ND_S_V01.v: 0c6e692c398c479f5301a864ba0853a3203273f6c9339108968ab9bbdd37a010
    p6bus/vl/p62_ND_S_V02.v: 7e873f324e398c5b2fc545923b7613a7ab08fa5ff853695e25ccb8d3e88c963f
    p6bus/vl/p62_S_S_V01.v: b1e5d62333a6da52ab7c1b7b1a4c4df16a69ae407426972bc257ba4c63d59143
    p6bus/vl/p62_S_S_V02.v: 849f89209ad7ceacf999ae06fd05cf201376043e87815b5c4c10f1ddaa128705
    p6bus/vl/p62_V_LS_V01.v: 6805aac19f8344350364655330840178afb3e37f4715b55e1d5c14c8f15342b0
    p6bus/vl/p62_V_LS_V02.v: 370110879a5ace7e766a4249dcbe61086c742fafcb85813f0dd5020c869b80cc
    p6bus/vl/p62_V_S_V.v: 8612889602e78c246f04f044ffc91d7fe36632ccbcf61a04ef0b63e368680f37
    p6bus/vl/p62_V_S_V01.v: 8612889602e78c246f04f044ffc91d7fe36632ccbcf61a04ef0b63e368680f37
    p6bus/vl/p62_V_S_V02.v: 4fecd2fc417a796e960b0d67cc5afc5aa20eb89e03d054fe42250c47f23fc4e6
