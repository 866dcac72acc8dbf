#!/usr/bin/env bash
# Runs the main job outside the checkout: from a release archive, from a wheel and from the Python source, after go install
# from a git URL, and as a library in another module. The last two use the commit that is checked out.
set -euo pipefail
checkout=$(cd "$(dirname "$0")/../.." && pwd)
module=github.com/tilecover/tilecover
scratch=$(mktemp -d)
trap 'chmod -R u+w "$scratch"; rm -rf "$scratch"' EXIT

main_job() {
  "$1" --version
  "$1" bounds -k 5 -u 2 -a 1 -q 2 -r 6 --demand-q 77,57 --demand-r 52,36,28,28,25,13 | grep 'S ≥ 522'
}

cd "$checkout"
go run ./tools/dist -o "$scratch" -platforms "$(go env GOOS)/$(go env GOARCH)"
git init --quiet --bare --initial-branch main "$scratch/origin.git"
git -C "$scratch/origin.git" fetch --quiet --update-shallow "$checkout" HEAD:refs/heads/main

cd "$scratch"
shasum -a 256 -c SHA256SUMS
tar -xzf tilecover-*.tar.gz
main_job ./tilecover-*/tilecover
test -s tilecover-*/man/man1/tilecover-bounds.1
grep -q 'OPEN FONT LICENSE' tilecover-*/THIRD-PARTY-NOTICES.txt
bash -n tilecover-*/completions/tilecover.bash

# The manual's first example must print what it shows, with no other tilecover to fall back on.
python_job() {
  awk '/^```$/ && inside { exit } inside; /^```pycon$/ { inside = 1 }' "$checkout/docs/python.md" >example.txt
  grep -q '^522$' example.txt
  env -u TILECOVER_PROGRAM PATH="$2" "$1/bin/python" -I -m doctest example.txt
}
python=${PYTHON:-python3}
"$python" -m venv from-wheel
from-wheel/bin/pip install --quiet --no-index ./tilecover-*.whl
python_job from-wheel /nowhere
main_job from-wheel/bin/tilecover
grep -q 'OPEN FONT LICENSE' from-wheel/lib/*/site-packages/tilecover-*.dist-info/licenses/THIRD-PARTY-NOTICES.txt

# From source it finds the archive's program on the PATH, behind the launcher of that wheel.
cp -R "$checkout/python" source
"$python" -m build --no-isolation --outdir built source >build.log 2>&1 || { cat build.log; exit 1; }
"$python" -m venv from-source
from-source/bin/pip install --quiet --no-index built/*.whl
python_job from-source "$scratch/from-wheel/bin:$(echo "$scratch"/tilecover-*/)"

# Git takes the module from the local URL. Its dependencies come from the usual module cache.
export GIT_CONFIG_COUNT=1 GIT_CONFIG_KEY_0="url.file://$scratch/origin.git.insteadOf" GIT_CONFIG_VALUE_0="https://$module"
GOPROXY="file://$(go env GOMODCACHE)/cache/download,$(go env GOPROXY)"
export GOPROXY GOMODCACHE="$scratch/modules" GOPRIVATE=$module GOBIN="$scratch/bin" GOFLAGS=-trimpath CGO_ENABLED=0
go install "$module/cmd/tilecover@main"
main_job bin/tilecover

mkdir user
cd user
awk '/^```$/ { inside = 0 } inside; /^```go$/ { inside = 1 }' "$checkout/README.md" >main.go
go mod init example.com/user
go get "$module/tiles@main"
go run . | grep -F '(3, 2; 1, 1, 1, 1, 1, 1)'
