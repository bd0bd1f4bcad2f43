# All that the program needs to be built without root. See docs/development.md.
name: saddlepoint
channels: [conda-forge, nodefaults]
dependencies:
  - cxx-compiler
  - cmake
  - ninja
  - cli11
  - expat
  - fast_float
  - fmt
  - gmp
  - libiconv
  - muparser
  - nlohmann_json
  - zlib
  # Optional: workbooks, .npz and compression other than gzip; and .mat.
  - libarchive
  - libmatio
