package measure

import (
	"errors"
	"slices"
	"strings"
	"testing"
	"time"
)

func TestSidesTakeTurnsAndRatiosPairTheirRounds(t *testing.T) {
	var order []string
	side := func(name string, lap time.Duration) Side {
		return Side{name, func() Laps {
			order = append(order, name)
			return Laps{lap}
		}}
	}
	r := Run{options: &Options{Time: time.Nanosecond}}
	times := r.Interleave(side("a", time.Second), side("b", 3*time.Second))
	if got := strings.Join(slices.Compact(order), ""); got != strings.Repeat("ab", 8) { // ab, ba, ab and so on, for 15 rounds
		t.Errorf("the turns were %s", got)
	}
	r.Report("ratio", times[1][0].Over(times[0][0]))
	r.Report("spread", Series{5, 1, 4, 2, 3})
	if want := []Figure{{"ratio", 3, 3, 3}, {"spread", 3, 2, 4}}; !slices.Equal(r.figures, want) {
		t.Errorf("got %v, want %v", r.figures, want)
	}
}

func TestOnlyRunsWhatItNamesAndAFailedCheckGivesNoFigure(t *testing.T) {
	wrong := errors.New("wrong")
	reporting := func(stem string, err error) Case {
		return Case{[]string{stem}, func(r *Run) error {
			r.Report(stem+"x", Series{1})
			r.Report(stem+"y", Series{2})
			return err
		}}
	}
	cases := []Case{reporting("a.", nil), reporting("b.", wrong), reporting("c.", nil)}
	for only, want := range map[string]string{"": "a.x a.y c.x c.y", "a": "a.x a.y", "a.y,c.x": "a.y c.x", "a.z": ""} {
		figures, err := All(cases, &Options{Only: only})
		var names []string
		for _, f := range figures {
			names = append(names, f.Name)
		}
		if strings.Join(names, " ") != want || errors.Is(err, wrong) != (only == "") || want == "" && err == nil {
			t.Errorf("only %q gave %v and %v, want %s", only, names, err, want)
		}
	}
}
