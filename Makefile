GO ?= go
# The folder of third-party inputs for conformance and bench; see docs/benchmarks.md.
DATA ?=
VERSION ?= $(shell git describe --tags --always --dirty 2>/dev/null || echo devel)
LINT_VERSION := v2.15.0
LINT := bin/golangci-lint-$(LINT_VERSION)

.PHONY: build test race exhaustive check lint conformance bench cluster-test dist install-test clean

build:
	CGO_ENABLED=0 $(GO) build -trimpath -ldflags='-s -w' -o bin/tilecover ./cmd/tilecover

test:
	$(GO) test ./...

race:
	$(GO) test -race -timeout 40m ./...

exhaustive:
	$(GO) test ./tiles -run 'Formulas|Fewest' -exhaustive
	$(GO) run ./cmd/tilecover diff conjecture -k 2..40 -u 2..40 --exit-code

check:
	$(GO) build ./...
	$(GO) vet ./...

lint: $(LINT)
	$(LINT) run ./...

$(LINT):
	GOBIN=$(CURDIR)/bin $(GO) install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(LINT_VERSION)
	mv bin/golangci-lint $@

conformance:
	@test -d '$(DATA)' || { echo 'Set DATA to the folder of reference inputs; see docs/benchmarks.md.'; exit 2; }
	$(GO) test -tags conformance -count 1 -timeout 20m ./tools/conformance -data '$(abspath $(DATA))'

bench: build
	$(GO) run ./tools/bench -data '$(DATA)' -only '$(ONLY)'

cluster-test: build
	$(GO) test -tags slurm -count 1 -v ./cmd/tilecover/internal/cluster -product '$(CURDIR)/bin/tilecover'

dist:
	rm -rf dist
	$(GO) run ./tools/dist -version '$(VERSION)'

install-test:
	bash tools/dist/install-test.sh

clean:
	rm -rf bin dist
