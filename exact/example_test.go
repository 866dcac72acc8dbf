package exact_test

import (
	"fmt"
	"log"

	"github.com/tilecover/tilecover/exact"
)

func Example() {
	x, err := exact.Parse("2.5e20")
	if err != nil {
		log.Fatal(err)
	}
	third := x.Mul(exact.Frac(1, 3))
	fmt.Println(third, third.Ceil())
	// Output: 250000000000000000000/3 83333333333333333334
}
