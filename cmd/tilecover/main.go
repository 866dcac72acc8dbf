// Command tilecover derives lower bounds for the channel assignment problem from tile covers.
package main

import (
	"os"

	"github.com/tilecover/tilecover/cmd/tilecover/internal/cli"
)

func main() { os.Exit(cli.MainAs(os.Args[0], os.Args[1:])) }
