package polytope_test

import (
	"log"
	"os"
	"strings"

	"github.com/tilecover/tilecover/polytope"
)

func ExampleRead() {
	file, err := polytope.Read(strings.NewReader("nonnegative\nbegin\n1 3 real\n1.5 -1 -1\nend"), "triangle.ine")
	if err == nil {
		err = polytope.Write(os.Stdout, "triangle", file.Polyhedron)
	}
	if err != nil {
		log.Fatal(err)
	}
	// Output:
	// triangle
	// H-representation
	// begin
	// 3 3 rational
	//  3/2 -1 -1
	//  0 1 0
	//  0 0 1
	// end
}
