package measure

import (
	"encoding/json"
	"fmt"
	"io"
	"math"
	"runtime"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/klauspost/cpuid/v2"

	"github.com/camber3d/camber/tessellate"
)

// A Figure is a median with its quartiles. Its name ends in its unit, unless it is a ratio or a count.
type Figure struct {
	Name              string
	Median, Low, High float64
}

// Spread formats the quartiles, or nothing if they are the same.
func (f Figure) Spread() string {
	if f.Low == f.High {
		return ""
	}
	return Format(f.Low) + " to " + Format(f.High)
}

// Figures are in the order that they were measured.
type Figures []Figure

// Find returns the figure with a name.
func (figures Figures) Find(name string) (Figure, bool) {
	for _, f := range figures {
		if f.Name == name {
			return f, true
		}
	}
	return Figure{}, false
}

// WriteJSON writes one object from name to median.
func (figures Figures) WriteJSON(w io.Writer) error {
	medians := map[string]float64{}
	for _, f := range figures {
		medians[f.Name] = f.Median
	}
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(medians)
}

// Table lists the figures.
func (figures Figures) Table() string {
	rows := [][]string{{"Name", "Median", "Middle half"}}
	for _, f := range figures {
		rows = append(rows, []string{"`" + f.Name + "`", Format(f.Median), f.Spread()})
	}
	return Table(rows)
}

// Table lays rows out as Markdown that also reads well on a terminal. The first row is the heading.
func Table(rows [][]string) string {
	widths := make([]int, len(rows[0]))
	for _, row := range rows {
		for i, cell := range row {
			widths[i] = max(widths[i], utf8.RuneCountInString(cell))
		}
	}
	var b strings.Builder
	for n, row := range rows {
		for i, cell := range row {
			fmt.Fprintf(&b, "| %-*s ", widths[i], cell)
		}
		b.WriteString("|\n")
		if n == 0 {
			for _, width := range widths {
				b.WriteString("|" + strings.Repeat("-", width+2))
			}
			b.WriteString("|\n")
		}
	}
	return b.String()
}

// Format gives three digits, or a whole number in full.
func Format(x float64) string {
	decimals := 0
	if x != math.Trunc(x) {
		decimals = max(2-int(math.Floor(math.Log10(math.Abs(x)))), 0)
	}
	return strconv.FormatFloat(x, 'f', decimals, 64)
}

// Machine names the processor, the kernel that Camber runs on it, and the Go release.
func Machine() string {
	return fmt.Sprintf("%s (family %d, model %d), %d cores, %v kernel, %s %s/%s", cpuid.CPU.BrandName, cpuid.CPU.Family, cpuid.CPU.Model,
		runtime.GOMAXPROCS(0), tessellate.Fastest, runtime.Version(), runtime.GOOS, runtime.GOARCH)
}
