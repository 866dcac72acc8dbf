GO ?= go
# Debian's packages serve only its own Python.
PYTHON ?= $(firstword $(wildcard /usr/bin/python3) python3)
# The folder of third-party inputs for conformance and bench; see docs/benchmarks.md.
DATA ?=
VERSION ?= $(shell git describe --tags --always --dirty 2>/dev/null || echo devel)
LINT_VERSION := v2.15.0
LINT := bin/golangci-lint-$(LINT_VERSION)
BIOME_VERSION := 2.6.9
APIDIFF_VERSION := v0.0.0-20261121134650-e1094eeca1b5
APIDIFF := bin/apidiff-$(APIDIFF_VERSION)
MODULE := github.com/tilecover/tilecover
# The commit whose names, commands and flags are promised, and a build of it for bench to time.
RELEASE_COMMIT := bf25052
RELEASE ?= bin/tilecover-$(RELEASE_COMMIT)
# The packages that start goroutines, themselves or through package par.
CONCURRENT = $(shell grep -rlE --include='*.go' --exclude='*_test.go' --exclude-dir=bin --exclude-dir=tools \
	'^\s*go |\.Go\b|\bpar\.[A-Z]' . | xargs -n 1 dirname | sort -u)

.PHONY: build test race race-short exhaustive check lint lint-web compatible conformance bench cluster-test dist install-test python-check python-test clean

build:
	CGO_ENABLED=0 $(GO) build -trimpath -ldflags='-s -w' -o bin/tilecover ./cmd/tilecover

test:
	$(GO) test ./...

race:
	$(GO) test -race -timeout 40m ./...

race-short:
	$(GO) test -race -short $(CONCURRENT)

exhaustive:
	$(GO) test ./tiles -run 'Formulas|Fewest' -exhaustive
	$(GO) test ./tiles -run Walk -walk-cliques 50000
	$(GO) test ./cmd/tilecover/internal/pagetest -exhaustive
	$(GO) run ./cmd/tilecover diff conjecture -k 2..40 -u 2..40 --exit-code

check:
	$(GO) build ./...
	$(GO) vet ./...

lint: $(LINT)
	$(LINT) run ./...

# The script and the style of the HTML page. npx keeps the linter in its own cache.
lint-web:
	cd reports/internal/page && npx --yes @biomejs/biome@$(BIOME_VERSION) ci --error-on-warnings .

$(LINT):
	GOBIN=$(CURDIR)/bin $(GO) install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(LINT_VERSION)
	mv bin/golangci-lint $@

# apidiff exits with 0 whatever it finds, so any report is the failure.
compatible: $(APIDIFF)
	$(APIDIFF) -m -incompatible testdata/release/api.zip $(MODULE) >bin/incompatible.txt 2>bin/apidiff.log || { cat bin/apidiff.log; exit 1; }
	@! grep . bin/incompatible.txt
	$(GO) test ./cmd/tilecover/internal/cli -run Released

$(APIDIFF):
	GOBIN=$(CURDIR)/bin $(GO) install golang.org/x/exp/cmd/apidiff@$(APIDIFF_VERSION)
	mv bin/apidiff $@

conformance:
	@test -d '$(DATA)' || { echo 'Set DATA to the folder of reference inputs; see docs/benchmarks.md.'; exit 2; }
	$(GO) test -tags conformance -count 1 -timeout 20m ./tools/conformance -data '$(abspath $(DATA))'

bench: build $(RELEASE)
	$(GO) run ./tools/bench -data '$(DATA)' -release '$(RELEASE)' -only '$(ONLY)' -inputs '$(INPUTS)'

bin/tilecover-$(RELEASE_COMMIT):
	@git cat-file -e $(RELEASE_COMMIT) || { echo 'Fetch the whole history, or set RELEASE to a build of $(RELEASE_COMMIT).'; exit 2; }
	source=$$(mktemp -d) && trap 'rm -rf "$$source"' EXIT && git archive $(RELEASE_COMMIT) | tar -x -C "$$source" && \
		CGO_ENABLED=0 $(GO) build -C "$$source" -trimpath -ldflags='-s -w' -o '$(CURDIR)/$@' ./cmd/tilecover

cluster-test: build
	$(GO) test -tags slurm -count 1 -v ./cmd/tilecover/internal/cluster -product '$(CURDIR)/bin/tilecover'

dist:
	rm -rf dist
	$(GO) run ./tools/dist -version '$(VERSION)'

install-test:
	PYTHON='$(PYTHON)' bash tools/dist/install-test.sh

python-check:
	cd python && $(PYTHON) -m black --check --quiet --diff . && $(PYTHON) -m flake8 && $(PYTHON) -m mypy --strict

python-test:
	cd python && $(PYTHON) -m pytest -q

clean:
	rm -rf bin dist
