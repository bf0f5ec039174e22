package rules

import (
	"slices"
	"strings"

	"github.com/sdpneg/sdpneg/internal/expr"
	"github.com/sdpneg/sdpneg/internal/yamldoc"
)

// A table gives facts about the values of a parameter, such as a level's limits.
type table struct {
	rows    []row
	columns []string
}

type row struct {
	key expr.Value
	// spellings has the key as written, then the row's "also" names.
	spellings []string
	cells     map[string]expr.Value
}

func compileTable(node yamldoc.Node) *table {
	t := &table{}
	for _, entry := range node.Required().Entries() {
		r := row{key: expr.Guess(entry.Key), spellings: []string{entry.Key}, cells: map[string]expr.Value{}}
		for _, cell := range entry.Entries() {
			switch {
			case cell.Key == "also":
				r.spellings = append(r.spellings, cell.Texts()...)
				continue
			case cell.Key == "name":
				r.cells[cell.Key] = expr.Text(cell.Text())
			case cell.IsList():
				var items []expr.Value
				for _, text := range cell.Texts() {
					items = append(items, expr.Guess(text))
				}
				r.cells[cell.Key] = expr.List(items)
			default:
				r.cells[cell.Key] = expr.Guess(cell.Text())
			}
			if !slices.Contains(t.columns, cell.Key) {
				t.columns = append(t.columns, cell.Key)
			}
		}
		t.rows = append(t.rows, r)
	}
	return t
}

// cell is unknown for a nil table, a value with no row and an empty cell.
func (t *table) cell(v value, column string) expr.Value {
	if t == nil {
		return expr.Value{}
	}
	for i := range t.rows {
		r := &t.rows[i]
		number, numeric := r.key.Float()
		if v.key != "" && strings.EqualFold(r.spellings[0], v.key) || v.key == "" && numeric && number == v.number {
			return r.cells[column]
		}
	}
	return expr.Value{}
}
