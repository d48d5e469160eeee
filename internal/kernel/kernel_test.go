package kernel

import (
	"math"
	"slices"
	"testing"
)

func TestLog2(t *testing.T) {
	for x := float32(1e-37); x < 1e38; x *= 1.003 {
		for _, x := range []float32{x, 1 + x, 1 / (1 + x)} {
			if got, want := float64(log2(x)), math.Log2(float64(x)); x > 1e-37 && math.Abs(got-want) > 1e-4*math.Abs(want) {
				t.Fatalf("log2(%v) = %v, want %v", x, got, want)
			}
		}
	}
}

func TestExp2(t *testing.T) {
	for x := float32(-70); x < 70; x += 0.003 {
		if got, want := float64(exp2(x)), math.Exp2(min(max(float64(x), -60), 60)); math.Abs(got-want) > 1e-5*want {
			t.Fatalf("exp2(%v) = %v, want %v", x, got, want)
		}
	}
	if got := exp2(0); got != 1 {
		t.Errorf("exp2(0) = %v", got)
	}
}

func TestHighlightsEndBelowSight(t *testing.T) {
	for _, power := range []float32{1, 2, 17, 128, 1000} {
		if got := math.Log2(math.Pow(float64(NewHighlight(power).Least), float64(power/2))); math.Abs(got+16) > 0.05 {
			t.Errorf("at power %v the dimmest highlight is 2^%v", power, got)
		}
	}
}

func TestEverySetResolvesToAnAvailableOne(t *testing.T) {
	available := Available()
	for set := range AVX512 + 2 {
		want := available[len(available)-1]
		if slices.Contains(available, set) {
			want = set
		}
		if got := set.Resolve(); got != want || set.String() != []string{"portable", "avx2", "avx512"}[want-Portable] {
			t.Errorf("set %d resolves to %d, named %v", set, got, set)
		}
	}
}

func TestChannelHasRoomForTheOverrun(t *testing.T) {
	var channel []float32
	for _, n := range []int{0, 5, 6, 100, 3, 101} {
		old := channel
		channel = Channel(old, n)
		if len(channel) != n || cap(channel) < n+Lanes {
			t.Fatalf("a channel of %d has length %d and capacity %d", n, len(channel), cap(channel))
		}
		if cap(old) >= n+Lanes && &old[0] != &channel[0] {
			t.Errorf("a channel of %d did not reuse one of %d", n, cap(old))
		}
	}
}

func TestFill(t *testing.T) {
	for _, n := range lengths {
		channel := make([]float32, n+1)
		Fill(channel[:n], 7)
		if !slices.Equal(channel, append(slices.Repeat([]float32{7}, n), 0)) {
			t.Fatalf("filling %d gave %v", n, channel)
		}
	}
}
