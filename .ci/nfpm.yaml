# The Debian package. .ci/package sets the variables.
name: backstep
version: ${VERSION}
arch: ${ARCH}
maintainer: ${MAINTAINER}
section: devel
description: |
  debugger that steps evaluation and type inference, forwards and backwards
  Backstep runs in a terminal. It opens OCaml coursework and five small course
  languages, and shows the environment, the continuation and unification.
contents:
  - {src: "${STAGE}/backstep", dst: /usr/bin/backstep, expand: true}
  - {src: "${STAGE}/backstep.1.gz", dst: /usr/share/man/man1/backstep.1.gz, expand: true}
  - {src: "${STAGE}/backstep.bash", dst: /usr/share/bash-completion/completions/backstep, expand: true}
  - {src: "${STAGE}/backstep.zsh", dst: /usr/share/zsh/vendor-completions/_backstep, expand: true}
  - {src: "${STAGE}/backstep.fish", dst: /usr/share/fish/vendor_completions.d/backstep.fish, expand: true}
  - {src: README.md, dst: /usr/share/doc/backstep/README.md}
  - {src: docs, dst: /usr/share/doc/backstep/docs, type: tree}
