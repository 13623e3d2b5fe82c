description: the relay and two rings over 6C, and the rings over the Boolean algebras 2^3 to 2^6
models:
  - relay
  - mv-loop:7
  - mv-complete:7
  - { family: mv-loop, algebra: 2^3, name: 2^3/mv-loop, only: [2, 3], series: { name: mv-loop over 2^n, size: 3 } }
  - {
      family: mv-complete,
      algebra: 2^3,
      name: 2^3/mv-complete,
      only: [2, 3],
      series: { name: mv-complete over 2^n, size: 3 },
    }
  - { family: mv-loop, algebra: 2^4, name: 2^4/mv-loop, only: [2, 3], series: { name: mv-loop over 2^n, size: 4 } }
  - {
      family: mv-complete,
      algebra: 2^4,
      name: 2^4/mv-complete,
      only: [2, 3],
      series: { name: mv-complete over 2^n, size: 4 },
    }
  - { family: mv-loop, algebra: 2^5, name: 2^5/mv-loop, only: [2, 3], series: { name: mv-loop over 2^n, size: 5 } }
  - {
      family: mv-complete,
      algebra: 2^5,
      name: 2^5/mv-complete,
      only: [2, 3],
      series: { name: mv-complete over 2^n, size: 5 },
    }
  - { family: mv-loop, algebra: 2^6, name: 2^6/mv-loop, only: [2, 3], series: { name: mv-loop over 2^n, size: 6 } }
  - {
      family: mv-complete,
      algebra: 2^6,
      name: 2^6/mv-complete,
      only: [2, 3],
      series: { name: mv-complete over 2^n, size: 6 },
    }
  - {
      family: mv-loop,
      sizes: [64],
      algebra: 2^3,
      name: 2^3/long-loop,
      only: [3],
      series: { name: mv-loop:64 over 2^n, size: 3 },
    }
  - {
      family: mv-loop,
      sizes: [64],
      algebra: 2^4,
      name: 2^4/long-loop,
      only: [3],
      series: { name: mv-loop:64 over 2^n, size: 4 },
    }
  - {
      family: mv-loop,
      sizes: [64],
      algebra: 2^5,
      name: 2^5/long-loop,
      only: [3],
      series: { name: mv-loop:64 over 2^n, size: 5 },
    }
  - {
      family: mv-loop,
      sizes: [64],
      algebra: 2^6,
      name: 2^6/long-loop,
      only: [3],
      series: { name: mv-loop:64 over 2^n, size: 6 },
    }
