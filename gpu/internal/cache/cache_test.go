package cache

import "testing"

// A value in these tests is its own size in bytes.
type sizes = Cache[string, int]

func sweep(c *sizes, budget int) Tally {
	t := Tally{Budget: budget}
	c.Sweep(&t, func(bytes *int) int { return *bytes })
	return t
}

func TestAnEntryIsKeptForFourFramesForEachThatItServed(t *testing.T) {
	for _, served := range []int{1, 3, 200} {
		var c sizes
		key := "a"
		c.Add(&key, 1)
		for range served {
			c.Use(c.Find(&key))
			sweep(&c, 100)
		}
		idle := 0
		for ; c.Find(&key) != nil; idle++ {
			sweep(&c, 100)
		}
		if want := min(4*served, 600); idle != want {
			t.Errorf("after %d frames it was kept for %d, want %d", served, idle, want)
		}
	}
}

func TestABudgetDropsTheOldestAndNothingInUse(t *testing.T) {
	var c sizes
	keys := []string{"old", "recent", "used"}
	var last Tally
	for i := range keys {
		*c.Add(&keys[i], 1) = []int{10, 10, 1000}[i]
		last = sweep(&c, 15)
	}
	if c.Find(&keys[0]) != nil || c.Find(&keys[1]) == nil || c.Find(&keys[2]) == nil || last != (Tally{Budget: 15, Idle: 10, Used: 1000}) {
		t.Errorf("tally %+v", last)
	}
}

func TestFreedMemoryGoesToTheNextValueThatItFits(t *testing.T) {
	var c sizes
	a, b := "a", "b"
	freed := c.Add(&a, 1000)
	c.DropNewest()
	if c.Find(&a) != nil {
		t.Error("a dropped entry can be found")
	}
	if &c.Borrow(1001).Value == freed || &c.Borrow(10).Value == freed {
		t.Error("it went to a value that is larger, or far smaller")
	}
	if c.Add(&b, 900) != freed {
		t.Error("it was not recycled")
	}
}

func TestWhatTheFrameStillReadsIsRecycledOnlyAfterIt(t *testing.T) {
	var c sizes
	e := c.Borrow(1)
	c.GiveBack(e, true)
	if c.Borrow(1) == e {
		t.Fatal("it was recycled within the frame")
	}
	sweep(&c, 100)
	if c.Borrow(1) != e {
		t.Error("it was not recycled after the frame")
	}
}
