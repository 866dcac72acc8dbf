GO ?= go
# The folder of third-party inputs for conformance and bench; see docs/benchmarks.md.
DATA ?=
LINT_VERSION := v2.15.0
LINT := bin/golangci-lint-$(LINT_VERSION)

.PHONY: build test exhaustive check lint conformance bench clean

build:
	CGO_ENABLED=0 $(GO) build -trimpath -ldflags='-s -w' -o bin/tilecover ./cmd/tilecover

test:
	$(GO) test ./...

exhaustive:
	$(GO) test ./tiles -run Formulas -exhaustive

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
	$(GO) test -tags conformance -count 1 -timeout 20m ./internal/conformance -data '$(abspath $(DATA))'

bench: build
	$(GO) run ./internal/bench -data '$(DATA)' -only '$(ONLY)'

clean:
	rm -rf bin dist
