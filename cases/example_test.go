package cases_test

import (
	"context"
	"fmt"
	"log"

	"github.com/tilecover/tilecover/cases"
)

func ExampleCase_Diff() {
	example, err := cases.Find("example-4.1")
	if err != nil {
		log.Fatal(err)
	}
	findings, err := example.Diff(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	for _, finding := range findings {
		if !finding.Agrees {
			fmt.Println("paper", finding.Paper, "computed", finding.Computed)
		}
	}
	// Output:
	// paper 14 computed 20
	// paper 14 computed 10
}
