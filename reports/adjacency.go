package reports

import (
	"strconv"

	"github.com/tilecover/tilecover/tiles"
)

// EssentialGraph lays out the result of [tiles.EssentialGraph].
func EssentialGraph(c tiles.Clique, vertices []tiles.Vertex, adjacent [][]int) *Table {
	t := Vertices(c, tiles.Essential, vertices).withAdjacency(adjacent)
	t.Notes = append(t.Notes, "Two are adjacent if, for some descending demands, they and no others give the best bound.")
	return t
}

// withAdjacency adds each row's neighbours, which are given from 0, as a last column. It does nothing for nil.
func (t *Table) withAdjacency(adjacent [][]int) *Table {
	const width = 60
	if adjacent == nil {
		return t
	}
	at, fill, appendItem := len(t.columns), t.fill, t.document.appendItem
	t.columns = append(t.columns, column{title: "adjacent", wrap: width})
	t.fill = func(i int, cells []cell) {
		fill(i, cells)
		cells[at] = text(string(appendRowNumbers(nil, adjacent[i], " ")))
	}
	t.document.appendItem = func(buf []byte, i int) []byte {
		buf = appendItem(buf, i)
		buf = append(buf[:len(buf)-len("}")], `, "adjacent": [`...)
		return append(appendRowNumbers(buf, adjacent[i], ","), "]}"...)
	}
	return t
}

// appendRowNumbers writes indices as numbers from 1.
func appendRowNumbers(buf []byte, indices []int, separator string) []byte {
	for i, index := range indices {
		if i > 0 {
			buf = append(buf, separator...)
		}
		buf = strconv.AppendInt(buf, int64(index+1), 10)
	}
	return buf
}
