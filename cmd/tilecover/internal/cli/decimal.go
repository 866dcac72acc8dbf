package cli

import (
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/tilecover/tilecover/internal/base/lazy"
)

// decimalValue is an integer flag that takes 010 for ten, as a padded job number is meant, and not for octal.
type decimalValue struct{ pflag.Value }

var leadingZeros = lazy.Compile(`^([+-]?)0+([0-9])`)

func (v decimalValue) Set(text string) error {
	return v.Value.Set(leadingZeros().ReplaceAllString(text, "$1$2"))
}

// readIntegersInDecimal applies [decimalValue] to every integer flag of a tree of commands.
func readIntegersInDecimal(cmd *cobra.Command) {
	wrap := func(flag *pflag.Flag) {
		if strings.HasPrefix(strings.TrimPrefix(flag.Value.Type(), "u"), "int") {
			flag.Value = decimalValue{flag.Value}
		}
	}
	cmd.Flags().VisitAll(wrap)
	cmd.PersistentFlags().VisitAll(wrap)
	for _, sub := range cmd.Commands() {
		readIntegersInDecimal(sub)
	}
}
