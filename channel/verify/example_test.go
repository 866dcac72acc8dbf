package verify_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/tilecover/tilecover/channel"
	"github.com/tilecover/tilecover/channel/verify"
)

func ExampleViolations() {
	network, err := channel.Read(strings.NewReader("p band 2 1\ne 1 2 3"), "pair.col")
	if err != nil {
		log.Fatal(err)
	}
	for violation := range verify.Violations(network, channel.Assignment{{0}, {2}}) {
		fmt.Println(violation.Nodes, violation.Channels, violation.Required)
	}
	// Output: [1 2] [0 2] 3
}
