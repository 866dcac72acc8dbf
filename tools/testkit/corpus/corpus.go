// Package corpus reads the tables of reference results that tests and benchmarks share.
package corpus

import (
	"encoding/csv"
	"fmt"
	"os"
	"strconv"
)

// Record is a row of a table, by column name.
type Record map[string]string

// Int returns a column's value; it panics if that is not an integer, as the tables are trusted.
func (r Record) Int(column string) int {
	n, err := strconv.Atoi(r[column])
	if err != nil {
		panic(fmt.Sprintf("column %s: %v", column, err))
	}
	return n
}

// Read reads a tab-separated table with a header.
func Read(path string) ([]Record, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	reader := csv.NewReader(file)
	reader.Comma, reader.LazyQuotes = '\t', true
	rows, err := reader.ReadAll()
	if err != nil || len(rows) < 2 {
		return nil, fmt.Errorf("%s has no table: %w", path, err)
	}
	records := make([]Record, len(rows)-1)
	for i, row := range rows[1:] {
		records[i] = Record{}
		for j, value := range row {
			records[i][rows[0][j]] = value
		}
	}
	return records, nil
}
