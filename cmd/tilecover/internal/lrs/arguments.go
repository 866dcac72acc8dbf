package lrs

import (
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/base/ints"
	"github.com/tilecover/tilecover/polytope"
)

// This file reads the numbers that follow an option.

func integers(args []string) ([]int, error) {
	values := make([]int, len(args))
	for i, arg := range args {
		var err error
		if values[i], err = strconv.Atoi(arg); err != nil || values[i] < 0 {
			return nil, fmt.Errorf("takes whole numbers from 0 up, not %.40q", arg)
		}
	}
	return values, nil
}

func setCount(count *int, option polytope.Option) error {
	values, err := integers(option.Args)
	if option.Name == "printcobasis" && err == nil {
		values = []int{max(1, append(values, 1)[0])}
	}
	if err == nil && len(values) != 1 {
		err = errors.New("takes one number")
	}
	if err == nil {
		*count = values[0]
	}
	return err
}

func (p *Plan) setObjective(option polytope.Option) error {
	if p.objective != nil && p.minimize != (option.Name == "minimize") {
		return errors.New("gives a second objective, of the other sense")
	}
	p.objective = nil
	if len(option.Args) != p.File.Dim+1 {
		return fmt.Errorf("takes %d numbers, a constant and the coefficients, not %d", p.File.Dim+1, len(option.Args))
	}
	for _, arg := range option.Args {
		value, err := exact.Parse(arg)
		if err != nil {
			return fmt.Errorf("has a bad coefficient: %w", err)
		}
		p.objective = append(p.objective, value)
	}
	p.minimize = option.Name == "minimize"
	return nil
}

func (p *Plan) setBound(option polytope.Option) error {
	if len(option.Args) != 1 {
		return errors.New("takes one number")
	}
	value, err := exact.Parse(option.Args[0])
	if err != nil {
		return fmt.Errorf("has a bad value: %w", err)
	}
	p.bound = &value
	return nil
}

// countedList reads "k i₁ … i_k" with different entries from 1 to most.
func countedList(args []string, most int, what string) ([]int, error) {
	values, err := integers(args)
	if err != nil {
		return nil, err
	}
	if len(values) == 0 || values[0] != len(values)-1 {
		return nil, fmt.Errorf("takes a count and then that many %s", what)
	}
	for i, value := range values[1:] {
		if value < 1 || value > most || slices.Contains(values[1:1+i], value) {
			return nil, fmt.Errorf("names %d, but the %s must be different and from 1 to %d", value, what, most)
		}
	}
	return values[1:], nil
}

// writtenRows returns the number of rows in the file, without those that "nonnegative" implies.
func (p *Plan) writtenRows() int {
	if p.File.Nonnegative {
		return len(p.File.Rows) - p.File.Dim
	}
	return len(p.File.Rows)
}

func (p *Plan) setTested(option polytope.Option) error {
	rows, err := countedList(option.Args, p.writtenRows(), "rows")
	if option.Name == "redund" {
		if rows, err = integers(option.Args); len(rows) == 0 {
			rows = []int{0, 0}
		}
		if err != nil || len(rows) != 2 || rows[1] > 0 && rows[0] > rows[1] {
			return errors.New("takes a first and a last row, or 0 0 for all")
		}
		if rows[1] == 0 {
			if rows[0] > 1 {
				p.warn(option, "redund %d 0 tests every row, as in lrs; name the last row", rows[0])
			}
			rows = []int{1, p.writtenRows()}
		}
		last := min(rows[1], p.writtenRows())
		rows = ints.Range(min(max(1, rows[0]), last+1), last+1)
	}
	if err != nil {
		return err
	}
	p.tested = map[int]bool{}
	for _, row := range rows {
		p.tested[row-1] = true
	}
	return p.setTask(redundancy, option.Name)
}

func (p *Plan) setColumns(option polytope.Option) (err error) {
	if option.Name == "extract" && len(option.Args) == 0 {
		option.Args = []string{"0"}
	}
	if p.columns, err = countedList(option.Args, p.File.Dim, "columns"); err != nil {
		return err
	}
	if option.Name == "extract" {
		return p.setTask(extraction, option.Name)
	}
	named := p.columns
	p.columns = slices.DeleteFunc(ints.Range(1, p.File.Dim+1), func(j int) bool { return slices.Contains(named, j) == (option.Name == "eliminate") })
	return p.setTask(projection, option.Name)
}
