// Package conformance holds the tests that need third-party inputs. Run them with "make conformance".
package conformance
