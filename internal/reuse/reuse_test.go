package reuse

import (
	"slices"
	"testing"

	"github.com/camber3d/camber/internal/testkit/allocs"
)

func TestPushKeepsBuffersWhileGrowing(t *testing.T) {
	var lists [][]int
	fill := func(n int) {
		lists = lists[:0]
		for i := range n {
			list := Push(&lists)
			*list = append((*list)[:0], i)
		}
	}
	fill(3)
	third := &lists[2][0]
	lists = Resize(lists[:1], 100)
	if &lists[2][0] != third {
		t.Error("growing lost a buffer past the length")
	}
	if allocations := allocs.Count(1, func() { fill(100) }); allocations != 0 || len(lists) != 100 || lists[99][0] != 99 {
		t.Errorf("%v allocations for %d lists", allocations, len(lists))
	}
}

func TestCopiesShareNothing(t *testing.T) {
	src := [][]int{{1, 2}, {3}}
	dst := CopyEach([][]int{{7}, {8, 9}, {10}}, src, func(dst, src *[]int) { *dst = Copy(*dst, *src) })
	src[0][0], src[1][0] = 0, 0
	if !slices.EqualFunc(dst, [][]int{{1, 2}, {3}}, slices.Equal) {
		t.Errorf("got %v", dst)
	}
}

func TestAnArenasSlicesNeverOverlap(t *testing.T) {
	var arena Arena[int]
	var taken [40][]int
	round := func() {
		arena.Reset()
		for n := range taken {
			taken[n] = arena.Take(n)
			for i := range taken[n] {
				taken[n][i] = n
			}
		}
		for n, list := range taken {
			if len(list) != n || cap(list) != n || n > 0 && (slices.Min(list) != n || slices.Max(list) != n) {
				t.Fatalf("slice %d is %v, with capacity %d", n, list, cap(list))
			}
		}
	}
	round()
	if allocations := allocs.Count(1, round); allocations != 0 {
		t.Errorf("%v allocations", allocations)
	}
}

func TestAStockHandsOutTheSameValuesAgain(t *testing.T) {
	var stock Stock[int]
	first, second := stock.Take(), stock.Take()
	if first == second || !slices.Equal(stock.Taken(), []*int{first, second}) {
		t.Error("the values taken are not two, in their order")
	}
	stock.Reset()
	if stock.Take() != first {
		t.Error("a reset lost a value")
	}
}

func TestADraftIsNeverCurrentOrPinned(t *testing.T) {
	var v Versions[Pins]
	edit := func() *Pins {
		draft := v.Draft(func(p *Pins) *Pins { return p })
		if draft == v.Current || draft.Pinned() {
			t.Fatal("the draft is in use")
		}
		v.Publish()
		if v.Current != draft {
			t.Fatal("the draft was not published")
		}
		return draft
	}
	first, second := edit(), edit()
	first.Pin()
	second.Pin()
	first.Unpin()
	if edit() != first || edit() == second {
		t.Error("a released version was not reused, or a pinned one was")
	}
}
