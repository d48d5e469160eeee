package weakmap

import (
	"runtime"
	"testing"
)

func TestValuesLastAsLongAsTheirKeys(t *testing.T) {
	var m Map[[64]byte, int]
	kept := new([64]byte)
	*m.At(kept) = 7
	for range 100 {
		value := m.At(new([64]byte))
		if *value != 0 {
			t.Fatalf("a new key has the value %d", *value)
		}
		*value = 1
		m.Sweep()
		runtime.GC()
	}
	for range 32 {
		m.Sweep()
	}
	if left := len(m.entries); left != 1 || *m.At(kept) != 7 {
		t.Errorf("%d values are left, and the kept key has %d", left, *m.At(kept))
	}
}
