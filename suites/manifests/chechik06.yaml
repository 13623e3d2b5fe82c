description: 9 NuSMV examples, whose transition relations two experiments measure
credit: >-
  From the examples of NuSMV 2.7.0 (LGPL 2.1); those on deadlock are by James Corbett. Chechik, Gurfinkel, Devereux, Lai
  and Easterbrook chose them in 2006. No answers are known.
models:
  - { path: abp4.smv, only: [0] }
  - { path: dartes.smv, only: [0] }
  - { path: dme2-16.smv, only: [0] }
  - { path: dpd75.smv, only: [0] }
  - { path: ftp3.smv, only: [0] }
  - { path: furnace17.smv, only: [0] }
  - { path: key10.smv, only: [0] }
  - { path: mmgt20.smv, only: [0] }
  - { path: over12.smv, only: [0] }
origin:
  repository: https://github.com/Jiahui17/NuSMV-2.7.0
  commit: "6f14e55"
  path: examples
  sha256:
    abp4.smv: 4d1cb1149dc64806da202af4577e558ccbf2184b42eae1baf0a40963f6f44ffe
    dartes.smv: 42b4dffbd1bdfd407421d0d8924a9cd25bac8324bafc2e9aef60a3df8094bf7a
    dme2-16.smv: 1fc277d45e2351d30075ce3ef217d765c83b72db265a0964732d761a066b728c
    dpd75.smv: 6ccfd1b0820433d411c28caabf98cf56c6622205f6130fdfc70432fcf760be38
    ftp3.smv: 152a4bd2960e5d37d22552b32fc69916b63a633eb000540abf983e9a59c4a57a
    furnace17.smv: 33ec30bcb743389508841f70a61e1c106ac685311bdff99860cf566bd85cf2bf
    key10.smv: 7c0e8d95bbf6099cc9eb98e54f265ac84b882360476de14f93fd22e372fb7f8e
    mmgt20.smv: 8b108216ed83458caac290ad807d0ffefbc5fe7d1d32a78026ab9aac7cbd4beb
    over12.smv: c0e6b8e19ce6905e2dfca0180d3078e6ba83d3933bbf495ba613fcb5aa1d6919
