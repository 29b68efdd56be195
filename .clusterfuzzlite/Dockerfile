# ClusterFuzzLite builds this from the root of the repository, and then runs $SRC/build.sh in it.
FROM gcr.io/oss-fuzz-base/base-builder:ubuntu-24-04
RUN apt-get update && apt-get install -y --no-install-recommends ninja-build pkg-config \
    libabsl-dev libcli11-dev libfmt-dev libhwy-dev libicu-dev libpcre2-dev libz3-dev \
    nlohmann-json3-dev
COPY . $SRC/lpeg-verify
WORKDIR $SRC/lpeg-verify
RUN printf '#!/bin/sh\nexec "$SRC/lpeg-verify/.clusterfuzzlite/build.sh"\n' >"$SRC/build.sh"
